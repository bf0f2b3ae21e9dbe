package judge

import (
	"strconv"

	"github.com/cfgrade/cfgrade/engine"
	"github.com/cfgrade/cfgrade/engine/transform"
	"github.com/cfgrade/cfgrade/grader/record"
)

// RefuseCopyOf takes all credit from a wrong answer that is the grammar it started from.
func (o *Outcome) RefuseCopyOf(given *engine.Grammar) {
	if o.Status != record.Wrong || o.Grammar == nil {
		return
	}
	switch {
	case isCopy(o.Grammar, given):
		o.settle(record.Wrong, "This is the grammar that the problem starts from, unchanged.")
		o.Unanswered = true
	case len(o.Grammar.Rules) == len(given.Rules) && isCopy(numbered(o.Grammar), numbered(given)):
		o.settle(record.Wrong, "This is the grammar that the problem starts from, with other names.")
	default:
		return
	}
	o.Mistake, o.Repair = "Hands back the grammar unchanged.", ""
}

func isCopy(g, given *engine.Grammar) bool {
	return g.Start == given.Start && len(g.Rules) == len(given.Rules) && len(rulesNotIn(given, g.Rules)) == 0
}

// numbered names the variables by the order in which they are written.
func numbered(g *engine.Grammar) *engine.Grammar {
	names := map[engine.Variable]engine.Variable{}
	for i, v := range g.Variables() {
		names[v] = engine.Variable(strconv.Itoa(i))
	}
	return transform.Rename(g, names)
}
