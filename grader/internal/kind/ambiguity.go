package kind

import (
	"fmt"
	"reflect"
	"slices"

	"github.com/cfgrade/cfgrade/engine"
	"github.com/cfgrade/cfgrade/equivalence"
	"github.com/cfgrade/cfgrade/grader/internal/judge"
	"github.com/cfgrade/cfgrade/grader/internal/short"
	"github.com/cfgrade/cfgrade/grader/spec"
)

var ambiguity = shortKind{
	prompt:  "Show that the grammar is ambiguous: give two different leftmost derivations of one word.",
	example: "S => xS => x\n\nS => Sx => x",
	mark:    markAmbiguity,
	solve: func(p *spec.Problem) (string, error) {
		found := equivalence.FindAmbiguity(p.Given, p.MaxLength)
		if slices.Contains(found.Trees[:], nil) {
			return "", fmt.Errorf("no word up to length %d has two parse trees", found.CheckedLength)
		}
		return writeDerivation(found.Trees[0], spec.Leftmost) + "\n\n" + writeDerivation(found.Trees[1], spec.Leftmost), nil
	},
}.kind()

// markAmbiguity gives partial credit only where the answer does show two trees
// of one word, but not by leftmost derivations.
func markAmbiguity(p *spec.Problem, a *part) (judge.Marking, error) {
	all, err := short.Derivations(a.lines, p.Given, &a.Margin)
	if err != nil {
		return judge.Marking{}, err
	}
	m := judge.Marking{Parts: "parse trees", Whole: true}
	if len(all) == 1 {
		a.passOver(all, all[0])
		a.suspectInSheet(all[0][0].Line, "only one derivation was found")
		m.ReadAs = all[0].String()
		m.Fault(all[0][0].Line, "This is one derivation. Give two, with a blank line between them.")
		return m, nil
	}
	worked := narrow(all, 2, func(d short.Derivation) bool { return !isClaim(p.Given, d) })
	first, second := lastPair(narrow(worked, 2, func(d short.Derivation) bool { return !inOtherOrder(p.Given, d, spec.Leftmost) }))
	a.passOver(all, first, second)
	if len(worked) > 2 {
		a.Suspect(first[0].Line, "it is unclear which two derivations are the answer: keep only those")
	} else if !slices.Equal(first.End(), second.End()) || !first.Finished() || isClaim(p.Given, first) || isClaim(p.Given, second) {
		a.suspectInSheet(first[0].Line, "it is unclear whether these are meant as two whole derivations of one word")
	}
	m.ReadAs = first.String() + "\n\n" + second.String()
	faultSteps := func(order spec.Order) {
		for i, d := range []short.Derivation{first, second} {
			for n := 1; n < len(d); n++ {
				if fault := stepFault(p.Given, d, n, order); fault != "" {
					m.Fault(d[n].Line, fmt.Sprintf("Derivation %d: %s", i+1, fault))
				}
			}
		}
	}
	faultSteps(spec.AnyOrder)
	switch end, otherEnd := second[len(second)-1], first[len(first)-1]; {
	case m.Mistake != nil:
	case !slices.Equal(end.Form, otherEnd.Form):
		m.Fault(end.Line, fmt.Sprintf("The derivations end in `%s` and `%s`. They must end in the same word.", otherEnd.Form, end.Form))
	case slices.ContainsFunc(end.Form, engine.Symbol.IsVariable):
		m.Fault(end.Line, fmt.Sprintf("The derivations stop at `%s`, which still has variables.", end.Form))
	case reflect.DeepEqual(treeOf(p.Given, first), treeOf(p.Given, second)):
		m.Fault(second[0].Line, "Both derivations have the same parse tree, so they show no ambiguity.")
	default:
		m.Right, m.Total = 2, 2
		faultSteps(spec.Leftmost)
	}
	return m, nil
}

// lastPair returns the last two derivations of one word, or else the last two.
func lastPair(all []short.Derivation) (first, second short.Derivation) {
	for i, second := range slices.Backward(all) {
		for _, first := range slices.Backward(all[:i]) {
			if slices.Equal(first.End(), second.End()) && second.Finished() {
				return first, second
			}
		}
	}
	return all[len(all)-2], all[len(all)-1]
}

// treeOf builds the tree of a legal derivation, taking each step as far left as it can be.
func treeOf(g *engine.Grammar, d short.Derivation) *engine.Tree {
	root := &engine.Tree{Symbol: g.Start.Symbol()}
	frontier := []*engine.Tree{root}
	for n := 1; n < len(d); n++ {
		from, to := d[n-1].Form, d[n].Form
		i := rewrites(g, from, to)[0]
		node := frontier[i]
		for _, s := range to[i : i+len(to)-len(from)+1] {
			node.Children = append(node.Children, &engine.Tree{Symbol: s})
		}
		frontier = slices.Replace(frontier, i, i+1, node.Children...)
	}
	return root
}
