package paths

import (
	"slices"

	"github.com/cfgrade/cfgrade/equivalence/internal/binary"
)

// fewRounds is how often a loop is gone round in its variable's shortest context.
const fewRounds = 6

// loops returns, by variable X, frames u and v such that X derives u X v: a shortest
// one for each step that can lead back to X.
func (w *walker) loops() [][]Frame {
	loops := make([][]Frame, len(w.up))
	var back binary.Contexts
	for child, steps := range w.up {
		if len(steps) == 0 || len(w.down[child]) == 0 || !w.spend(2*w.grammar.Size()) {
			continue
		}
		back.FindFrom(&w.shortest, binary.Symbol(child))
		for _, s := range steps {
			if length := s.Length() + back.Length(s.head); length > 0 && length <= w.to && w.spend(16+length) {
				rest := FrameOf(&back, s.head)
				loops[s.head] = append(loops[s.head], Frame{slices.Concat(s.Before, rest.Before), slices.Concat(rest.After, s.After)})
			}
		}
	}
	return loops
}

// pumpOnce goes round each loop a few times, in its variable's shortest context.
func (w *walker) pumpOnce(loops [][]Frame) {
	for v := range binary.Symbol(len(loops)) {
		w.inContext(v, func() {
			for _, loop := range loops[v] {
				for rounds := 2; rounds <= fewRounds; rounds++ {
					w.pump(v, loop, rounds)
				}
			}
		})
	}
}

// pumpEverywhere goes round each loop in each place where its variable is used.
func (w *walker) pumpEverywhere(loops [][]Frame, rounds int) {
	for v := range binary.Symbol(len(loops)) {
		w.inContext(v, func() {
			for _, s := range w.down[v] {
				w.within(s.Frame, func() {
					for _, loop := range loops[s.child] {
						w.pump(s.child, loop, rounds)
					}
				})
			}
		})
	}
}

// pump yields the word that goes round a loop of v, and then takes v's shortest word.
func (w *walker) pump(v binary.Symbol, loop Frame, rounds int) {
	if rounds > 0 {
		w.within(loop, func() { w.pump(v, loop, rounds-1) })
	} else if w.spend(w.shortest.Length(v)) {
		w.fill(w.shortest.Append(nil, v))
	}
}
