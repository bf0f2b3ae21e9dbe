// Package judge turns an answer's text into a verdict and a score. It holds what
// the problem kinds share: the scoring rule, and the checks of language and form.
package judge

import (
	"fmt"

	"github.com/cfgrade/cfgrade/engine"
	"github.com/cfgrade/cfgrade/engine/document"
	"github.com/cfgrade/cfgrade/grader/record"
	"github.com/cfgrade/cfgrade/grader/spec"
)

// An Answer is the text to judge.
type Answer struct {
	Text      string
	FirstLine int
	// Blocks is the text without markup.
	Blocks []document.Block
	// InSheet is set for a part of a whole document, which may hold much beside the answer.
	InSheet bool
	// Memo is shared by a batch, and nil for a single answer.
	Memo *Memo
}

// Typed returns the answer that is just this text.
func Typed(text string) Answer { return Answer{Text: text, Blocks: document.Parse(text, 1)} }

// An Outcome is the graded answer, and what a problem that follows it needs to know.
type Outcome struct {
	record.Answer
	// Grammar is the answer as read, if it is a grammar.
	Grammar *engine.Grammar
	// Closeness is the language's, from 0 to 1.
	Closeness float64
	// Unanswered is set for a text with no grammar in it, or only the question's.
	Unanswered bool
}

// NewOutcome starts an outcome. Its score is nil for a review, the points when
// correct, and otherwise 0 until award raises it.
func NewOutcome(p *spec.Problem, status record.Status, reason string) Outcome {
	o := Outcome{Answer: record.Answer{
		ID: p.ID, Max: p.Points, Feedback: p.Feedback, Violations: []record.Violation{}, Hints: []string{},
	}}
	o.settle(status, reason)
	return o
}

func (o *Outcome) settle(status record.Status, reason string) {
	o.Status, o.Reason, o.Score = status, reason, nil
	switch status {
	case record.Correct:
		o.Score = new(o.Max)
	case record.Wrong, record.Missing, record.Unreadable:
		o.Score = new(0.0)
	}
}

// ToReview hands the answer to a person. What was found stays, as a start for them.
func (o *Outcome) ToReview(reason string) {
	if o.Status == record.Wrong {
		reason += fmt.Sprintf(" As it was read, it would earn %s.", record.OutOf(o.Score, o.Max))
	}
	o.settle(record.Review, reason+" A person must decide.")
	o.Mistake, o.Closeness = "", 0
}

// award gives a wrong answer a share of the points, which never rounds up to all of them.
func (o *Outcome) award(share float64) {
	o.Score = new(max(0, min(record.Round(o.Max*share), record.Round(o.Max-0.01))))
}

// Unreadable is the outcome for an answer that a reader refused.
func Unreadable(p *spec.Problem, err error) Outcome {
	o := NewOutcome(p, record.Unreadable, "The answer could not be read.")
	o.Errors = engine.DiagnosticsOf(err)
	return o
}

// A Marking is a checked short answer.
type Marking struct {
	// Right of Total parts are right. Parts names them in the plural, such as "cells".
	Right, Total int
	Parts        string
	// Whole marks an answer that stands or falls as one, so that its parts earn only `partial` of their share.
	Whole bool
	// Mistake is the first one. An answer without it is correct.
	Mistake *engine.Diagnostic
	ReadAs  string
	Notes   []engine.Diagnostic
}

// Fault records a mistake unless an earlier one is known.
func (m *Marking) Fault(line int, message string) {
	if m.Mistake == nil {
		m.Mistake = &engine.Diagnostic{Span: engine.Span{Line: line}, Message: message}
	}
}

// Score turns a marking into an outcome.
func (m Marking) Score(p *spec.Problem) Outcome {
	o := NewOutcome(p, record.Correct, "The answer is right.")
	o.ReadAs, o.Notes = m.ReadAs, m.Notes
	if m.Mistake == nil {
		return o
	}
	o.Violations, o.Mistake = []record.Violation{{Kind: "mistake", Diagnostic: *m.Mistake}}, m.Mistake.Message
	if m.Total == 0 {
		o.settle(record.Wrong, "The answer is wrong.")
		return o
	}
	share := float64(m.Right) / float64(m.Total)
	if m.Whole || p.Partial == 0 {
		share *= p.Partial
	}
	o.settle(record.Wrong, fmt.Sprintf("The answer has %d of %d %s right %s.", m.Right, m.Total, m.Parts, times(share)))
	o.award(share)
	return o
}
