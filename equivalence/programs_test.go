package equivalence_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cfgrade/cfgrade/engine"
	"github.com/cfgrade/cfgrade/equivalence"
)

var mutants = flag.Int("mutants", 3, "make this many mutants of each sort from each programming language")

var programmingLanguages = []string{"classes", "procedures", "scripts"}

// readLanguage returns an unambiguous grammar, and another with the same words.
func readLanguage(t testing.TB, name string) (unambiguous, other *engine.Grammar) {
	text, err := os.ReadFile("testdata/" + name + ".txt")
	require.NoError(t, err)
	parts := strings.Split(string(text), "\n\n")
	return parse(parts[1]), parse(parts[2])
}

// A mutation takes some parse trees away. An unambiguous grammar loses their words.
type mutation func(*rand.Rand, *engine.Grammar) *engine.Grammar

// redirect returns the rules with one use of v, outside v's own rules, made a use of other.
func redirect(rng *rand.Rand, g *engine.Grammar, v, other engine.Variable) []engine.Rule {
	rules := slices.Clone(g.Rules)
	for {
		r := &rules[rng.IntN(len(rules))]
		if i := rng.IntN(len(r.Body) + 1); r.Head != v && i < len(r.Body) && r.Body[i] == v.Symbol() {
			r.Body = slices.Concat(r.Body[:i], engine.Form{other.Symbol()}, r.Body[i+1:])
			return rules
		}
	}
}

// copyOf returns a rule with a mark after its head, and another after some variables of its body.
func copyOf(r engine.Rule, headMark, bodyMark string, marked engine.Set) engine.Rule {
	c := engine.Rule{Head: r.Head + engine.Variable(headMark), Body: slices.Clone(r.Body)}
	for i, s := range c.Body {
		if marked[s.Variable()] {
			c.Body[i] = (s.Variable() + engine.Variable(bodyMark)).Symbol()
		}
	}
	return c
}

// dropBelow drops one alternative at the end of a path of so many variables, in one place where the first is used.
func dropBelow(depth int) mutation {
	return func(rng *rand.Rand, g *engine.Grammar) *engine.Grammar {
		own, variables := g.ByHead(), g.Variables()[1:]
		v := variables[rng.IntN(len(variables))]
		rules := redirect(rng, g, v, v+"0")
		for level := 0; ; level++ {
			chosen := rng.IntN(len(own[v]))
			for i, r := range own[v] {
				if i != chosen {
					rules = append(rules, copyOf(r, fmt.Sprint(level), "", nil))
				}
			}
			r := copyOf(own[v][chosen], fmt.Sprint(level), "", nil)
			places := slices.DeleteFunc(rng.Perm(len(r.Body)), func(i int) bool { return r.Body[i].IsTerminal() })
			if level+1 == depth || len(places) == 0 {
				return engine.NewGrammar(g.Start, rules)
			}
			v = r.Body[places[0]].Variable()
			r.Body[places[0]] = (v + engine.Variable(fmt.Sprint(level+1))).Symbol()
			rules = append(rules, r)
		}
	}
}

// capList lets a recursive variable go round at most 1 to 12 times, in one place where it is used.
func capList(rng *rand.Rand, g *engine.Grammar) *engine.Grammar {
	recurs := func(r engine.Rule) bool { return slices.Contains(r.Body, r.Head.Symbol()) }
	loops := g.Filter(func(r engine.Rule) bool { return recurs(r) && r.Head != g.Start }).Rules
	v, most := loops[rng.IntN(len(loops))].Head, 1+rng.IntN(12)
	rules := redirect(rng, g, v, v+"0")
	for round := range most + 1 {
		for _, r := range g.ByHead()[v] {
			if round < most || !recurs(r) {
				rules = append(rules, copyOf(r, fmt.Sprint(round), fmt.Sprint(round+1), engine.Set{v: true}))
			}
		}
	}
	return engine.NewGrammar(g.Start, rules)
}

func TestProgrammingLanguagesAreProved(t *testing.T) {
	for _, name := range programmingLanguages {
		g, other := readLanguage(t, name)
		assert.InDelta(t, 100, len(g.Rules), 50, name)
		assert.True(t, equivalence.FindAmbiguity(g, 0).Proved, name)
		assert.Equal(t, equivalence.Equal, expect(t, g, 0, 0).Compare(other).Verdict, name)
	}
}

func TestNoMutantOfAProgrammingLanguagePasses(t *testing.T) {
	for _, name := range programmingLanguages {
		g, other := readLanguage(t, name)
		owed := []*equivalence.Language{expect(t, g, 0, 0), expect(t, other, 0, 0)}
		for sort, mutate := range []mutation{dropBelow(1), dropBelow(3), dropBelow(8), capList} {
			for seed := range *mutants {
				mutant := mutate(rand.New(rand.NewPCG(uint64(seed), uint64(sort))), g)
				if seed%3 < len(owed) {
					assert.NotNil(t, owed[seed%3].Compare(mutant).OnlyInFirst, "%s, sort %d, seed %d", name, sort, seed)
				} else {
					assert.NotNil(t, expect(t, mutant, 0, 0).Compare(other).OnlyInSecond, "%s, sort %d, seed %d", name, sort, seed)
				}
			}
		}
	}
}
