// Package likeness compares a transformed grammar with its original, rule by rule.
//
// Words are a poor measure of such work: one lost rule can lose nearly all of them.
// So the variables of the two are matched, helper variables are written out, and each
// grammar is asked to derive the bodies of the other. No correct step of a textbook's
// conversion changes the result, and a slip shows as the same body wherever it is copied.
package likeness

import (
	"slices"
	"sync"

	"github.com/cfgrade/cfgrade/engine"
	"github.com/cfgrade/cfgrade/engine/cyk"
	"github.com/cfgrade/cfgrade/engine/transform"
	"github.com/cfgrade/cfgrade/grader/internal/sentential"
)

// These are several times any conversion that is done by hand. A larger grammar is not compared.
const (
	maxRules = 1000
	maxSize  = 5000
)

// An Original is a given grammar, ready to be compared with answers. It is safe for concurrent use.
type Original struct {
	given *engine.Grammar
	// needs are the useful rules once ε-rules and unit rules are gone.
	needs  []Need
	byHead map[engine.Variable][]engine.Rule
	forms  *cyk.Parser
	// without lists, for each given rule, the keys of the needs that survive its loss.
	without func() []map[string]bool
}

// A Need is a rule whose work an answer must do, in whatever shape.
type Need struct {
	engine.Rule
	// From is the given rule that it is a copy or a shorter version of.
	From engine.Rule
	// In is, for a lost need, the answer's variable that lacks it, or "" if the head has no match.
	In engine.Variable
	// isWork is set if deleting the faulty rules loses it, and isVersion if deleting the ε-rules does.
	isWork, isVersion bool
}

// IsOrphan reports of a lost need whether its head is gone, together with every rule that used it.
func (n Need) IsOrphan() bool { return n.In == "" }

// New prepares a given grammar, of which the faulty rules may not stay as they are.
// It returns nil for one that is too large.
func New(given *engine.Grammar, faulty []engine.Rule) *Original {
	// The transformations keep a rule's place, so the place can say where each result came from.
	numbered := &engine.Grammar{Start: given.Start, Rules: slices.Clone(given.Rules)}
	for i := range numbered.Rules {
		numbered.Rules[i].At = engine.Span{Line: i}
	}
	flat := flatten(numbered)
	if flat == nil {
		return nil
	}
	flat = transform.RemoveUseless(flat)
	o := &Original{given: given, byHead: flat.ByHead(), forms: cyk.New(sentential.Grammar(given))}
	for _, r := range flat.Rules {
		o.needs = append(o.needs, Need{Rule: r, From: given.Rules[r.At.Line]})
	}
	isFaulty := keys(faulty)
	work, versions := o.lostWithout(func(r engine.Rule) bool { return isFaulty[r.Key()] }), o.lostWithout(engine.Rule.IsEpsilon)
	for i, n := range o.needs {
		o.needs[i].isWork, o.needs[i].isVersion = work[n.Key()], versions[n.Key()]
	}
	o.without = sync.OnceValue(o.survivors)
	return o
}

// lostWithout returns the keys of the needs that are lost when some of the given rules are deleted.
func (o *Original) lostWithout(deleted func(engine.Rule) bool) map[string]bool {
	rest := o.given.Filter(func(r engine.Rule) bool { return !deleted(r) })
	own := deriver{new(answerBudget), cyk.New(sentential.Grammar(rest)), nil, map[string]engine.Set{}}
	lost := map[string]bool{}
	for _, n := range o.needs {
		lost[n.Key()] = !own.heads(n.Body)[n.Head]
	}
	return lost
}

// flatten removes ε-rules and unit rules, or returns nil if that could pass maxRules.
func flatten(g *engine.Grammar) *engine.Grammar {
	nullable, versions := g.Nullable(), 0
	for _, r := range g.Rules {
		n := 1
		for _, s := range r.Body {
			if nullable[s.Variable()] {
				n = min(2*n, maxRules+1)
			}
		}
		versions += n
	}
	if versions > maxRules {
		return nil
	}
	g, err := transform.RemoveEpsilon(g, false)
	if err == nil {
		g, err = transform.RemoveUnit(g)
	}
	if err != nil || len(g.Rules) > maxRules {
		return nil
	}
	return g
}

// survivors flattens the grammar once per rule, so it gives up where that is over some tens of milliseconds.
func (o *Original) survivors() (sets []map[string]bool) {
	const mostWork = 20_000
	if len(o.given.Rules)*max(len(o.needs), len(o.given.Rules)) > mostWork {
		return nil
	}
	for i := range o.given.Rules {
		if flat := flatten(&engine.Grammar{Start: o.given.Start, Rules: slices.Delete(slices.Clone(o.given.Rules), i, i+1)}); flat != nil {
			sets = append(sets, keys(flat.Rules))
		}
	}
	return sets
}

func keys(rules []engine.Rule) map[string]bool {
	set := make(map[string]bool, len(rules))
	for _, r := range rules {
		set[r.Key()] = true
	}
	return set
}
