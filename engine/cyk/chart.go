package cyk

import (
	"math/bits"
	"sync"

	"github.com/cfgrade/cfgrade/engine"
)

// A chart records which symbols derive word[i:j]. Each fact is kept twice, as a
// bit of ends(symbol, i) and of starts(symbol, j), so one AND tries 64 splits.
type chart struct {
	*Parser
	word         engine.Word
	width        int
	ends, starts []uint64
	// in and steps are scratch space for cell.
	in    []bool
	steps []step
}

// spareCharts saves making a chart for each of many short words.
var spareCharts = sync.Pool{New: func() any { return new(chart) }}

// release gives up a chart that is no longer needed. A large one is not worth its memory.
func (c *chart) release() {
	if c.Parser, c.word = nil, nil; cap(c.ends) <= 1<<14 {
		spareCharts.Put(c)
	}
}

func zeroed[T bool | uint64](old []T, size int) []T {
	return append(old[:0], make([]T, size)...)
}

// A step is why a symbol is in a cell: the rule used and where it splits.
type step struct{ symbol, rule, split int }

func (p *Parser) fill(word engine.Word) *chart {
	c := spareCharts.Get().(*chart)
	c.Parser, c.word, c.width = p, word, len(word)/64+1
	size := len(p.symbols) * (len(word) + 1) * c.width
	c.ends, c.starts, c.in = zeroed(c.ends, size), zeroed(c.starts, size), zeroed(c.in, len(p.symbols))
	for length := 1; length <= len(word); length++ {
		for i, j := 0, length; j <= len(word); i, j = i+1, j+1 {
			c.steps = c.cell(i, j, c.in, c.steps[:0])
			for _, s := range c.steps {
				c.ends[c.row(s.symbol, i)+j/64] |= 1 << (j % 64)
				c.starts[c.row(s.symbol, j)+i/64] |= 1 << (i % 64)
			}
		}
	}
	return c
}

func (c *chart) row(symbol, position int) int {
	return (position*len(c.symbols) + symbol) * c.width
}

func (c *chart) derives(symbol, i, j int) bool {
	if i == j {
		return c.nullable(symbol)
	}
	return c.ends[c.row(symbol, i)+j/64]>>(j%64)&1 == 1
}

func (c *chart) variables(i, j int) engine.Set {
	set := engine.Set{}
	for id, s := range c.symbols {
		if v := s.Variable(); v != "" && c.derives(id, i, j) {
			set[v] = true
		}
	}
	return set
}

// cell appends one step for each symbol that derives word[i:j]. A step rests only
// on shorter cells and earlier steps. The scratch slice in is all false, before and after.
func (c *chart) cell(i, j int, in []bool, steps []step) []step {
	add := func(s step) {
		if !in[s.symbol] {
			in[s.symbol] = true
			steps = append(steps, s)
		}
	}
	if j > i+1 {
		for n, r := range c.rules {
			if in[r.head] {
				continue
			}
			if k := c.split(r, i, j); k != none {
				add(step{r.head, n, k})
			}
		}
	} else if id, known := c.ids[c.word[i].Symbol()]; known {
		add(step{id, none, none})
	}
	for next := 0; next < len(steps); next++ {
		for _, l := range c.lifts[steps[next].symbol] {
			split := j
			if l.leftEmpty {
				split = i
			}
			add(step{c.rules[l.rule].head, l.rule, split})
		}
	}
	for _, s := range steps {
		in[s.symbol] = false
	}
	return steps
}

// split returns the first k with i < k < j at which r's two sides meet, or none.
func (c *chart) split(r binary, i, j int) int {
	left, right := c.row(r.left, i), c.row(r.right, j)
	for w := i / 64; w <= j/64; w++ {
		if both := c.ends[left+w] & c.starts[right+w]; both != 0 {
			return w*64 + bits.TrailingZeros64(both)
		}
	}
	return none
}
