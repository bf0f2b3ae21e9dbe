package kind

import (
	"fmt"

	"github.com/cfgrade/cfgrade/grader/internal/judge"
	"github.com/cfgrade/cfgrade/grader/internal/short"
	"github.com/cfgrade/cfgrade/grader/spec"
)

var isEmpty = shortKind{
	prompt:  "Is the grammar's language empty?",
	example: "yes or no",
	solve:   func(p *spec.Problem) (string, error) { return yesOrNo(p.Given.IsEmpty()), nil },
	mark: func(p *spec.Problem, a *part) (judge.Marking, error) {
		claimed, line, err := short.IsEmpty(a.lines, &a.Margin)
		m := judge.Marking{ReadAs: yesOrNo(claimed)}
		switch empty := p.Given.IsEmpty(); {
		case empty && !claimed:
			m.Fault(line, fmt.Sprintf("The language is empty: no derivation from `%s` ever gets rid of all variables.", p.Given.Start))
		case !empty && claimed:
			m.Fault(line, fmt.Sprintf("The language is not empty: `%s` is generating.", p.Given.Start))
		}
		return m, err
	},
}.kind()

func yesOrNo(b bool) string {
	if b {
		return "yes"
	}
	return "no"
}
