// Package sentential lets a parser of words parse sentential forms: each variable
// gets a letter of its own, which it derives in one step.
package sentential

import (
	"slices"
	"strings"

	"github.com/cfgrade/cfgrade/engine"
)

// mark begins a variable's letter. No reader makes a terminal with it.
const mark = "\x00"

// Letter returns the terminal that stands for v.
func Letter(v engine.Variable) engine.Terminal { return engine.Terminal(mark + v) }

// IsLetter reports whether s stands for a variable.
func IsLetter(s engine.Symbol) bool { return s.IsTerminal() && strings.HasPrefix(s.Name(), mark) }

// Word spells a form with a letter for each variable.
func Word(form engine.Form) engine.Word {
	word := make(engine.Word, len(form))
	for i, s := range form {
		if word[i] = s.Terminal(); s.IsVariable() {
			word[i] = Letter(s.Variable())
		}
	}
	return word
}

// Rule lets head derive the letter of v.
func Rule(head, v engine.Variable) engine.Rule {
	return engine.Rule{Head: head, Body: engine.Form{Letter(v).Symbol()}}
}

// Grammar returns a grammar whose words spell the sentential forms of g.
func Grammar(g *engine.Grammar) *engine.Grammar {
	rules := slices.Clip(g.Rules)
	for _, v := range g.Variables() {
		rules = append(rules, Rule(v, v))
	}
	return &engine.Grammar{Start: g.Start, Rules: rules}
}
