package equivalence_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cfgrade/cfgrade/engine"
	"github.com/cfgrade/cfgrade/engine/grammartest"
	"github.com/cfgrade/cfgrade/equivalence"
)

// countTrees returns each word's number of parse trees, but at most 2, by applying
// all rules until no number grows.
func countTrees(g *engine.Grammar, maxLength int) map[string]int {
	trees := map[engine.Variable]map[string]int{}
	for grown := true; grown; {
		next := map[engine.Variable]map[string]int{}
		for _, r := range g.Rules {
			words := map[string]int{"": 1}
			for _, s := range r.Body {
				tails, longer := trees[s.Variable()], map[string]int{}
				if s.IsTerminal() {
					tails = map[string]int{s.Name(): 1}
				}
				for u, m := range words {
					for v, n := range tails {
						if len(u+v) <= maxLength {
							longer[u+v] = min(longer[u+v]+m*n, 2)
						}
					}
				}
				words = longer
			}
			if next[r.Head] == nil {
				next[r.Head] = map[string]int{}
			}
			for word, n := range words {
				next[r.Head][word] = min(next[r.Head][word]+n, 2)
			}
		}
		trees, grown = next, !assert.ObjectsAreEqual(trees, next)
	}
	return trees[g.Start]
}

func usesOnlyRulesOf(g *engine.Grammar, tree *engine.Tree) bool {
	if tree.Symbol.IsTerminal() {
		return len(tree.Children) == 0
	}
	used := engine.Rule{Head: tree.Symbol.Variable()}
	for _, child := range tree.Children {
		if used.Body = append(used.Body, child.Symbol); !usesOnlyRulesOf(g, child) {
			return false
		}
	}
	return slices.ContainsFunc(g.Rules, func(r engine.Rule) bool { return r.Key() == used.Key() })
}

func requireTwoTrees(t *testing.T, g *engine.Grammar, a equivalence.Ambiguity) {
	t.Helper()
	for _, tree := range a.Trees {
		require.NotNil(t, tree, "%v", g)
		require.Equal(t, g.Start.Symbol(), tree.Symbol, "%v", g)
		require.Equal(t, a.Word, tree.Yield(), "%v", g)
		require.True(t, usesOnlyRulesOf(g, tree), "%v", g)
	}
	require.NotEqual(t, a.Trees[0], a.Trees[1], "%v", g)
}

func TestAmbiguityMatchesBruteForce(t *testing.T) {
	const bound = 5
	ambiguous, longer, proved := 0, 0, 0
	for seed := range 3000 {
		g := grammartest.Random(seed)
		trees, words := countTrees(g, bound), grammartest.AllWords("ab", bound)
		first := slices.IndexFunc(words, func(word string) bool { return trees[word] > 1 })
		got := equivalence.FindAmbiguity(g, bound)
		switch {
		case first >= 0:
			ambiguous++
			require.Len(t, got.Word, len(words[first]), "%v", g)
			requireTwoTrees(t, g, got)
		case got.Word != nil:
			longer++
			require.Greater(t, len(got.Word), bound, "%v", g)
			requireTwoTrees(t, g, got)
		default:
			require.Equal(t, equivalence.Ambiguity{CheckedLength: bound, Proved: got.Proved}, got, "%v", g)
		}
		if got.Proved {
			proved++
		}
	}
	assert.Greater(t, min(ambiguous, proved), 300)
	assert.Greater(t, longer, 20)
}

func TestAmbiguityOfKnownGrammars(t *testing.T) {
	for text, want := range map[string]string{
		"E -> E + E | a":                            "a+a+a",
		"S -> i S | i S e S | x":                    "iixex",
		"S -> A; A -> S | a":                        "a",
		"S -> A A; A -> a | ε":                      "a",
		parentheses:                                 "ε",
		"S -> a S | L4 b" + doubling(4):             "",
		"S -> T | L4 b; T -> a T | b" + doubling(4): strings.Repeat("a", 16) + "b",
		expressions:                                 "",
		"S -> a | U; U -> U":                        "",
	} {
		g := parse(text)
		got := equivalence.FindAmbiguity(g, 40)
		if want == "" {
			assert.Equal(t, equivalence.Ambiguity{CheckedLength: 40, Proved: true}, got, text)
		} else {
			assert.Equal(t, want, got.Word.String(), text)
			requireTwoTrees(t, g, got)
		}
	}
}

func TestAmbiguityBeyondTheBound(t *testing.T) {
	const rest = "; X -> id = E semi | print ( E ) semi; E -> id | num | ( E + E ) | [ E , E ] | { E }"
	long := strings.NewReplacer("If", "if ( E ) then"+strings.Repeat(" pad", 20))
	for _, text := range []string{
		"S -> If S | If S else S | X",
		"S -> M | U; M -> If M else M | X; U -> If S | If S else U",
		"S -> If S | M; M -> If M else S | X",
		"S -> If S T | X; T -> else S | ε",
		"S -> M | U; M -> If M else M | while E do S | X; U -> If S | If M else U",
		// The fault lies in a short word of a variable that stands only in long ones.
		"S -> L5 A; A -> B | C; B -> a B | b B | a; C -> D D D D D D D; D -> c | F; F -> c c | a" + doubling(5),
	} {
		g := parse(long.Replace(text) + rest)
		got := equivalence.FindAmbiguity(g, 0)
		require.Greater(t, len(got.Word), 16, text)
		requireTwoTrees(t, g, got)
	}
	assert.True(t, equivalence.FindAmbiguity(parse(long.Replace("S -> M | U; M -> If M else M | X; U -> If S | If M else U")+rest), 0).Proved)
}

func TestOnlyAParserProvesUnambiguity(t *testing.T) {
	for text, want := range map[string]bool{
		"S -> a A d | b B d | a B e | b A e; A -> c; B -> c": true, // LR(1), but not LALR(1)
		"S -> A x | B y; A -> A a | ε; B -> B a | ε":         true, // LR(1) from right to left
		palindromes: false,
	} {
		assert.Equal(t, equivalence.Ambiguity{CheckedLength: 16, Proved: want}, equivalence.FindAmbiguity(parse(text), 0), text)
	}
}

func TestAmbiguityBudget(t *testing.T) {
	got := equivalence.FindAmbiguity(parse(palindromes), 100)
	assert.True(t, got.Undecided)
	assert.Nil(t, got.Word)
	assert.Greater(t, got.CheckedLength, 16)
}

func TestAmbiguousWordWithHugeTrees(t *testing.T) {
	got := equivalence.FindAmbiguity(parse("S -> a | a N60; N0 -> ε;"+chain(60, "N# -> N@ N@")), 0)
	assert.Equal(t, equivalence.Ambiguity{Word: engine.Word{"a"}, CheckedLength: 1}, got)
}
