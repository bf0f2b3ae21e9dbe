// Package proof proves that two grammars have the same words. The question is
// undecidable, so a failure says nothing. docs/proofs.md gives each method and
// why it is sound.
package proof

import "github.com/cfgrade/cfgrade/engine"

// Budgets for Equal. A step takes 10 to 15 ns and keeps at most a few bytes.
const (
	// Quick is enough for conversions of homework size, and for many other pairs.
	// A failure costs about 5 ms.
	Quick = 300_000
	// Thorough is for independently written answers and large grammars. A failure
	// costs about 45 ms, and up to 0.15 s and 45 MB on the worst inputs known.
	Thorough = 10_000_000
)

// The most that one method may spend, however large the budget. For those that
// suit only small grammars, more finds few further proofs.
const (
	joinSteps     = 2_500_000
	largeSteps    = Thorough
	simplifySteps = 500_000
	decisionSteps = 500_000
	networkSteps  = 4_000_000
	countingSteps = 300_000
	searchSteps   = 2_500_000
)

// Equal reports whether it is proved, within the given number of steps, that a
// and b have the same words of two or more letters. Shorter words are left to
// the caller, since normal forms differ on them. The result depends on the
// arguments alone.
func Equal(a, b *engine.Grammar, steps int) bool {
	funds := &purse{left: int64(steps)}
	g, first, second := join(a, b, funds.share(50, joinSteps))
	if g == nil {
		return false
	}
	first, second = g.evenShortWords(first, second)
	forward := followsShape(g, first, second, funds.share(50, largeSteps))
	backward := followsShape(g, second, first, funds.share(67, largeSteps))
	if forward && backward {
		return true
	}
	if equal, decided := compareRegular(g, first, second, funds.share(75, largeSteps)); decided {
		return equal
	}

	written, writtenFirst, writtenSecond := g, first, second
	g, first, second = simplify(g, first, second, funds.share(100, simplifySteps))
	if g == nil || first == second {
		return g != nil
	}
	if equal, decided := compareRegular(g, first, second, funds.share(50, decisionSteps)); decided {
		return equal
	}
	if equal, decided := compareSorted(g, first, second, funds.share(50, decisionSteps)); decided {
		return equal
	}
	forward = forward || followsNetwork(written, writtenFirst, writtenSecond, funds.share(40, networkSteps))
	backward = backward || followsNetwork(written, writtenSecond, writtenFirst, funds.share(50, networkSteps))
	forward = forward || byCounting(g, first, second, funds.share(33, countingSteps))
	backward = backward || byCounting(g, second, first, funds.share(33, countingSteps))
	if forward && backward {
		return true
	}
	p := newProver(g, funds.share(100, searchSteps))
	return p != nil && (forward || p.includes(first, second)) && (backward || p.includes(second, first))
}
