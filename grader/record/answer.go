package record

import (
	"slices"

	"github.com/cfgrade/cfgrade/engine"
)

// A Status is the outcome for one answer.
type Status string

// The statuses. Only Review has no score.
const (
	Correct    Status = "correct"
	Wrong      Status = "wrong"
	Unreadable Status = "unreadable"
	Missing    Status = "missing"
	Review     Status = "review"
)

// Feedback is how much a student is told.
type Feedback string

// The feedback levels, from most to least.
const (
	FullFeedback    Feedback = "full"
	WitnessFeedback Feedback = "witness"
	VerdictFeedback Feedback = "verdict"
)

// An Answer is the grade of one student on one problem. Identical answers share
// their slices and pointers, so replace a field rather than write through it.
//
// Sentences mark symbols, rules and words with `backticks`.
type Answer struct {
	ID ProblemID `json:"id"`
	// Status is the automatic one, even after an override.
	Status Status `json:"status"`
	// Score is the score that counts; nil until a review is settled.
	Score *float64 `json:"score"`
	Max   float64  `json:"max"`
	// Reason explains the automatic score. It names no witness, so every feedback level shows it.
	Reason string `json:"reason"`
	// Rubric and Arithmetic are the two parts of Reason, for an answer that was marked by a rubric.
	Rubric     Rubric `json:"rubric,omitempty"`
	Arithmetic string `json:"arithmetic,omitempty"`
	// Language is nil when no languages were compared.
	Language *Language `json:"language"`
	// Violations are faults of form, or the mistakes in a short answer.
	Violations []Violation `json:"violations"`
	// Hints point towards a repair only under FullFeedback.
	Hints []string `json:"hints"`
	// Repair is the one-rule edit that makes the answer right. It is for the TA alone.
	Repair string `json:"repair,omitempty"`
	// Errors say why the answer is unreadable; Notes say how it was read.
	Errors []engine.Diagnostic `json:"errors,omitempty"`
	Notes  []engine.Diagnostic `json:"notes,omitempty"`
	// ReadAs is the answer as it was understood, in the tidy notation.
	ReadAs   string    `json:"read_as,omitempty"`
	Source   Source    `json:"source,omitzero"`
	Override *Override `json:"override,omitempty"`
	// Mistake describes, for the TA, what is wrong. Wrong answers to one problem
	// share a mistake exactly when they share this text.
	Mistake  string   `json:"mistake,omitempty"`
	Feedback Feedback `json:"-"`
}

// Source is the text that was graded.
type Source struct {
	File string `json:"file"`
	// Page is the page on which Text begins, in a PDF.
	Page int `json:"page,omitempty"`
	// FirstLine is the line of File at which Text begins. Spans count in File's lines.
	FirstLine int    `json:"-"`
	Text      string `json:"-"`
	// Digest changes when the answer does, and not when it is only moved or renamed.
	Digest string `json:"-"`
}

// A ViolationKind names a sort of fault, such as unit-rule.
type ViolationKind string

// A Violation is one fault and what to do about it.
type Violation struct {
	Kind ViolationKind `json:"kind"`
	engine.Diagnostic
	// Pointer says where to look without saying what belongs there. If set, it takes the message's place in a self-check.
	Pointer *engine.Diagnostic `json:"-"`
	// Trees holds both parse trees of an ambiguous word.
	Trees []*engine.Tree `json:"trees,omitempty"`
}

// An Override is what a TA typed beside the automatic score.
type Override struct {
	// Score is nil for a comment alone.
	Score   *float64 `json:"score"`
	Comment string   `json:"comment,omitempty"`
	// Automatic is the score that grading gave.
	Automatic *float64 `json:"automatic"`
	// Seen identifies the answer that the TA was looking at.
	Seen string `json:"-"`
	// Stale is set when the answer has changed since.
	Stale bool `json:"stale,omitempty"`
}

// IsStale reports whether the answer has changed since it was overridden.
func (a Answer) IsStale() bool { return a.Override != nil && a.Override.Stale }

// NeedsAttention reports whether a person must look at the answer.
func (a Answer) NeedsAttention() bool {
	if o := a.Override; o != nil && (o.Stale || o.Score != nil) {
		return o.Stale
	}
	return a.Status == Review || a.Status == Unreadable
}

func (a Answer) forStudent() Answer {
	a.Repair, a.Mistake = "", ""
	if a.Feedback == VerdictFeedback {
		a.Violations, a.Hints = []Violation{}, []string{}
		if l := a.Language; l != nil {
			a.Language = &Language{Verdict: l.Verdict, CheckedLength: l.CheckedLength, Sealed: l.Sealed}
		}
	}
	return a
}

func (a Answer) forSelfCheck() Answer {
	a.Violations = slices.Clone(a.Violations)
	for i, v := range a.Violations {
		if v.Pointer != nil {
			a.Violations[i].Diagnostic = *v.Pointer
		}
	}
	return a
}
