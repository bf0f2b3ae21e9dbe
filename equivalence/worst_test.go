package equivalence_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/cfgrade/cfgrade/equivalence"
)

// tangle returns rules drawn at random, whose diagrams are as large as diagrams get.
func tangle(rules, variables, terminals, bodyLength int) string {
	rng := rand.New(rand.NewPCG(1, 1))
	var b strings.Builder
	for i := range rules {
		fmt.Fprintf(&b, "; V%d ->", i%variables)
		if i < 2*variables {
			fmt.Fprintf(&b, " t%d", rng.IntN(terminals))
			continue
		}
		for range bodyLength {
			fmt.Fprintf(&b, " V%d", rng.IntN(variables))
		}
	}
	return b.String()
}

// costlyAnswers are meant to use up as many budgets as one answer can.
var costlyAnswers = []struct{ name, owed, answer string }{
	{"tangle", palindromes, "S -> V0" + tangle(10_000, 300, 256, 2)},
	{"small-tangle", palindromes, "S -> V0" + tangle(60, 12, 6, 2)},
	{"tangle-of-long-bodies", palindromes, "S -> V0" + tangle(10_000, 100, 2, 5)},
	{"late-tangle", palindromes, palindromes + " | L4 V0" + doubling(4) + tangle(9_000, 300, 250, 2)},
	{"later-tangle", palindromes, palindromes + " | L6 V0" + doubling(6) + tangle(600, 30, 4, 2)},
	{"nullable-bodies", palindromes, "S -> " + strings.Repeat("N ", 63_000) + "; N -> a | b | ε"},
	{"too-large", palindromes, "S -> " + strings.Repeat("a ", 500_000)},
	{"unit-chain", palindromes, "S -> U0;" + chain(9_000, "U@ -> U#") + "U9000 -> a S a | b S b | a | b | a a"},
	{"doubling", palindromes, palindromes + " | L4000 R4000" + doubling(4000)},
	{"long-witness", palindromes, palindromes + " | L8 R8" + doubling(8)},
	{"depth-limit", twoBrackets, chain(3000, "D@ -> ( D# ) D@ | [ D# ] D@ | ε") + "D3000 -> ε"},
	{"shallow-depth-limit", twoBrackets, chain(70, "D@ -> ( D# ) D@ | [ D# ] D@ | D@ D@ | ε") + "D70 -> ε"},
	{"many-near-repairs", twoBrackets, chain(40, "D@ -> ( D# ) D@ | [ D# ] D@ | ε") + "D40 -> ε; D0 -> a; D41 -> D41 a"},
	{"unambiguous-mirror", mirrored, "S -> c;" + chain(250, "S -> t@ S t@")},
	{"right-tangle", "S -> t0 S | t1 S | t2 S | ε", "S -> t0 S | t1 S | t2 S | ε | V0" + tangle(60, 12, 3, 2)},
	{"right-tangle-and-long-word", "S -> t0 S | t1 S | t2 S | ε", "S -> t0 S | t1 S | t2 S | ε | V0 | L7 | R7" + tangle(60, 12, 3, 2) + doubling(7)},
	{"tangle-and-depth-limit", "S -> t0 S | t1 S | t2 S | ε",
		"S -> D0 | V0;" + chain(100, "D@ -> t0 D# | t1 D# | t2 D# | ε") + "D100 -> ε" + tangle(50, 12, 3, 2)},
	{"large-tangle-and-long-word", "S -> t0 S | t1 S | ε", "S -> t0 S | t1 S | ε | V0 | L6" + tangle(5000, 1000, 2, 2) + doubling(6)},
	{"large-and-deep", palindromes, palindromes + " | L5 V0" + doubling(5) + tangle(9_900, 1_500, 254, 5)},
	{"counts", mirrored, grid(55, 55)},
}

// BenchmarkCostlyAnswer runs all that grading can ask about one answer.
func BenchmarkCostlyAnswer(b *testing.B) {
	for _, c := range costlyAnswers {
		b.Run(c.name, func(b *testing.B) {
			owed, answer := expect(b, parse(c.owed), 0, 0), parse(c.answer)
			for b.Loop() {
				if owed.Compare(answer).Verdict == equivalence.Differ {
					owed.Repair(answer, nil)
				}
				equivalence.FindAmbiguity(answer, 0)
			}
		})
	}
}
