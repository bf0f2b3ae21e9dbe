package memo

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestKeepsWhatIsAskedForAgainAndForgetsTheRest(t *testing.T) {
	var table Table[int, int]
	computed := map[int]int{}
	get := func(key int) {
		assert.Equal(t, -key, table.Get(key, func() int { computed[key]++; return -key }))
	}
	const common, rare = 0, 1
	for key := range 3 * generation {
		get(key)
		get(common)
	}
	get(rare)
	assert.Equal(t, 1, computed[common])
	assert.Equal(t, 2, computed[rare])
}
