package equivalence

import (
	"slices"

	"github.com/cfgrade/cfgrade/engine"
	"github.com/cfgrade/cfgrade/equivalence/internal/alphabet"
	"github.com/cfgrade/cfgrade/equivalence/internal/ambiguity"
	"github.com/cfgrade/cfgrade/equivalence/internal/binary"
	"github.com/cfgrade/cfgrade/equivalence/internal/diagram"
	"github.com/cfgrade/cfgrade/equivalence/internal/lr"
	"github.com/cfgrade/cfgrade/equivalence/internal/paths"
	"github.com/cfgrade/cfgrade/equivalence/internal/probe"
	"github.com/cfgrade/cfgrade/equivalence/internal/work"
)

// Ambiguity is the outcome of a search for a word with two parse trees.
type Ambiguity struct {
	// Word is an ambiguous word, or nil if none was found. Up to the bound it is a
	// shortest one, and beyond it the shortest that was found.
	Word engine.Word
	// Trees are two different trees of Word, in the grammar's rules as written.
	// Both are nil without a Word, or if one is too large to show.
	Trees [2]*engine.Tree
	// CheckedLength is the length of Word. Without one, no word up to it is ambiguous.
	CheckedLength int
	// Undecided is set when the budget ran out below the bound, with nothing found.
	Undecided bool
	// Proved is set when no word of any length is ambiguous.
	Proved bool
}

// FindAmbiguity tries to prove a grammar unambiguous. Failing that, it looks at all
// words of at most bound letters, where 0 means 16, and then at some longer ones.
// ε-rules and unit cycles make ambiguity like any other rule.
func FindAmbiguity(g *engine.Grammar, bound int) Ambiguity {
	if g.Size() > maxSize {
		return Ambiguity{Undecided: true}
	}
	if bound <= 0 {
		bound = defaultBound
	}
	if lr.IsLR1(g, work.NewBudget(parserSteps)) || lr.IsLR1(reversed(g), work.NewBudget(parserSteps)) {
		return Ambiguity{CheckedLength: bound, Proved: true}
	}
	rules := binary.New(g, g.Terminals())
	word, checked := shortestAmbiguous(rules, bound)
	if word == nil {
		word = longerAmbiguous(rules, checked+1)
	}
	if word == nil {
		return Ambiguity{CheckedLength: max(checked, 0), Undecided: checked < bound}
	}
	trees := ambiguity.NewParser(rules, work.NewBudget(treeSteps)).Trees(word)
	return Ambiguity{Word: rules.Alphabet.Spell(word), Trees: trees, CheckedLength: len(word)}
}

// reversed returns the grammar with every body reversed, which has the same trees, mirrored.
func reversed(g *engine.Grammar) *engine.Grammar {
	rules := slices.Clone(g.Rules)
	for i := range rules {
		rules[i].Body = slices.Clone(rules[i].Body)
		slices.Reverse(rules[i].Body)
	}
	return &engine.Grammar{Start: g.Start, Rules: rules}
}

// shortestAmbiguous returns a word or nil, and the length up to which no word is ambiguous.
func shortestAmbiguous(g *binary.Grammar, bound int) (word alphabet.Word, checked int) {
	store := diagram.Borrow(work.NewBudget(ambiguitySteps))
	defer store.Release()
	search := ambiguity.NewSearch(store, g)
	for length := 0; length <= bound; length++ {
		if word := search.At(length); word != nil || store.Budget().Exhausted() {
			return word, length - 1
		}
	}
	return nil, bound
}

// longerAmbiguous returns the shortest ambiguous word that it finds, or nil, given
// that none has fewer than from letters.
func longerAmbiguous(g *binary.Grammar, from int) alphabet.Word {
	store := diagram.Borrow(work.NewBudget(ownWordSteps))
	shortest := ambiguity.NewSearch(store, g).Beyond(defaultBound, probe.MaxLength)
	store.Release()

	budget := work.NewBudget(pathSteps)
	parser := ambiguity.NewParser(g, budget)
	for word := range paths.Words(g, from, probe.MaxLength, budget) {
		if (shortest == nil || len(word) < len(shortest)) && parser.IsAmbiguous(word) {
			shortest = append(alphabet.Word{}, word...)
		}
	}
	return shortest
}
