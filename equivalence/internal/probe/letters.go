package probe

import (
	"slices"

	"github.com/cfgrade/cfgrade/equivalence/internal/alphabet"
	"github.com/cfgrade/cfgrade/equivalence/internal/diagram"
	"github.com/cfgrade/cfgrade/equivalence/internal/table"
)

// maxSubAlphabets covers every letter and pair of up to eight letters.
const maxSubAlphabets = 36

// trySubAlphabets compares all words over each letter and each pair of letters.
// A language that must remember its word, as palindromes and several kinds of
// bracket do, has little to remember there, so the table reaches far.
func (s *search) trySubAlphabets() {
	k := alphabet.Letter(len(s.letters))
	var subsets []alphabet.Word
	for a := alphabet.Letter(0); a < k && k > 1; a++ {
		subsets = append(subsets, alphabet.Word{a})
	}
	for a := alphabet.Letter(0); a < k && k > 2 && len(subsets) < maxSubAlphabets; a++ {
		for b := a + 1; b < k; b++ {
			subsets = append(subsets, alphabet.Word{a, b})
		}
	}
	subsets = subsets[:min(len(subsets), maxSubAlphabets)]
	left := s.steps
	// Even an empty budget would pay for setting up two tables.
	for i := 0; i < len(subsets) && left > 0; i++ {
		// Most subsets have hardly a word, so each may take more than its share.
		s.begin(left / int64(min(len(subsets)-i, 4)))
		s.compareOver(subsets[i])
		left -= s.budget.Spent()
	}
}

func (s *search) compareOver(subset alphabet.Word) {
	store := diagram.Borrow(s.budget)
	defer store.Release()
	first, second := s.wordsOver(&s.sides[0], subset, store), s.wordsOver(&s.sides[1], subset, store)
	for length := s.from; length <= s.limit; length++ {
		a, b := first.Words(length), second.Words(length)
		both, either := store.Intersection(a, b), store.Union(a, b)
		if s.budget.Exhausted() {
			return
		}
		if both != either {
			word := store.FirstOutside(either, both)
			s.found(word, store.Contains(a, word))
		}
	}
}

func (s *search) wordsOver(side *side, subset alphabet.Word, store *diagram.Store) diagram.Source {
	own := side.Alphabet
	if side.Grammar != nil {
		own = s.letters
	}
	rename := own.Into(s.letters)
	for i, l := range rename {
		if !slices.Contains(subset, l) {
			rename[i] = alphabet.None
		}
	}
	if side.Grammar == nil {
		return store.Thaw(side.Words, rename)
	}
	return table.New(store, side.Grammar, rename)
}
