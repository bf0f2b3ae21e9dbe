package kind

import (
	"fmt"
	"slices"
	"strings"

	"github.com/cfgrade/cfgrade/engine"
	"github.com/cfgrade/cfgrade/engine/transform"
	"github.com/cfgrade/cfgrade/grader/internal/judge"
	"github.com/cfgrade/cfgrade/grader/record"
	"github.com/cfgrade/cfgrade/grader/spec"
)

// A Kind says what a problem needs, how its answers are graded and how it is solved.
type Kind struct {
	// Prompt stands in when the spec has none. Example shows the answer's notation.
	Prompt, Example string
	Answer          record.AnswerType
	// Transformation marks the kinds that reshape one grammar and keep its language.
	Transformation bool
	// Prepare does the work that all answers share.
	Prepare func(*spec.Problem) (Task, error)
	// Solve returns one right answer.
	Solve func(*spec.Problem) (Solution, error)

	// needs lists the keys that must be set; of each inner list, exactly one.
	needs [][]spec.Key
	// takes lists the further keys that have an effect.
	takes []spec.Key
}

// A Task grades answers to one problem. It is safe for concurrent use.
type Task struct {
	Grade func(judge.Answer) judge.Outcome
	// Goal is nil for a short answer.
	Goal *judge.Goal
}

// A Solution is a right answer, as a student would type it.
type Solution struct {
	Text string
	// Grammar is nil unless the answer is one.
	Grammar *engine.Grammar
	Steps   []transform.Step
}

var (
	needsGiven   = []spec.Key{spec.Given}
	needsRegular = []spec.Key{spec.Automaton, spec.Regex}
	// kindKeys are the keys that only some kinds use.
	kindKeys = []spec.Key{
		spec.Given, spec.Second, spec.Automaton, spec.Regex, spec.Reference, spec.Require,
		spec.Exact, spec.MaxRules, spec.Word, spec.Words, spec.Count, spec.DerivationOrder, spec.Weights,
	}
)

// Of returns the problem's kind, or what keeps the problem from being of it.
func Of(p *spec.Problem) (Kind, spec.Faults) {
	k, known := table[p.Kind]
	if !known {
		return k, spec.Faults{p.Fault(spec.Kind, spec.Unknown("kind", p.Kind, Names()))}
	}
	var faults spec.Faults
	for _, choices := range k.needs {
		var names, set []string
		for _, key := range choices {
			names = append(names, "`"+string(key)+"`")
			if p.Has(key) || key == spec.Given && p.Has(spec.Follows) {
				set = append(set, string(key))
			}
		}
		if need := fmt.Sprintf("the kind `%s` needs %s", p.Kind, strings.Join(names, " or ")); len(set) == 0 {
			faults = append(faults, p.Fault(spec.Kind, need))
		} else if len(set) > 1 {
			faults = append(faults, p.Fault(spec.Kind, need+", not both"))
		}
	}
	if p.Has(spec.Follows) && !slices.Contains(slices.Concat(k.needs...), spec.Given) {
		faults = append(faults, p.Fault(spec.Follows, fmt.Sprintf("the kind `%s` starts from no given grammar, so it cannot follow a problem", p.Kind)))
	}
	return k, faults
}

// Unused lists the keys that the problem sets to no effect.
func (k Kind) Unused(p *spec.Problem) []spec.Key {
	used := append(slices.Concat(k.needs...), k.takes...)
	return slices.DeleteFunc(slices.Clone(kindKeys), func(key spec.Key) bool {
		return !p.Has(key) || slices.Contains(used, key) || key == spec.Reference && p.Sealed != nil
	})
}

// Takes reports whether an optional key has an effect on the kind.
func (k Kind) Takes(key spec.Key) bool { return slices.Contains(k.takes, key) }
