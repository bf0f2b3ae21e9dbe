package likeness

import (
	"slices"
	"strings"

	"github.com/cfgrade/cfgrade/engine"
)

// This file undoes what would make an answer's helper variables look wrong when they are written out.

// copiers lists, for each helper, the matched variables of whose rules it has a full
// copy, those with most rules first. It got them when a unit rule was removed.
func copiers(answer *engine.Grammar, names matching, b *budget) map[engine.Variable][]engine.Variable {
	byHead := answer.Filter(func(r engine.Rule) bool { return !isEmptyRule(r) }).ByHead()
	has, variables := keys(answer.Rules), answer.Variables()
	slices.SortStableFunc(variables, func(u, v engine.Variable) int { return len(byHead[v]) - len(byHead[u]) })
	copied := map[engine.Variable][]engine.Variable{}
	for _, v := range variables {
		own := byHead[v]
		if names[v] == "" || len(own) == 0 {
			continue
		}
		for _, helper := range variables {
			if len(byHead[helper]) < len(own) || !b.spend(len(own)) {
				break
			}
			lacks := func(r engine.Rule) bool { return !has[engine.Rule{Head: helper, Body: r.Body}.Key()] }
			if names[helper] == "" && !slices.ContainsFunc(own, lacks) {
				copied[helper] = append(copied[helper], v)
			}
		}
	}
	return copied
}

// refolded returns the answer's rules by head, with a unit rule in place of each helper's copies.
// So a slip shows where it was made, and not again in every helper that copied it.
func refolded(answer *engine.Grammar, names matching, b *budget) map[engine.Variable][]engine.Rule {
	byHead := answer.ByHead()
	for helper, variables := range copiers(answer, names, b) {
		for _, v := range variables {
			isCopy := func(r engine.Rule) bool {
				return slices.ContainsFunc(byHead[v], func(own engine.Rule) bool { return slices.Equal(own.Body, r.Body) })
			}
			if b.spend(len(byHead[v])*len(byHead[helper])) && len(byHead[v]) > 1 && slices.ContainsFunc(byHead[helper], isCopy) {
				byHead[helper] = append(slices.DeleteFunc(byHead[helper], isCopy), engine.Rule{Head: helper, Body: engine.Form{v.Symbol()}})
			}
		}
	}
	return byHead
}

// withLetterRules defines each helper that has no rules but is named after a terminal, as `T_a` is.
// To forget those rules is one slip, though it leaves no body whole.
func (o *Original) withLetterRules(answer *engine.Grammar) *engine.Grammar {
	rules, byHead, given, terminals := slices.Clip(answer.Rules), answer.ByHead(), o.given.Variables(), o.given.Terminals()
	for _, v := range answer.Variables()[1:] {
		if len(byHead[v]) > 0 || slices.Contains(given, v) {
			continue
		}
		if i := slices.IndexFunc(terminals, func(t engine.Terminal) bool { return strings.HasSuffix(strings.ToLower(string(v)), string(t)) }); i >= 0 {
			rules = append(rules, engine.Rule{Head: v, Body: engine.Form{terminals[i].Symbol()}})
		}
	}
	return &engine.Grammar{Start: answer.Start, Rules: rules}
}
