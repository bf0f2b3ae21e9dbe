package proof

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cfgrade/cfgrade/engine/grammartest"
	"github.com/cfgrade/cfgrade/equivalence/internal/work"
)

// Equal needs both inclusions, so a false one could hide behind the other's failure.
func TestEachInclusionByNetworkHolds(t *testing.T) {
	exercises, proved := allExercises(t), 0
	cases := 1000 * *sweep
	for seed := range cases {
		a, b := nearPair(exercises, seed)
		if seed%2 == 1 {
			a, b = b, a
		}
		g, inner, outer := join(a, b, ample())
		if !followsNetwork(g, inner, outer, work.NewBudget(Quick)) {
			continue
		}
		proved++
		including := longWords(b, g.letters)
		for word := range longWords(a, g.letters) {
			require.True(t, including[word], "seed %d: %s\n%v\n%v", seed, word, a, b)
		}
	}
	require.Greater(t, proved, cases/4)
}

// Letter by letter, a network must find exactly the grammar's words.
func TestNetworksHaveTheWordsOfTheirGrammars(t *testing.T) {
	words := grammartest.AllWords("ab", 6)[1:]
	for seed := range 1000 * *sweep {
		source, budget := grammartest.Random(seed), ample()
		g, _, start := join(grammartest.Parse("S -> a b"), source, budget) // a is letter 0
		n := newNetwork(g, start, seed%2 == 0, budget)
		if n == nil {
			continue
		}
		p, derived := newProfiles(n, budget), grammartest.Words(source, 6)
		for _, word := range words {
			var r run
			for _, letter := range word {
				r = p.extend(r, p.ofSymbol(letter-'a'))
			}
			require.True(t, budget.Exhausted() || derived[word] == p.isIncluded(p.runs[r].whole), "%s in\n%v", word, source)
		}
	}
}

func TestCompilerCourseAnswersAreProved(t *testing.T) {
	for _, answers := range [][]string{
		{
			"E -> E+E | E*E | EE | (E) | a",
			"E -> TP; P -> +TP | ε; T -> FM; M -> *FM | FM | ε; F -> (E) | a",
			"E -> T+E | T; T -> F*T | FT | F; F -> (E) | a",
			"E -> TP; P -> +EP | ε; T -> FM; M -> OTM | ε; O -> * | ε; F -> (E) | a",
		},
		{
			"E -> a | a() | a(L) | -E | E+E | E[E]; L -> L,E | E",
			"E -> UR; R -> +E | ε; U -> -U | aCI; C -> (A | ε; A -> ) | EM; M -> ,EM | ); I -> [E]I | ε",
			"E -> E+U | U; U -> -U | P; P -> P[E] | a | a(O); O -> L | ε; L -> E | E,L",
		},
		{
			"S -> icS | icSeS | {L} | x; L -> L.S | S",
			"S -> icST | {SM} | x; T -> eS | ε; M -> .SM | ε",
		},
	} {
		for i, a := range answers {
			for _, b := range answers[:i] {
				assert.True(t, Equal(compact(a), compact(b), Thorough), "%s\n%s", a, b)
			}
		}
	}
}
