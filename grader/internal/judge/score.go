package judge

import (
	"fmt"
	"math"
	"strings"

	"github.com/cfgrade/cfgrade/equivalence"
	"github.com/cfgrade/cfgrade/grader/record"
)

// A factor is one term of score = points × language × form, with its reason.
type factor struct {
	value  float64
	clause string
	// failed and undecided are both false when the check passed.
	failed, undecided bool
}

func (g *Goal) failed(closeness float64, clause string) factor {
	value := g.problem.Partial * closeness
	return factor{value: value, clause: clause + " " + times(value), failed: true}
}

func (g *Goal) score(language languageCheck, shape formCheck) Outcome {
	if g.Transformation && language.edit != nil {
		language.closeness = 1
	}
	l, f := g.languageFactor(language), g.formFactor(shape)
	reason := l.clause + "."
	if f.clause != "" {
		reason = l.clause + ", and " + f.clause + "."
	}
	status := record.Correct
	switch share := l.value * f.value; {
	case (l.undecided || f.undecided) && share > 0: // a factor of 0 settles the score whatever the other is
		status, reason = record.Review, reason+" A person must decide."
	case l.failed || f.failed:
		status = record.Wrong
	}
	o := NewOutcome(g.problem, status, reason)
	if status == record.Wrong {
		o.award(l.value * f.value)
	}
	o.Language, o.Violations = language.Language, shape.recorded()
	switch {
	case language.passed():
		o.Closeness = 1
	case l.failed:
		o.Closeness = language.closeness
	}
	return o
}

func (g *Goal) languageFactor(c languageCheck) factor {
	switch {
	case c.Verdict == equivalence.Equal:
		return factor{value: 1, clause: "The language is proved right"}
	case c.Verdict == equivalence.Agree:
		return factor{value: 1, clause: "No difference in language was found"}
	case c.Verdict == equivalence.Undecided:
		return factor{value: 1, clause: "The work budget ran out before the language was settled", undecided: true}
	case g.Transformation && c.edit != nil:
		return g.failed(1, "The language is one rule away from right")
	case c.closeness == 1:
		return g.failed(1, "The language is wrong only on long words")
	}
	return g.failed(c.closeness, fmt.Sprintf("The language overlaps the one owed by %.0f%%", math.Floor(100*c.closeness)))
}

func (g *Goal) formFactor(c formCheck) factor {
	faults := len(c.violations)
	switch {
	case c.undecided():
		return factor{value: 1, clause: "the search for ambiguity ran out of budget", undecided: true}
	case faults == 0 && c.ambiguity != nil && c.ambiguity.Proved:
		return factor{value: 1, clause: "the form is right, and the grammar is proved unambiguous"}
	case faults == 0 && c.ambiguity != nil:
		return factor{value: 1, clause: fmt.Sprintf("the form is right, with no ambiguous word up to length %d", c.ambiguity.CheckedLength)}
	case faults == 0 && (len(g.Forms) > 0 || g.problem.MaxRules > 0):
		return factor{value: 1, clause: "the form is right"}
	case faults == 0:
		return factor{value: 1}
	case g.GivenFaults > 0:
		gone := max(0, 1-float64(faults)/float64(g.GivenFaults))
		return g.failed(gone, fmt.Sprintf("the form has %s where the given grammar had %d", count(faults, "fault"), g.GivenFaults))
	}
	conform, useful := c.conforming()
	return g.failed(float64(conform)/float64(max(useful, 1)), fmt.Sprintf("the form is wrong, with %d of %s conforming", conform, count(useful, "useful rule")))
}

// times writes a factor as (×0.625).
func times(value float64) string { return fmt.Sprintf("(×%g)", math.Round(value*1000)/1000) }

func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

func list(items []string) string {
	if len(items) < 2 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:len(items)-1], ", ") + " and " + items[len(items)-1]
}
