// Package lr tests whether a grammar is LR(1), by Knuth's construction. Such a
// grammar has a parser that never has a choice, so no word has two trees. LL(1)
// grammars are among them, and so are most that a compilers course asks for.
package lr

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/cfgrade/cfgrade/engine"
	"github.com/cfgrade/cfgrade/equivalence/internal/work"
)

// An item is a rule with a dot in its body, as an index into the builder's bodies.
type item int32

// An entry is an item, with the lookaheads that may follow its rule.
type entry struct {
	item       item
	lookaheads set
}

type builder struct {
	*grammar
	budget *work.Budget
	// A state is known by its kernel: the entries whose dot has moved, sorted.
	states [][]entry
	known  map[string]bool

	// follow[v] holds the lookaheads with which the state at hand expects v, and
	// expected lists the variables that have any.
	follow   []set
	expected []symbol
	key      []byte
}

// IsLR1 reports whether the grammar's useful rules are LR(1). It is false if the budget runs out.
func IsLR1(g *engine.Grammar, budget *work.Budget) bool {
	b := &builder{grammar: newGrammar(g, budget), budget: budget, known: map[string]bool{}}
	if b.grammar == nil {
		return false
	}
	b.follow = b.newSets(len(b.rules))
	end := b.newSets(1)[0]
	end.add(b.endOfInput())
	b.states = [][]entry{{{item: 0, lookaheads: end}}}
	for next := 0; next < len(b.states); next++ {
		entries := b.closure(b.states[next])
		if budget.Exhausted() || b.hasConflict(entries) {
			return false
		}
		b.addSuccessors(entries)
	}
	return !budget.Exhausted()
}

// closure returns a kernel with the entries of all rules that may begin there. They
// are valid until the next call.
func (b *builder) closure(kernel []entry) []entry {
	for _, v := range b.expected {
		clear(b.follow[v])
	}
	b.expected = b.expected[:0]
	var grown []symbol
	expect := func(e entry) {
		v := b.bodies[e.item]
		if !b.isVariable(v) {
			return
		}
		if b.follow[v].isEmpty() {
			b.expected = append(b.expected, v)
		}
		hasGrown := b.follow[v].addAll(b.first[e.item+1])
		if b.nullable[e.item+1] && b.follow[v].addAll(e.lookaheads) || hasGrown {
			grown = append(grown, v)
		}
	}
	for _, e := range kernel {
		expect(e)
	}
	for next := 0; next < len(grown) && b.budget.Spend((1+b.width)*len(b.rules[grown[next]])); next++ {
		for _, rule := range b.rules[grown[next]] {
			expect(entry{rule, b.follow[grown[next]]})
		}
	}
	entries := slices.Clone(kernel)
	for _, v := range b.expected {
		for _, rule := range b.rules[v] {
			entries = append(entries, entry{rule, b.follow[v]})
		}
	}
	b.budget.Spend((10 + b.width) * len(entries))
	return entries
}

// hasConflict reports whether some lookahead allows two reductions, or one and a shift.
func (b *builder) hasConflict(entries []entry) bool {
	taken := b.newSets(1)[0]
	for _, e := range entries {
		if s := b.bodies[e.item]; s != endOfBody && !b.isVariable(s) {
			taken.add(s)
		}
	}
	for _, e := range entries {
		if b.bodies[e.item] == endOfBody {
			if taken.meets(e.lookaheads) {
				return true
			}
			taken.addAll(e.lookaheads)
		}
	}
	return false
}

// addSuccessors adds the state that follows each symbol, unless it is known.
func (b *builder) addSuccessors(entries []entry) {
	slices.SortFunc(entries, func(x, y entry) int {
		return cmp.Or(cmp.Compare(b.bodies[x.item], b.bodies[y.item]), cmp.Compare(x.item, y.item))
	})
	for len(entries) > 0 {
		s, count := b.bodies[entries[0].item], 1
		for count < len(entries) && b.bodies[entries[count].item] == s {
			count++
		}
		if s != endOfBody {
			b.addState(entries[:count])
		}
		entries = entries[count:]
	}
}

// addState moves the dots of some entries on.
func (b *builder) addState(entries []entry) {
	b.key = b.key[:0]
	for _, e := range entries {
		b.key = binary.LittleEndian.AppendUint32(b.key, uint32(e.item))
		for _, word := range e.lookaheads {
			b.key = binary.LittleEndian.AppendUint64(b.key, word)
		}
	}
	// What is kept is paid for, so that the budget bounds memory too.
	if b.known[string(b.key)] || !b.budget.Spend(16+len(b.key)) {
		return
	}
	b.known[string(b.key)] = true
	kernel := make([]entry, len(entries))
	for i, e := range entries {
		kernel[i] = entry{e.item + 1, slices.Clone(e.lookaheads)}
	}
	b.states = append(b.states, kernel)
}
