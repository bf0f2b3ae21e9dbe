package kind

import (
	"slices"

	"github.com/cfgrade/cfgrade/engine"
	"github.com/cfgrade/cfgrade/grader/internal/why"
)

var nullable = variableSet{
	property: "nullable", find: (*engine.Grammar).Nullable, why: why.Nullable,
	test: "Has it a rule whose whole right side can vanish?",
	brings: func(r engine.Rule, v engine.Variable, in func(engine.Variable) bool) bool {
		return r.Head == v && !slices.ContainsFunc(r.Body, func(s engine.Symbol) bool { return !in(s.Variable()) })
	},
}.kind()
