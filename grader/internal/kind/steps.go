package kind

import (
	"fmt"
	"slices"

	"github.com/cfgrade/cfgrade/engine"
	"github.com/cfgrade/cfgrade/grader/internal/short"
	"github.com/cfgrade/cfgrade/grader/spec"
)

// rewrites lists the positions at which one rule of g turns from into to.
func rewrites(g *engine.Grammar, from, to engine.Form) (positions []int) {
	length := len(to) - len(from) + 1
	for i, s := range from {
		if length < 0 || !slices.Equal(from[:i], to[:i]) {
			break
		}
		isRule := func(r engine.Rule) bool { return r.Head == s.Variable() && slices.Equal(r.Body, to[i:i+length]) }
		if slices.Equal(from[i+1:], to[i+length:]) && slices.ContainsFunc(g.Rules, isRule) {
			positions = append(positions, i)
		}
	}
	return positions
}

// stepFault says what is wrong with step n of the derivation, or "".
func stepFault(g *engine.Grammar, d short.Derivation, n int, order spec.Order) string {
	from, to := d[n-1].Form, d[n].Form
	step := fmt.Sprintf("Step %d, `%s => %s`,", n, from, to)
	positions := rewrites(g, from, to)
	if len(positions) == 0 {
		return step + " is not one rule of the grammar applied to one variable."
	}
	owed := slices.IndexFunc(from, engine.Symbol.IsVariable)
	for i, s := range from {
		if order == spec.Rightmost && s.IsVariable() {
			owed = i
		}
	}
	if order != spec.AnyOrder && !slices.Contains(positions, owed) {
		return fmt.Sprintf("%s does not rewrite the %s variable, `%s`.", step, order, from[owed])
	}
	return ""
}

// brokenIn is the note for a habit that so many steps break.
func brokenIn(steps int) string {
	return noteIf(steps > 0, fmt.Sprintf("broken in %d of the steps", steps))
}

func leapFault(d short.Derivation, n int) string {
	return fmt.Sprintf("Step %d, `%s => %s`, takes several rules at once. Write a step for each.", n, d[n-1].Form, d[n].Form)
}

// legal reports whether each step applies one rule, in the order.
func legal(g *engine.Grammar, d short.Derivation, order spec.Order) bool {
	for n := 1; n < len(d); n++ {
		if stepFault(g, d, n, order) != "" {
			return false
		}
	}
	return true
}

// isClaim reports whether d only states its end, as `S =>* ab` does.
func isClaim(g *engine.Grammar, d short.Derivation) bool {
	return len(d) == 2 && !legal(g, d, spec.AnyOrder)
}

// inOtherOrder reports whether d is rightmost where leftmost is asked for, or the other way round, slips aside.
func inOtherOrder(g *engine.Grammar, d short.Derivation, order spec.Order) bool {
	other := map[spec.Order]spec.Order{spec.Leftmost: spec.Rightmost, spec.Rightmost: spec.Leftmost}[order]
	lead := 0
	for n := 1; n < len(d) && order != spec.AnyOrder; n++ {
		if stepFault(g, d, n, other) == "" {
			lead++
		}
		if stepFault(g, d, n, order) == "" {
			lead--
		}
	}
	return lead > 0
}

// writeDerivation writes a tree's derivation in the order asked for.
func writeDerivation(tree *engine.Tree, order spec.Order) string {
	if order == spec.Rightmost {
		tree = mirror(tree)
	}
	var d short.Derivation
	for _, form := range tree.Leftmost() {
		if order == spec.Rightmost {
			slices.Reverse(form)
		}
		d = append(d, short.Step{Form: form})
	}
	return d.String()
}

func mirror(t *engine.Tree) *engine.Tree {
	mirrored := &engine.Tree{Symbol: t.Symbol}
	for _, child := range slices.Backward(t.Children) {
		mirrored.Children = append(mirrored.Children, mirror(child))
	}
	return mirrored
}
