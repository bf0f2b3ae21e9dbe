package intake

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/cfgrade/cfgrade/engine/document"
	"github.com/cfgrade/cfgrade/engine/notation"
	"github.com/cfgrade/cfgrade/grader/record"
)

// A numbering is a way of counting.
type numbering int

const (
	decimal numbering = iota
	letters
	roman
)

// A marker is a label at the start of a line, such as `3.`, `Aufgabe 3` or `(c)`. The outline decides whether it heads a part.
type marker struct {
	look
	// path has the label's numbers and letters in lower case: 2, 4 and b for `2.4(b)`.
	path []string
	// title is the problem whose name the line is, if that name is no number.
	title record.ProblemID
	// block is the index of its line, and size the bytes of that line's text which it takes.
	block, size int
	// commented is set for a label behind `//`, which counts only where no other does.
	commented bool
	// rest is what follows on the line.
	rest string
}

// A look is what the labels of one sequence have in common.
type look struct {
	word, closer         string
	heading, bold, upper bool
	level                int
}

// standsOut reports whether the label is more than an item of a list.
func (m marker) standsOut() bool { return m.heading || m.bold || problemWords[m.word] || m.title != "" }

var numerals = strings.Fields("i ii iii iv v vi vii viii ix x xi xii xiii xiv xv xvi xvii xviii xix xx")

// value returns the place of a number or letter in a way of counting, or -1. An `i` has one among letters and one among numerals.
func (n numbering) value(text string) int {
	if number, err := strconv.Atoi(text); n == decimal && err == nil {
		return number
	}
	if r, size := utf8.DecodeRuneInString(text); n == letters && size == len(text) && unicode.IsLetter(r) {
		return int(r) - int(max('a', firstLetter(r))) + 1
	}
	if i := slices.Index(numerals, text); n == roman && i >= 0 {
		return i + 1
	}
	return -1
}

// firstLetter returns the first letter of r's script, if that is Greek or Cyrillic.
func firstLetter(r rune) rune {
	switch {
	case unicode.Is(unicode.Greek, r):
		return 'α'
	case unicode.Is(unicode.Cyrillic, r):
		return 'а'
	}
	return 0
}

const (
	decoration = `^(?:[\s\x{a0}\x{200b}#*_=~§•\[(（/%;–—-])*(?:(?i:hw|homework|assignment) ?\d+[ ,:–—-]+)?`
	lettered   = `(?:[ivx]{2,5}|[IVX]{2,5}|[a-zA-Zа-ж])`
)

var (
	// numbered matches `Answer to problem 2.4`, `Q3` and `3`: the decoration, the last word and the number.
	numbered = regexp.MustCompile(`(` + decoration + `)(?:(?:\pL+\d?[ \x{a0},:–—-]+){0,3}?(\pL+)\.?[ \x{a0}_-]*(?:(?:#|№|(?i:no\.?|nr\.?) ) ?)?)??(\d{1,3}(?:[.-]\d{1,2})*)`)
	// unnumbered matches `(c)`, `iii.` and `Part B`.
	unnumbered = regexp.MustCompile(`(` + decoration + `)(?:(\pL{2,}) \(?)?(` + lettered + `)`)
	// subPart matches the `b` of `2b`, `2.b`, `2 (b)` and `2, part b`.
	subPart = regexp.MustCompile(`^(?:(?:[.-]?|,? (?i:part) \(?)(` + lettered + `)| ?[(（](` + lettered + `|\d)[)）]|\.(\d))`)
	closer  = regexp.MustCompile(`^(?:[*_ \x{a0}]*(?:[.:)\]、：）．题]|[–—-]+ ))*[*_#=/ \x{a0}\t-]*`)
	points  = regexp.MustCompile(`(?i)^(?:[(\[]\s*[\d.]+\s*(?:\pL+\.?|%)\s*[)\]]|\[\d+\])[\s.:]*`)
)

// longestLabel is how many bytes of a line are searched for a label.
const longestLabel = 80

// lineOf returns the text of a block behind its label, unless that is a bullet.
func lineOf(b document.Block) string {
	if !strings.ContainsFunc(b.Label, isAlphanumeric) {
		return b.Shown()
	}
	return b.Label + " " + b.Shown()
}

func isAlphanumeric(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }

// markers returns the labels that open a block. There are several in `4. c.` and in `1 Exercise 3.1`.
func (l *labels) markers(b document.Block, index int) (found []marker) {
	if b.Kind == document.Listing || b.Wrapped && !isBold(b) {
		return nil
	}
	text := lineOf(b)
	// In a row of a table, a number is a label only with a stop, or with a title as the one other cell.
	titleRow := b.Kind == document.Row && b.Page > 0 && (b.Gap && strings.Count(text, "\t") == 1 || isBold(b)) && isTitle(text)
	if b.Kind == document.Row && strings.Count(text, "\t") > 1 && !titleRow && !strings.ContainsAny(text[:strings.Index(text, "\t")], ".)") {
		return nil
	}
	if strings.Contains(text, ". . . .") || strings.Contains(text, "......") && isNumber(text[len(text)-1:]) { // a table of contents
		return nil
	}
	// A label has no subscript: δ₃ is none.
	plain := len(text) - len(b.Shown())
	for _, r := range b.Runs {
		if r.Style&(document.Lowered|document.Raised) != 0 {
			break
		}
		plain += len(r.Text)
	}
	for done := 0; len(found) < 3; {
		m := marker{block: index, look: look{heading: b.Kind == document.Heading || titleRow, bold: isBold(b), level: b.Level}}
		printed := len(text) - len(b.Shown()) - 1 - done
		if !l.readTitle(&m, text[done:]) && !m.read(text[done:], printed) || len(found) > 0 && !m.mayFollow(found[len(found)-1]) {
			break
		}
		m.rest = m.rest[len(points.FindString(m.rest)):]
		if done = len(text) - len(m.rest); len(strings.TrimRight(text[:done], " ")) > plain {
			break
		}
		m.size, m.rest = max(0, done-len(text)+len(b.Shown())), strings.TrimSpace(m.rest)
		found = append(found, m)
	}
	return found
}

// isTitle reports whether a row is a number and then words, or the number of an exercise.
func isTitle(row string) bool {
	number, title, _ := strings.Cut(row, "\t")
	return isNumber(strings.ReplaceAll(number, ".", "")) && !hasArrow(title) && (isProse(title) || strings.Contains(title, "."))
}

func isBold(b document.Block) bool {
	i := slices.IndexFunc(b.Runs, func(r document.Run) bool { return strings.ContainsFunc(r.Text, isAlphanumeric) })
	return i >= 0 && b.Runs[i].Style&document.Bold != 0 && b.Kind != document.Item
}

// mayFollow reports whether m is a second label on a line, and not the start of the answer.
func (m marker) mayFollow(first marker) bool {
	return m.word != "" || m.title != "" || len(m.path) > 1 && m.closer != ":" || m.closer != "" && m.closer != ":" &&
		(isNumber(m.path[0]) != isNumber(first.path[len(first.path)-1]) || len(first.path) > 1)
}

// readTitle reads a line that is a problem's name, such as `## cnf` or `[star]`.
func (l *labels) readTitle(m *marker, text string) bool {
	if len(text) > longestLabel && !m.heading {
		return false
	}
	name, rest, _ := strings.Cut(text, ":")
	problem := l.byTitle[key(tokenize(head(name)))]
	set := m.heading || m.bold || strings.HasPrefix(strings.TrimSpace(text), "[")
	if problem == "" || !set && (strings.TrimSpace(rest) != "" || strings.TrimSpace(name) != string(problem) && strings.EqualFold(strings.TrimSpace(name), string(problem))) || hasArrow(name) {
		return false
	}
	m.title, m.path, m.rest = problem, []string{string(problem)}, strings.TrimLeft(rest, " ")
	return true
}

func head(text string) string { return text[:min(len(text), longestLabel)] }

// read fills in the label that begins text. The format itself put the first printed bytes there.
func (m *marker) read(text string, printed int) bool {
	for _, pattern := range []*regexp.Regexp{unnumbered, numbered} {
		at := pattern.FindStringSubmatch(head(text))
		if at == nil {
			continue
		}
		m.word, m.upper, m.path = strings.ToLower(at[2]), at[3] != strings.ToLower(at[3]), strings.FieldsFunc(strings.ToLower(at[3]), func(r rune) bool { return r == '.' || r == '-' })
		rest := text[len(at[0]):]
		for part := subPart.FindStringSubmatch(rest); part != nil && pattern == numbered; part = subPart.FindStringSubmatch(rest) {
			if next, _ := utf8.DecodeRuneInString(rest[len(part[0]):]); isAlphanumeric(next) && part[2] == "" || part[0][0] == '-' && next == ' ' && m.word == "" ||
				len(m.path) > 1 && m.word == "" && strings.Contains(part[0], "art") { // in `1.1 Part b`, both name one part
				break
			}
			m.path, rest = append(m.path, strings.ToLower(part[1]+part[2]+part[3])), rest[len(part[0]):]
		}
		for i, part := range m.path {
			if n, err := strconv.Atoi(part); err == nil {
				m.path[i] = strconv.Itoa(n)
			}
		}
		gap := closer.FindString(rest)
		m.closer, m.rest = strings.Trim(gap, "*_#=/ \u00a0\t"), rest[len(gap):]
		lead := strings.TrimSpace(at[0][len(at[1]) : len(at[0])-len(at[3])])
		if printed > 0 && len(text)-len(m.rest) >= printed || m.isLabel(at[1], lead, gap, len(text)-len(rest) > len(at[0])) {
			return !notLabelWords[m.word]
		}
	}
	return false
}

// isLabel tells `Q1: Convert to CNF` from the rule `Q1: a B`, the edge `q1 a q2` and the sentence
// `Problem 1 was harder`. before and gap are the signs around the label, and lead is its words.
func (m *marker) isLabel(before, lead, gap string, hasPart bool) bool {
	if m.word != "" && stepWords[strings.ToLower(strings.TrimRight(m.rest, ".: "))] {
		m.rest = "" // Problem 1 solution
	}
	next, _ := utf8.DecodeRuneInString(m.rest)
	alone, apart := m.rest == "", gap != "" || hasPart
	titled := apart && (unicode.IsUpper(next) && isProse(m.rest) || next == '(' || next == '[' || next > unicode.MaxLatin1 && unicode.IsLetter(next))
	if m.commented = strings.ContainsAny(before, "/%;"); m.commented {
		return alone && problemWords[m.word] && strings.EqualFold(strings.Trim(lead, ". #"), m.word)
	}
	m.bold = m.bold || strings.ContainsAny(before, "[=") && alone || strings.Contains(before, "--") || strings.Contains(before, "**")
	switch {
	case !alone && !apart, next == '>' || next == '|' || strings.Contains(gap, "=") && !alone, beginsWithArrow(m.rest):
		return false
	case len(lead) > len(m.word)+6 && !problemWords[m.word]: // several words
		return false
	case len(m.word) == 1 && m.word[0] < utf8.RuneSelf: // a variable or a state could be called so
		return problemWords[m.word] && (alone || titled || m.heading && (m.level > 1 || m.closer != "") || m.opensAnswer(lead))
	case m.word != "":
		return alone || m.closer != "" || titled || m.bold || m.heading && problemWords[m.word] && m.level > 1
	case isNumber(m.path[0]):
		return m.closer != "" && m.closer != "-" && (m.closer != ":" || m.heading || m.bold) && !unicode.IsDigit(next) || m.closer == "." && gap != "." ||
			m.heading || m.bold && alone || titled && m.closer == "" && next != '(' && next != '[' || m.bold && titled || len(m.path) > 1 && (alone || titled || hasPart || hasArrow(m.rest))
	}
	// A letter is a label only with a bracket or a stop: `a: yes` and `S: a` are answers.
	closed := strings.ContainsAny(m.closer, ")）]") && (!m.upper || !strings.Contains(before, "["))
	if m.closer == ":" && m.upper && m.path[0] < "g" && (alone || hasArrow(m.rest) && !beginsWithArrow(m.rest)) {
		return true
	}
	return closed && (alone || gap != m.closer || !strings.ContainsAny(before, "([") || isProse(m.rest) || hasArrow(m.rest)) || m.closer == "." && gap[0] != ' ' && (alone || gap != "." || m.heading) || m.heading && (alone || m.closer != "")
}

// opensAnswer reports whether what follows `Q1` on its line is an answer or a title, rather than a rule's right side or an edge.
func (m *marker) opensAnswer(lead string) bool {
	if strings.ContainsAny(m.closer, ".)") {
		return true
	}
	words := strings.Count(m.rest, " ") > 1 && isProse(m.rest) && !strings.Contains(m.rest, "|")
	return m.closer != "" && (words || isShortAnswer(m.rest) || hasArrow(m.rest) && startsUpper(m.rest) && lead != "q")
}

func startsUpper(text string) bool {
	first, _ := utf8.DecodeRuneInString(text)
	return unicode.IsUpper(first)
}

func hasArrow(text string) bool { return notation.ArrowAt(text) >= 0 }

func beginsWithArrow(text string) bool { return notation.ArrowAt(head(text)) == 0 }

// isProse reports whether text has words in it, and is not only symbols.
func isProse(text string) bool { return notation.HasWords(text) }
