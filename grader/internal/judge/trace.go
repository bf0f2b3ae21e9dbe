package judge

import (
	"fmt"
	"slices"

	"github.com/cfgrade/cfgrade/engine"
	"github.com/cfgrade/cfgrade/engine/cyk"
	"github.com/cfgrade/cfgrade/engine/form"
	"github.com/cfgrade/cfgrade/grader/internal/likeness"
	"github.com/cfgrade/cfgrade/grader/internal/why"
)

// This file traces a conversion's witnesses to rules. A rule is named only if the comparison
// of rules and the witness's parse tree both point at it.

// isTraceable is false for an answer too unlike the given grammar for its variables to be matched with confidence.
func (f findings) isTraceable() bool {
	return f.rules != nil && (len(f.rules.Added) == 0 || f.rules.Kept() >= 0.5 || f.isMiscopy())
}

func rulesUsed(t *engine.Tree, into map[string]bool) map[string]bool {
	if t != nil && t.Symbol.IsVariable() {
		into[t.Rule().Key()] = true
		for _, child := range t.Children {
			rulesUsed(child, into)
		}
	}
	return into
}

// lostRule says which of the given rules the missing word needs, and why.
func (g *Goal) lostRule(f findings) string {
	given, missing := g.problem.Given, f.language.Missing
	switch {
	case missing == nil || g.conversion == nil || g.problem.Follows != "": // that given grammar is the solution to the earlier problem
		return ""
	case len(missing) == 0:
		return fmt.Sprintf("The empty word is lost. In the given grammar %s, so your start needs an ε-rule.", why.Nullable(given, given.Start))
	}
	parser := cyk.New(given)
	if !f.isTraceable() || parser.Cost(len(missing)) > maxParseCost {
		return ""
	}
	tree, _ := parser.Parse(missing)
	lost := slices.DeleteFunc(slices.Clone(f.rules.Lost), func(n likeness.Need) bool { return tree == nil || !isUsedAs(tree, n) })
	if len(lost) == 0 {
		return ""
	}
	// A rule that is lost where it was written explains its lost copies.
	need := lost[max(0, slices.IndexFunc(lost, func(n likeness.Need) bool { return n.Head == n.From.Head }))]
	from := form.Brief(need.From)
	switch gone := leftOut(need); {
	case need.Head != need.From.Head:
		return fmt.Sprintf("Look at the rules of `%s`. In the given grammar it can become just `%s`, so without unit rules it needs a copy of every rule that `%[2]s` has.", need.Head, need.From.Head)
	case gone != "":
		return fmt.Sprintf("Look at what became of `%s`. In the given grammar %s, so the rule also needs its versions without `%s`.", from, why.Nullable(given, gone), gone)
	}
	return fmt.Sprintf("Look at what became of the given rule `%s`. The missing word needs it, and your grammar does not do all that it does.", from)
}

// isUsedAs reports whether the tree applies the need's given rule with no more than the need's symbols deriving letters.
func isUsedAs(t *engine.Tree, n likeness.Need) bool {
	if t.Symbol.IsTerminal() {
		return false
	}
	if t.Rule().Key() == n.From.Key() {
		var body engine.Form
		for _, child := range t.Children {
			if len(child.Yield()) > 0 {
				body = append(body, child.Symbol)
			}
		}
		if slices.Equal(body, n.Body) {
			return true
		}
	}
	return slices.ContainsFunc(t.Children, func(child *engine.Tree) bool { return isUsedAs(child, n) })
}

// leftOut returns the first variable of the given rule that the need lacks, or "".
func leftOut(n likeness.Need) engine.Variable {
	for i, s := range n.From.Body {
		if i == len(n.Body) || n.Body[i] != s {
			return s.Variable()
		}
	}
	return ""
}

// addedRule names the rule by which the extra word goes beyond the given grammar.
func addedRule(f findings) string {
	if !f.isTraceable() || f.language.words.isKept {
		return ""
	}
	used := rulesUsed(f.language.ExtraTree, map[string]bool{})
	i := slices.IndexFunc(f.rules.Added, func(a likeness.Addition) bool { return a.IsWhole() && used[a.Key()] })
	if i < 0 {
		return ""
	}
	a := f.rules.Added[i]
	if !a.HasHelpers {
		return fmt.Sprintf("Look at `%s` on %s. No rule of the given grammar leads to it.", form.Brief(a.Rule), a.At.Place())
	}
	return fmt.Sprintf("Follow `%s` on %s through the rules of its variables. Together they give `%s`, and no rule of the given grammar leads to that.",
		form.Brief(a.Rule), a.At.Place(), form.Brief(engine.Rule{Head: a.Head, Body: a.Gives}))
}
