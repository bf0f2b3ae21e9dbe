package proof

import (
	"slices"

	"github.com/cfgrade/cfgrade/equivalence/internal/work"
)

// A reach says where a called variable is called. Elsewhere its automaton is copied.
type reach bool

const (
	// everywhere gives small automata.
	everywhere reach = true
	// inOwnGroup lets the other grammar cut across the variable, as it does if it
	// factors the first letter out of both an expression and a statement.
	inOwnGroup reach = false
)

// withCalls returns the grammar below start without self-embedding, and start's number
// in it. In each group of variables that embeds itself, one is chosen, and a new
// letter takes its place in bodies: a call. The result is nil if the
// budget runs out.
func withCalls(g *grammar, start symbol, where reach, budget *work.Budget) (r *regular, newStart symbol) {
	// Until the letters are counted, a call is a variable without rules.
	cut := &grammar{letters: g.letters, bodies: make([][][]symbol, len(g.bodies))}
	size := len(g.bodies)
	rules := g.rulesFrom(start)
	for i, rule := range rules {
		rules[i].body = slices.Clone(rule.body)
		cut.bodies[rule.head] = append(cut.bodies[rule.head], rules[i].body)
		size += 1 + len(rule.body)
	}
	var called []symbol
	for {
		if !budget.Spend(allocation * size) {
			return nil, 0
		}
		groups := newRegular(cut, rules, budget)
		chosen := chooseCalled(groups, rules)
		if len(chosen) == 0 {
			break
		}
		calls := map[symbol]symbol{}
		for _, v := range chosen {
			calls[v], called = cut.addVariable(false), append(called, v)
		}
		for _, rule := range rules {
			for i, s := range rule.body {
				if call, isCalled := calls[s]; isCalled && (where == everywhere || groups.component[s] == groups.component[rule.head]) {
					rule.body[i] = call
				}
			}
		}
	}

	number := func(s symbol) symbol {
		switch {
		case g.isTerminal(s):
			return s
		case int(s) < len(g.bodies):
			return s + symbol(len(called))
		}
		return s - symbol(len(g.bodies)-g.letters)
	}
	flat := &grammar{letters: g.letters + len(called), bodies: make([][][]symbol, len(cut.bodies))}
	for i, old := range rules {
		rules[i] = rule{number(old.head), renamed(old.body, number)}
		flat.bodies[rules[i].head] = append(flat.bodies[rules[i].head], rules[i].body)
	}
	r = newRegular(flat, rules, budget)
	r.calls = map[symbol]symbol{}
	for i, v := range called {
		r.calls[number(v)] = symbol(g.letters + i)
	}
	return r, number(start)
}

// chooseCalled returns a variable of each group that embeds itself. Any would be
// sound. The one that stands most often in the middle of a body is likely to be a
// whole expression or statement, and so to be one in the other grammar too. Of
// equals, the one nearest the start is taken.
func chooseCalled(groups *regular, rules []rule) (chosen []symbol) {
	inMiddle := make([]int, len(groups.g.bodies))
	for _, r := range rules {
		for i := 1; i < len(r.body)-1; i++ {
			inMiddle[r.body[i]]++
		}
	}
	places := map[int32]int{} // by group, in chosen
	for _, r := range rules {
		group := groups.component[r.head]
		switch at, known := places[group]; {
		case !groups.embedsItself(group):
		case !known:
			places[group], chosen = len(chosen), append(chosen, r.head)
		case inMiddle[r.head] > inMiddle[chosen[at]]:
			chosen[at] = r.head
		}
	}
	return chosen
}

// withLoops takes the automaton of a variable that the letter call stands for, and
// adds loops for the calls at either end of its words. So E → E + E | a also
// accepts a + a + a without a call. It returns nil if the budget runs out.
func (d *dfa) withLoops(call symbol, budget *work.Budget) *dfa {
	letters := len(d.next[0])
	if !budget.Spend(d.copySteps()) {
		return nil
	}
	var n nfa
	start, final := n.addState(), n.addState()
	offset := state(len(n))
	n.addCopy(start, d, final)
	n.addMove(final, epsilon, offset+d.next[0][call])
	for q, row := range d.next {
		if d.accepts[row[call]] {
			n.addMove(offset+state(q), epsilon, start)
		}
	}
	return n.minimal(start, final, letters, budget)
}
