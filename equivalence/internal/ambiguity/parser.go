package ambiguity

import (
	"iter"

	"github.com/cfgrade/cfgrade/equivalence/internal/alphabet"
	"github.com/cfgrade/cfgrade/equivalence/internal/binary"
	"github.com/cfgrade/cfgrade/equivalence/internal/chart"
	"github.com/cfgrade/cfgrade/equivalence/internal/work"
)

// A Parser looks for two trees of single words.
type Parser struct {
	grammar  *binary.Grammar
	budget   *work.Budget
	shortest binary.Shortest
	chart    chart.Chart
}

// A node is a symbol that derives the letters from i to j of the word at hand.
type node struct {
	symbol binary.Symbol
	i, j   int
}

// A fork is a node's two children.
type fork struct{ left, right node }

// NewParser prepares a parser that spends the budget.
func NewParser(g *binary.Grammar, budget *work.Budget) *Parser {
	p := &Parser{grammar: g, budget: budget}
	p.shortest.Find(g)
	return p
}

// IsAmbiguous reports whether a word has two trees. It is false if the budget runs out.
func (p *Parser) IsAmbiguous(word alphabet.Word) bool {
	_, found := p.parting(word)
	return found
}

// parting parses a word, and returns the way from the root to a node with two forks.
func (p *Parser) parting(word alphabet.Word) (way []node, found bool) {
	if !p.chart.AcceptsNext(p.grammar, word, p.budget) || p.budget.Exhausted() {
		return nil, false
	}
	way = p.below(node{binary.Start, 0, len(word)}, map[binary.Symbol]bool{})
	return way, way != nil && !p.budget.Exhausted()
}

// below returns the way from n to a node with two forks, backwards, or nil. Until
// there is one, the tree is the only one and so has no cycle. The symbols in plain
// have one tree for ε, which may be too large to walk again.
func (p *Parser) below(n node, plain map[binary.Symbol]bool) []node {
	if n.i == n.j && plain[n.symbol] {
		return nil
	}
	var only fork
	count := 0
	for f := range p.forks(n) {
		if only, count = f, count+1; count == 2 {
			return []node{n}
		}
	}
	if count == 0 {
		return nil
	}
	for _, child := range [2]node{only.left, only.right} {
		if way := p.below(child, plain); way != nil {
			return append(way, n)
		}
	}
	if n.i == n.j {
		plain[n.symbol] = true
	}
	return nil
}

// forks yields each production and split by which a node derives its letters.
func (p *Parser) forks(n node) iter.Seq[fork] {
	return func(yield func(fork) bool) {
		for _, r := range p.grammar.WithHead(n.symbol) {
			low, high := p.shortest.Splits(r, n.j-n.i)
			if !p.budget.Spend(1 + max(high-low, 0)/2) {
				return
			}
			for k := n.i + low; k <= n.i+high; k++ {
				if p.chart.Derives(r.Left, n.i, k) && p.chart.Derives(r.Right, k, n.j) && !yield(fork{node{r.Left, n.i, k}, node{r.Right, k, n.j}}) {
					return
				}
			}
		}
	}
}
