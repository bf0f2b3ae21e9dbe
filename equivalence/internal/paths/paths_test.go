package paths

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cfgrade/cfgrade/engine"
	"github.com/cfgrade/cfgrade/engine/grammartest"
	"github.com/cfgrade/cfgrade/equivalence/internal/binary"
	"github.com/cfgrade/cfgrade/equivalence/internal/work"
)

func wordsOf(g *engine.Grammar, from, to int) (words []string) {
	rules := binary.New(g, g.Terminals())
	for word := range Words(rules, from, to, work.NewBudget(1e6)) {
		words = append(words, rules.Alphabet.Spell(word).String())
	}
	return words
}

func TestWordsAreTheGrammarsAndComeOnce(t *testing.T) {
	for seed := range 500 {
		g := grammartest.Random(seed)
		left := grammartest.Words(g, 7)
		for _, word := range wordsOf(g, 2, 7) {
			require.True(t, len(word) >= 2 && left[word], "%s in\n%v", word, g)
			delete(left, word)
		}
	}
}

func TestEveryPathAndLoopIsTaken(t *testing.T) {
	chain := grammartest.Parse("S -> a A | b A; A -> B; B -> c C | d C; C -> e | f")
	assert.ElementsMatch(t, []string{"ace", "acf", "ade", "adf", "bce", "bcf", "bde", "bdf"}, wordsOf(chain, 0, 9))
	lists := grammartest.Parse("S -> a L | b L; L -> x M; M -> y L | ε")
	assert.Subset(t, wordsOf(lists, 0, 99), []string{"axyxyx", "axyxyxyxyxyxyx", "bxyxyxyxyx"})
}
