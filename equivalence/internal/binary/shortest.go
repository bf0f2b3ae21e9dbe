package binary

import (
	"math"
	"slices"

	"github.com/cfgrade/cfgrade/equivalence/internal/alphabet"
)

const (
	// Never is the length of a word that does not exist. Three of them add up without overflow.
	Never = math.MaxInt32 / 4
	// vast caps the length of one that does: doubling rules soon pass any integer.
	vast = Never - 1
)

// A best is the least length known for a symbol, and the production that gives it.
type best struct {
	length int
	by     Production
}

// Shortest knows a shortest word of each symbol.
type Shortest struct {
	grammar *Grammar
	best    []best
	queue   queue
}

// Find runs Knuth's generalisation of Dijkstra's algorithm, using s's memory again.
func (s *Shortest) Find(g *Grammar) {
	s.grammar, s.best = g, unknown(s.best, g.Symbols)
	s.queue.improve(s.best, Epsilon, best{})
	for l := range g.Alphabet {
		s.queue.improve(s.best, Terminal(alphabet.Letter(l)), best{length: 1})
	}
	for symbol, more := s.queue.pop(s.best); more; symbol, more = s.queue.pop(s.best) {
		for _, uses := range [2][]Production{g.WithLeft(symbol), g.WithRight(symbol)} {
			for _, p := range uses {
				// A side that may still get shorter has its own turn later.
				if max(s.Length(p.Left), s.Length(p.Right)) <= s.Length(symbol) {
					s.queue.improve(s.best, p.Head, best{s.Length(p.Left) + s.Length(p.Right), p})
				}
			}
		}
	}
}

// Length returns the length of the symbol's shortest word, or Never.
func (s *Shortest) Length(symbol Symbol) int { return s.best[symbol].length }

// Nullable reports whether the symbol derives ε.
func (s *Shortest) Nullable(symbol Symbol) bool { return s.Length(symbol) == 0 }

// Production returns the first step to a variable's shortest word. These steps form no cycle.
func (s *Shortest) Production(symbol Symbol) Production { return s.best[symbol].by }

// Splits returns the least and the greatest share of a length that p's left side
// might take. If there is none, low exceeds high.
func (s *Shortest) Splits(p Production, length int) (low, high int) {
	low, high = s.Length(p.Left), length-s.Length(p.Right)
	switch {
	case len(s.grammar.WithHead(p.Left)) == 0:
		return low, min(low, high)
	case len(s.grammar.WithHead(p.Right)) == 0:
		return max(low, high), high
	}
	return low, high
}

// Append appends the symbol's shortest word. Look at its Length first.
func (s *Shortest) Append(word alphabet.Word, symbol Symbol) alphabet.Word {
	if s.Nullable(symbol) {
		return word
	}
	if l := s.grammar.Letter(symbol); l != alphabet.None {
		return append(word, l)
	}
	p := s.Production(symbol)
	return s.Append(s.Append(word, p.Left), p.Right)
}

// Contexts knows, for each symbol X, shortest words u and v such that the start derives u X v.
type Contexts struct {
	words *Shortest
	best  []best
	queue queue
}

// Find runs Dijkstra's algorithm from the start, using c's memory again.
func (c *Contexts) Find(words *Shortest) { c.FindFrom(words, Start) }

// FindFrom is Find with another variable in the place of the start.
func (c *Contexts) FindFrom(words *Shortest, start Symbol) {
	c.words, c.best = words, unknown(c.best, words.grammar.Symbols)
	c.queue.improve(c.best, start, best{})
	for symbol, more := c.queue.pop(c.best); more; symbol, more = c.queue.pop(c.best) {
		for _, p := range words.grammar.WithHead(symbol) {
			if beside := words.Length(p.Right); beside != Never {
				c.queue.improve(c.best, p.Left, best{c.Length(symbol) + beside, p})
			}
			if beside := words.Length(p.Left); beside != Never {
				c.queue.improve(c.best, p.Right, best{c.Length(symbol) + beside, p})
			}
		}
	}
}

// Length returns the length of u and v together, or Never.
func (c *Contexts) Length(symbol Symbol) int { return c.best[symbol].length }

// Through returns the length of the start's shortest word that uses p, or Never.
func (c *Contexts) Through(p Production) int {
	around, left, right := c.Length(p.Head), c.words.Length(p.Left), c.words.Length(p.Right)
	if max(around, left, right) == Never {
		return Never
	}
	return min(around+left+right, vast)
}

// Parent returns the production just above a symbol other than the start.
func (c *Contexts) Parent(symbol Symbol) Production { return c.best[symbol].by }

// AppendBefore appends u. Look at the context's Length first.
func (c *Contexts) AppendBefore(word alphabet.Word, symbol Symbol) alphabet.Word {
	if c.Length(symbol) == 0 {
		return word
	}
	p := c.Parent(symbol)
	word = c.AppendBefore(word, p.Head)
	if p.Left != symbol {
		word = c.words.Append(word, p.Left)
	}
	return word
}

// AppendAfter appends v. Look at the context's Length first.
func (c *Contexts) AppendAfter(word alphabet.Word, symbol Symbol) alphabet.Word {
	for ; c.Length(symbol) > 0; symbol = c.Parent(symbol).Head {
		if p := c.Parent(symbol); p.Left == symbol {
			word = c.words.Append(word, p.Right)
		}
	}
	return word
}

func unknown(buffer []best, symbols int) []best {
	buffer = slices.Grow(buffer[:0], symbols)[:symbols]
	for i := range buffer {
		buffer[i] = best{length: Never}
	}
	return buffer
}
