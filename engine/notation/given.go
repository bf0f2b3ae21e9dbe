package notation

import (
	"regexp"
	"slices"

	"github.com/cfgrade/cfgrade/engine/document"
)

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
