package kind

import (
	"github.com/cfgrade/cfgrade/engine"
	"github.com/cfgrade/cfgrade/grader/internal/why"
)

var useless = variableSet{
	property: "useless", why: why.Useless,
	test: "Does any derivation of a word from the start use it?",
	find: func(g *engine.Grammar) engine.Set {
		useful, rest := g.Useful(), engine.Set{}
		for _, v := range g.Variables() {
			if !useful[v] {
				rest[v] = true
			}
		}
		return rest
	},
}.kind()
