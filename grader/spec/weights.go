package spec

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// A Step is a step of a conversion, as the key `weights` names it.
type Step string

// The steps.
const (
	StartStep     Step = "start"
	EpsilonStep   Step = "epsilon"
	UnitStep      Step = "unit"
	TerminalsStep Step = "terminals"
	BinaryStep    Step = "binary"
	UselessStep   Step = "useless"
)

var steps = []Step{StartStep, EpsilonStep, UnitStep, TerminalsStep, BinaryStep, UselessStep}

// StepWeights holds the shares of the steps, in proportion to each other.
type StepWeights map[Step]float64

// Of returns a step's weight, which is 1 unless set.
func (w StepWeights) Of(step Step) float64 {
	if weight, set := w[step]; set {
		return weight
	}
	return 1
}

// MarshalTOML implements toml.Marshaler. An inline table keeps each problem under one header.
func (w StepWeights) MarshalTOML() ([]byte, error) {
	var pairs []string
	for _, step := range slices.Sorted(maps.Keys(w)) {
		pairs = append(pairs, fmt.Sprintf("%s = %v", step, w[step]))
	}
	return []byte("{ " + strings.Join(pairs, ", ") + " }"), nil
}

// readWeights lays a table's weights over those that p has from the top of the file.
func readWeights(t table, p *Problem) {
	const want = "a table of numbers from 0 to 100, such as { unit = 2 }"
	var own StepWeights
	if !get(t, Weights, &own, want) {
		return
	}
	// The decoder gives a nil map, and no error, for a value that is no table.
	inRange := own != nil
	for _, step := range slices.Sorted(maps.Keys(own)) {
		if !slices.Contains(steps, step) {
			t.fail(Weights, Unknown("step", step, steps))
		}
		inRange = inRange && own[step] >= 0 && own[step] <= 100
	}
	if !inRange {
		t.fail(Weights, fmt.Sprintf("`%s` must be %s", Weights, want))
	}
	merged := StepWeights{}
	maps.Copy(merged, p.Weights)
	maps.Copy(merged, own)
	p.Weights = merged
}
