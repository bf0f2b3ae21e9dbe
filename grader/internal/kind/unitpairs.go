package kind

import (
	"github.com/cfgrade/cfgrade/engine/transform"
	"github.com/cfgrade/cfgrade/grader/internal/judge"
	"github.com/cfgrade/cfgrade/grader/internal/short"
	"github.com/cfgrade/cfgrade/grader/spec"
)

var unitPairs = shortKind{
	prompt:  "List the unit pairs.",
	example: "(X, Y), (X, Z)",
	solve: func(p *spec.Problem) (string, error) {
		return transform.PairsString(transform.ProperUnitPairs(p.Given)), nil
	},
	mark: func(p *spec.Problem, a *part) (judge.Marking, error) {
		named, err := short.Pairs(a.lines, p.Given, &a.Margin)
		m := markMembers(named, transform.ProperUnitPairs(p.Given), "a unit pair")
		m.ReadAs, m.Parts = transform.PairsString(named), "listed or owed pairs"
		return m, err
	},
}.kind()
