package grader

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func following(kind, id, earlier string) string {
	return fmt.Sprintf("[[problem]]\nid = '%s'\npoints = 10\nkind = '%s'\nfollows = '%s'\n", id, kind, earlier)
}

func TestASlipCostsPointsOnce(t *testing.T) {
	h := homework(t, single("kind = 'remove-epsilon'\ngiven = 'S -> aXb | T; X -> c | Xf | ε; T -> dTe | d'")+
		following("remove-unit", "p2", "p1")+following("binarize", "p3", "p2"))
	const rest = "X -> c | Xf | f\nT -> dTe | d\n"
	for name, c := range map[string]struct {
		answers []string
		want    string
	}{
		"all right":                  {[]string{"S -> aXb | ab | T\n" + rest, "S -> aXb | ab | dTe | d\n" + rest, "S -> aP | ab | dQ | d\nP -> Xb\nQ -> Te\nX -> c | Xf | f\nT -> dQ | d"}, "[10 10 10]"},
		"a lost rule is carried":     {[]string{"S -> aXb | T\n" + rest, "S -> aXb | dTe | d\n" + rest, "S -> aP | dQ | d\nP -> Xb\nQ -> Te\nX -> c | Xf | f\nT -> dQ | d"}, "[7.5 10 10]"},
		"a lost rule is put back":    {[]string{"S -> aXb | T\n" + rest, "S -> aXb | ab | dTe | d\n" + rest, ""}, "[7.5 10 0]"},
		"a fault of form is carried": {[]string{"S -> aXb | T\nX -> ε\n" + rest, "S -> aXb | dTe | d\nX -> ε\n" + rest, ""}, "[3.33 10 0]"},
		"earlier forms still hold":   {[]string{"S -> aXb | ab | T\n" + rest, "S -> aXb | dTe | d\nX -> ε\n" + rest, ""}, "[10 7.5 0]"},
		"a trivial start earns none": {[]string{"S -> e", "S -> e", "S -> e"}, "[0 0 0]"},
		"own answer handed back":     {[]string{"S -> aXb | ab | T\n" + rest, "S -> aXb | ab | T\n" + rest, ""}, "[10 0 0]"},
		"no earlier answer":          {[]string{"", "S -> aXb | ab | dTe | d\n" + rest, ""}, "[0 10 0]"},
	} {
		var scores []float64
		for _, a := range h.Grade(submit(h, c.answers...)).Answers {
			scores = append(scores, *a.Score)
		}
		assert.Equal(t, c.want, fmt.Sprint(scores), name)
	}
	carried := h.Grade(submit(h, "S -> aXb | T\n"+rest, "S -> aXb | dTe | d\n"+rest)).Answers[1]
	assert.Contains(t, carried.Reason, "earlier answer to p1, so that the slip there costs points once")
}

func TestATableFollowsTheStudentsOwnCNF(t *testing.T) {
	h := homework(t, single("kind = 'cnf'\ngiven = 'S -> ab'")+following("cyk-table", "p2", "p1")+"word = 'ab'")
	require.Equal(t, 20.0, *h.Grade(submit(h, "S -> PQ\nP -> a\nQ -> b", "{P} {Q}\n{S}")).Score)
}

func TestAFollowerShowsNoSolution(t *testing.T) {
	h := homework(t, single("kind = 'remove-epsilon'\n"+anbn)+following("remove-unit", "p2", "p1"))
	for _, exhibit := range h.Problems()[1].Exhibits {
		assert.NotContains(t, exhibit.Text, "a S b")
	}
	for _, hint := range h.Grade(submit(h, "", "Z -> ab | ε")).Answers[1].Hints {
		assert.NotContains(t, hint, "a S b")
	}
}
