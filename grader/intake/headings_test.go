package intake

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/cfgrade/cfgrade/grader/record"
)

func readText(text, problems string) answers {
	return answersOf(ReadData("work.txt", []byte(text), ids(problems), ""))
}

func TestHeadingStyles(t *testing.T) {
	for _, style := range []string{
		"## p%d", "# p%d", "### P%d ###", "[p%d]", "p%d", "p%d:", "P%d.", "p%d)", "Problem %d:", "PROBLEM %d", "Problem #%d", "problem 0%d",
		"Q%d.", "Q%d:", "q%d)", "Question %d", "Exercise %d.", "Aufgabe %d", "Prob. %d", "Ex. %d", "**Problem %d**", "**Q%d:**", "__p%d__", "*Problem %d*",
		`\section*{Problem %d}`, `\subsection{Problem~%d: Palindromes}`, `\noindent\textbf{Problem %d.}`, `{\bf Problem %d}\\`,
		"=== p%d ===", "--- Problem %d ---", "Problem %d\n---------", "Problem %d (10 points)", "Problem %d - CNF", "Problem %d — Palindromes",
		"Q%d: Convert to CNF", "Q%d (5 pts)", "## Problem %d Chomsky normal form", "# Problem %d: a grammar", "Problem %d: {a^n b^n | n ≥ 0}",
		"Answer to problem %d", "Answer %d:", "Task %d", "Part %d:", "%d.", "%d)", "(%d)", "## %d", "**%d.**",
		"// Problem %d", "%% Problem %d", "/* p%d */", "  Problem\u00a0%d", "## p%d (10 points)", "## p%d: palindromes", "Problem %d [10]",
		"problem %d solution", "Q%d answer:", "HW4 - Problem %d", "Grammar for problem %d:",
	} {
		text := "Mara Quill\n" + fmt.Sprintf(style, 1) + "\n" + ruleA + "\n\n" + fmt.Sprintf(style, 2) + "\n" + ruleB + "\n"
		assert.Equal(t, answers{"p1": ruleA, "p2": ruleB}, readText(text, "p1 p2 p10"), style)
	}
}

func TestWhatIsNoHeading(t *testing.T) {
	for _, line := range []string{
		"P2 -> a", "P2->a", "P2 → a", "p2 --> a", "P2 => a", "P2 ::= a", "P2 = a B", "P2: a", "Q2: a B", "Q2: aab | ε", "Q2: epsilon", "Q2 : to B", `P_2 \to a`, `P_2 &\to a`,
		"**P2** -> a", "[P2] -> a", "[P2] ::= a", "[P2]: a B", "- Q2: a B", "Q2\n  -> a", "Q2:\n  | a", "Q2 ->", "Q2: { S }", "Q2: a Q2 b | in",
		"2. S -> a", "2) S: a", "(2) A → b", "2. Remove the unit rules", "Step 2", "## Step 2", "Step 2: remove ε-rules", "2", "2: {A} {B}",
		"q2 a q1", "q2 -a-> q1", "q2, a, q1", "p2 0 p1", "q2 - a - q1", "q2: a -> q1", "2 a 1", "q2 --a--> q1", "(q2, a) -> q1", "q2 to q1",
		"# p2 is much the same", "// see problem 2", "// p2 uses this too", "# problem 2 was harder", "Problem 2 was harder than this", "% p2 -> a",
	} {
		body := ruleA + "\n" + line + "\n" + ruleB
		assert.Equal(t, answers{"p1": body}, readText("Problem 1\n"+body, "p1 p2"), line)
	}
}

func TestHeadings(t *testing.T) {
	for name, c := range map[string]struct {
		problems, text string
		want           answers
	}{
		"p1 is not p10":           {"p1 p10", "## p10\nS -> a", answers{"p10": ruleA}},
		"p10 is not p1":           {"p1 p2", "## p2\nS -> b\n## p10\nS -> a", answers{"p1": "review", "p2": ruleB}},
		"numbers with titles":     {"p1 p2 p3", "1. Pairs\nS -> a\n2. Palindromes\nS -> b", answers{"p1": ruleA, "p2": ruleB, "p3": "review"}},
		"two labels on a line":    {"1b 2", "1. (a) A proof.\n(b) S -> a\n2. S -> b", answers{"1b": ruleA, "2": ruleB}},
		"a number after a part":   {"1b 2", "1a) A proof.\n1b) S -> a\n2) S -> b", answers{"1b": ruleA, "2": ruleB}},
		"mixed styles":            {"p1 p2 p3", "## p1\nS -> a\n[p2]\nS -> b\nQ3.\nS -> c", answers{"p1": ruleA, "p2": ruleB, "p3": ruleC}},
		"lettered ids":            {"1a 1b", "1a)\nS -> a\nProblem 1(b)\nS -> b", answers{"1a": ruleA, "1b": ruleB}},
		"parts under a problem":   {"1a 1b 2a", "Problem 1\n(a) S -> a\nb)\nS -> b\n2.\nPart a:\nS -> c", answers{"1a": ruleA, "1b": ruleB, "2a": ruleC}},
		"ids with dashes":         {"q2 q2-b", "Q2\nS -> a\nQuestion 2 part b\nS -> b", answers{"q2": ruleA, "q2-b": ruleB}},
		"dotted ids":              {"2.1 2.10", "Exercise 2.10\nS -> a\n2.1.\nS -> b", answers{"2.10": ruleA, "2.1": ruleB}},
		"word ids":                {"cnf star", "cnf:\nS -> a\n## Star\nS -> b", answers{"cnf": ruleA, "star": ruleB}},
		"a step named like an id": {"eps cnf", "## eps\nCNF:\nS -> a\n## cnf\nS -> b", answers{"eps": "CNF:\nS -> a", "cnf": ruleB}},
		"start is a declaration":  {"start fa", "## fa\nstart: s\ns a s", answers{"fa": "start: s\ns a s"}},
		"answers on the line":     {"p1 p2 p3", "Problem 1: S -> a\nA -> b\nQ2. yes\np3: {A, B}", answers{"p1": "S -> a\nA -> b", "p2": "yes", "p3": "{A, B}"}},
		"a title above yes":       {"p1 p2", "Problem 1: Emptiness\nyes\nProblem 2: A, B", answers{"p1": "yes", "p2": "A, B"}},
		"repeated and different":  {"p1 p2", "## p1\nS -> a\n## p2\nS -> b\n## p1\nS -> c", answers{"p1": "review", "p2": ruleB}},
		"repeated and the same":   {"p1 p2", "## p1\nS -> a\n## p1\n\nS -> a\n## p1\n", answers{"p1": ruleA}},
		"an empty section":        {"p1 p2", "## p1\n\n## p2\nS -> b", answers{"p2": ruleB}},
		"rules above the first":   {"p1 p2", "S -> a\n## p2\nS -> b", answers{"p1": "review", "p2": ruleB}},
		"yes above the first":     {"p1 p2", "yes\n## p2\nS -> b", answers{"p1": "review", "p2": ruleB}},
		"an unknown style":        {"p1 p2 p3 p4", "Q1\nS -> a\nNow the second problem:\nProblem III\nb", answers{"p1": "S -> a\nNow the second problem:", "p2": "review", "p3": "b", "p4": "review"}},
		"no headings":             {"p1 p2", "S -> a\n\nS -> b", answers{"p1": "review", "p2": "review"}},
		"numbered rules":          {"p1 p2", "1. S -> a\n2. S -> b", answers{"p1": "review", "p2": "review"}},
		"steps within problems":   {"p1 p2", "Q1\n1.\nS -> a\n2.\nS -> b\nQ2\nS -> c", answers{"p1": "1.\nS -> a\n2.\nS -> b", "p2": ruleC}},
		"a comment, or a heading": {"p1 p2", "## p1\nS -> a\n// p2\nS -> b", answers{"p1": "S -> a\n// p2\nS -> b", "p2": "review"}},
		"the source of a problem": {"p1 p2", "## p1\nExercise 2.14\nS -> a", answers{"p1": "Exercise 2.14\nS -> a"}},
		"a bonus":                 {"p1", "## p1\nS -> a\n## Bonus\nS -> b", answers{"p1": ruleA}},
		"one problem, any title":  {"cnf", "Problem 3\nS -> a", answers{"cnf": "Problem 3\nS -> a"}},
		"one problem, two titles": {"cnf", "Problem 1\nS -> a\nProblem 2\nS -> b", answers{"cnf": "review"}},
		"one problem of several":  {"p2", both, answers{"p2": ruleB}},
		"ids that are numbers":    {"1 2", "## 1\nS -> a\n[2]\nS -> b", answers{"1": ruleA, "2": ruleB}},
		"ids that are letters":    {"a b", "(a)\na: yes\nb\n(b)\nS -> b", answers{"a": "a: yes\nb", "b": ruleB}},
		"p1 and q1":               {"p1 q1", "Q1.\nS -> a\nProblem 1\nS -> b", answers{"q1": ruleA, "p1": "review"}},
	} {
		assert.Equal(t, c.want, readText(c.text, c.problems), name)
	}
}

func TestSectionsKeepTheirPlace(t *testing.T) {
	s := ReadData("hw.txt", []byte("Mara\r\n\r\n## p1\r\n\r\nS -> a\r\n\r\n§ x\r\nProblem\u00a02: S -> b\r\n"), ids("p1 p2"), "")
	assert.Equal(t, 5, s.Answers["p1"].Source.FirstLine)
	assert.Equal(t, 8, s.Answers["p2"].Source.FirstLine)
	assert.Equal(t, "           S -> b", s.Answers["p2"].Source.Text)
}

// The web page writes "## id" above whatever the student typed.
func TestExactHeadingsAlwaysWork(t *testing.T) {
	problems := ids("p1 p10 1a 1 cnf q2-b a P1 start x_y.2")
	lines := []string{ruleA, "p1", "Problem 1", "[cnf]", "CNF:", "1.", "(a)", "Q1: a B", "# p10", "### p1", "start: s", "yes", "q2 b", "Problem 10: S -> b", "Exercise 2.14", "Bonus", "---x"}
	rapid.Check(t, func(t *rapid.T) {
		text, want := "", answers{}
		for _, id := range problems {
			body := strings.Join(rapid.SliceOfN(rapid.SampledFrom(lines), 0, 4).Draw(t, string(id)), "\n")
			if text += "## " + string(id) + "\n" + body + "\n\n"; body != "" {
				want[string(id)] = body
			}
		}
		require.Equal(t, want, answersOf(ReadData("answers.txt", []byte(text), problems, "")))
	})
}

func FuzzReadData(f *testing.F) {
	f.Add("hw4_p1 (2).txt", both)
	f.Add("Problem 1(a).md", "Problem 1\n(a) S -> a\n\\section*{Q2 (5 pts)}\nyes")
	problems := ids("p1 p2 1a cnf")
	f.Fuzz(func(t *testing.T, name, text string) {
		for _, a := range ReadData(name, []byte(text), problems, "").Answers {
			require.NotEmpty(t, a.Source.Digest)
			require.Equal(t, printable(a.Reason), a.Reason)
			require.Contains(t, []record.Status{"", record.Review, record.Unreadable}, a.Refusal)
			require.NotContains(t, a.Reason, "cfgrade failed")
			require.Equal(t, a.Refusal == "", a.Reason == "")
		}
	})
}
