package repair

import (
	"slices"

	"github.com/cfgrade/cfgrade/engine"
	"github.com/cfgrade/cfgrade/equivalence/internal/alphabet"
	"github.com/cfgrade/cfgrade/equivalence/internal/binary"
)

// A sample is a word that the answer, or an edit of it, got wrong.
type sample struct {
	word   alphabet.Word
	isOwed bool
}

const (
	// shortWords is how far a candidate is compared before a proof is tried, unless
	// the answer's own first difference lies further out.
	shortWords = 9
	// proofSteps is the price of a failed call of IsProved.
	proofSteps = 50_000
	// A candidate without a proof costs the judge a hundred times as much, and is
	// often a roundabout repair. So up to maxUnproved wait while the search goes on.
	maxUnproved = 6
)

// learn keeps a sample. They stay sorted, since a short one is the quickest to try.
func (s *search) learn(word alphabet.Word, isOwed bool) {
	at, _ := slices.BinarySearchFunc(s.samples, len(word)+1, func(x sample, length int) int { return len(x.word) - length })
	s.samples = slices.Insert(s.samples, at, sample{word, isOwed})
}

func (s *search) hasExtraWord() bool { return !s.prepare(noRule) }

// findSamples learns from the answer's first few wrong lengths, and reports whether it has any.
func (s *search) findSamples() bool {
	s.load(&s.edited, noRule, nil)
	s.table.Reset(s.store, &s.edited, nil)
	for length := 0; length <= s.Depth && (len(s.samples) == 0 || length <= len(s.samples[0].word)+2); length++ {
		s.agreesAt(length)
	}
	if len(s.samples) == 0 && !s.isOver() {
		s.judge(s.Answer)
	}
	return len(s.samples) > 0 && !s.isOver()
}

// agreesAt compares the table's words of one length with those owed, and learns from a difference.
func (s *search) agreesAt(length int) bool {
	owed, words := s.owed.Words(length), s.table.Words(length)
	both := s.store.Intersection(owed, words)
	if s.budget.Exhausted() {
		return false
	}
	if owed != both {
		s.learn(s.store.FirstOutside(owed, both), true)
	}
	if words != both {
		s.learn(s.store.FirstOutside(words, both), false)
	}
	return owed == words
}

// tryEdit tries the base with a rule added, or as it is.
func (s *search) tryEdit(added *binary.Rule) {
	c := candidate{s.base.without, added}
	if slices.ContainsFunc(s.unproved, c.equals) {
		return
	}
	s.load(&s.edited, s.base.without, added)
	for _, x := range s.samples {
		if s.chart.Accepts(&s.edited, x.word, s.budget) != x.isOwed {
			return
		}
	}
	s.table.Reset(s.store, &s.edited, nil)
	for length := range min(s.Depth, max(shortWords, len(s.samples[0].word)+2, len(s.base.missing)+2)) + 1 {
		if !s.agreesAt(length) {
			return
		}
	}
	switch repaired := s.apply(c); {
	case !s.keepsForm(repaired):
		s.noteRefusal(added)
	case s.IsProved(repaired):
		s.found = &c
	default:
		s.budget.Spend(proofSteps)
		if s.unproved = append(s.unproved, c); len(s.unproved) == maxUnproved {
			s.judgeUnproved()
		}
	}
}

// judgeUnproved takes the waiting candidates to the judge, until one passes.
func (s *search) judgeUnproved() {
	for _, c := range s.unproved {
		if s.found == nil && !s.isJudgeDone && s.judge(s.apply(c)) {
			s.found = &c
		}
	}
	s.unproved = nil
}

func (s *search) judge(g *engine.Grammar) bool {
	j := s.Judge(g)
	if j.Missing != nil {
		s.learn(s.names.Alphabet.Number(j.Missing), true)
	}
	if j.Extra != nil {
		s.learn(s.names.Alphabet.Number(j.Extra), false)
	}
	s.isJudgeDone = j.IsLast
	return j.IsRight
}
