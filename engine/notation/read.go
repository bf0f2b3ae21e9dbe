// Package notation reads grammars as people type them. It reads as a teacher
// would, says how it read, and refuses where two readings remain.
//
// Text passes through these stages, each linear in its length:
//
//	clean     markup and odd characters go; every byte remembers its column
//	entries   lines with a sure arrow become rules
//	settle    they decide the rest: rules, declarations, prose or faults
//	versions  of several stages of work, the last grammar is kept
//	split     right sides are split by the left sides and the alphabet
//	bodies    symbols become alternatives; ε and stray signs are settled
//	start     the start variable is chosen
package notation

import (
	"github.com/cfgrade/cfgrade/engine"
	"github.com/cfgrade/cfgrade/engine/document"
)

// Limits on one grammar, all far above any homework.
const (
	maxBytes     = 1 << 20
	maxLines     = 30_000 // that are not blank
	maxRules     = 10_000
	maxSymbols   = 200_000 // on all right sides together
	maxTerminals = 256
	maxName      = 100 // bytes in the name of a variable or a terminal
)

var errTooLong = engine.Diagnostics{{Message: "there are too many symbols to read"}}

// Options holds what the problem says about an answer. All of it is optional.
type Options struct {
	// Alphabet settles whether e, #, / or id is a terminal.
	Alphabet []engine.Terminal
	// Start is the given grammar's start.
	Start engine.Variable
	// Variables are the given grammar's, known even if the answer does not define them.
	Variables []engine.Variable
	// FirstLine is the line of the file at which the text begins; 0 means 1.
	FirstLine int
}

// A Reading is a grammar and an account of how it was read.
type Reading struct {
	Grammar *engine.Grammar
	// Notes holds every remark on the reading, in order of place.
	Notes []engine.Diagnostic
	// Guesses holds those of the notes where another reading was possible.
	Guesses []engine.Diagnostic
}

// A reader holds what the stages share.
type reader struct {
	Options
	report
	alphabet alphabet
	quotes   *quotes
	steps    int // spent on splitting
}

// Read reads one grammar. Its error is an engine.Diagnostics.
func Read(text string, opts Options) (Reading, error) {
	if len(text) > maxBytes {
		return Reading{}, refusal("the text is longer than the limit of %d MiB", maxBytes>>20)
	}
	r := &reader{Options: opts, alphabet: newAlphabet(opts.Alphabet)}
	lines, err := r.scanLines(text)
	if err != nil {
		return Reading{}, err
	}
	entries, err := r.findEntries(lines)
	if err != nil {
		return Reading{}, err
	}
	declared := r.findDeclarations(entries)
	last := r.lastVersion(entries, declared)
	r.reportEntries(last)
	g, err := r.grammar(last, declared)
	switch {
	case err != nil:
		return Reading{}, err
	case r.steps > maxSteps:
		return Reading{}, errTooLong
	case r.failed():
		return Reading{}, r.sorted(mistake)
	}
	return Reading{Grammar: g, Notes: r.sorted(note, guess), Guesses: r.sorted(guess)}, nil
}

// scanLines returns the lines that are not blank.
func (r *reader) scanLines(text string) ([]line, error) {
	s := &scanner{alphabet: r.alphabet, tab: "  "}
	r.quotes = &s.quotes
	var lines []line
	for _, b := range document.Parse(text, r.FirstLine) {
		if l := s.scan(b).trim(); l.text != "" {
			lines = append(lines, l)
		}
	}
	return lines, nil
}

// grammar reads the right sides of the entries that count.
func (r *reader) grammar(entries []entry, declared declarations) (*engine.Grammar, error) {
	written := make([]entry, 0, len(entries))
	empty := false
	for _, e := range entries {
		if e.kind == ruleEntry {
			written = append(written, e)
		}
		empty = empty || e.kind == emptyLanguageEntry
	}
	if len(written) == 0 && !empty && !r.failed() {
		r.add(mistake, engine.Span{}, "no rules were found; write each like `S -> a S b | ε`")
	}
	rules, err := r.readBodies(written, declared)
	if err != nil {
		return nil, err
	}
	g := engine.NewGrammar("", rules)
	if len(g.Terminals()) > maxTerminals {
		return nil, refusal("the grammar has more than the limit of %d terminals", maxTerminals)
	}
	g.Start = r.chooseStart(g, written, entries, declared)
	r.checkMentions(entries, g)
	r.checkRestated(written, rules, g)
	return g, nil
}

// show returns a piece of a line as it should appear in a message.
func (r *reader) show(l line) string { return r.quotes.restore(head(l.text, 4*maxName)) }
