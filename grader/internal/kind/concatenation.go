package kind

import (
	"github.com/cfgrade/cfgrade/engine"
	"github.com/cfgrade/cfgrade/engine/transform"
	"github.com/cfgrade/cfgrade/grader/spec"
)

var concatenation = grammarKind{
	prompt: "Give a grammar for the first language followed by the second.",
	needs:  [][]spec.Key{needsGiven, {spec.Second}},
	language: func(p *spec.Problem) (*engine.Grammar, error) {
		return transform.Concatenation(p.Given, p.Second), nil
	},
	pitfalls: concatenationPitfalls,
}.kind()
