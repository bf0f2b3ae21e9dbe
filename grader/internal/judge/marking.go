package judge

import (
	"fmt"

	"github.com/cfgrade/cfgrade/engine"
	"github.com/cfgrade/cfgrade/grader/record"
	"github.com/cfgrade/cfgrade/grader/spec"
)

// A Marking is a checked short answer.
type Marking struct {
	// Rubric has a line for each part of the answer, and is nil where it is all or nothing.
	Rubric record.Rubric
	// Share is how much of the answer is right, from 0 to 1.
	Share float64
	// OneSlip is set for a finished answer in which one mistake explains all that is wrong.
	OneSlip bool
	// Mistake is the first one. An answer without it is correct.
	Mistake *record.Violation
	ReadAs  string
	Notes   []engine.Diagnostic
}

// Fault records a mistake unless an earlier one is known. The message gives no part of the answer away.
func (m *Marking) Fault(line int, message string) {
	if m.Mistake == nil {
		m.Mistake = &record.Violation{Kind: "mistake", Diagnostic: engine.Diagnostic{Span: engine.Span{Line: line}, Message: message}}
	}
}

// Correct is Fault for a message that says what is right. A self-check gets the pointer in its place.
func (m *Marking) Correct(line int, message string, pointer engine.Diagnostic) {
	if m.Mistake == nil {
		m.Fault(line, message)
		m.Mistake.Pointer = &pointer
	}
}

// Count adds a line for parts of which some are right, and returns their share. It leaves out a line with no parts.
func (m *Marking) Count(name string, right, total int) float64 {
	if total == 0 {
		return 1
	}
	share, note := float64(right)/float64(total), ""
	if right < total {
		note = fmt.Sprintf("%d of %d right", right, total)
	}
	m.Line(name, share, note)
	return share
}

// Line adds a line to the rubric. Without a note, it is met.
func (m *Marking) Line(name string, share float64, note string) {
	m.Rubric = append(m.Rubric, criterion(name, share, note))
}

// Check adds a line that is either met or not.
func (m *Marking) Check(name, note string) {
	share := 1.0
	if note != "" {
		share = 0
	}
	m.Line(name, share, note)
}

// Score turns a marking into an outcome.
func (m Marking) Score(p *spec.Problem) Outcome {
	o := NewOutcome(p, record.Correct, "The answer is right.")
	o.ReadAs, o.Notes = m.ReadAs, m.Notes
	if m.Mistake == nil {
		return o
	}
	o.Violations, o.Mistake = []record.Violation{*m.Mistake}, m.Mistake.Message
	switch {
	case m.Rubric == nil:
		o.settle(record.Wrong, "The answer is wrong.")
	case m.OneSlip && m.Share < oneSlipShare:
		o.award(p, mark{rubric: m.Rubric, factors: []factor{{oneSlipShare, "one slip"}}})
	default:
		o.award(p, mark{rubric: m.Rubric, factors: []factor{{m.Share, "share that is right"}}})
	}
	return o
}
