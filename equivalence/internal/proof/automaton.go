package proof

import (
	"slices"

	"github.com/cfgrade/cfgrade/equivalence/internal/work"
)

type state = int32

// epsilon labels a move that reads nothing.
const epsilon symbol = -1

type move struct {
	letter symbol
	to     state
}

// An nfa lists the moves from each state.
type nfa [][]move

func (n *nfa) addState() state {
	*n = append(*n, nil)
	return state(len(*n) - 1)
}

func (n *nfa) addMove(from state, letter symbol, to state) {
	(*n)[from] = append((*n)[from], move{letter, to})
}

// addCopy lets the words of d lead from one state to another.
func (n *nfa) addCopy(from state, d *dfa, to state) {
	offset := state(len(*n))
	*n = append(*n, make(nfa, len(d.next))...)
	n.addMove(from, epsilon, offset)
	for q, row := range d.next {
		for letter, target := range row {
			if !d.isTrap(target) {
				n.addMove(offset+state(q), symbol(letter), offset+target)
			}
		}
		if d.accepts[q] {
			n.addMove(offset+state(q), epsilon, to)
		}
	}
}

// A dfa is complete and starts in state 0.
type dfa struct {
	next    [][]state // by state and letter
	accepts []bool
	trap    state // rejects everything; -1 if none is known
}

func (d *dfa) isTrap(q state) bool { return q == d.trap }

// copySteps is the price of addCopy.
func (d *dfa) copySteps() (steps int) {
	for _, row := range d.next {
		steps += allocation + len(row)/2
		for _, target := range row {
			if !d.isTrap(target) {
				steps += 4
			}
		}
	}
	return steps
}

// minimal returns the smallest dfa for the words from start to final, or nil if the budget runs out.
func (n nfa) minimal(start, final state, letters int, budget *work.Budget) *dfa {
	d := n.determinize(start, final, letters, budget)
	if d == nil {
		return nil
	}
	return d.minimize(budget)
}

// determinize is the subset construction. It returns nil if the budget runs out.
func (n nfa) determinize(start, final state, letters int, budget *work.Budget) *dfa {
	var subsets numbering
	reached := newWorkset(len(n))
	closure := func(seeds []state) state {
		reached.reset()
		reached.add(seeds...)
		for next := 0; next < len(reached.members); next++ {
			moves := n[reached.members[next]]
			budget.Spend(4 + len(moves))
			for _, m := range moves {
				if m.letter == epsilon {
					reached.add(m.to)
				}
			}
		}
		slices.Sort(reached.members)
		return subsets.number(reached.members)
	}
	closure([]state{start})
	d := &dfa{trap: -1}
	targets := make([][]state, letters)
	for q := 0; q < len(subsets.lists); q++ {
		budget.Spend(2 * allocation)
		for _, member := range subsets.lists[q] {
			for _, m := range n[member] {
				if m.letter != epsilon {
					targets[m.letter] = append(targets[m.letter], m.to)
				}
			}
		}
		row := make([]state, letters)
		for letter := range row {
			if !budget.Spend(1) {
				return nil
			}
			// Over a large alphabet most moves lead to the empty subset.
			if len(targets[letter]) > 0 {
				row[letter], targets[letter] = closure(targets[letter]), targets[letter][:0]
				continue
			}
			if d.trap < 0 {
				d.trap = closure(nil)
			}
			row[letter] = d.trap
		}
		d.next = append(d.next, row)
		d.accepts = append(d.accepts, slices.Contains(subsets.lists[q], final))
	}
	return d
}

// minimize is Moore's algorithm. It returns nil if the budget runs out.
func (d *dfa) minimize(budget *work.Budget) *dfa {
	class := make([]state, len(d.next))
	for q := range class {
		if d.accepts[q] != d.accepts[0] {
			class[q] = 1
		}
	}
	var signature []state
	classes := 0
	for {
		var signatures numbering
		refined := make([]state, len(class))
		for q, row := range d.next {
			if !budget.Spend(allocation + len(row)/4) {
				return nil
			}
			signature = append(signature[:0], class[q])
			for _, target := range row {
				signature = append(signature, class[target])
			}
			refined[q] = signatures.number(signature)
		}
		class = refined
		if len(signatures.lists) == classes {
			break
		}
		classes = len(signatures.lists)
	}
	small := &dfa{next: make([][]state, classes), accepts: make([]bool, classes), trap: -1}
	for q, row := range d.next {
		c := class[q]
		small.next[c], small.accepts[c] = make([]state, len(row)), d.accepts[q]
		for letter, target := range row {
			small.next[c][letter] = class[target]
		}
		if !d.accepts[q] && !slices.ContainsFunc(small.next[c], func(to state) bool { return to != c }) {
			small.trap = c
		}
	}
	return small
}

// sameWords reports whether a and b accept the same words. The result means
// nothing if the budget runs out.
func sameWords(a, b *dfa, budget *work.Budget) bool {
	seen := map[uint64]bool{pair(0, 0): true}
	for queue := [][2]state{{0, 0}}; len(queue) > 0; queue = queue[1:] {
		p, q := queue[0][0], queue[0][1]
		if a.accepts[p] != b.accepts[q] || !budget.Spend(2*len(a.next[p])) {
			return false
		}
		for letter := range a.next[p] {
			if next := [2]state{a.next[p][letter], b.next[q][letter]}; !seen[pair(next[0], next[1])] {
				budget.Spend(allocation)
				seen[pair(next[0], next[1])] = true
				queue = append(queue, next)
			}
		}
	}
	return true
}
