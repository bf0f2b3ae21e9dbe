package likeness

import (
	"maps"
	"slices"

	"github.com/cfgrade/cfgrade/engine"
)

// A matching maps variables of an answer to those of the original. Only the start
// can have two partners: a new start and the old one.
type matching map[engine.Variable]engine.Variable

// partners inverts the matching. An old start that is no longer used is left out.
func (m matching) partners(answer *work) map[engine.Variable][]engine.Variable {
	partners := map[engine.Variable][]engine.Variable{}
	for _, v := range answer.variables {
		if name, matched := m[v]; matched && (answer.reachable[v] || len(partners[name]) == 0) {
			partners[name] = append(partners[name], v)
		}
	}
	return partners
}

// Compare matches variables by name, and then mends the matching for as long as one
// change brings the grammars closer. It returns nil if o is nil or the answer too costly.
func (o *Original) Compare(answer *engine.Grammar) *Comparison {
	if o == nil || len(answer.Rules) > maxRules || answer.Size() > maxSize {
		return nil
	}
	answer = o.withLetterRules(answer)
	given := &deriver{new(answerBudget), o.forms, o.given.Nullable(), map[string]engine.Set{}}
	prepared := prepare(answer, given.budget)
	best := o.compareAs(prepared, o.byName(answer), given)
	if *given.budget < 0 {
		return nil
	}
	bestRank := best.rank()
	for improved := true; improved && !best.isClosest(); {
		improved = false
		for _, names := range best.otherMatchings() {
			c := o.compareAs(prepared, names, given)
			if *given.budget < 0 {
				return best
			}
			if rank := c.rank(); rank > bestRank {
				if best, bestRank, improved = c, rank, true; best.isClosest() {
					break
				}
			}
		}
	}
	return best
}

// isClosest reports whether the grammars differ by one rule at most, which no other matching is likely to better.
func (c *Comparison) isClosest() bool { return len(c.Lost)+len(c.Added) <= 1 }

func (c *Comparison) rank() float64 {
	if c.IsOneSlip() {
		return 1 + c.Share()
	}
	return c.Share()
}

// byName leaves out a variable with a single body, since an answer may use it for that body anywhere.
func (o *Original) byName(answer *engine.Grammar) matching {
	names, given := matching{}, o.given.Variables()
	for _, v := range answer.Variables() {
		if slices.Contains(given, v) && (len(o.byHead[v]) != 1 || v == o.given.Start) {
			names[v] = v
		}
	}
	names[answer.Start] = o.given.Start
	return names
}

// otherMatchings gives another partner, or none, to each variable that may have been renamed.
func (c *Comparison) otherMatchings() (others []matching) {
	const most = 200 // more than the budget pays for
	o, own, partners := c.original, c.answer.byHead, c.names.partners(c.answer)
	lost := map[engine.Variable]int{}
	for _, need := range c.Lost {
		lost[need.Head]++
	}
	variables := c.answer.variables[1:]
	for _, v := range o.given.Variables() {
		needs := len(o.byHead[v])
		lacksOldStart := v == o.given.Start && len(partners[v]) == 1 && !c.answer.StartOnRight()
		if needs == 0 || len(partners[v]) > 0 && 2*lost[v] <= needs && !lacksOldStart {
			continue
		}
		rest := maps.Clone(c.names)
		maps.DeleteFunc(rest, func(u, name engine.Variable) bool { return name == v && u != c.answer.Start })
		if len(rest) < len(c.names) {
			others = append(others, rest)
		}
		for _, u := range variables {
			// A variable with a single rule can always be written out instead.
			if c.names[u] != v && (u == v || needs > 1 && len(own[u]) > 1) && len(others) < most {
				names := maps.Clone(rest)
				names[u] = v
				others = append(others, names)
			}
		}
	}
	return others
}
