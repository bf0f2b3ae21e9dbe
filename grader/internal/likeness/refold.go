package likeness

import (
	"maps"
	"slices"
	"strings"

	"github.com/cfgrade/cfgrade/engine"
)

// This file undoes what would make an answer's helper variables look wrong when they are written out.

// A work is an answer, with what no matching changes.
type work struct {
	*engine.Grammar
	byHead    map[engine.Variable][]engine.Rule
	variables []engine.Variable
	reachable engine.Set
	// copies has those of the variables with most rules first.
	copies []fullCopy
}

// A fullCopy says that holder has every rule of source, ε-rules aside.
type fullCopy struct{ source, holder engine.Variable }

func prepare(answer *engine.Grammar, b *budget) *work {
	w := &work{Grammar: answer, byHead: answer.ByHead(), variables: answer.Variables(), reachable: answer.Reachable()}
	byHead, variables := answer.Filter(func(r engine.Rule) bool { return !r.IsEpsilon() }).ByHead(), slices.Clone(w.variables)
	has := keys(answer.Rules)
	slices.SortStableFunc(variables, func(u, v engine.Variable) int { return len(byHead[v]) - len(byHead[u]) })
	for _, v := range variables {
		own := byHead[v]
		for _, holder := range variables {
			if len(own) == 0 || len(byHead[holder]) < len(own) || !b.spend(1) {
				break
			}
			lacks := func(r engine.Rule) bool { return !b.spend(1) || !has[engine.Rule{Head: holder, Body: r.Body}.Key()] }
			if holder != v && !slices.ContainsFunc(own, lacks) {
				w.copies = append(w.copies, fullCopy{v, holder})
			}
		}
	}
	return w
}

// copiers lists, for each helper, the matched variables of whose rules it has a full
// copy, those with most rules first. It got them when a unit rule was removed.
func copiers(answer *work, names matching, b *budget) map[engine.Variable][]engine.Variable {
	b.spend(len(answer.copies))
	copied := map[engine.Variable][]engine.Variable{}
	for _, c := range answer.copies {
		if names[c.source] != "" && names[c.holder] == "" {
			copied[c.holder] = append(copied[c.holder], c.source)
		}
	}
	return copied
}

// refolded returns the answer's rules by head, with a unit rule in place of each helper's copies.
// So a slip shows where it was made, and not again in every helper that copied it.
func refolded(answer *work, names matching, b *budget) map[engine.Variable][]engine.Rule {
	byHead := maps.Clone(answer.byHead)
	for helper, variables := range copiers(answer, names, b) {
		for _, v := range variables {
			isCopy := func(r engine.Rule) bool {
				return slices.ContainsFunc(byHead[v], func(own engine.Rule) bool { return slices.Equal(own.Body, r.Body) })
			}
			if b.spend(len(byHead[v])*len(byHead[helper])) && len(byHead[v]) > 1 && slices.ContainsFunc(byHead[helper], isCopy) {
				byHead[helper] = append(slices.DeleteFunc(slices.Clone(byHead[helper]), isCopy), engine.Rule{Head: helper, Body: engine.Form{v.Symbol()}})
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
