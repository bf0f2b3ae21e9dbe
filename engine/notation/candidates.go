package notation

import (
	"iter"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/cfgrade/cfgrade/engine"
	"github.com/cfgrade/cfgrade/engine/document"
)

// A Role says how a candidate stands to the answer.
type Role int

// The roles.
const (
	// Chosen is the likeliest reading of the answer: the grammar labelled final, else the last whole one.
	Chosen Role = iota
	// Variant is another reading of that answer: another start, another split of a name, or its lines put together in another way.
	Variant
	// Rival is another grammar in the same text, such as an earlier step.
	Rival
)

// A Candidate is one way to read a text as a grammar.
type Candidate struct {
	Reading
	Role Role
	// Err is an engine.Diagnostics if the rules cannot be read, and Grammar is then nil.
	Err error
	// Doubts say why the chosen grammar may not be all that was meant.
	Doubts engine.Diagnostics
	// Also is a grammar that the text offers just as much: the one before an `or`, or the chosen one with
	// a rule that a later sentence adds. The chosen grammar counts as right only if that one is right too.
	Also *engine.Grammar
}

// maxCandidates bounds the grammars that one answer can have checked.
const maxCandidates = 8

// Candidates yields the chosen reading of blocks, and then the others, each read only when it is asked for.
// The first of them that is right decides: a variant counts, and a rival calls for a person.
func Candidates(blocks []document.Block, opts Options) iter.Seq[Candidate] {
	return func(yield func(Candidate) bool) {
		r := &reader{Options: opts, alphabet: newAlphabet(opts.Alphabet)}
		h, err := r.survey(blocks)
		if err != nil {
			yield(Candidate{Err: err})
			return
		}
		seen := map[string]bool{}
		for c := range h.candidates() {
			if c.Role != Chosen && (c.Err != nil || seen[c.Grammar.String()]) {
				continue
			}
			if !yield(c) {
				return
			}
			if c.Err == nil {
				seen[c.Grammar.String()] = true
			}
			if len(seen) == maxCandidates || r.steps > maxSteps {
				return
			}
		}
	}
}

func (h *history) candidates() iter.Seq[Candidate] {
	at := len(h.versions) - 1
	for i, v := range h.versions {
		if v.final && !v.question {
			at = i
		}
	}
	chosen := h.versions[at]
	if len(chosen.needs) > 0 && chosen.patched == nil {
		chosen.written = h.closure(chosen.written, chosen.Start, false)
		chosen.sketch = sketchOf(chosen.written)
	}
	rivals, variants := [][]entry{chosen.patched}, chosen.variants
	for _, v := range slices.Backward(h.versions) {
		if v != chosen && !v.question {
			rivals = append(rivals, v.written)
		}
	}
	said, also := chosen.written, []entry(nil)
	for _, is := range h.asides {
		if is.spoken && is.written[0].index >= firstOf(chosen.written).index-1 {
			said = slices.Concat(said, is.written)
			// After a conversion, such a sentence speaks of its steps.
			if first := is.written[0]; len(h.Given) == 0 && first.index > firstOf(chosen.written).index && saysToAdd(h.entries[first.index-1]) && h.bearsOn(chosen, first) {
				also = said
			}
		} else if sketchOf(is.written).whole() && len(is.written[0].rules) > 1 {
			rivals = append(rivals, is.written)
		}
	}
	if variants = append(variants, said); chosen.offered && at > 0 {
		also = h.versions[at-1].written
	}

	return func(yield func(Candidate) bool) {
		first := h.read(chosen.written, Chosen, func() { h.doubt(chosen, at) })
		if also != nil {
			first.Also = h.read(also, Rival, func() {}).Grammar
		}
		more := yield(first)
		offer := func(role Role, all ...[]entry) {
			for _, written := range all[:min(len(all), maxCandidates)] {
				more = more && (written == nil || yield(h.read(written, role, func() {})))
			}
		}
		if !more {
			return
		}
		for _, c := range h.otherStarts(first) {
			more = more && yield(c)
		}
		if h.splitInDoubt {
			h.otherSplit = true
			offer(Variant, chosen.written)
			h.otherSplit = false
		}
		// A whole grammar joined to a right one above it is often right too, which would reward hedging.
		if chosen.pieced && !chosen.offered {
			offer(Variant, variants...)
		}
		offer(Rival, rivals...)
		offer(Variant, variants...)
	}
}

func firstOf(written []entry) (first entry) {
	for i, e := range written {
		if i == 0 || e.index < first.index {
			first = e
		}
	}
	return first
}

// quoting adds a finding whose message has a %s for the entry's line.
func (r *reader) quoting(s severity, e entry, format string) {
	r.add(s, e.line.span(), format, r.show(e.line))
}

// read reads some of the entries as a grammar. also adds findings of its own.
func (r *reader) read(written []entry, role Role, also func()) Candidate {
	r.report = report{}
	r.accountFor(written)
	g, err := r.grammar(written)
	also()
	switch {
	case err != nil:
	case r.steps > maxSteps:
		err = errTooLong
	case r.failed():
		err = r.sorted(doubt, mistake)
	default:
		return Candidate{Reading: Reading{Grammar: g, Notes: r.sorted(note, guess), Guesses: r.sorted(guess)}, Role: role, Doubts: r.sorted(doubt)}
	}
	return Candidate{Role: role, Err: err}
}

// accountFor reports every line that gives no rule to the grammar: one note for each stretch of them.
func (r *reader) accountFor(written []entry) {
	counts := make([]bool, len(r.entries))
	for _, e := range written {
		if counts[e.index] = true; e.kind == faultEntry {
			r.quoting(mistake, e, e.fault)
		}
	}
	var skipped []entry
	for i, e := range append(slices.Clip(r.entries), entry{kind: declarationEntry}) {
		switch {
		case e.kind != declarationEntry && !counts[i]:
			if strings.ContainsFunc(e.line.text, isAlphanumeric) && (len(skipped) == 0 || skipped[len(skipped)-1].line.number != e.line.number) {
				skipped = append(skipped, e)
			}
			continue
		case len(skipped) > 1:
			r.add(note, skipped[0].line.span(), "skipped %s lines, from `%s` to `%s`", strconv.Itoa(len(skipped)), r.show(skipped[0].line), r.show(skipped[len(skipped)-1].line))
		case len(skipped) == 1:
			r.quoting(note, skipped[0], "skipped `%s`, which "+skipped[0].kind.reasonToSkip())
		}
		skipped = nil
	}
}

var declaresSymbols = regexp.MustCompile(`(?:^|[ ,])[VTΣ] ?= ?\{`)

// WithoutGiven returns blocks without the lines that restate one of opts.Given in full.
func WithoutGiven(blocks []document.Block, opts Options) []document.Block {
	r := &reader{Options: opts, alphabet: newAlphabet(opts.Alphabet)}
	h, err := r.survey(blocks)
	if err != nil {
		return blocks
	}
	for _, v := range h.versions {
		if !v.question || v.spoken || len(v.Rules) < 2 {
			continue
		}
		last := v.written[len(v.written)-1]
		from, to := v.written[0].line.number, last.line.number
		if len(last.body) > 0 {
			to = last.body[len(last.body)-1].number
		}
		// The sets that the grammar is declared with stand directly above its rules.
		for i := v.written[0].index - 1; i >= max(0, v.written[0].index-4); i-- {
			if e := r.entries[i]; declaresSymbols.MatchString(head(e.line.text, maxDeclaration)) {
				from = e.line.number
			}
		}
		return slices.DeleteFunc(slices.Clone(blocks), func(b document.Block) bool { return from <= b.Line && b.Line <= to })
	}
	return blocks
}
