package likeness

import (
	"slices"

	"github.com/cfgrade/cfgrade/engine"
	"github.com/cfgrade/cfgrade/engine/cyk"
	"github.com/cfgrade/cfgrade/grader/internal/sentential"
)

// A Comparison says how an answer's rules differ from the original's.
type Comparison struct {
	// Lost are the needs that the answer does not meet.
	Lost []Need
	// Added are the answer's rules that do what the original cannot.
	Added []Addition

	original *Original
	answer   *work
	names    matching
}

// An Addition is a rule of the answer, and a body that it gives and the original does not.
type Addition struct {
	engine.Rule
	// Gives has the helper variables written out, and the original's names.
	Gives engine.Form
	// HasHelpers is set if any was written out, so that the fault may lie in its rules.
	HasHelpers bool
}

// IsWhole reports whether Gives could be written out to the end.
func (a Addition) IsWhole() bool { return !hasUnknown(a.Gives) }

func hasUnknown(form engine.Form) bool { return slices.Contains(form, unknown.Symbol()) }

// Unfolded returns an addition as one rule, in the answer's own names.
func (c *Comparison) Unfolded(a Addition) engine.Rule {
	r, partners := engine.Rule{Head: a.Head, Body: slices.Clone(a.Gives)}, c.names.partners(c.answer)
	for i, s := range r.Body {
		if own := partners[s.Variable()]; len(own) > 0 {
			r.Body[i] = own[len(own)-1].Symbol()
		}
	}
	return r
}

// A deriver finds the variables that derive a sentential form, and remembers them.
type deriver struct {
	*budget
	parser   *cyk.Parser
	nullable engine.Set
	known    map[string]engine.Set
}

func (d *deriver) heads(form engine.Form) engine.Set {
	if len(form) == 0 {
		return d.nullable
	}
	key := form.Key()
	set, known := d.known[key]
	if !known && d.spend(d.parser.Cost(len(form))) {
		set = d.parser.Derivers(sentential.Word(form))
		d.known[key] = set
	}
	return set
}

// compareAs compares under one matching. The result is void if the budget ran out.
func (o *Original) compareAs(answer *work, names matching, given *deriver) *Comparison {
	c := &Comparison{original: o, answer: answer, names: names, Lost: o.lost(answer, names, given.budget)}
	own := unfolder{given.budget, refolded(answer, names, given.budget), names, map[engine.Variable][]engine.Form{}}
	isHelper := func(s engine.Symbol) bool { return s.IsVariable() && names[s.Variable()] == "" }
	for _, r := range answer.Rules {
		name, matched := names[r.Head]
		if !matched || !answer.reachable[r.Head] {
			continue
		}
		for _, form := range own.body(r.Body) {
			if !given.heads(form)[name] {
				c.Added = append(c.Added, Addition{r, form, slices.ContainsFunc(r.Body, isHelper)})
			}
		}
	}
	return c
}

func (o *Original) lost(answer *work, names matching, b *budget) (lost []Need) {
	b.spend(symbolSteps * (answer.Size() + len(o.needs)))
	own := deriver{b, cyk.New(withLetters(answer, names, b)), nil, map[string]engine.Set{}}
	partners, same := names.partners(answer), matching{}
	for v := range partners {
		same[v] = v
	}
	theirs := unfolder{b, o.byHead, same, map[engine.Variable][]engine.Form{}}
	// A variable without a match is written out, so its rules are met if a rule that uses it is.
	lacking, isUsed := make([]engine.Variable, len(o.needs)), engine.Set{}
	for i, need := range o.needs {
		heads := partners[need.Head]
		if len(heads) == 0 {
			continue
		}
		for _, form := range theirs.body(need.Body) {
			derivers := own.heads(form)
			// An old start comes after the new one, and explains what both lack.
			for _, v := range heads {
				if !derivers[v] {
					lacking[i] = v
				}
			}
		}
		if lacking[i] == "" {
			theirs.reach(need.Body, isUsed)
		}
	}
	for i, need := range o.needs {
		if need.In = lacking[i]; need.In != "" || len(partners[need.Head]) == 0 && !isUsed[need.Head] {
			lost = append(lost, need)
		}
	}
	return lost
}

// withLetters makes the answer derive sentential forms in the original's names. A helper
// that has copied a variable's rules derives that variable, as it did by a unit rule.
func withLetters(answer *work, names matching, b *budget) *engine.Grammar {
	rules, copied := slices.Clip(answer.Rules), copiers(answer, names, b)
	for _, v := range answer.variables {
		if name, matched := names[v]; matched {
			rules = append(rules, sentential.Rule(v, name))
		}
		for _, source := range copied[v] {
			rules = append(rules, sentential.Rule(v, names[source]))
		}
	}
	return &engine.Grammar{Start: answer.Start, Rules: rules}
}

// VersionsLacking counts the distinct bodies that removing the ε-rules must add, and that the answer does not have yet.
func (c *Comparison) VersionsLacking() int {
	stripped := c.answer.Filter(func(r engine.Rule) bool { return !r.IsEpsilon() })
	b := new(answerBudget)
	lost := c.original.lost(prepare(stripped, b), c.names, b)
	return distinct(slices.DeleteFunc(lost, func(n Need) bool { return !n.isVersion }))
}

func distinct(needs []Need) int {
	bodies := map[string]bool{}
	for _, n := range needs {
		bodies[n.Body.Key()] = true
	}
	return len(bodies)
}
