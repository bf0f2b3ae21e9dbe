package kind

import (
	"fmt"
	"slices"

	"github.com/cfgrade/cfgrade/engine"
	"github.com/cfgrade/cfgrade/engine/cyk"
	"github.com/cfgrade/cfgrade/engine/typed"
	"github.com/cfgrade/cfgrade/equivalence"
	"github.com/cfgrade/cfgrade/grader/internal/judge"
	"github.com/cfgrade/cfgrade/grader/internal/short"
	"github.com/cfgrade/cfgrade/grader/spec"
)

var examples = shortKind{
	prompt:  "Give words that the grammar derives, and words over its alphabet that it does not.",
	example: "in: xy, xxyy\nout: yx, y",
	needs:   [][]spec.Key{{spec.Count}},
	mark:    markExamples,
	solve:   solveExamples,
}.kind()

// markExamples counts a wrong word against the answer even beyond the number
// asked for, so that listing everything earns little.
func markExamples(p *spec.Problem, a *part) (judge.Marking, error) {
	claims, err := short.Claims(a.lines, p.Alphabet, &a.Margin)
	if err != nil {
		return judge.Marking{}, err
	}
	m := judge.Marking{ReadAs: writeClaims(claims)}
	parser := cyk.New(p.Given)
	right, wrong, seen := map[bool]int{}, map[bool]int{}, map[string]bool{}
	budget := maxCheckCost
	for _, c := range claims {
		if budget -= parser.Cost(len(c.Word)); budget < 0 {
			return m, typed.Line{Number: c.Line}.Refuse("the words are too many and too long to check: give fewer or shorter ones")
		}
		key := yesOrNo(c.In) + c.Word.Form().Key()
		foreign := slices.IndexFunc(c.Word, func(t engine.Terminal) bool { return !slices.Contains(p.Alphabet, t) })
		switch {
		case c.Word == nil:
			return m, typed.Line{Number: c.Line}.Refuse("this verdict has no word: write `in: ab, aabb` and `out: ba, b`")
		case seen[key]:
		case foreign >= 0:
			a.suspectInSheet(c.Line, fmt.Sprintf("it is unclear whether `%s` is meant as a word", c.Word))
			wrong[c.In]++
			m.Fault(c.Line, fmt.Sprintf("`%s` has the letter `%s`, which is not in the alphabet.", c.Word, c.Word[foreign]))
		case parser.Accepts(c.Word) != c.In:
			wrong[c.In]++
			m.Fault(c.Line, membershipOf(c.Word, !c.In))
		default:
			right[c.In]++
		}
		seen[key] = true
	}
	credited, total := 0, 0
	for i, side := range []string{"in", "outside"} {
		in := i == 0
		if right[in]+wrong[in] == 0 {
			a.suspectInSheet(0, fmt.Sprintf("no words %s the language were found", side))
		}
		if right[in] < p.Count {
			m.Fault(0, fmt.Sprintf("Give %d different words %s the language; the answer has %d.", p.Count, side, right[in]))
		}
		good := min(right[in], p.Count)
		of := max(p.Count, good+wrong[in])
		m.Count("words "+side+" the language", good, of)
		credited, total = credited+good, total+of
	}
	m.Share, m.OneSlip = float64(credited)/float64(total), credited == total-1 && credited > 1
	return m, nil
}

func solveExamples(p *spec.Problem) (string, error) {
	language, err := equivalence.Expect(p.Given, 0, 0)
	if err != nil {
		return "", err
	}
	var claims []short.Claim
	for _, word := range language.Words(p.Count) {
		claims = append(claims, short.Claim{Word: word, In: true})
	}
	if len(claims) < p.Count {
		return "", fmt.Errorf("only %d words of the language were found, and %d are asked for", len(claims), p.Count)
	}
	const mostTried, longest = 5000, 64
	parser := cyk.New(p.Given)
	for words, i := []engine.Word{{}}, 0; len(claims) < 2*p.Count; i++ {
		if i == len(words) || i == mostTried || len(words[i]) > longest {
			return "", fmt.Errorf("only %d words outside the language were found, and %d are asked for", len(claims)-p.Count, p.Count)
		}
		if !parser.Accepts(words[i]) {
			claims = append(claims, short.Claim{Word: words[i]})
		}
		for _, t := range p.Alphabet[:min(len(p.Alphabet), max(0, mostTried-len(words)))] {
			words = append(words, append(slices.Clip(words[i]), t))
		}
	}
	return writeClaims(claims), nil
}
