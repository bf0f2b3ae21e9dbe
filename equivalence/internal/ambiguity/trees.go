package ambiguity

import (
	"slices"

	"github.com/cfgrade/cfgrade/engine"
	"github.com/cfgrade/cfgrade/equivalence/internal/alphabet"
	"github.com/cfgrade/cfgrade/equivalence/internal/binary"
)

// maxNodes stops grammars such as A1 → A2 A2, …, A40 → ε, whose smallest tree is exponential.
const maxNodes = 5000

// A forest is a symbol's tree. For a helper it is the trees that it stands for, and for ε none.
type forest []*engine.Tree

type builder struct {
	*Parser
	nodes int
}

// Trees returns two trees of an ambiguous word, or none if they are too large.
func (p *Parser) Trees(word alphabet.Word) (trees [2]*engine.Tree) {
	way, found := p.parting(word)
	if !found {
		return trees
	}
	for i, f := range slices.Collect(p.forks(way[0])) {
		if i == len(trees) {
			break
		}
		b := builder{Parser: p}
		whole := b.inContext(way, b.join(way[0].symbol, b.derive(f.left, nil), b.derive(f.right, nil)))
		if b.gaveUp() {
			return [2]*engine.Tree{}
		}
		trees[i] = whole[0]
	}
	return trees
}

func (b *builder) gaveUp() bool { return b.nodes > maxNodes || b.budget.Exhausted() }

func (b *builder) join(symbol binary.Symbol, left, right forest) forest {
	if b.grammar.IsHelper(symbol) {
		return slices.Concat(left, right)
	}
	return forest{{Symbol: b.grammar.Written[symbol], Children: slices.Concat(left, right)}}
}

// inContext puts the tree of way[0] into those of the nodes above it, which have one fork each.
func (b *builder) inContext(way []node, tree forest) forest {
	for i := 1; i < len(way) && !b.gaveUp(); i, b.nodes = i+1, b.nodes+1 {
		for f := range b.forks(way[i]) {
			if f.left == way[i-1] {
				tree = b.join(way[i].symbol, tree, b.derive(f.right, nil))
			} else {
				tree = b.join(way[i].symbol, b.derive(f.left, nil), tree)
			}
		}
	}
	return tree
}

func (b *builder) shortestTree(symbol binary.Symbol) forest {
	if b.nodes++; symbol == binary.Epsilon || b.gaveUp() {
		return nil
	}
	p := b.shortest.Production(symbol)
	return b.join(symbol, b.shortestTree(p.Left), b.shortestTree(p.Right))
}

// derive returns a tree for a node. The symbols in tried were asked for the same
// letters already, so a way through them would be a cycle: where there is no other,
// the result is nil.
func (b *builder) derive(n node, tried map[binary.Symbol]bool) forest {
	if n.i == n.j || b.grammar.Letter(n.symbol) != alphabet.None {
		return b.shortestTree(n.symbol)
	}
	if b.nodes++; tried[n.symbol] || b.gaveUp() {
		return nil
	}
	if tried == nil {
		tried = map[binary.Symbol]bool{}
	}
	tried[n.symbol] = true
	for f := range b.forks(n) {
		switch f.left.j {
		case n.i:
			if right := b.derive(f.right, tried); right != nil {
				return b.join(n.symbol, b.derive(f.left, nil), right)
			}
		case n.j:
			if left := b.derive(f.left, tried); left != nil {
				return b.join(n.symbol, left, b.derive(f.right, nil))
			}
		default:
			return b.join(n.symbol, b.derive(f.left, nil), b.derive(f.right, nil))
		}
	}
	return nil
}
