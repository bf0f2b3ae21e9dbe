package notation

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/cfgrade/cfgrade/engine"
)

// brackets pairs each sign that may open a variable's name with its closing sign.
var brackets = map[rune]string{'<': ">", '⟨': "⟩", '[': "]"}

// bracketedLength measures the <name>, ⟨name⟩ or [name] at the start of text; 0 if there is none.
func bracketedLength(text string) int {
	open, size := utf8.DecodeRuneInString(text)
	if open != '<' && open != '⟨' && open != '[' {
		return 0
	}
	shut := brackets[open]
	end := strings.Index(head(text, maxName), shut)
	if end < 0 {
		return 0
	}
	inside := text[size:end]
	if strings.TrimSpace(inside) == "" || strings.ContainsRune(inside, open) || strings.Contains(inside, "|") ||
		open == '<' && (strings.HasSuffix(inside, " -") || strings.HasSuffix(inside, " =")) {
		return 0
	}
	return end + len(shut)
}

// subscriptLength measures the _{…} or _x at the start of text; 0 if there is none.
func subscriptLength(text string) int {
	if len(text) < 2 || text[0] != '_' && text[0] != '^' || text[1] == ' ' {
		return 0
	}
	if text[1] == '{' {
		// U_{ U_} are two variables named after braces.
		if n := groupLength(head(text[1:], maxName), '{', '}'); n > 2 && text[2] != ' ' && text[n-1] != '_' {
			return 1 + n
		}
	}
	_, size := utf8.DecodeRuneInString(text[1:])
	return 1 + size
}

// marksLength measures the subscripts and primes at the start of text.
func marksLength(text string) int {
	n := 0
	for n < len(text) && n < maxName {
		switch size := subscriptLength(text[n:]); {
		case text[n] == '\'':
			n++
		case size > 0 && text[n] == '_':
			n += size
		default:
			return n
		}
	}
	return n
}

// isShortName reports whether text has the shape that only variables have: a
// capital with digits, subscripts or primes, or anything in angle brackets.
func isShortName(text string) bool {
	if n := bracketedLength(text); n > 0 {
		return n+marksLength(text[n:]) == len(text)
	}
	r, n := utf8.DecodeRuneInString(text)
	if !unicode.IsUpper(r) {
		return false
	}
	n = len(text) - len(strings.TrimLeftFunc(text[n:], unicode.IsMark))
	n += prefixLength(text[n:], isDigit)
	marks := marksLength(text[n:])
	if marks > 0 {
		n += marks
		n += prefixLength(text[n:], func(b byte) bool { return isDigit(b) || isLetter(b) || b == '\'' })
	}
	return n == len(text)
}

// isName reports whether text could be the left side of a rule.
func isName(text string) bool {
	if len(text) > maxName {
		return false
	}
	if isShortName(text) {
		return !strings.ContainsRune(text, unreadable)
	}
	if !unicode.IsLetter(firstRune(text)) || isOneOf(text, "ελ") {
		return false
	}
	for i := 0; i < len(text); {
		r, size := utf8.DecodeRuneInString(text[i:])
		if n := subscriptLength(text[i:]); n > 0 {
			size = n
		} else if !isAlphanumeric(r) && !unicode.IsMark(r) && !strings.ContainsRune("'-", r) {
			// One sign may end the name of a terminal's helper: X+, T(.
			return i == 1 && i+size == len(text) && unicode.IsUpper(firstRune(text)) && strings.ContainsRune("()[]+*/#$!×", r)
		}
		i += size
	}
	return !strings.ContainsRune(text, unreadable)
}

// variable gives the one name that all spellings of a variable share.
func (qs *quotes) variable(spelling string) engine.Variable {
	n := bracketedLength(spelling)
	if n == 0 {
		return engine.Variable(qs.restore(plainSubscripts(spelling)))
	}
	open, size := utf8.DecodeRuneInString(spelling)
	inside := spelling[size : n-len(brackets[open])]
	if r, size := utf8.DecodeRuneInString(inside); r >= firstQuote && size == len(inside) && qs.at(r).text != "" {
		return engine.Variable(qs.at(r).text) // <'any name'>
	}
	return engine.Variable(qs.restore(plainSubscripts("<" + strings.Join(strings.Fields(inside), " ") + ">" + spelling[n:])))
}

// plainSubscripts writes S_0 and S_{0} as S0, U_{a} as U_a, and S'_0 as S0'.
func plainSubscripts(text string) string {
	if !strings.Contains(text, "_") {
		return text
	}
	var out []byte
	for i := 0; i < len(text); {
		n := subscriptLength(text[i:])
		if n == 0 || text[i] != '_' || i == 0 || text[i-1] == ' ' {
			out = append(out, text[i])
			i++
			continue
		}
		index := text[i+1 : i+n]
		if len(index) > 2 && index[0] == '{' {
			index = strings.ReplaceAll(index[1:len(index)-1], " ", "")
		}
		i += n
		primes := 0
		for len(out) > 1 && out[len(out)-1] == '\'' && out[len(out)-2] != '_' && primes < 3 {
			out, primes = out[:len(out)-1], primes+1
		}
		if prefixLength(index, isDigit) < len(index) || isDigit(out[len(out)-1]) {
			out = append(out, '_')
		}
		out = append(append(out, index...), "'''"[:primes]...)
	}
	return string(out)
}

// spellings lists how a variable may appear in cleaned text.
func spellings(v engine.Variable) []string {
	name := string(v)
	stem := strings.TrimRight(name, "'")
	primes := name[len(stem):]
	base, index, found := strings.Cut(stem, "_")
	if !found {
		base = strings.TrimRight(stem, "0123456789")
		index = stem[len(base):]
	}
	if base == "" || index == "" || name[0] == '<' {
		return []string{name}
	}
	list := []string{name, base + "_" + index + primes, base + "_{" + index + "}" + primes}
	if primes != "" {
		list = append(list, base+primes+"_"+index, base+primes+"_{"+index+"}")
	}
	return list
}

// An alphabet is the set of terminals that a problem allows; empty if it is not known.
type alphabet map[engine.Terminal]bool

func newAlphabet(letters []engine.Terminal) alphabet {
	a := make(alphabet, len(letters))
	for _, t := range letters {
		a[t] = true
	}
	return a
}

func (a alphabet) has(text string) bool { return a[engine.Terminal(text)] }
func (a alphabet) known() bool          { return len(a) > 0 }

// lacks reports whether text is certainly not a letter.
func (a alphabet) lacks(text string) bool { return a.known() && !a.has(text) }
