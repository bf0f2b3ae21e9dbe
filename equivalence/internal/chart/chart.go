// Package chart parses the thousands of words that probes and repairs try. It is
// Earley's algorithm on sets of positions: it looks only at symbols that the word
// so far leads to, and gives up at the first letter that cannot follow. That is
// much faster than CYK on long words and long chains of rules. It builds no trees.
package chart

import (
	"math/bits"

	"github.com/cfgrade/cfgrade/equivalence/internal/alphabet"
	"github.com/cfgrade/cfgrade/equivalence/internal/binary"
	"github.com/cfgrade/cfgrade/equivalence/internal/work"
)

// maxWords caps a chart at 32 MB.
const maxWords = 4 << 20

// A Chart records which symbols derive which parts of the last word parsed.
// The zero Chart is ready for use.
type Chart struct {
	grammar *binary.Grammar
	// width is the number of machine words in a set of positions.
	width int
	// expected holds, for each symbol, the positions at which it may begin.
	expected []uint64
	// starts holds, for each position j and symbol, each i such that the symbol
	// was expected at i and derives word[i:j].
	starts []uint64

	// word is the last word parsed, and closed counts its positions that are complete.
	word   alphabet.Word
	closed int

	// at is the position at hand. The agenda holds what ends there and is yet to be used.
	at      int
	agenda  []fact
	pending []binary.Symbol
	isAlive bool
}

// A fact says that a symbol derives the word from start to the position at hand.
type fact struct {
	symbol binary.Symbol
	start  int32
}

// Accepts reports whether the grammar derives the word. The result means nothing
// if the budget is exhausted afterwards.
func (c *Chart) Accepts(g *binary.Grammar, word alphabet.Word, budget *work.Budget) bool {
	return c.parse(g, word, budget, false)
}

// AcceptsNext is Accepts for a series of words. Where the last call was for the same
// grammar, unchanged, it keeps the work on the beginning that the two words share.
func (c *Chart) AcceptsNext(g *binary.Grammar, word alphabet.Word, budget *work.Budget) bool {
	if g != c.grammar || c.width != len(word)/64+1 || c.closed == 0 {
		return c.Accepts(g, word, budget)
	}
	shared := 0
	for shared < min(c.closed-1, len(word)) && word[shared] == c.word[shared] {
		shared++
	}
	for w := range c.width {
		kept := uint64(1)<<min(max(shared+1-64*w, 0), 64) - 1
		for i := w; i < len(c.expected); i += c.width {
			c.expected[i] &= kept
		}
	}
	c.starts = c.starts[:c.row(0, shared+1)]
	budget.Spend(2 + len(c.expected)/8)
	return c.parseFrom(shared+1, word, budget, false)
}

// Derives reports whether a symbol derives word[i:j], given that the start derives
// word[:i] followed by the symbol and anything else. The word must have been accepted.
func (c *Chart) Derives(s binary.Symbol, i, j int) bool { return has(c.starts[c.row(s, j):], i) }

// Fill finds every part of the word that each symbol derives, for Starts.
func (c *Chart) Fill(g *binary.Grammar, word alphabet.Word, budget *work.Budget) {
	c.parse(g, word, budget, true)
}

// Starts returns a bit for each i below 64 such that the symbol derives word[i:j].
func (c *Chart) Starts(s binary.Symbol, j int) uint64 { return c.starts[c.row(s, j)] }

func (c *Chart) parse(g *binary.Grammar, word alphabet.Word, budget *work.Budget, expectAll bool) bool {
	c.grammar, c.width = g, len(word)/64+1
	size := g.Symbols * c.width
	c.expected, c.starts = append(c.expected[:0], make([]uint64, size)...), c.starts[:0]
	if need := min(size*(len(word)+1), maxWords); need > cap(c.starts) {
		c.starts = make([]uint64, 0, min(2*need, maxWords))
	}
	return c.parseFrom(0, word, budget, expectAll)
}

// parseFrom goes on from a position, with all before it complete.
func (c *Chart) parseFrom(position int, word alphabet.Word, budget *work.Budget, expectAll bool) bool {
	g, size := c.grammar, len(c.expected)
	c.word, c.closed = append(c.word[:0], word...), position
	c.agenda, c.pending = c.agenda[:0], c.pending[:0]
	for c.at = position; c.at <= len(word); c.at++ {
		if len(c.starts)+size > maxWords {
			budget.Exhaust()
		}
		if !budget.Spend(2 + size/16) {
			return false
		}
		c.starts, c.isAlive = append(c.starts, make([]uint64, size)...), false
		set(c.starts[c.row(binary.Epsilon, c.at):], c.at)
		if c.at == 0 {
			c.expect(binary.Start)
		} else {
			c.add(binary.Terminal(word[c.at-1]), c.at-1)
		}
		for s := binary.Symbol(0); expectAll && int(s) < g.Symbols; s++ {
			c.expect(s)
		}
		if !c.close(budget) || !c.isAlive && c.at < len(word) {
			return false
		}
		c.closed++
	}
	return c.Starts(binary.Start, len(word))&1 == 1
}

// close finds everything that ends or may begin at the position at hand.
func (c *Chart) close(budget *work.Budget) bool {
	for {
		var steps int
		if last := len(c.pending) - 1; last >= 0 {
			s := c.pending[last]
			c.pending = c.pending[:last]
			steps = c.predict(s)
		} else if last := len(c.agenda) - 1; last >= 0 {
			f := c.agenda[last]
			c.agenda = c.agenda[:last]
			steps = c.complete(f)
		} else {
			return true
		}
		if !budget.Spend(steps) {
			return false
		}
	}
}

func (c *Chart) predict(s binary.Symbol) (steps int) {
	productions := c.grammar.WithHead(s)
	for _, p := range productions {
		c.expect(p.Left)
		if c.derives(p.Left, c.at) {
			c.passLeft(p, c.at)
		}
	}
	return 1 + len(productions)
}

// passLeft moves on in a production whose left side runs from start to here.
func (c *Chart) passLeft(p binary.Production, start int) {
	c.expect(p.Right)
	if c.derives(p.Right, c.at) {
		c.add(p.Head, start)
	}
}

func (c *Chart) complete(f fact) (steps int) {
	middle, asLeft, asRight := int(f.start), c.grammar.WithLeft(f.symbol), c.grammar.WithRight(f.symbol)
	for _, p := range asLeft {
		if has(c.expected[int(p.Head)*c.width:], middle) {
			c.passLeft(p, middle)
		}
	}
	for _, p := range asRight {
		left, head, expected := c.row(p.Left, middle), c.row(p.Head, c.at), int(p.Head)*c.width
		for w := 0; w <= middle>>6; w++ {
			fresh := c.starts[left+w] & c.expected[expected+w] &^ c.starts[head+w]
			c.starts[head+w] |= fresh
			for ; fresh != 0; fresh &= fresh - 1 {
				c.agenda = append(c.agenda, fact{p.Head, int32(w<<6 + bits.TrailingZeros64(fresh))})
			}
		}
	}
	return 2 + len(asLeft)/2 + len(asRight)*(1+middle>>7)
}

func (c *Chart) expect(s binary.Symbol) {
	if set(c.expected[int(s)*c.width:], c.at) {
		c.pending, c.isAlive = append(c.pending, s), true
	}
}

func (c *Chart) add(s binary.Symbol, start int) {
	if set(c.starts[c.row(s, c.at):], start) {
		c.agenda = append(c.agenda, fact{s, int32(start)})
	}
}

// derives reports whether a symbol is known to run from start to the position at hand.
func (c *Chart) derives(s binary.Symbol, start int) bool { return c.Derives(s, start, c.at) }

func (c *Chart) row(s binary.Symbol, j int) int { return (j*c.grammar.Symbols + int(s)) * c.width }

func has(positions []uint64, i int) bool { return positions[i>>6]>>(i&63)&1 == 1 }

// set adds a position, and reports whether it is new.
func set(positions []uint64, i int) bool {
	old := positions[i>>6]
	positions[i>>6] |= 1 << (i & 63)
	return positions[i>>6] != old
}
