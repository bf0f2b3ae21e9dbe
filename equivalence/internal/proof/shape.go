package proof

import (
	"slices"

	"github.com/cfgrade/cfgrade/equivalence/internal/work"
)

const (
	// wideCover is how many profiles a variable may have in the second attempt.
	wideCover = 24
	// maxCases is how many ways to fill in a body are parsed one by one.
	maxCases = 512
)

// A cover lists profiles such that each non-empty word of some language fits one of them.
type cover []profile

// shape finds a cover for each variable of the included grammar.
type shape struct {
	*profiles
	g           *grammar
	width       int
	covers      []cover
	cases, next []run
}

// followsShape proves that inner's non-empty words are outer's. It
// succeeds where each parse tree of inner regroups into one of outer, as it does
// between a grammar and its normal forms.
func followsShape(g *grammar, inner, outer symbol, budget *work.Budget) bool {
	x := newPieces(g, outer, g.rulesFrom(outer), budget)
	return x != nil && followsOutline(g, inner, x, budget)
}

// followsNetwork is followsShape for grammars that also differ in how they write
// lists and optional parts, or in what they factor out.
func followsNetwork(g *grammar, inner, outer symbol, budget *work.Budget) bool {
	for _, where := range []reach{everywhere, inOwnGroup} {
		if n := newNetwork(g, outer, where, budget); n != nil && followsOutline(g, inner, n, budget) {
			return true
		}
	}
	return false
}

func followsOutline(g *grammar, inner symbol, outer outline, budget *work.Budget) bool {
	rules := g.rulesFrom(inner)
	slices.Reverse(rules) // the far rules tend to be the base cases
	s := &shape{profiles: newProfiles(outer, budget), g: g}
	return s.prove(rules, inner, 1) || s.prove(rules, inner, wideCover)
}

// prove widens the covers until every rule respects them.
func (s *shape) prove(rules []rule, start symbol, width int) bool {
	s.width, s.covers = width, make([]cover, len(s.g.bodies))
	for letter := range symbol(s.g.letters) {
		s.covers[letter] = cover{s.ofSymbol(letter)}
	}
	uses := newIndex(len(s.covers), func(add func(symbol, int32)) {
		for i, r := range rules {
			for _, x := range r.body {
				add(x, int32(i))
			}
		}
	})
	queue, queued := make([]int32, len(rules)), make([]bool, len(rules))
	for i := range rules {
		queue[i], queued[i] = int32(i), true
	}
	for ; len(queue) > 0 && !s.budget.Exhausted(); queue = queue[1:] {
		r := rules[queue[0]]
		queued[queue[0]] = false
		changed := false
		for _, p := range s.ofBody(r.body) {
			if r.head == start && !s.isIncluded(p) {
				return false
			}
			changed = s.admit(&s.covers[r.head], p) || changed
		}
		if !changed {
			continue
		}
		s.budget.Spend(len(uses.at(r.head)))
		for _, i := range uses.at(r.head) {
			if !queued[i] {
				queue, queued[i] = append(queue, i), true
			}
		}
	}
	return !s.budget.Exhausted()
}

// admit makes c cover the words that fit p as well, and reports whether c changed.
func (s *shape) admit(c *cover, p profile) bool {
	if s.budget.Exhausted() || slices.ContainsFunc(*c, func(old profile) bool { return s.subset(old, p) }) {
		return false
	}
	*c = slices.DeleteFunc(*c, func(old profile) bool { return s.subset(p, old) })
	if len(*c) < s.width {
		*c = append(*c, p)
		return true
	}
	// The cover is full: blur p with the member that shares the most with it.
	best := s.common((*c)[0], p)
	for _, old := range (*c)[1:] {
		if both := s.common(old, p); len(s.sets.lists[both]) > len(s.sets.lists[best]) {
			best = both
		}
	}
	return s.admit(c, best)
}

// ofBody covers a body by parsing each choice of a profile, or ε, for its
// symbols. The result is valid until the next call.
func (s *shape) ofBody(body []symbol) cover {
	s.budget.Spend(2 + len(body))
	cases, next := s.cases[:0], s.next
	cases = append(cases, 0)
	for _, x := range body {
		if len(cases)*len(s.covers[x]) > maxCases {
			return s.ofPieces(body)
		}
		next = next[:0]
		for _, r := range cases {
			for _, p := range s.covers[x] {
				next = append(next, s.extend(r, p))
			}
		}
		if s.g.nullable[x] {
			s.budget.Spend(2 * len(cases))
			next = append(next, cases...)
			slices.Sort(next)
			next = slices.Compact(next)
		}
		cases, next = next, cases
	}
	next = next[:0]
	for _, r := range cases {
		if r != 0 {
			next = append(next, s.runs[r].whole)
		}
	}
	s.cases, s.next = cases, next
	return next
}

// ofPieces covers a body that has too many cases by covering each of its pieces.
// This is cubic, but loses the proofs that group different cases differently.
func (s *shape) ofPieces(body []symbol) cover {
	n := len(body)
	if !s.budget.Spend(allocation * n * n) {
		return nil
	}
	covers, nullable := make([]cover, n*n), make([]bool, n*n) // of body[i..j], at i*n+j
	for j, last := range body {
		covers[j*n+j], nullable[j*n+j] = slices.Clone(s.covers[last]), s.g.nullable[last]
		for i := j - 1; i >= 0 && !s.budget.Exhausted(); i-- {
			nullable[i*n+j] = nullable[i*n+j-1] && s.g.nullable[last]
			for k := i; k < j; k++ {
				left, right := i*n+k, (k+1)*n+j
				split := s.ofSplit(covers[left], covers[right], nullable[left], nullable[right])
				if k > i {
					split = s.both(covers[i*n+j], split)
				}
				covers[i*n+j] = split
			}
		}
	}
	return covers[n-1]
}

// ofSplit covers the concatenation of two covered languages.
func (s *shape) ofSplit(left, right cover, leftNullable, rightNullable bool) cover {
	var c cover
	s.budget.Spend(4)
	for _, l := range left {
		for _, r := range right {
			whole := s.extend(s.extend(0, l), r)
			s.admit(&c, s.runs[whole].whole)
		}
		if rightNullable {
			s.admit(&c, l)
		}
	}
	if leftNullable {
		for _, r := range right {
			s.admit(&c, r)
		}
	}
	return c
}

// both combines two covers of one language.
func (s *shape) both(first, second cover) cover {
	var c cover
	for _, a := range first {
		if slices.ContainsFunc(second, func(b profile) bool { return s.subset(b, a) }) {
			s.admit(&c, a)
			continue
		}
		for _, b := range second {
			if s.budget.Spend(allocation) {
				s.admit(&c, s.merged(a, b))
			}
		}
	}
	return c
}
