// Package probe looks for a word on which two languages differ, at lengths where
// comparing all words costs too much. Every search here is a guess; a word that
// one returns is a real difference, and the shortest that any of them found.
package probe

import (
	"github.com/cfgrade/cfgrade/equivalence/internal/alphabet"
	"github.com/cfgrade/cfgrade/equivalence/internal/binary"
	"github.com/cfgrade/cfgrade/equivalence/internal/chart"
	"github.com/cfgrade/cfgrade/equivalence/internal/diagram"
	"github.com/cfgrade/cfgrade/equivalence/internal/work"
)

// MaxLength is the longest word that is tried.
const MaxLength = 2048

// A Language is a grammar or, where there is none, its words up to some length.
type Language struct {
	Grammar *binary.Grammar
	Words   *diagram.Frozen
	// Alphabet names the letters of Words.
	Alphabet alphabet.Alphabet
}

// A side is a language and what the searches need to know about it.
type side struct {
	Language
	shortest binary.Shortest
	contexts binary.Contexts
	toOwn    alphabet.Renaming
	chart    chart.Chart
}

// An Outcome is what a search found, and what it cost.
type Outcome struct {
	// Witness is nil, or a word that only the first language holds or only the second.
	Witness alphabet.Word
	InFirst bool
	// IsIncomplete is set if a rule lies so deep that its words could not be tried.
	IsIncomplete bool
	Spent        int64
}

type search struct {
	Outcome
	letters alphabet.Alphabet
	sides   [2]side
	// Only words with from to limit letters are of interest. Each find lowers the limit.
	from, limit int
	// steps is the unit in which the searches get their budgets.
	steps  int64
	budget *work.Budget
	// word is scratch.
	word alphabet.Word
}

// Search looks for a witness of at least from letters. The second language must be
// a grammar, over an alphabet that covers both.
// Small grammars that agree take up to twice the given steps. Those with many
// rules, and those that differ, take up to 71 times as many.
func Search(first Language, second *binary.Grammar, from int, steps int64) Outcome {
	s := &search{letters: second.Alphabet, from: max(from, 2), limit: MaxLength, steps: steps, budget: work.NewBudget(0)}
	s.sides[0].Language, s.sides[1].Grammar = first, second
	for i := range s.sides {
		if side := &s.sides[i]; side.Grammar != nil {
			side.shortest.Find(side.Grammar)
			side.contexts.Find(&side.shortest)
		} else {
			side.toOwn = s.letters.Into(side.Alphabet)
			s.limit = min(s.limit, side.Words.Depth())
		}
	}
	s.tryRules()
	s.tryPaths()
	s.trySubAlphabets()
	s.tryRandomWords()
	s.begin(0)
	return s.Outcome
}

// begin settles the account of one search and gives the next its budget.
func (s *search) begin(steps int64) {
	s.Spent += s.budget.Spent()
	s.budget = work.NewBudget(steps)
}

// wants reports whether a difference of this length would be news.
func (s *search) wants(length int) bool { return s.from <= length && length <= s.limit }

func (s *search) holds(side *side, word alphabet.Word) bool {
	if side.Grammar == nil {
		s.budget.Spend(len(word))
		return side.Words.Contains(word, side.toOwn)
	}
	return side.chart.AcceptsNext(side.Grammar, word, s.budget)
}

// try tests any word.
func (s *search) try(word alphabet.Word) {
	if !s.wants(len(word)) {
		return
	}
	if inFirst := s.holds(&s.sides[0], word); inFirst != s.holds(&s.sides[1], word) {
		s.found(word, inFirst)
	}
}

// tryOwn tests a word that one side is known to hold, and reports whether it is the new witness.
func (s *search) tryOwn(owner int, word alphabet.Word) bool {
	return s.wants(len(word)) && !s.holds(&s.sides[1-owner], word) && s.found(word, owner == 0)
}

func (s *search) found(word alphabet.Word, inFirst bool) bool {
	if s.budget.Exhausted() {
		return false
	}
	s.Witness, s.InFirst, s.limit = append(s.Witness[:0], word...), inFirst, len(word)-1
	return true
}
