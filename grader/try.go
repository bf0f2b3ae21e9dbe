package grader

import (
	"errors"
	"slices"

	"github.com/cfgrade/cfgrade/engine"
	"github.com/cfgrade/cfgrade/engine/cyk"
	"github.com/cfgrade/cfgrade/engine/notation"
	"github.com/cfgrade/cfgrade/grader/internal/judge"
	"github.com/cfgrade/cfgrade/grader/record"
)

// maxTrialCost keeps a trial within a second and about 100 MB.
const maxTrialCost = 20_000_000

// Try runs a word against a student's own grammar for the problem. It does not
// look at the language owed.
func (h *Homework) Try(id record.ProblemID, answer, word string) (record.Trial, error) {
	i := slices.Index(h.IDs(), id)
	if i < 0 || h.problems[i].kind.Answer != record.GrammarAnswer {
		return record.Trial{}, errors.New("a word can be tried only where the answer is a grammar")
	}
	p := h.problems[i]
	reading, err := judge.ReadGrammar(p.Problem, judge.Typed(answer))
	if err != nil {
		return record.Trial{}, errors.New("the grammar cannot be read yet")
	}
	return TryWord(reading.Grammar, word, p.Alphabet)
}

// TryWord reads a word over the grammar's terminals and any others, and parses it.
func TryWord(g *engine.Grammar, text string, alphabet []engine.Terminal) (record.Trial, error) {
	word, err := notation.ReadWord(text, slices.Concat(alphabet, g.Terminals()))
	if err != nil {
		return record.Trial{}, err
	}
	parser := cyk.New(g)
	if parser.Cost(len(word)) > maxTrialCost {
		return record.Trial{}, errors.New("the word is too long to parse with a grammar of this size")
	}
	tree, derived := parser.Parse(word)
	return record.Trial{Word: word, Derived: derived, Tree: tree}, nil
}
