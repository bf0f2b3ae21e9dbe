package binary

import (
	"slices"

	"github.com/cfgrade/cfgrade/engine"
	"github.com/cfgrade/cfgrade/equivalence/internal/alphabet"
)

// A Production is a rule with exactly two symbols, either of which may be Epsilon.
type Production struct{ Head, Left, Right Symbol }

// A Grammar has only productions. A → X Y Z becomes A → X H and H → Y Z, with a
// helper H of its own.
type Grammar struct {
	*Names
	// Symbols is the number of symbols, helpers included.
	Symbols     int
	Productions []Production

	byHead, byLeft, byRight groups
}

// New numbers and splits a grammar. The alphabet must hold all its terminals.
func New(g *engine.Grammar, letters alphabet.Alphabet) *Grammar {
	split := new(Grammar)
	split.Load(Number(g, letters))
	return split
}

// Load makes g the grammar with these rules, using its memory again.
func (g *Grammar) Load(names *Names, rules []Rule) {
	g.Names, g.Symbols, g.Productions = names, len(names.Written), slices.Grow(g.Productions[:0], len(rules))
	for _, r := range rules {
		head, body := r.Head, r.Body
		for ; len(body) > 2; body = body[1:] {
			g.Productions = append(g.Productions, Production{head, body[0], Symbol(g.Symbols)})
			head = Symbol(g.Symbols)
			g.Symbols++
		}
		var sides [2]Symbol
		copy(sides[:], body)
		g.Productions = append(g.Productions, Production{head, sides[0], sides[1]})
	}
	g.byHead.load(g, func(p Production) Symbol { return p.Head })
	g.byLeft.load(g, func(p Production) Symbol { return p.Left })
	g.byRight.load(g, func(p Production) Symbol { return p.Right })
}

// Size returns the number of symbols and productions.
func (g *Grammar) Size() int { return g.Symbols + len(g.Productions) }

// IsHelper reports whether s stands for the rest of a long body.
func (g *Grammar) IsHelper(s Symbol) bool { return int(s) >= len(g.Written) }

// Body returns the body as written of the rule that p begins.
func (g *Grammar) Body(p Production) (body []Symbol) {
	for ; g.IsHelper(p.Right); p = g.WithHead(p.Right)[0] {
		body = append(body, p.Left)
	}
	return slices.DeleteFunc(append(body, p.Left, p.Right), func(s Symbol) bool { return s == Epsilon })
}

// WithHead returns the productions of s, in the order written.
func (g *Grammar) WithHead(s Symbol) []Production { return g.byHead.of(s) }

// WithLeft returns the productions whose first symbol is s.
func (g *Grammar) WithLeft(s Symbol) []Production { return g.byLeft.of(s) }

// WithRight returns the productions whose second symbol is s.
func (g *Grammar) WithRight(s Symbol) []Production { return g.byRight.of(s) }

// groups holds the productions sorted by one of their symbols.
type groups struct {
	sorted []Production
	starts []int32
}

func (x *groups) of(s Symbol) []Production { return x.sorted[x.starts[s]:x.starts[s+1]] }

// load is a stable counting sort.
func (x *groups) load(g *Grammar, key func(Production) Symbol) {
	x.sorted = append(x.sorted[:0], g.Productions...)
	x.starts = append(x.starts[:0], make([]int32, g.Symbols+2)...)
	for _, p := range g.Productions {
		x.starts[key(p)+2]++
	}
	for i := 1; i < len(x.starts); i++ {
		x.starts[i] += x.starts[i-1]
	}
	for _, p := range g.Productions {
		next := &x.starts[key(p)+1]
		x.sorted[*next] = p
		*next++
	}
}
