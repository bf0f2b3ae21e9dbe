package grader

import (
	"github.com/cfgrade/cfgrade/grader/internal/judge"
	"github.com/cfgrade/cfgrade/grader/record"
	"github.com/cfgrade/cfgrade/grader/spec"
)

// handBackWarnings grades the given grammar as an answer, to catch a problem that asks
// for no work. A transformation has its own warning.
func (p *problem) handBackWarnings() []spec.Fault {
	if p.Given == nil || p.task.Goal == nil || p.kind.Transformation {
		return nil
	}
	if p.task.Grade(judge.Typed(p.Given.String())).Status != record.Correct {
		return nil
	}
	message := "the given grammar already meets every requirement"
	if p.Unambiguous {
		message += " (no word with two parse trees was found)"
	}
	return []spec.Fault{p.Fault(spec.Given, message+", so handing it back earns full marks")}
}
