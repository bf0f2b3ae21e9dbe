// Package typed is the first stage in reading an answer that is not a grammar:
// it finds the lines that say something, and tells sentences from symbols.
package typed

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/cfgrade/cfgrade/engine"
	"github.com/cfgrade/cfgrade/engine/document"
	"github.com/cfgrade/cfgrade/engine/notation"
)

// A Line is a line of an answer, without decoration, comment or outer blanks.
type Line struct {
	Number int
	Text   string
	// Gap is set when a blank line stands before it.
	Gap bool
	// Dashes are those that began the line and were taken for bullets.
	Dashes int
	// Label is the number or bullet that stood before it.
	Label string
	// Wrapped is set where a paragraph only runs on from the line above.
	Wrapped bool
}

var (
	comment   = regexp.MustCompile(`(^|\s)//.*$`)
	remark    = regexp.MustCompile(`(^|\s)#+\s+\pL{3}.*$`)
	numbering = regexp.MustCompile(`^\(?[1-9]\d?[.)]\s+`)
	nameLine  = regexp.MustCompile(`(?i)^(name|student|student (id|number)|date|course)\s*:`)
)

// Lines splits text that begins at firstLine of its file; 0 means 1.
func Lines(text string, firstLine int) []Line { return Scan(document.Parse(text, firstLine), nil) }

// Scan returns the lines of blocks, spelled as notation.Scan spells them. The alphabet may be nil.
func Scan(blocks []document.Block, alphabet []engine.Terminal) []Line {
	var lines []Line
	next := Line{}
	for i, text := range notation.Scan(blocks, alphabet) {
		b := blocks[i]
		if text = comment.ReplaceAllString(text, ""); !slices.Contains(alphabet, "#") {
			text = remark.ReplaceAllString(text, "")
		}
		label := numbering.FindString(text)
		next.Number, next.Text, next.Label = b.Line, strings.Trim(text[len(label):], " "), cmp.Or(b.Label, strings.TrimSpace(label))
		next.Gap, next.Wrapped = next.Gap || b.Gap, b.Wrapped
		if b.Label == "-" {
			next.Dashes++
		}
		switch {
		case next.Text == "" && b.Label == "-" && i+1 < len(blocks) && blocks[i+1].Line == b.Line:
			continue
		case next.Text == "" && b.Label == "-": // a dash alone may mean none
			next.Text, next.Dashes = "-", next.Dashes-1
		case next.Text == "" || b.Kind == document.Listing || nameLine.MatchString(next.Text):
			next = Line{Gap: true}
			continue
		}
		lines, next = append(lines, next), Line{}
	}
	return lines
}

// Say makes an error or a note about the line.
func (l Line) Say(message string) engine.Diagnostic {
	return engine.Diagnostic{Span: engine.Span{Line: l.Number}, Message: message}
}

// Skipped is the note for a line taken as prose.
func (l Line) Skipped() engine.Diagnostic { return l.Say("skipped as prose") }

// Refuse is the error for an answer with this one fault.
func (l Line) Refuse(message string) error { return engine.Diagnostics{l.Say(message)} }

// A Vocabulary is the names of the symbols that an answer may use.
type Vocabulary []string

// Letters is the vocabulary of an alphabet.
func Letters(alphabet []engine.Terminal) Vocabulary {
	names := make(Vocabulary, len(alphabet))
	for i, t := range alphabet {
		names[i] = string(t)
	}
	return names
}

// Symbols is the vocabulary of a grammar.
func Symbols(g *engine.Grammar) Vocabulary {
	names := Letters(g.Terminals())
	for _, v := range g.Variables() {
		names = append(names, string(v))
	}
	return names
}

// Spells reports whether the text, blanks aside, is a sequence of the symbols.
func (v Vocabulary) Spells(text string) bool {
	text = strings.Join(strings.Fields(text), "")
	reached := make([]bool, len(text)+1)
	reached[0] = true
	for i := range len(text) {
		for _, name := range v {
			if name = strings.ReplaceAll(name, " ", ""); reached[i] && strings.HasPrefix(text[i:], name) {
				reached[i+len(name)] = true
			}
		}
	}
	return reached[len(text)]
}

// IsProseWord reports whether a blank-free piece of text is a word of a sentence:
// two or more different letters, and neither symbols nor a name for ε.
func (v Vocabulary) IsProseWord(field string) bool {
	word := strings.TrimRight(field, ".,:;!?")
	first, _ := utf8.DecodeRuneInString(word)
	notLetter := func(r rune) bool { return !unicode.IsLetter(r) && r != '\'' }
	return unicode.IsLetter(first) && strings.Trim(word, string(first)) != "" && !strings.ContainsFunc(word, notLetter) &&
		!isEpsilon(word) && !append(slices.Clip(v), "ε", "λ").Spells(word)
}

// ProseWords counts the words of a sentence in the text.
func (v Vocabulary) ProseWords(text string) int {
	return len(slices.DeleteFunc(strings.Fields(text), func(f string) bool { return !v.IsProseWord(f) }))
}

// isEpsilon reports whether the text is a spelling of the empty word that needs no context.
func isEpsilon(text string) bool {
	return slices.Contains([]string{"ε", "ϵ", "λ", "eps", "epsilon", "lambda", "null", "''", `""`}, strings.ToLower(text))
}
