package grader

import (
	"context"
	"fmt"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/cfgrade/cfgrade/engine"
	"github.com/cfgrade/cfgrade/engine/document"
	"github.com/cfgrade/cfgrade/grader/intake"
	"github.com/cfgrade/cfgrade/grader/internal/judge"
	"github.com/cfgrade/cfgrade/grader/internal/memo"
	"github.com/cfgrade/cfgrade/grader/record"
	"github.com/cfgrade/cfgrade/grader/spec"
)

// A cache lets a batch grade identical answers once. It never changes a result.
// The zero cache remembers nothing.
type cache struct {
	outcomes    *memo.Table[outcomeKey, judge.Outcome]
	comparisons *judge.Memo
}

type outcomeKey struct {
	problem   *problem
	text      string
	firstLine int
}

// Grade grades one submission. The result is the TA's; see record.Student.ForStudent.
func (h *Homework) Grade(s intake.Submission) record.Student { return h.grade(s, cache{}) }

// GradeClass grades submissions on up to jobs cores, or all of them if jobs is 0,
// and calls done from any of them after each student. It fails only if ctx ends.
func (h *Homework) GradeClass(ctx context.Context, submissions []intake.Submission, jobs int, done func()) (record.Class, error) {
	if jobs <= 0 {
		jobs = runtime.GOMAXPROCS(0)
	}
	class := record.Class{Title: h.Title(), Problems: h.Problems(), Students: make([]record.Student, len(submissions))}
	shared := cache{new(memo.Table[outcomeKey, judge.Outcome]), new(judge.Memo)}
	var workers errgroup.Group
	workers.SetLimit(jobs)
	for i, s := range submissions {
		workers.Go(func() error {
			if err := ctx.Err(); err != nil {
				return err
			}
			class.Students[i] = h.grade(s, shared)
			done()
			return nil
		})
	}
	if err := workers.Wait(); err != nil {
		return record.Class{}, err
	}
	slices.SortStableFunc(class.Students, func(a, b record.Student) int { return strings.Compare(string(a.ID), string(b.ID)) })
	return class, nil
}

func (h *Homework) grade(s intake.Submission, c cache) record.Student {
	student := record.Student{ID: s.ID, Name: s.Name, Absent: s.Absent, Late: h.isLate(s), Notes: s.Notes, Unmatched: s.Unmatched}
	if student.Late {
		student.LatePenalty = h.spec.LatePenalty
	}
	outcomes := make([]judge.Outcome, len(h.problems))
	for i, p := range h.problems {
		found := s.Answers[p.ID]
		outcomes[i] = p.grade(found, outcomes, c)
		answer := outcomes[i].Answer
		answer.Source = found.Source
		for _, note := range found.Notes {
			answer.Notes = append(slices.Clip(answer.Notes), engine.Diagnostic{Message: note})
		}
		student.Answers = append(student.Answers, answer)
	}
	student.Tally()
	return student
}

// isLate trusts the LMS's mark, and otherwise holds the time against the spec's.
func (h *Homework) isLate(s intake.Submission) bool {
	return s.Late || !h.spec.Due.IsZero() && s.After(h.spec.Due)
}

// answerKeys says which spec key holds the same sort of thing as each type of answer.
var answerKeys = map[record.AnswerType]spec.Key{
	record.GrammarAnswer: spec.Given, record.AutomatonAnswer: spec.Automaton, record.RegexAnswer: spec.Regex,
}

func (p *problem) grade(found intake.Answer, earlier []judge.Outcome, c cache) (outcome judge.Outcome) {
	defer func() {
		if cause := recover(); cause != nil {
			outcome = judge.NewOutcome(p.Problem, record.Review, "cfgrade itself failed on this answer, which is no fault of the student's. A person must grade it.")
			outcome.Mistake = fmt.Sprint("Internal error: ", cause) // for the TA alone: it might quote a reference
		}
	}()
	switch {
	case found.Refusal != "":
		return judge.NewOutcome(p.Problem, found.Refusal, found.Reason)
	case strings.TrimSpace(found.Source.Text) == "":
		return judge.NewOutcome(p.Problem, record.Missing, "No answer was found.")
	case !spec.Suits(found.Format, answerKeys[p.kind.Answer]):
		return judge.Unreadable(p.Problem, wrongFormat(found.Format, p.kind.Answer))
	}
	answer := judge.Answer{Text: found.Source.Text, FirstLine: found.Source.FirstLine, Blocks: document.Parse(found.Source.Text, found.Source.FirstLine), Memo: c.comparisons}
	outcome = c.outcomes.Get(outcomeKey{p, answer.Text, answer.FirstLine}, func() judge.Outcome { return p.task.Grade(answer) })
	if p.follows >= 0 {
		outcome = p.orFromOwn(outcome, answer, earlier[p.follows])
	}
	return outcome
}

func wrongFormat(format document.Format, want record.AnswerType) error {
	names := map[record.AnswerType]string{
		record.GrammarAnswer: "a grammar", record.AutomatonAnswer: "a finite automaton",
		record.RegexAnswer: "a regular expression", record.ShortAnswer: "a short answer",
	}
	return fmt.Errorf("this is a %s, and the problem asks for %s", format, names[want])
}
