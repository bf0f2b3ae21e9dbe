package proof

import (
	"slices"

	"github.com/cfgrade/cfgrade/equivalence/internal/work"
)

// regular turns the variables of a grammar that is not self-embedding into automata.
type regular struct {
	g         *grammar
	budget    *work.Budget
	component []int32
	// By component: a variable of it recurs with something after it, or before it.
	recursLeft, recursRight []bool
	automata                map[symbol]*dfa
	// calls holds, for some variables, a letter that stands for the variable's words.
	calls map[symbol]symbol
}

// newRegular notes how the heads of the rules recur.
func newRegular(g *grammar, rules []rule, budget *work.Budget) *regular {
	r := &regular{
		g: g, budget: budget, component: components(g), automata: map[symbol]*dfa{},
		recursLeft: make([]bool, len(g.bodies)), recursRight: make([]bool, len(g.bodies)),
	}
	for _, rule := range rules {
		c := r.component[rule.head]
		for i, s := range rule.body {
			if r.component[s] == c {
				r.recursLeft[c] = r.recursLeft[c] || i < len(rule.body)-1
				r.recursRight[c] = r.recursRight[c] || i > 0
			}
		}
	}
	return r
}

func (r *regular) embedsItself(component int32) bool {
	return r.recursLeft[component] && r.recursRight[component]
}

// compareRegular decides whether two variables have the same words, if neither
// leads to self-embedding.
func compareRegular(g *grammar, first, second symbol, budget *work.Budget) (equal, decided bool) {
	if !budget.Spend(4 * allocation * len(g.bodies)) { // for the stack of components
		return false, false
	}
	r := newRegular(g, g.rulesFrom(first, second), budget)
	if slices.ContainsFunc(r.component, r.embedsItself) {
		return false, false
	}
	a, b := r.automaton(first), r.automaton(second)
	equal = a != nil && b != nil && sameWords(a, b, budget)
	return equal && !budget.Exhausted(), !budget.Exhausted()
}

// automaton returns the minimal automaton of v, or nil if the budget runs out.
//
// It reads the rules as right-linear (or, mirrored, left-linear): a variable at
// the open end of a body becomes a state, and any other is a copy of its own
// automaton. Those others lie in lower components, so the recursion ends.
func (r *regular) automaton(v symbol) *dfa {
	if d, known := r.automata[v]; known || !r.budget.Spend(16*allocation) {
		return d
	}
	leftLinear := r.readsLeftLinear(v)
	opposed := r.recursLeft
	if leftLinear {
		opposed = r.recursRight
	}
	// The words of a variable lead from its state to rim, or from rim to its state if left-linear.
	var n nfa
	rim := n.addState()
	states, queue := map[symbol]state{v: n.addState()}, []symbol{v}
	for ; len(queue) > 0; queue = queue[1:] {
		head := queue[0]
		for _, body := range r.g.bodies[head] {
			from, to := states[head], rim
			if open, rest := openEnd(body, leftLinear); len(body) > 0 && !r.g.isTerminal(open) && !opposed[r.component[open]] && !r.isCalled(open) {
				if _, known := states[open]; !known {
					states[open] = n.addState()
					queue = append(queue, open)
				}
				body, to = rest, states[open]
			}
			if leftLinear {
				from, to = to, from
			}
			if !r.addPath(&n, from, body, to) {
				return nil
			}
		}
	}
	start, final := states[v], rim
	if leftLinear {
		start, final = final, start
	}
	d := n.minimal(start, final, r.g.letters, r.budget)
	if d != nil && r.isCalled(v) {
		d = d.withLoops(r.calls[v], r.budget)
	}
	r.automata[v] = d
	return d
}

func (r *regular) isCalled(v symbol) bool {
	_, called := r.calls[v]
	return called
}

// readsLeftLinear follows v's recursion, or else the way that needs no copies.
func (r *regular) readsLeftLinear(v symbol) bool {
	if c := r.component[v]; r.recursLeft[c] || r.recursRight[c] {
		return r.recursLeft[c]
	}
	isVariable := func(s symbol) bool { return !r.g.isTerminal(s) }
	return slices.ContainsFunc(r.g.bodies[v], func(body []symbol) bool { return len(body) > 1 && isVariable(body[0]) }) &&
		!slices.ContainsFunc(r.g.bodies[v], func(body []symbol) bool { return len(body) > 1 && slices.ContainsFunc(body[1:], isVariable) })
}

func openEnd(body []symbol, leftLinear bool) (open symbol, rest []symbol) {
	switch {
	case len(body) == 0:
		return epsilon, nil
	case leftLinear:
		return body[0], body[1:]
	default:
		return body[len(body)-1], body[:len(body)-1]
	}
}

// addPath lets the words of a form lead from one state to another. It reports
// whether the budget lasted.
func (r *regular) addPath(n *nfa, from state, form []symbol, to state) bool {
	for _, s := range form {
		next := n.addState()
		if r.g.isTerminal(s) {
			n.addMove(from, s, next)
		} else {
			d := r.automaton(s)
			if d == nil || !r.budget.Spend(d.copySteps()) {
				return false
			}
			n.addCopy(from, d, next)
		}
		from = next
	}
	n.addMove(from, epsilon, to)
	return r.budget.Spend(allocation * (1 + len(form)))
}

// components numbers the groups of mutually recursive symbols, by Tarjan's algorithm.
func components(g *grammar) []int32 {
	const unassigned = -1
	component := slices.Repeat([]int32{unassigned}, len(g.bodies))
	order := make([]int, len(g.bodies)) // from 1; 0 is not yet visited
	var stack []symbol
	var visit func(v symbol) int
	visit = func(v symbol) int {
		stack = append(stack, v)
		order[v] = len(stack)
		low := order[v]
		for _, body := range g.bodies[v] {
			for _, s := range body {
				if order[s] == 0 {
					low = min(low, visit(s))
				} else if component[s] == unassigned {
					low = min(low, order[s])
				}
			}
		}
		if low == order[v] {
			for _, s := range stack[low-1:] {
				component[s] = v
			}
			stack = stack[:low-1]
		}
		return low
	}
	for v := range symbol(len(g.bodies)) {
		if order[v] == 0 {
			visit(v)
		}
	}
	return component
}
