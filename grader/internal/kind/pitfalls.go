package kind

import (
	"fmt"
	"slices"

	"github.com/cfgrade/cfgrade/engine"
	"github.com/cfgrade/cfgrade/engine/transform"
	"github.com/cfgrade/cfgrade/grader/internal/judge"
	"github.com/cfgrade/cfgrade/grader/spec"
)

// newStartName is a name that no reader makes.
const newStartName engine.Variable = " "

// joined gives the start more bodies, beside the rules of the grammars as they are named.
func joined(start engine.Variable, bodies []engine.Form, grammars ...*engine.Grammar) *engine.Grammar {
	var rules []engine.Rule
	for _, body := range bodies {
		rules = append(rules, engine.Rule{Head: start, Body: body})
	}
	for _, g := range grammars {
		rules = append(rules, g.Rules...)
	}
	return engine.NewGrammar(start, rules)
}

// renamed gives each variable of g, but those to keep, a name that no reader makes.
func renamed(g *engine.Grammar, keep ...engine.Variable) *engine.Grammar {
	names := map[engine.Variable]engine.Variable{}
	for _, v := range g.Variables() {
		if !slices.Contains(keep, v) {
			names[v] = " " + v
		}
	}
	return transform.Rename(g, names)
}

// sharedNames is the mistake of not renaming the variables that two grammars share: all, or all but the start.
func sharedNames(p *spec.Problem, join func(first, second engine.Symbol) []engine.Form) (pitfalls []judge.Pitfall) {
	inFirst := p.Given.Variables()
	shared := slices.DeleteFunc(p.Second.Variables(), func(v engine.Variable) bool { return !slices.Contains(inFirst, v) })
	for skipped := range min(2, len(shared)) {
		second := renamed(p.Second, shared[skipped:]...)
		pitfalls = append(pitfalls, judge.Pitfall{
			Grammar: joined(newStartName, join(p.Given.Start.Symbol(), second.Start.Symbol()), p.Given, second), IsSlip: true,
			Hint: fmt.Sprintf("Both grammars have a variable `%s`, so a derivation can cross from one into the other. Rename the variables of one grammar first.", shared[skipped]),
		})
	}
	return pitfalls
}

// oneOfTwo is the mistake of leaving one of two languages out.
func oneOfTwo(first, second *engine.Grammar) []judge.Pitfall {
	return []judge.Pitfall{
		{Grammar: first, Hint: "This is the first language alone. The second plays no part in it."},
		{Grammar: second, Hint: "This is the second language alone. The first plays no part in it."},
	}
}

func unionPitfalls(p *spec.Problem) []judge.Pitfall {
	const oldStart = "An old start serves as the start of the union. It also stands on a right side, so words of one language get inside those of the other. Add a new start."
	first, second := p.Given, renamed(p.Second)
	shared := sharedNames(p, func(a, b engine.Symbol) []engine.Form { return []engine.Form{{a}, {b}} })
	return append(append(shared, oneOfTwo(first, second)...),
		judge.Pitfall{Grammar: joined(first.Start, []engine.Form{{second.Start.Symbol()}}, first, second), Hint: oldStart, IsSlip: true},
		judge.Pitfall{Grammar: joined(second.Start, []engine.Form{{first.Start.Symbol()}}, first, second), Hint: oldStart, IsSlip: true},
		judge.Pitfall{Grammar: transform.Concatenation(first, second), Hint: "This is the concatenation: a word of one language and then a word of the other. The union takes a word of either."})
}

func concatenationPitfalls(p *spec.Problem) []judge.Pitfall {
	shared := sharedNames(p, func(a, b engine.Symbol) []engine.Form { return []engine.Form{{a, b}} })
	return append(append(shared, oneOfTwo(p.Given, p.Second)...),
		judge.Pitfall{Grammar: transform.Concatenation(p.Second, p.Given), Hint: "The two languages are the wrong way round.", IsSlip: true},
		judge.Pitfall{Grammar: transform.Union(p.Given, p.Second), Hint: "This is the union: a word of either language. The concatenation takes a word of the first and then a word of the second."})
}

func starPitfalls(p *spec.Problem) []judge.Pitfall {
	const oldStart = "The old start does the repeating. It also stands on a right side, so words get repeated or left out inside a word. Let a new start do the repeating."
	g, old, fresh := p.Given, p.Given.Start.Symbol(), newStartName.Symbol()
	return []judge.Pitfall{
		{Grammar: g, Hint: "This is the given language itself. The star has any number of its words in a row, and also none."},
		{Grammar: joined(newStartName, []engine.Form{{old, fresh}, {old}}, g), Hint: "The star also has no words in a row, so the empty word is always in it.", IsSlip: true},
		{Grammar: joined(g.Start, []engine.Form{{old, old}, {}}, g), Hint: oldStart, IsSlip: true},
		{Grammar: joined(newStartName, []engine.Form{{old}, {}}, g), Hint: "Nothing repeats: this takes one word or none. The star has any number of words in a row."},
	}
}
