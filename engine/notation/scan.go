package notation

import (
	"bytes"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/cfgrade/cfgrade/engine/document"
)

// A scanner turns blocks into lines with one code point for each sign,
// subscripts as _x or _{xy}, and each quoted text as one mark.
type scanner struct {
	alphabet alphabet
	quotes   quotes
	// tab is what stands between the cells of a table.
	tab string
	// comment is the line on which an open /* began, or 0.
	comment int

	in   line // what is left of the block
	out  []byte
	from []origin
}

// scan takes the blocks of a text in order.
func (s *scanner) scan(b document.Block) line {
	s.in = s.spell(b)
	s.out, s.from = s.out[:0], make([]origin, 0, len(s.in.text))
	for s.in.text != "" {
		switch c := s.in.text[0]; {
		case s.comment != 0:
			s.skipComment(0)
		case c == '/' && s.opensComment():
			s.comment = b.Line
			s.skipComment(2)
		case c == '_' && s.subscript(), c == '^' && s.superscript():
		case c == '\t':
			s.replace(1, s.tab)
		case c >= ' ' && c < 0x7f && c != '\'' && c != '"' && (c != ' ' || s.previous() != '⟨'):
			s.out, s.from, s.in = append(s.out, c), append(s.from, s.in.from[0]), s.in.after(1)
		case !s.quote() && !s.loweredRun():
			s.character()
		}
	}
	return line{number: b.Line, page: b.Page, text: string(s.out), from: s.from}
}

// spell writes a block's runs as they would be typed.
func (s *scanner) spell(b document.Block) line {
	var text []byte
	var from []origin
	// Signs around a whole rule are no letters of it.
	framed := slices.ContainsFunc(b.Runs, func(r document.Run) bool { return r.Style&document.Formula != 0 && ArrowAt(r.Text) >= 0 })
	for _, r := range b.Runs {
		whole := origin{int32(r.At.Line), int32(r.At.Column), int32(r.At.End)}
		typed, exact := r.Text, r.At.End-r.At.Column == utf8.RuneCountInString(r.Text)
		switch blank := strings.TrimSpace(typed) == ""; {
		case r.Style&document.Markup != 0 && (framed && typed[0] == '$' || !s.alphabet.has(string(firstRune(typed)))):
			continue
		case blank:
		case r.Style&document.Struck != 0:
			typed, exact = string(struck), false
		case r.Style&document.Lowered != 0:
			typed, exact = "_{"+strings.TrimSpace(typed)+"}", false
		case r.Style&document.Raised != 0:
			typed, exact = "^{"+strings.TrimSpace(typed)+"}", false
		}
		if from == nil {
			text, from = make([]byte, 0, len(typed)), make([]origin, 0, len(typed))
		}
		at := whole
		for _, c := range typed {
			if exact {
				at.end = at.column + 1
			}
			if c >= struck && r.Style&document.Struck == 0 {
				c = unreadable
			}
			for text = utf8.AppendRune(text, c); len(from) < len(text); {
				from = append(from, at)
			}
			if exact {
				at.column++
			}
		}
	}
	return line{number: b.Line, text: string(text), from: from}
}

// previous returns the last character put out, or a blank at the start of a line.
func (s *scanner) previous() rune {
	if len(s.out) == 0 {
		return ' '
	}
	r, _ := utf8.DecodeLastRune(s.out)
	return r
}

// replace consumes size bytes and puts out text in their place.
func (s *scanner) replace(size int, text string) bool {
	at := s.in.from[0]
	if last := s.in.from[size-1]; last.line == at.line {
		at.end = max(at.end, last.end)
	}
	for s.out = append(s.out, text...); len(s.from) < len(s.out); {
		s.from = append(s.from, at)
	}
	s.in = s.in.after(size)
	return true
}

// unput takes back the last n bytes put out.
func (s *scanner) unput(n int) { s.out, s.from = s.out[:len(s.out)-n], s.from[:len(s.from)-n] }

// opensComment tells /* from the two operators / and *.
func (s *scanner) opensComment() bool {
	rest, found := strings.CutPrefix(head(s.in.text, 500), "/*")
	return found && s.previous() == ' ' && (strings.Contains(rest, "*/") || len(s.out) < 80 && len(bytes.TrimSpace(s.out)) == 0)
}

// skipComment skips to the end of a comment, which may be on a later line.
func (s *scanner) skipComment(opening int) {
	size := len(s.in.text)
	if n := strings.Index(s.in.text[opening:], "*/"); n >= 0 {
		size, s.comment = opening+n+2, 0
	}
	if len(s.out) == 0 && size == len(s.in.text) {
		// A comment on a line of its own stays, since it may label a step.
		s.replace(size, "// "+strings.Map(canonical, s.in.text[opening:min(size, 100)]))
		return
	}
	s.replace(size, " ")
}

func (s *scanner) character() {
	r, size := utf8.DecodeRuneInString(s.in.text)
	if r != struck && (r < ' ' || !s.alphabet.has(string(r))) {
		r = canonical(r)
	}
	switch before := s.previous(); {
	case r == dropped, r == ' ' && before == '⟨':
		s.replace(size, "")
	case unicode.IsMark(r) && len(s.out) > 0:
		s.unput(utf8.RuneLen(before))
		s.replace(size, norm.NFC.String(string(before)+string(r)))
	case r == '⟩':
		s.unput(len(s.out) - len(bytes.TrimRight(s.out, " ")))
		s.replace(size, "⟩")
	case r == '″', r == '"' && unicode.IsUpper(before) && !s.alphabet.has(`"`):
		s.replace(size, "''")
	case (r == 'à' || r == '®') && len(s.out) < 12 && isShortName(string(bytes.TrimSpace(s.out))):
		s.replace(size, "→") // Word's arrows, pasted without their fonts
	case r == '⁺':
		s.replace(size, "^+")
	default:
		s.replace(size, string(r))
	}
}

// loweredRun turns ₁₂ into _{12}.
func (s *scanner) loweredRun() bool {
	var run []rune
	size := 0
	for _, r := range s.in.text {
		plain, ok := lowered(r)
		if !ok || s.alphabet.has(string(r)) {
			break
		}
		run, size = append(run, plain), size+utf8.RuneLen(r)
	}
	return size > 0 && s.replace(size, "_{"+string(run)+"}")
}

// subscript reads _ and one sign, which is then no quote and no comment: U_', U_/.
func (s *scanner) subscript() bool {
	rest := s.in.text
	return len(rest) > 1 && rest[1] > ' ' && rest[1] < 0x7f && (isAlphanumeric(s.previous()) || s.previous() == '\'') &&
		s.replace(1, "_") && s.replace(1, rest[1:2])
}

// superscript reads raised primes and stars, which need no caret.
func (s *scanner) superscript() bool {
	size := subscriptLength(s.in.text)
	if size == 0 || size == 2 && s.alphabet.has("^") {
		return false
	}
	switch raised := strings.Map(canonical, withoutBraces(s.in.text[1:size])); raised {
	case "*", "'", "''", "'''":
		return s.replace(size, raised)
	case "+":
		return s.replace(size, "^+")
	}
	return false
}
