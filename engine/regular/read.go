package regular

import (
	"slices"
	"strings"

	"github.com/cfgrade/cfgrade/engine"
	"github.com/cfgrade/cfgrade/engine/document"
	"github.com/cfgrade/cfgrade/engine/typed"
)

func hasArrow(l typed.Line) bool { return strings.ContainsAny(l.Text, "→⇒") }

// declaresAutomaton reports whether some line could belong to nothing but an automaton.
func declaresAutomaton(lines []typed.Line, alphabet []engine.Terminal) bool {
	for i, l := range lines {
		if acceptLine.MatchString(l.Text) || tupleParts(l.Text) != nil || tableHeader(lines[i:], alphabet) != nil {
			return true
		}
	}
	return false
}

// Recognizes reports whether the text is an automaton or an expression rather than a grammar.
func Recognizes(text string) bool {
	lines := typed.Lines(text, 1)
	return declaresAutomaton(lines, nil) || !slices.ContainsFunc(lines, hasArrow)
}

// Read reads an automaton or, if the text names no start or accepting state, a
// regular expression. The alphabet may be nil. The error is engine.Diagnostics.
func Read(text string, alphabet []engine.Terminal) (*Automaton, []engine.Diagnostic, error) {
	lines := scan(text, alphabet, 1)
	if declaresAutomaton(lines, alphabet) || slices.ContainsFunc(lines, func(l typed.Line) bool { return startLine.MatchString(l.Text) }) {
		return ReadAutomaton(text, alphabet, 1)
	}
	if slices.ContainsFunc(lines, hasArrow) {
		return nil, nil, engine.Diagnostics{{Message: "this looks like a grammar, not an automaton or a regular expression"}}
	}
	r, notes, err := ReadRegex(text, alphabet, 1)
	if err != nil {
		return nil, nil, err
	}
	return r.Automaton(), notes, nil
}

// ReadAutomaton is FindAutomaton for text that begins at firstLine of its file.
func ReadAutomaton(text string, alphabet []engine.Terminal, firstLine int) (*Automaton, []engine.Diagnostic, error) {
	var m typed.Margin
	a, err := FindAutomaton(scan(text, alphabet, firstLine), alphabet, &m)
	return a, m.Notes[:min(len(m.Notes), maxDiagnostics)], err
}

// ReadRegex is FindRegex for text that begins at firstLine of its file.
func ReadRegex(text string, alphabet []engine.Terminal, firstLine int) (*Regex, []engine.Diagnostic, error) {
	var m typed.Margin
	r, err := FindRegex(scan(text, alphabet, firstLine), alphabet, &m)
	return r, m.Notes, err
}

func scan(text string, alphabet []engine.Terminal, firstLine int) []typed.Line {
	return typed.Scan(document.Parse(text, firstLine), alphabet)
}
