// Package why gives the reason for a fact about a variable, in a student's words.
package why

import (
	"fmt"
	"slices"

	"github.com/cfgrade/cfgrade/engine"
	"github.com/cfgrade/cfgrade/engine/form"
)

// Nullable returns a clause on why v is nullable or is not.
func Nullable(g *engine.Grammar, v engine.Variable) string {
	switch r, found := ground(g, v, (*engine.Grammar).Nullable, false); {
	case !found:
		return fmt.Sprintf("`%s` is not nullable, because none of its rules is empty or has only nullable variables", v)
	case len(r.Body) == 0:
		return fmt.Sprintf("`%s` is nullable because of `%s`", v, r)
	default:
		return fmt.Sprintf("`%s` is nullable because every variable on the right of `%s` is", v, form.Brief(r))
	}
}

// Generating returns a clause on why v is generating or is not.
func Generating(g *engine.Grammar, v engine.Variable) string {
	if r, found := ground(g, v, (*engine.Grammar).Generating, true); found {
		return fmt.Sprintf("`%s` is generating, because `%s` leads to a word", v, form.Brief(r))
	}
	return fmt.Sprintf("`%s` is not generating, because no derivation from it ever gets rid of all variables", v)
}

// ground finds a rule of v whose body has the property without the help of v, so that the reason is no circle.
func ground(g *engine.Grammar, v engine.Variable, having func(*engine.Grammar) engine.Set, terminalsHaveIt bool) (engine.Rule, bool) {
	others := having(g.Filter(func(r engine.Rule) bool { return r.Head != v }))
	lacks := func(s engine.Symbol) bool { return !others[s.Variable()] && (s.IsVariable() || !terminalsHaveIt) }
	rules := g.Filter(func(r engine.Rule) bool { return r.Head == v && !slices.ContainsFunc(r.Body, lacks) }).Rules
	if len(rules) == 0 {
		return engine.Rule{}, false
	}
	return slices.MinFunc(rules, func(a, b engine.Rule) int { return len(a.Body) - len(b.Body) }), true
}

// Reachable returns a clause on why v is reachable or is not.
func Reachable(g *engine.Grammar, v engine.Variable) string {
	if v == g.Start {
		return fmt.Sprintf("`%s` is reachable, because it is the start", v)
	}
	others := g.Filter(func(r engine.Rule) bool { return r.Head != v }).Reachable()
	for _, r := range g.Rules {
		if r.Head != v && others[r.Head] && slices.Contains(r.Body, v.Symbol()) {
			return fmt.Sprintf("`%s` is reachable, through `%s`", v, form.Brief(r))
		}
	}
	return fmt.Sprintf("`%s` is not reachable, because no rule of a reachable variable uses it", v)
}

// Useless returns a clause on why v is useless or is not.
func Useless(g *engine.Grammar, v engine.Variable) string {
	because := "is useless, because it is reached only through rules that derive no word"
	switch {
	case g.Useful()[v]:
		because = "is not useless, because it takes part in deriving a word from the start"
	case !g.Generating()[v]:
		because = "is useless, because it derives no word"
	case !g.Reachable()[v]:
		because = "is useless, because it cannot be reached from the start"
	}
	return fmt.Sprintf("`%s` %s", v, because)
}
