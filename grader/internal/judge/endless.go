package judge

import (
	"slices"

	"github.com/cfgrade/cfgrade/engine"
)

// This file is about variables without a base case. One of them empties every rule
// that uses it, so the words of such a grammar say little about its merit.

// endlessVariables lists the reachable variables whose every rule uses them again.
func endlessVariables(g *engine.Grammar) []engine.Variable {
	rules, reachable := g.ByHead(), g.Reachable()
	return slices.DeleteFunc(g.Variables(), func(v engine.Variable) bool {
		ends := func(r engine.Rule) bool { return !slices.Contains(r.Body, v.Symbol()) }
		return !reachable[v] || len(rules[v]) == 0 || slices.ContainsFunc(rules[v], ends)
	})
}

// withBaseCases gives each endless variable an ε-rule. It returns nil if there is none, or
// the grammar is larger than one written by hand, which would make a second comparison costly.
func withBaseCases(g *engine.Grammar) *engine.Grammar {
	if g.Size() > handwrittenSize {
		return nil
	}
	rules := slices.Clip(g.Rules)
	for _, v := range endlessVariables(g) {
		rules = append(rules, engine.Rule{Head: v})
	}
	if len(rules) == len(g.Rules) {
		return nil
	}
	return &engine.Grammar{Start: g.Start, Rules: rules}
}

// share is the fidelity of an answer for which this is the check once its base cases are in.
func (c languageCheck) share() float64 {
	if c.passed() {
		return oneSlipShare
	}
	return oneSlipShare * oneSlipShare * c.words.overlap
}
