package judge

import "github.com/cfgrade/cfgrade/engine"

// A Pitfall is a classic mistake in a construction, known by the language that it leads to.
type Pitfall struct {
	Grammar *engine.Grammar
	Hint    string
	// IsSlip is set where the construction is the right one, with one thing overlooked.
	IsSlip bool
}

// handwrittenSize is far above a design or construction done by hand. Only an answer within it is compared more than once.
const handwrittenSize = 400

// pitfallOf costs a comparison per pitfall. The first that fits counts.
func (g *Goal) pitfallOf(answer *engine.Grammar) *Pitfall {
	if answer.Size() > handwrittenSize {
		return nil
	}
	for i, expect := range g.pitfalls {
		if language, err := expect(); err == nil && passes(language.Compare(answer).Verdict) {
			return &g.Pitfalls[i]
		}
	}
	return nil
}
