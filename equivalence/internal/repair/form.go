package repair

import (
	"slices"

	"github.com/cfgrade/cfgrade/engine"
	"github.com/cfgrade/cfgrade/equivalence/internal/binary"
)

// The form is known only through KeepsForm, which is too slow to ask about every
// candidate. So the search guesses from its refusals which sorts of rule to skip.
// A wrong guess can cost a repair, but never lets a bad one through.

// traits is a set of things that some form forbids in a rule.
type traits uint8

const (
	emptyBody traits = 1 << iota // of a variable other than the start
	unitBody
	longBody
	terminalNotAlone
	startOnRight

	notCNF = emptyBody | unitBody | longBody | terminalNotAlone
)

// maxRefusals bounds the calls of KeepsForm, however small the answer.
const maxRefusals = 32

// formSteps is the price of KeepsForm for each rule and symbol. A check may word a fault for each.
const formSteps = 40

func (s *search) keepsForm(g *engine.Grammar) bool {
	s.budget.Spend(formSteps * g.Size())
	return s.KeepsForm(g)
}

func (s *search) traitsOf(r binary.Rule) (t traits) {
	switch {
	case len(r.Body) == 0 && r.Head != binary.Start:
		t = emptyBody
	case len(r.Body) == 1 && s.isVariable(r.Body[0]):
		t = unitBody
	case len(r.Body) > 2:
		t = longBody
	}
	for _, symbol := range r.Body {
		if symbol == binary.Start {
			t |= startOnRight
		} else if len(r.Body) > 1 && !s.isVariable(symbol) {
			t |= terminalNotAlone
		}
	}
	return t
}

// isRefused reports whether a new rule has a refused trait that the old one did not have.
func (s *search) isRefused(r binary.Rule) bool {
	return s.refused != 0 && s.traitsOf(r)&s.refused&^s.base.oldTraits != 0
}

// traitsWithout returns the traits of all the answer's rules but one.
func (s *search) traitsWithout(without int) (t traits) {
	for i, r := range s.rules {
		if i != without {
			t |= s.traitsOf(r)
		}
	}
	return t
}

// noteRefusal blames a trait if it is the only one that the added rule brought in.
func (s *search) noteRefusal(added *binary.Rule) {
	if s.refusals++; s.refusals == maxRefusals {
		s.budget.Exhaust()
	}
	if added != nil {
		if brought := s.traitsOf(*added) &^ s.traitsWithout(s.base.without); brought&(brought-1) == 0 {
			s.refused |= brought
		}
	}
}

// strayRules returns the rules that are not in Chomsky normal form, if at least
// three in four are. A slip is likeliest in one of them.
func (s *search) strayRules() (strays []int, isNearCNF bool) {
	for i, r := range s.rules {
		if s.traitsOf(r)&notCNF != 0 {
			strays = append(strays, i)
		}
	}
	if 4*len(strays) > len(s.rules) {
		return nil, false
	}
	return strays, true
}

// askAboutCNF spares most of the search where an answer has to be in Chomsky normal
// form. That is taken to hold if making one of its pairs longer is refused.
func (s *search) askAboutCNF() {
	pair := slices.IndexFunc(s.rules, func(r binary.Rule) bool { return len(r.Body) == 2 && s.traitsOf(r)&notCNF == 0 })
	if pair < 0 {
		return
	}
	rules := slices.Clone(s.Answer.Rules)
	rules[pair].Body = slices.Concat(rules[pair].Body, rules[pair].Body[1:])
	if !s.keepsForm(&engine.Grammar{Start: s.Answer.Start, Rules: rules}) {
		s.refused = notCNF
	}
}
