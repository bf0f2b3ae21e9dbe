package grader

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cfgrade/cfgrade/engine"
	"github.com/cfgrade/cfgrade/grader/record"
)

func TestHintsNameTheUsualMistakes(t *testing.T) {
	for _, c := range []struct{ keys, answer, want string }{
		{expressions, ruleLost, "When the unit rule goes, `T` needs a copy of every rule that `F` leads to."},
		{expressions, unitsOnly, "Go on with the step for the terminals"},
		{expressions, strings.Replace(converted, "R -> )\n", "", 1), "`R` is used but has no rules"},
		{expressions, strings.Replace(converted, "Z -> E R", "Z -> E L", 1), "Together they give `E -> ( E (`"},
		{expressions + "dialect = 'sipser'", "S0 -> E\n" + converted, "`S0 -> E` that brings in the new start is a unit rule"},
		{expressions + "dialect = 'sipser'", converted, "right under `relaxed`, `hopcroft` and `cohen`"},
		{"kind = 'remove-epsilon'\n" + anbn, "S -> aSb | ab", "The empty word is lost"},
		{"kind = 'remove-epsilon'\n" + anbn, "S -> aSb | ab", "right under `hopcroft`, `cohen` and `lewis`"},
		{"kind = 'remove-epsilon'\ngiven = 'S -> aYa; Y -> X | b; X -> ε | c'", "S -> aYa\nY -> X | b\nX -> c", "`Y` is nullable because every variable on the right of `Y -> X` is"},
		{"kind = 'union'\n" + twoGrammars, "Z -> S\nS -> aSb | ε | bS | c", "Both grammars have a variable `S`"},
		{"kind = 'union'\n" + twoGrammars, "S -> aSb | ε | T\nT -> bT | c", "An old start serves as the start of the union"},
		{"kind = 'concatenation'\n" + twoGrammars, "Z -> TS\nS -> aSb | ε\nT -> bT | c", "the wrong way round"},
		{"kind = 'star'\ngiven = 'S -> aSb | c'", "S -> SS | ε | aSb | c", "The old start does the repeating"},
		{"kind = 'star'\ngiven = 'S -> aSb | c'", "Z -> SZ | S\nS -> aSb | c", "the empty word is always in it"},
		{"kind = 'design'\nreference = 'S -> aSb | c'", "S -> aSb", "Every rule of `S` brings `S` back"},
	} {
		assert.Contains(t, strings.Join(gradeOne(t, c.keys, c.answer).Hints, "\n"), c.want)
	}
}

func TestFeedbackLevels(t *testing.T) {
	seen := func(level string) record.Answer {
		h := homework(t, single(expressions+"feedback = '"+level+"'"))
		student := h.Grade(submit(h, "E -> E X | T\nT -> T Y | a\n"+helpers))
		require.NotEmpty(t, student.Answers[0].Repair, "the TA sees the edit at every level")
		return student.ForStudent().Answers[0]
	}
	full, witness, verdict := seen("full"), seen("witness"), seen("verdict")
	assert.Empty(t, full.Repair)
	assert.NotEmpty(t, full.Hints)
	assert.Empty(t, witness.Hints)
	assert.Equal(t, "(a)", witness.Language.Missing.String())
	assert.Len(t, witness.Violations, 1)
	assert.Nil(t, verdict.Language.Missing)
	assert.Empty(t, verdict.Violations)
	assert.Equal(t, full.Score, verdict.Score)
}

func TestNoHintBlamesARightRule(t *testing.T) {
	for _, c := range []struct{ keys, answer, want, right string }{
		// Only the new start lacks a copy.
		{expressions + "dialect = 'sipser'", "S -> E X | T Y | L Z\n" + converted, "Look at the rules of `S`", "rules of `E`"},
		// `F` has another name, and all its rules.
		{expressions, strings.ReplaceAll(ruleLost, "F", "G"), "Look at the rules of `T`", "`F -> ( E )`"},
		{expressions, strings.NewReplacer("E R", "G L", "E", "G").Replace(converted), "they give `G -> ( G (`", "`G -> ( E (`"},
		// Unit rules may stay here, so only a version is missing.
		{"kind = 'remove-epsilon'\ngiven = 'S -> AB; A -> a | aA; B -> b | ε'", "S -> AB\nA -> a | aA\nB -> b", "in a version without `B`", "unit rule"},
		{"kind = 'design'\nreference = 'S -> aSb | ε'", "S -> aSb | ab | b", "the rules of `S`", "->"},
	} {
		hints := strings.Join(gradeOne(t, c.keys, c.answer).Hints, "\n")
		assert.Contains(t, hints, c.want)
		assert.NotContains(t, hints, c.right)
	}
}

func TestHintsNameOnlyTheVariableThatSlipped(t *testing.T) {
	eachConversion(t, func(e conversion) {
		right := e.given
		for _, step := range e.steps {
			right = step(right)
		}
		slipped := e.slip(right)
		has := slipped.ByHead()
		hints := strings.Join(e.Grade(submit(e.Homework, slipped.String())).Answers[0].Hints, "\n")
		for v, rules := range right.ByHead() {
			if len(has[v]) == len(rules) {
				assert.NotContains(e, hints, "Look at the rules of `"+v.Symbol().String()+"`", "%s", slipped)
			}
		}
	})
}

func TestSelfCheckPointsAndFeedbackTells(t *testing.T) {
	for _, c := range []struct{ keys, answer, pointer, content string }{
		{cykTable, "{A} {A} {B} {B}\n{} {} {}\n{} {}\n{}", "Look again at the cell for `ab`", "lacks `S`. It comes from"},
		{"kind = 'nullable'\ngiven = 'S -> aT; T -> U; U -> ε'", "U", "not complete", "`T` is nullable because"},
		{"kind = 'nullable'\ngiven = 'S -> aU; U -> ε'", "S, U", "Look again at `S`", "`S` is not nullable"},
		{"kind = 'unit-pairs'\ngiven = 'S -> A; A -> B; B -> b'", "(S,A) (A,B)", "not complete", "`(S, B)` is a unit pair"},
		{"kind = 'membership'\nwords = ['ab', 'ba']\n" + anbn, "yes, yes", "Not every verdict", "does not derive `ba`"},
		{"kind = 'is-empty'\n" + anbn, "yes", "which variables are generating", "The language is not empty"},
	} {
		h := homework(t, single(c.keys))
		student := h.Grade(submit(h, c.answer))
		early := student.ForSelfCheck()
		assert.Contains(t, early.Answers[0].Violations[0].Message, c.pointer)
		shown, err := json.Marshal(early)
		require.NoError(t, err)
		assert.NotContains(t, string(shown), c.content)
		assert.Contains(t, student.ForStudent().Answers[0].Violations[0].Message, c.content)
	}
}

func TestAPublishedSpecPreviewsNoAnswers(t *testing.T) {
	h := homework(t, single("kind = 'cnf'\ngiven = 'S -> aS'")+"[[problem]]\nid = 'p2'\nkind = 'nullable'\n"+anbn)
	require.NotEmpty(t, h.Previews()[1].Solution)
	require.NotEmpty(t, h.Warnings())
	_, handedOut := published(t, h)
	assert.Equal(t, record.Preview{ID: "p2", Kind: "nullable", Points: 1, Words: []engine.Word{}, Withheld: true}, handedOut.Previews()[1])
	assert.Empty(t, handedOut.Warnings(), "that the language is empty is a part of the answer")
}
