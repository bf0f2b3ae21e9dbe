package kind

import (
	"fmt"
	"slices"

	"github.com/cfgrade/cfgrade/engine"
	"github.com/cfgrade/cfgrade/engine/transform"
	"github.com/cfgrade/cfgrade/grader/internal/judge"
	"github.com/cfgrade/cfgrade/grader/internal/short"
	"github.com/cfgrade/cfgrade/grader/record"
	"github.com/cfgrade/cfgrade/grader/spec"
)

const (
	// maxShortAnswer is in bytes. The table for a word of 80 letters fits.
	maxShortAnswer = 64 << 10
	// maxCheckCost bounds the parsing of one answer's own words or steps to a fraction of a second.
	maxCheckCost = 100_000_000
)

var errTooLong = fmt.Errorf("a short answer may have at most %d KiB of text", maxShortAnswer>>10)

// A shortKind describes a kind whose answer is some fact about the given grammar.
type shortKind struct {
	prompt, example string
	// needs lists the keys beside the given grammar.
	needs [][]spec.Key
	takes []spec.Key
	// mark returns an error for an answer that cannot be read.
	mark  func(*spec.Problem, *part) (judge.Marking, error)
	solve func(*spec.Problem) (string, error)
}

func (k shortKind) kind() Kind {
	prepare := func(p *spec.Problem) (Task, error) {
		return Task{Grade: func(a judge.Answer) judge.Outcome {
			if len(a.Text) > maxShortAnswer {
				return judge.Unreadable(p, errTooLong)
			}
			read := newPart(p, a)
			marking, err := k.mark(p, read)
			if err == nil && marking.Mistake != nil {
				err = read.Doubt
			}
			if err != nil {
				return judge.Unreadable(p, err)
			}
			marking.Notes = read.sortedNotes()
			return marking.Score(p)
		}}, nil
	}
	solve := func(p *spec.Problem) (Solution, error) {
		text, err := k.solve(p)
		return Solution{Text: text + "\n"}, err
	}
	return Kind{
		Prompt: k.prompt, Example: k.example, Answer: record.ShortAnswer, Prepare: prepare, Solve: solve,
		needs: append([][]spec.Key{needsGiven}, k.needs...), takes: k.takes,
	}
}

// variableSet makes a kind that asks which variables have a property.
func variableSet(property string, find func(*engine.Grammar) engine.Set) Kind {
	return shortKind{
		prompt:  "List the " + property + " variables.",
		example: "{X, Y}",
		solve:   func(p *spec.Problem) (string, error) { return transform.SetString(p.Given.Members(find(p.Given))), nil },
		mark: func(p *spec.Problem, a *part) (judge.Marking, error) {
			named, err := short.Set(a.lines, p.Given, property, &a.Margin)
			m := markMembers(named, p.Given.Members(find(p.Given)), property)
			m.ReadAs, m.Parts = transform.SetString(named), "listed or owed variables"
			return m, err
		},
	}.kind()
}

// markMembers gives credit for the right members over all that are named or owed.
func markMembers[T engine.Variable | transform.Pair](named, owed []T, property string) judge.Marking {
	m := judge.Marking{Total: len(owed)}
	for _, member := range named {
		if slices.Contains(owed, member) {
			m.Right++
		} else {
			m.Total++
			m.Fault(0, fmt.Sprintf("`%s` is not %s.", member, property))
		}
	}
	for _, member := range owed {
		if !slices.Contains(named, member) {
			m.Fault(0, fmt.Sprintf("`%s` is %s, and is not listed.", member, property))
		}
	}
	return m
}
