package proof

import (
	"slices"

	"github.com/cfgrade/cfgrade/equivalence/internal/work"
)

// stateBits makes two states fit an item. It allows some ten times the states of
// a small programming language.
const (
	stateBits = 12
	maxStates = 1 << stateBits
)

// A network is the including grammar as automata that call each other. Only true
// nesting needs a call, so an automaton is the same however its lists and optional
// parts were written. An item is two states, and derives the words that lead from
// the one to the other.
type network struct {
	budget *work.Budget
	// moves lists, for each letter and then each call, the items of its moves.
	moves [][]item
	// entered[q] is the call whose automaton starts in q, or epsilon.
	entered []symbol
	// left[q] is the call whose automaton accepts in q, or epsilon.
	left []symbol

	found, result []item
	calls         *workset
}

func leading(from, to state) item { return from<<stateBits | to }

func ends(x item) (from, to state) { return x >> stateBits, x & (maxStates - 1) }

// newNetwork returns nil if the budget runs out, or there are too many states.
func newNetwork(g *grammar, start symbol, where reach, budget *work.Budget) *network {
	r, start := withCalls(g, start, where, budget)
	if r == nil {
		return nil
	}
	// States 0 and 1 lie around one more call, of the start.
	first := symbol(r.g.letters)
	n := &network{
		budget: budget, moves: make([][]item, first+1), calls: newWorkset(int(first) + 1),
		entered: []symbol{epsilon, epsilon}, left: []symbol{epsilon, epsilon},
	}
	n.moves[first] = []item{n.whole()}
	variables := make([]symbol, first+1) // by call
	variables[first] = start
	for v, call := range r.calls {
		variables[call] = v
	}
	var nullable []symbol
	for call := symbol(g.letters); call < first; call++ {
		if g.nullable[int(variables[call])-len(r.calls)] {
			nullable = append(nullable, call)
		}
	}
	for call := symbol(g.letters); call <= first; call++ {
		d := r.automaton(variables[call])
		if d != nil && len(nullable) > 0 {
			d = d.skipping(nullable, budget)
		}
		if d == nil || len(n.left)+len(d.next) > maxStates {
			return nil
		}
		n.addAutomaton(call, d)
	}
	return n
}

// skipping returns an automaton that may also leave out some letters, or nil if the budget runs out.
func (d *dfa) skipping(letters []symbol, budget *work.Budget) *dfa {
	if !budget.Spend(d.copySteps() + 4*len(d.next)*len(letters)) {
		return nil
	}
	var n nfa
	start, final := n.addState(), n.addState()
	offset := state(len(n))
	n.addCopy(start, d, final)
	for q, row := range d.next {
		for _, letter := range letters {
			n.addMove(offset+state(q), epsilon, offset+row[letter])
		}
	}
	return n.minimal(start, final, len(d.next[0]), budget)
}

func (n *network) addAutomaton(call symbol, d *dfa) {
	offset := state(len(n.left))
	for q, row := range d.next {
		n.entered, n.left = append(n.entered, epsilon), append(n.left, epsilon)
		if d.accepts[q] {
			n.left[offset+state(q)] = call
		}
		for letter, to := range row {
			if !d.isTrap(to) {
				n.moves[letter] = append(n.moves[letter], leading(offset+state(q), offset+to))
			}
		}
	}
	n.entered[offset] = call
}

func (n *network) whole() item { return leading(0, 1) }

// addSymbol takes only letters.
func (n *network) addSymbol(letter symbol) { n.add(n.moves[letter]) }

func (n *network) add(items []item) { n.found = append(n.found, items...) }

func (n *network) addJoined(left, right []item) {
	if !n.budget.Spend(1) || len(right) == 0 {
		return
	}
	before := len(n.found)
	for _, l := range left {
		from, middle := ends(l)
		i, _ := slices.BinarySearch(right, leading(middle, 0))
		for ; i < len(right) && right[i] < leading(middle+1, 0); i++ {
			_, to := ends(right[i])
			n.found = append(n.found, leading(from, to))
		}
	}
	n.budget.Spend(len(left) + len(n.found) - before)
}

// collect adds the moves of each call whose automaton accepts the word.
func (n *network) collect() []item {
	n.calls.reset()
	for next := 0; next < len(n.found); next++ {
		from, to := ends(n.found[next])
		if call := n.entered[from]; call != epsilon && call == n.left[to] && !n.calls.has(call) {
			n.calls.add(call)
			n.add(n.moves[call])
		}
	}
	n.budget.Spend(4 + 2*len(n.found))
	slices.Sort(n.found)
	n.result, n.found = slices.Compact(n.found), n.result[:0]
	return n.result
}
