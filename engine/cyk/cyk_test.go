package cyk_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cfgrade/cfgrade/engine"
	"github.com/cfgrade/cfgrade/engine/cyk"
	"github.com/cfgrade/cfgrade/engine/grammartest"
)

func usesOnlyRulesOf(g *engine.Grammar, tree *engine.Tree) bool {
	if tree.Symbol.IsTerminal() {
		return true
	}
	used := engine.Rule{Head: tree.Symbol.Variable()}
	for _, child := range tree.Children {
		used.Body = append(used.Body, child.Symbol)
		if !usesOnlyRulesOf(g, child) {
			return false
		}
	}
	return slices.ContainsFunc(g.Rules, func(r engine.Rule) bool { return r.Key() == used.Key() })
}

func TestParserMatchesBruteForce(t *testing.T) {
	for seed := range 1000 {
		g := grammartest.Random(seed)
		parser, words := cyk.New(g), grammartest.Words(g, 5)
		for _, text := range grammartest.AllWords("ab", 5) {
			word := grammartest.Word(text)
			tree, derived := parser.Parse(word)
			require.Equal(t, words[text], derived, "%q in\n%s", text, g)
			require.Equal(t, derived, parser.Accepts(word))
			if derived {
				require.Equal(t, word, tree.Yield())
				require.True(t, usesOnlyRulesOf(g, tree), "%q in\n%s", text, g)
			}
		}
	}
}

func TestWordsLongerThanOneMachineWord(t *testing.T) {
	parser := cyk.New(grammartest.Parse("S -> a S b | ε"))
	word := strings.Repeat("a", 100) + strings.Repeat("b", 100)
	require.True(t, parser.Accepts(grammartest.Word(word)))
	require.False(t, parser.Accepts(grammartest.Word(word+"b")))
}

func TestLeftmostDerivation(t *testing.T) {
	tree, _ := cyk.New(grammartest.Parse("S -> A b A; A -> a | ε")).Parse(grammartest.Word("ba"))
	require.Equal(t, "[S A b A b A b a]", fmt.Sprint(tree.Leftmost()))
}

func TestExponentialTreeIsWithheld(t *testing.T) {
	var text strings.Builder
	for i := range 40 {
		fmt.Fprintf(&text, "A%d -> A%d A%[2]d;", i, i+1)
	}
	tree, derived := cyk.New(grammartest.Parse(text.String() + "A40 -> ε")).Parse(engine.Word{})
	require.True(t, derived)
	require.Nil(t, tree)
}

func TestTable(t *testing.T) {
	g := grammartest.Parse("S -> A B; A -> a; B -> b | a")
	require.Equal(t, [][]engine.Set{{{"A": true, "B": true}, {"B": true}}, {{"S": true}}}, cyk.New(g).Table(grammartest.Word("ab")))
	require.Equal(t, engine.Set{"S": true}, cyk.New(g).Derivers(grammartest.Word("ab")))
}
