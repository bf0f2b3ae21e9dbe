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

// markAmbiguity finds the two derivations that are the answer, and marks them.
func markAmbiguity(p *spec.Problem, a *part) (judge.Marking, error) {
	all, err := short.Derivations(a.lines, p.Given, &a.Margin)
	if err != nil {
		return judge.Marking{}, err
	}
	var m judge.Marking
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
	markPair(&m, p.Given, [2]short.Derivation{first, second})
	return m, nil
}

// withoutTwoTrees is the share for two whole derivations that show no ambiguity.
const withoutTwoTrees = 0.2

// markPair gives most of the credit for two trees of one word, even if their derivations have slips.
func markPair(m *judge.Marking, g *engine.Grammar, pair [2]short.Derivation) {
	l := newLeaper(g)
	faultSteps := func(order spec.Order) (faults int) {
		for i, d := range pair {
			for n := 1; n < len(d); n++ {
				fault := stepFault(g, d, n, order)
				if fault == "" || order != spec.AnyOrder && stepFault(g, d, n, spec.AnyOrder) != "" {
					continue
				}
				if faults++; order == spec.AnyOrder && m.Mistake == nil && l.follows(d[n-1].Form, d[n].Form) {
					fault = leapFault(d, n)
				}
				m.Fault(d[n].Line, fmt.Sprintf("Derivation %d: %s", i+1, fault))
			}
		}
		return faults
	}
	var trees [2]*engine.Tree
	whole := 0
	for i, d := range pair {
		if trees[i] = l.tree(l.withoutSlipOfPen(d)); trees[i] != nil && d.Finished() && !isClaim(g, d) {
			whole++
		}
	}
	if trees[0] == nil || trees[1] == nil {
		faultSteps(spec.AnyOrder)
	}
	shows := false
	switch end, otherEnd := pair[1][len(pair[1])-1], pair[0].End(); {
	case !slices.Equal(end.Form, otherEnd):
		m.Fault(end.Line, fmt.Sprintf("The derivations end in `%s` and `%s`. They must end in the same word.", otherEnd, end.Form))
	case !pair[1].Finished():
		m.Fault(end.Line, fmt.Sprintf("The derivations stop at `%s`, which still has variables.", end.Form))
	case whole < 2:
	case reflect.DeepEqual(trees[0], trees[1]):
		m.Fault(pair[1][0].Line, "Both derivations have the same parse tree, so they show no ambiguity.")
	default:
		shows = true
	}
	notOneRule, notLeftmost := faultSteps(spec.AnyOrder), faultSteps(spec.Leftmost)
	m.Share = withoutTwoTrees * m.Count("whole derivations", whole, 2)
	m.Check("two parse trees of one word", noteIf(!shows, "not shown"))
	m.Check("one rule a step", brokenIn(notOneRule))
	m.Check("leftmost order", brokenIn(notLeftmost))
	switch {
	case shows && notOneRule > 0:
		m.OneSlip = true
	case shows:
		m.Share = 1
	}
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
