package record

import "slices"

// A StudentID is text: 0071234 keeps its zeros.
type StudentID string

// A Student is one graded submission.
type Student struct {
	ID   StudentID `json:"id"`
	Name string    `json:"name"`
	// Score is the total after overrides and any late penalty. It is nil while an
	// answer awaits review. Tally keeps it and Max up to date.
	Score *float64 `json:"score"`
	Max   float64  `json:"max"`
	// Answers has one entry per problem, in the spec's order.
	Answers []Answer `json:"problems"`
	// Absent marks a student who is on the roster but handed in nothing.
	Absent bool `json:"absent,omitempty"`
	Late   bool `json:"late,omitempty"`
	// LatePenalty is the share of the total taken off, from 0 to 1.
	LatePenalty float64 `json:"late_penalty,omitempty"`
	// Notes say how the submission was chosen, such as which attempt was graded.
	Notes     []string    `json:"notes,omitempty"`
	Unmatched []Unmatched `json:"unmatched,omitempty"`
}

// Tally sets Score and Max from the answers. Call it after changing any of them.
func (s *Student) Tally() {
	s.Score, s.Max = nil, 0
	sum, settled := 0.0, true
	for _, a := range s.Answers {
		s.Max += a.Max
		if a.Score == nil {
			settled = false
		} else {
			sum += *a.Score
		}
	}
	s.Max = Round(s.Max)
	if settled {
		s.Score = new(Round(sum * (1 - s.LatePenalty)))
	}
}

// ForStudent returns the record without whatever the student may not see.
// Every view that reaches a student starts from it.
func (s Student) ForStudent() Student {
	s.Answers = slices.Clone(s.Answers)
	for i, a := range s.Answers {
		s.Answers[i] = a.forStudent()
	}
	return s
}

// ForSelfCheck is ForStudent for work that can still be changed: it points at a
// mistake in a short answer, and keeps the right content back.
func (s Student) ForSelfCheck() Student {
	s = s.ForStudent()
	for i, a := range s.Answers {
		s.Answers[i] = a.forSelfCheck()
	}
	return s
}
