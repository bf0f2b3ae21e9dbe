package kind

import (
	"fmt"
	"slices"

	"github.com/cfgrade/cfgrade/engine"
	"github.com/cfgrade/cfgrade/engine/cyk"
	"github.com/cfgrade/cfgrade/engine/typed"
	"github.com/cfgrade/cfgrade/grader/internal/judge"
	"github.com/cfgrade/cfgrade/grader/internal/short"
	"github.com/cfgrade/cfgrade/grader/spec"
)

var derivation = shortKind{
	prompt:  "Derive the word, one rule at a time.",
	example: "S => xSy => xy",
	needs:   [][]spec.Key{{spec.Word}},
	takes:   []spec.Key{spec.DerivationOrder},
	mark:    markDerivation,
	solve: func(p *spec.Problem) (string, error) {
		tree, _ := cyk.New(p.Given).Parse(p.Word)
		if tree == nil {
			return "", fmt.Errorf("the grammar has no derivation of `%s`", p.Word)
		}
		return writeDerivation(tree, p.Order), nil
	},
}.kind()

// markDerivation grades one derivation of the word, in the order asked for if there is one.
func markDerivation(p *spec.Problem, a *part) (judge.Marking, error) {
	all, err := short.Derivations(a.lines, p.Given, &a.Margin)
	if err != nil {
		return judge.Marking{}, err
	}
	arrives := func(d short.Derivation) bool { return slices.Equal(d.End(), p.Word.Form()) }
	inOrder := func(d short.Derivation) bool { return !inOtherOrder(p.Given, d, p.Order) }
	worked := narrow(all, 1, func(d short.Derivation) bool { return !isClaim(p.Given, d) })
	rivals := narrow(narrow(worked, 1, arrives), 1, inOrder)
	d := chosen(a, rivals, func(d short.Derivation) int { return d[0].Line })
	a.passOver(all, d)
	switch {
	case len(worked) > 1 && (!arrives(d) || !inOrder(d)):
		a.Suspect(d[0].Line, "it is unclear which of the derivations is the answer: keep only that one")
	case !arrives(d) || isClaim(p.Given, d):
		a.suspectInSheet(d[0].Line, fmt.Sprintf("it is unclear whether this is meant as the whole derivation of `%s`", p.Word))
	}
	for _, other := range worked {
		if arrives(other) && legal(p.Given, other, p.Order) {
			a.Suspect(other[0].Line, "the answer has several derivations of the word: keep only the one to grade")
		} else if a.final > d[0].Line && other[0].Line >= a.final {
			return judge.Marking{}, typed.Line{Number: other[0].Line}.Refuse("it is unclear whether this derivation replaces the one before")
		}
	}
	return markSteps(p, d), nil
}

// markSteps counts a step as right if it is legal, new, and can still lead to the word.
func markSteps(p *spec.Problem, d short.Derivation) judge.Marking {
	m := judge.Marking{Parts: "steps", Whole: true, ReadAs: d.String(), Total: len(d) - 1}
	last := d[len(d)-1]
	arrives := slices.Equal(last.Form, p.Word.Form())
	seen, budget := map[string]bool{}, maxCheckCost
	for n := 1; n < len(d); n++ {
		seen[d[n-1].Form.Key()] = true
		if fault := stepFault(p.Given, d, n, p.Order); fault != "" {
			m.Fault(d[n].Line, fault)
			continue
		}
		parser := parserFrom(p.Given, d[n].Form)
		switch budget -= parser.Cost(len(p.Word)); {
		case budget < 0: // the step earns nothing, which matters only if the answer is wrong anyway
		case !parser.Accepts(p.Word):
			m.Fault(d[n].Line, fmt.Sprintf("Step %d is legal, but `%s` can no longer lead to `%s`.", n, d[n].Form, p.Word))
		case !seen[d[n].Form.Key()]:
			m.Right++
		}
	}
	if !arrives {
		m.Total++
		m.Fault(last.Line, fmt.Sprintf("The derivation stops at `%s`, not at `%s`.", last.Form, p.Word))
	}
	if tree, _ := cyk.New(p.Given).Parse(p.Word); tree != nil {
		m.Total = max(m.Total, len(tree.Leftmost())-1)
	}
	return m
}

// parserFrom parses from a sentential form in place of the start.
func parserFrom(g *engine.Grammar, form engine.Form) *cyk.Parser {
	const start engine.Variable = " " // no reader makes this name
	return cyk.New(&engine.Grammar{Start: start, Rules: append(slices.Clip(g.Rules), engine.Rule{Head: start, Body: form})})
}
