package likeness

import (
	"slices"

	"github.com/cfgrade/cfgrade/engine"
)

// A budget counts the steps left for one answer, in the unit of cyk.Parser.Cost.
type budget int

// answerBudget is some tens of milliseconds. An ordinary answer takes a hundredth of it.
const answerBudget budget = 5_000_000

// symbolSteps is the price of writing out one symbol, or of preparing it for a parser.
const symbolSteps = 30

func (b *budget) spend(steps int) bool {
	*b -= budget(steps)
	return *b >= 0
}

// An unfolder writes out the variables of a grammar that have no match.
type unfolder struct {
	*budget
	rules map[engine.Variable][]engine.Rule
	// names gives each matched variable its name in the original.
	names matching
	done  map[engine.Variable][]engine.Form
}

// unknown stands for a variable that can be neither matched nor written out, as it
// is recursive or has no rules. No reader makes this name, so no grammar derives it.
const unknown engine.Variable = " "

func (u *unfolder) symbol(s engine.Symbol) []engine.Form {
	v := s.Variable()
	if s.IsTerminal() {
		return []engine.Form{{s}}
	} else if name, matched := u.names[v]; matched {
		return []engine.Form{{name.Symbol()}}
	} else if forms, known := u.done[v]; known {
		return forms
	}
	u.done[v] = []engine.Form{{unknown.Symbol()}}
	var forms []engine.Form
	for _, r := range u.rules[v] {
		forms = append(forms, u.body(r.Body)...)
	}
	if len(forms) > 0 {
		u.done[v] = forms
	}
	return u.done[v]
}

// body returns every way to write a body out, or nil once the budget is gone.
func (u *unfolder) body(body engine.Form) []engine.Form {
	forms := []engine.Form{make(engine.Form, 0, len(body))}
	for _, s := range body {
		ends := u.symbol(s)
		if len(ends) == 1 { // the usual case, in which the forms can grow in place
			for i := range forms {
				if forms[i] = append(forms[i], ends[0]...); !u.spend(symbolSteps * (1 + len(forms[i]))) {
					return nil
				}
			}
			continue
		}
		var longer []engine.Form
		for _, end := range ends {
			for _, start := range forms {
				if !u.spend(symbolSteps * (1 + len(start) + len(end))) {
					return nil
				}
				longer = append(longer, slices.Concat(start, end))
			}
		}
		forms = longer
	}
	return forms
}

// reach adds the variables that writing out a body goes through.
func (u *unfolder) reach(body engine.Form, into engine.Set) {
	for _, s := range body {
		if v := s.Variable(); s.IsVariable() && u.names[v] == "" && !into[v] {
			into[v] = true
			for _, r := range u.rules[v] {
				u.reach(r.Body, into)
			}
		}
	}
}
