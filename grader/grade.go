package grader

import (
	"context"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/sync/errgroup"

	"github.com/cfgrade/cfgrade/engine"
	"github.com/cfgrade/cfgrade/engine/document"
	"github.com/cfgrade/cfgrade/engine/notation"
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
	problem *problem
	// A macro from elsewhere in the file can make one text show different things.
	text, shown     string
	firstLine, page int
	inSheet         bool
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
	m := &marking{Homework: h, Submission: s, cache: c}
	for _, p := range h.problems {
		g := m.settle(p)
		m.done, student.Answers = append(m.done, g), append(student.Answers, g.recorded())
	}
	student.Tally()
	return student
}

// recorded adds to an outcome where its text came from.
func (g graded) recorded() record.Answer {
	a := g.Answer
	a.Source = g.found.Source
	for _, note := range g.found.Notes {
		a.Notes = append(slices.Clip(a.Notes), engine.Diagnostic{Message: note})
	}
	if g.found.Format == document.PDF {
		a.Errors, a.Notes, a.Violations = document.Paged(g.found.Blocks, a.Errors), document.Paged(g.found.Blocks, a.Notes), slices.Clone(a.Violations)
		for i, v := range a.Violations {
			a.Violations[i].Page = document.PageOf(g.found.Blocks, v.Line)
			if v.Pointer != nil {
				a.Violations[i].Pointer = &document.Paged(g.found.Blocks, []engine.Diagnostic{*v.Pointer})[0]
			}
		}
		a.Source.Page = document.PageOf(g.found.Blocks, a.Source.FirstLine)
	}
	return a
}

// isLate trusts the LMS's mark, and otherwise holds the time against the spec's.
func (h *Homework) isLate(s intake.Submission) bool {
	return s.Late || !h.spec.Due.IsZero() && s.After(h.spec.Due)
}

// answerKeys says which spec key holds the same sort of thing as each type of answer.
var answerKeys = map[record.AnswerType]spec.Key{
	record.GrammarAnswer: spec.Given, record.AutomatonAnswer: spec.Automaton, record.RegexAnswer: spec.Regex,
}

func (p *problem) suits(format document.Format) bool {
	return spec.Suits(format, answerKeys[p.kind.Answer])
}

// gradeText grades one text. A wrong grade must be earned: with a doubt about the text, only a right answer is graded.
func (m *marking) gradeText(p *problem, found intake.Answer) graded {
	switch {
	case found.Refusal != "":
		return graded{judge.NewOutcome(p.Problem, found.Refusal, found.Reason), found}
	case strings.TrimSpace(found.Source.Text) == "" && found.Doubt == "" && !slices.ContainsFunc(found.Blocks, document.Block.IsPicture):
		return graded{judge.NewOutcome(p.Problem, record.Missing, "No answer was found."), found}
	case !p.suits(found.Format):
		return graded{judge.Unreadable(p.Problem, wrongFormat(found.Format, p.kind.Answer)), found}
	}
	answer := m.answerFor(p, found)
	key := outcomeKey{p, found.Source.Text, document.Transcript(answer.Blocks), found.Source.FirstLine, document.PageOf(answer.Blocks, 1), found.InSheet}
	o := m.outcomes.Get(key, func() judge.Outcome { return p.task.Grade(answer) })
	if o.Status == record.Unreadable && !o.Unanswered {
		holdsAnswer := hasSymbols
		if p.kind.Answer == record.GrammarAnswer {
			holdsAnswer = func(b document.Block) bool { return notation.ArrowAt(b.Shown()) >= 0 }
		}
		o.Unanswered = !slices.ContainsFunc(answer.Blocks, holdsAnswer)
	}
	if p.follows >= 0 {
		o = p.orFromOwn(o, answer, m.done[p.follows].Outcome)
	}
	switch at, pictured := p.pictureThatCouldAnswer(answer.Blocks, o); {
	case o.Status == record.Correct, o.Status == record.Review:
	case pictured:
		o.ToReview(fmt.Sprintf("No right answer was found, but `%s` holds a picture on %s, which cfgrade cannot read.", found.Source.File, at.Place()))
		o.Unanswered = false
	case found.Doubt != "":
		o.ToReview("No right answer was found, but " + found.Doubt)
	case o.Status == record.Unreadable && found.InSheet:
		o.ToReview("No answer could be read in this part of the document.")
	}
	return graded{o, found}
}

// hasSymbols reports whether a line is anything but a sentence.
func hasSymbols(b document.Block) bool {
	text := strings.TrimSpace(b.Shown())
	oneWord := !strings.ContainsFunc(text, func(r rune) bool { return r == ' ' || r > unicode.MaxASCII }) && !strings.HasSuffix(text, ":")
	return text != "" && (notation.ArrowAt(text) >= 0 || !notation.HasWords(text) || oneWord)
}

func (m *marking) answerFor(p *problem, found intake.Answer) judge.Answer {
	a := judge.Answer{Text: found.Source.Text, FirstLine: found.Source.FirstLine, Blocks: found.Blocks, InSheet: found.InSheet, Memo: m.comparisons}
	if a.Blocks == nil {
		a.Blocks = document.Parse(a.Text, a.FirstLine)
	}
	if p.kind.Answer != record.GrammarAnswer {
		a.Blocks = judge.WithoutGiven(p.Problem, a.Blocks)
	}
	return a
}

func wrongFormat(format document.Format, want record.AnswerType) error {
	names := map[record.AnswerType]string{
		record.GrammarAnswer: "a grammar", record.AutomatonAnswer: "a finite automaton",
		record.RegexAnswer: "a regular expression", record.ShortAnswer: "a short answer",
	}
	return fmt.Errorf("this is a %s, and the problem asks for %s", format, names[want])
}
