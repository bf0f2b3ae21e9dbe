package judge

import (
	"slices"
	"sync"

	"github.com/cfgrade/cfgrade/engine"
	"github.com/cfgrade/cfgrade/engine/form"
	"github.com/cfgrade/cfgrade/engine/notation"
	"github.com/cfgrade/cfgrade/equivalence"
	"github.com/cfgrade/cfgrade/grader/record"
	"github.com/cfgrade/cfgrade/grader/spec"
)

// Terms say what a problem's answer owes.
type Terms struct {
	// Language derives the words owed. It is nil when the problem is sealed.
	Language *engine.Grammar
	Forms    []form.Form
	// Textbook holds the rules owed by an exact problem.
	Textbook *engine.Grammar
	// Transformation gives a one-rule slip full closeness.
	Transformation bool
}

// A Goal judges answers that have a language. It is safe for concurrent use.
type Goal struct {
	Terms
	Owed    *equivalence.Language
	problem *spec.Problem
	// owedFrom[n] is the language without its words shorter than n, for other dialects.
	owedFrom [3]func() (*equivalence.Language, error)
	// GivenFaults counts the violations that the student started with.
	GivenFaults int
}

// NewGoal computes the language owed, once for all answers.
func NewGoal(p *spec.Problem, terms Terms) (*Goal, error) {
	g := &Goal{Terms: terms, problem: p, Owed: p.Sealed}
	if terms.Language != nil {
		for n := range g.owedFrom {
			g.owedFrom[n] = sync.OnceValues(func() (*equivalence.Language, error) {
				return equivalence.Expect(terms.Language, p.MaxLength, n)
			})
		}
		var err error
		if g.Owed, err = g.owedFrom[p.Dialect.MinLength(terms.Forms...)](); err != nil {
			return nil, err
		}
	}
	for _, given := range givens(g.problem) {
		g.GivenFaults += len(g.checkForm(given).violations)
	}
	return g, nil
}

func givens(p *spec.Problem) []*engine.Grammar {
	return slices.DeleteFunc([]*engine.Grammar{p.Given, p.Second}, func(g *engine.Grammar) bool { return g == nil })
}

// judgeRules grades one reading of an answer.
func (g *Goal) judgeRules(a Answer, reading notation.Reading) Outcome {
	answer := reading.Grammar
	shape := g.checkForm(answer)
	language := a.Memo.Get(memoKey{g, answer.Start, rulesKey(answer), true}, func() languageCheck {
		return g.checkLanguage(answer).repaired(g, answer)
	})
	o := g.score(language, shape)
	o.Grammar, o.ReadAs, o.Notes = answer, answer.String(), reading.Notes
	if o.Status != record.Wrong {
		return o
	}
	o.Mistake, o.Repair = mistake(language, shape), language.describeEdit(answer)
	o.Hints = g.hints(answer, language, shape)
	for _, given := range givens(g.problem) {
		o.RefuseCopyOf(given)
	}
	return o
}

// JudgeLanguage grades an automaton or expression by the grammar made from it.
// That grammar is not the student's, so no tree or repair is shown.
func (g *Goal) JudgeLanguage(a Answer, made *engine.Grammar) Outcome {
	language := a.Memo.Get(memoKey{g, made.Start, rulesKey(made), false}, func() languageCheck { return g.checkLanguage(made) })
	o := g.score(language, formCheck{})
	if o.Status == record.Wrong {
		o.Mistake = mistake(language, formCheck{})
	}
	return o
}

// RefuseCopyOf takes all credit from a wrong answer that is the grammar it started from.
func (o *Outcome) RefuseCopyOf(given *engine.Grammar) {
	if o.Status == record.Wrong && o.Grammar != nil && isCopy(o.Grammar, given) {
		o.settle(record.Wrong, "This is the grammar that the problem starts from, unchanged.")
		o.Mistake, o.Repair, o.Unanswered = "Hands back the grammar unchanged.", "", true
	}
}

func isCopy(g, given *engine.Grammar) bool {
	return g.Start == given.Start && len(g.Rules) == len(given.Rules) && len(rulesNotIn(given, g.Rules)) == 0
}

func rulesNotIn(g *engine.Grammar, rules []engine.Rule) []engine.Rule {
	has := map[string]bool{}
	for _, r := range g.Rules {
		has[r.Key()] = true
	}
	return slices.DeleteFunc(slices.Clone(rules), func(r engine.Rule) bool { return has[r.Key()] })
}
