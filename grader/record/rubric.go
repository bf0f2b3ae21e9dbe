package record

import "strings"

// A Criterion is one line of a rubric: a step of a conversion, the language, or a part of a short answer.
type Criterion struct {
	Name string `json:"name"`
	// Met is set when nothing is wrong with it.
	Met bool `json:"met"`
	// Share is how much of its credit the answer earns, from 0 to 1. A single
	// slip can leave it at 1, since the most that a wrong answer earns pays for that.
	Share float64 `json:"share"`
	// Weight is set for the lines of which a weighted mean is taken.
	Weight float64 `json:"weight,omitempty"`
	// Note says what is wrong. It names no witness, so every feedback level shows it.
	Note string `json:"note,omitempty"`
}

func (c Criterion) String() string {
	if c.Met {
		return c.Name + " ✓"
	}
	return c.Name + ": " + c.Note
}

// A Rubric is the lines by which a wrong answer was marked.
type Rubric []Criterion

// Lines writes each criterion.
func (r Rubric) Lines() []string {
	lines := make([]string, len(r))
	for i, c := range r {
		lines[i] = c.String()
	}
	return lines
}

func (r Rubric) String() string { return strings.Join(r.Lines(), "; ") }
