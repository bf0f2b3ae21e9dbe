package lr

import (
	"slices"

	"github.com/cfgrade/cfgrade/engine"
	"github.com/cfgrade/cfgrade/equivalence/internal/binary"
	"github.com/cfgrade/cfgrade/equivalence/internal/work"
)

type symbol = binary.Symbol

// endOfBody is free to use, since bodies as written hold no ε.
const endOfBody = binary.Epsilon

// A grammar has only useful rules, and one more that derives the start.
type grammar struct {
	// bodies holds all bodies, each followed by endOfBody. The added one comes first.
	bodies []symbol
	// rules lists, by variable, where its bodies begin.
	rules [][]item
	// By item: the terminals that the rest of its body may begin with, and whether that derives ε.
	first    []set
	nullable []bool
	// width is the number of machine words in a set.
	width int
}

func (g *grammar) isVariable(s symbol) bool { return len(g.rules[s]) > 0 }

// endOfInput is a lookahead that no terminal can be mistaken for.
func (g *grammar) endOfInput() symbol { return binary.Start }

// newGrammar returns nil if the budget runs out.
func newGrammar(written *engine.Grammar, budget *work.Budget) *grammar {
	written = written.Within(written.Useful())
	names, rules := binary.Number(written, written.Terminals())
	g := &grammar{rules: make([][]item, len(names.Written)), width: int(binary.Terminal(0)+symbol(len(names.Alphabet)))/64 + 1}
	g.bodies = []symbol{binary.Start, endOfBody}
	if len(rules) == 0 {
		g.bodies = []symbol{endOfBody}
	}
	for _, r := range rules {
		g.rules[r.Head] = append(g.rules[r.Head], item(len(g.bodies)))
		g.bodies = append(append(g.bodies, r.Body...), endOfBody)
	}
	if !budget.Spend(4*g.width*len(g.bodies)) || !g.findFirst(budget) {
		return nil
	}
	return g
}

// findFirst applies the rules until no set grows, and reports whether the budget lasted.
func (g *grammar) findFirst(budget *work.Budget) bool {
	g.first, g.nullable = g.newSets(len(g.bodies)), make([]bool, len(g.bodies))
	first, nullable := g.newSets(len(g.rules)), make([]bool, len(g.rules)) // by symbol
	for grown := true; grown && budget.Spend(2*g.width*len(g.bodies)); {
		grown = false
		for i, s := range slices.Backward(g.bodies) {
			switch {
			case s == endOfBody:
				g.nullable[i] = true
			case !g.isVariable(s):
				g.first[i].add(s)
			default:
				g.first[i].addAll(first[s])
				if nullable[s] {
					g.first[i].addAll(g.first[i+1])
					g.nullable[i] = g.nullable[i+1]
				}
			}
		}
		for v, rules := range g.rules {
			for _, rule := range rules {
				grown = first[v].addAll(g.first[rule]) || g.nullable[rule] && !nullable[v] || grown
				nullable[v] = nullable[v] || g.nullable[rule]
			}
		}
	}
	return !budget.Exhausted()
}

// A set has a bit for each terminal.
type set []uint64

func (g *grammar) newSets(count int) []set {
	return slices.Collect(slices.Chunk(make(set, count*g.width), g.width))
}

func (s set) add(terminal symbol) { s[terminal/64] |= 1 << (terminal % 64) }

// addAll reports whether s grew.
func (s set) addAll(other set) (grown bool) {
	for i, word := range other {
		grown = grown || word&^s[i] != 0
		s[i] |= word
	}
	return grown
}

func (s set) meets(other set) bool {
	for i, word := range other {
		if word&s[i] != 0 {
			return true
		}
	}
	return false
}

func (s set) isEmpty() bool { return !s.meets(s) }
