package chart

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cfgrade/cfgrade/engine/grammartest"
	"github.com/cfgrade/cfgrade/equivalence/internal/alphabet"
	"github.com/cfgrade/cfgrade/equivalence/internal/binary"
	"github.com/cfgrade/cfgrade/equivalence/internal/work"
)

func TestASeriesOfWordsIsParsedAsEachAlone(t *testing.T) {
	var series, alone Chart
	for seed := range 300 {
		rng := rand.New(rand.NewPCG(uint64(seed), 0))
		g := binary.New(grammartest.Random(seed), alphabet.Alphabet{"a", "b"})
		var word alphabet.Word
		for range 40 {
			// Long words cross from one machine word of positions to the next.
			word = word[:rng.IntN(len(word)+1)]
			for range rng.IntN([]int{4, 4, 70}[seed%3]) {
				word = append(word, alphabet.Letter(rng.IntN(2)))
			}
			// A word that runs out of budget must not spoil the next.
			budget := work.NewBudget([]int64{50, 1e9, 1e9}[rng.IntN(3)])
			if got := series.AcceptsNext(g, word, budget); !budget.Exhausted() {
				require.Equal(t, alone.Accepts(g, word, work.NewBudget(1e9)), got, "seed %d", seed)
			}
		}
	}
}
