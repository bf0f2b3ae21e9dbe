// Package ambiguity finds words with two parse trees. A Search finds a shortest
// one from sets of words, and a Parser looks at one word of any length.
//
// Two trees of one word part at some node: there they use different productions,
// or split the same letters differently. So a cell of the table has two parts that
// overlap, and the word is as short as can be when the cell's symbol stands in its
// shortest context. The parts overlap exactly if their sizes add up to more than
// the cell's, so an unambiguous grammar costs one table and some arithmetic.
package ambiguity

import (
	"iter"
	"math/big"

	"github.com/cfgrade/cfgrade/equivalence/internal/alphabet"
	"github.com/cfgrade/cfgrade/equivalence/internal/binary"
	"github.com/cfgrade/cfgrade/equivalence/internal/diagram"
	"github.com/cfgrade/cfgrade/equivalence/internal/table"
)

// A Search holds the table of one grammar.
type Search struct {
	store    *diagram.Store
	grammar  *binary.Grammar
	table    *table.Table
	shortest *binary.Shortest
	contexts binary.Contexts
	// Scratch for counting.
	sum, left, right, product big.Int
}

// A part is the words that one production gives a cell at one split.
type part struct{ left, right diagram.Node }

// countSteps is the price of multiplying and adding two counts.
const countSteps = 8

// NewSearch prepares a search that spends the store's budget.
func NewSearch(store *diagram.Store, g *binary.Grammar) *Search {
	s := &Search{store: store, grammar: g, table: table.New(store, g, nil)}
	s.shortest = s.table.Shortest()
	s.contexts.Find(s.shortest)
	return s
}

// At returns an ambiguous word of a length, given that no shorter word is ambiguous.
// It is nil if there is none, or if the budget ran out.
func (s *Search) At(length int) alphabet.Word {
	for symbol := range binary.Symbol(s.grammar.Symbols) {
		if word := s.partingAt(symbol, length-s.contexts.Length(symbol)); word != nil || s.store.Budget().Exhausted() {
			return word
		}
	}
	return nil
}

// Beyond returns an ambiguous word of at most limit letters, or nil. It looks at each
// symbol's words that are up to slack letters longer than its shortest, so it sees
// as far into a symbol that only stands in long words as into any other.
func (s *Search) Beyond(slack, limit int) alphabet.Word {
	for excess := range slack + 1 {
		for symbol := range binary.Symbol(s.grammar.Symbols) {
			length := s.shortest.Length(symbol) + excess
			if s.contexts.Length(symbol)+length > limit {
				length = -1
			}
			if word := s.partingAt(symbol, length); word != nil || s.store.Budget().Exhausted() {
				return word
			}
		}
	}
	return nil
}

// partingAt returns a word with two trees that part where a symbol derives so many letters, or nil.
func (s *Search) partingAt(symbol binary.Symbol, length int) alphabet.Word {
	if !s.store.Budget().Spend(1) || length < 0 || !s.overlaps(symbol, length) {
		return nil
	}
	word := s.findOverlap(symbol, length)
	if word == nil {
		return nil
	}
	return s.contexts.AppendAfter(append(s.contexts.AppendBefore(alphabet.Word{}, symbol), word...), symbol)
}

// parts yields the parts of a cell that hold words.
func (s *Search) parts(symbol binary.Symbol, length int) iter.Seq[part] {
	return func(yield func(part) bool) {
		for _, p := range s.grammar.WithHead(symbol) {
			low, high := s.shortest.Splits(p, length)
			if !s.store.Budget().Spend(2 + 2*max(high-low, 0)) {
				return
			}
			for i := low; i <= high; i++ {
				left, right := s.table.Cell(p.Left, i), s.table.Cell(p.Right, length-i)
				if left != diagram.Empty && right != diagram.Empty && !yield(part{left, right}) {
					return
				}
			}
		}
	}
}

func (s *Search) overlaps(symbol binary.Symbol, length int) bool {
	s.sum.SetInt64(0)
	parts := 0
	for p := range s.parts(symbol, length) {
		s.sum.Add(&s.sum, s.product.Mul(s.store.Count(&s.left, p.left), s.store.Count(&s.right, p.right)))
		s.store.Budget().Spend(countSteps + s.sum.BitLen()/16)
		parts++
	}
	return parts > 1 && s.sum.Cmp(s.store.Count(&s.product, s.table.Cell(symbol, length))) > 0
}

// findOverlap returns a word that two parts of a cell share.
func (s *Search) findOverlap(symbol binary.Symbol, length int) alphabet.Word {
	seen := diagram.Empty
	for p := range s.parts(symbol, length) {
		words := s.store.Concat(p.left, p.right)
		if shared := s.store.Intersection(seen, words); shared != diagram.Empty && !s.store.Budget().Exhausted() {
			return s.store.FirstOutside(shared, diagram.Empty)
		}
		seen = s.store.Union(seen, words)
	}
	return nil
}
