package judge

import (
	"fmt"
	"math"
	"strings"

	"github.com/cfgrade/cfgrade/grader/record"
	"github.com/cfgrade/cfgrade/grader/spec"
)

// oneSlipShare is the least that a finished answer with one slip keeps: 6 of 10 at the usual `partial`.
const oneSlipShare = 0.8

// A factor is one term of a wrong answer's score.
type factor struct {
	value float64
	// name follows the value in the arithmetic, as in "0.6 (steps)".
	name string
}

// A mark is a rubric, and the factors that come of it.
type mark struct {
	rubric  record.Rubric
	factors []factor
	// isBelowPartial is set where a factor takes the place of `partial`, and is less.
	isBelowPartial bool
}

// criterion is a line of a rubric. Without a note, it is met.
func criterion(name string, share float64, note string) record.Criterion {
	return record.Criterion{Name: name, Met: note == "", Share: thousandths(share), Note: note}
}

// add puts in a line that is a factor by itself.
func (m *mark) add(name string, share float64, note string) {
	m.rubric = append(m.rubric, criterion(name, share, note))
	m.factors = append(m.factors, factor{share, name})
}

func (m mark) share() float64 {
	share := 1.0
	for _, f := range m.factors {
		share *= f.value
	}
	return share
}

// award makes the outcome a wrong answer that earns points × partial × the mark's factors.
func (o *Outcome) award(p *spec.Problem, m mark) {
	terms, exact := []string{record.Points(p.Points)}, p.Points*m.share()
	if !m.isBelowPartial {
		terms, exact = append(terms, fmt.Sprintf("%g (the most for a wrong answer)", p.Partial)), exact*p.Partial
	}
	for _, f := range m.factors {
		if f.value < 1 {
			terms = append(terms, fmt.Sprintf("%g (%s)", thousandths(f.value), f.name))
		}
	}
	score := rounded(p, exact)
	arithmetic := strings.Join(terms, " × ") + " = " + record.Points(exact)
	if score != record.Round(exact) {
		arithmetic += ", rounded to " + record.Points(score)
	}
	o.settle(record.Wrong, m.rubric.String()+". "+arithmetic+".")
	o.Score, o.Rubric, o.Arithmetic = &score, m.rubric, arithmetic+"."
}

// rounded takes a wrong answer's score to the nearest step that is neither above `partial` nor full marks.
func rounded(p *spec.Problem, score float64) float64 {
	// In hundredths, the steps are whole numbers.
	step := max(1, math.Round(100*p.Round))
	most := min(math.Round(100*p.Points*p.Partial), math.Round(100*p.Points)-1)
	return max(0, min(math.Round(math.Round(100*score)/step), math.Floor(most/step))) * step / 100
}

func thousandths(share float64) float64 { return math.Round(share*1000) / 1000 }
