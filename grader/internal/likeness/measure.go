package likeness

import (
	"math"
	"slices"

	"github.com/cfgrade/cfgrade/engine"
)

// Kept is the share of the needed bodies that are there.
func (c *Comparison) Kept() float64 {
	kept, needed := c.kept(every)
	return kept / max(needed, 1)
}

// LostBodies counts the distinct bodies that some variable lacks, orphans aside.
func (c *Comparison) LostBodies() int { return distinct(c.lostInUse()) }

func (c *Comparison) lostInUse() []Need {
	return slices.DeleteFunc(slices.Clone(c.Lost), Need.IsOrphan)
}

// kept counts the distinct bodies among some of the needs, and how much of them is there.
// A body that two variables need and one has counts half.
func (c *Comparison) kept(among func(Need) bool) (kept, needed float64) {
	copies := map[string]float64{}
	for _, n := range c.original.needs {
		if among(n) {
			copies[n.Body.Key()]++
		}
	}
	kept, needed = float64(len(copies)), float64(len(copies))
	for _, n := range c.Lost {
		if among(n) {
			kept -= 1 / copies[n.Body.Key()]
		}
	}
	return max(0, math.Round(kept*1e6)/1e6), needed // so that thirds add up to a whole
}

func every(Need) bool { return true }

// Extras returns the distinct bodies that were added. One that is another with
// symbols left out is not among them, since removing ε-rules makes such copies.
func (c *Comparison) Extras() (extras []engine.Form) {
	const most = 100 // keeps the search for copies cheap, and leaves next to no share
	added := slices.Clone(c.Added)
	slices.SortStableFunc(added, func(a, b Addition) int { return len(b.Gives) - len(a.Gives) })
	nullable := c.original.given.Nullable()
	for _, a := range added {
		if len(extras) < most && !slices.ContainsFunc(extras, func(e engine.Form) bool { return isVersion(a.Gives, e, nullable) }) {
			extras = append(extras, a.Gives)
		}
	}
	return extras
}

// isVersion reports whether short is long with some nullable symbols left out, or none.
func isVersion(short, long engine.Form, nullable engine.Set) bool {
	for _, s := range long {
		if len(short) > 0 && short[0] == s {
			short = short[1:]
		} else if !nullable[s.Variable()] {
			return false
		}
	}
	return len(short) == 0
}

// Share is the share of the needed bodies that are there, times the share of those there that are needed.
func (c *Comparison) Share() float64 {
	kept, needed := c.kept(every)
	if kept == 0 {
		return 0
	}
	return kept / needed * kept / (kept + float64(len(c.Extras())))
}

// WorkKept is the share of the bodies that the task had to make or reshape which are there.
// Where the task only deletes, it is the share of all bodies. Orphans are left out.
func (c *Comparison) WorkKept() float64 {
	gone := engine.Set{}
	for _, n := range c.Lost {
		if n.IsOrphan() {
			gone[n.Head] = true
		}
	}
	kept, needed := c.kept(func(n Need) bool { return n.isWork && !gone[n.Head] })
	if needed == 0 {
		return c.Kept()
	}
	return kept / needed
}

// IsOneSlip reports whether one rule that was lost, added or miscopied explains every difference.
func (c *Comparison) IsOneSlip() bool {
	extras := c.Extras()
	if len(extras) > 1 || !c.lostHasOneCause() {
		return false
	}
	return len(extras) == 0 || len(c.Lost) == 0 || slices.ContainsFunc(c.Lost, func(n Need) bool { return c.resembles(n, extras[0]) })
}

func (c *Comparison) lostHasOneCause() bool {
	lost := c.lostInUse()
	return distinct(lost) <= 1 || slices.ContainsFunc(c.original.without(), func(survives map[string]bool) bool {
		return !slices.ContainsFunc(lost, func(n Need) bool { return survives[n.Key()] })
	})
}

// resembles reports whether a body has the symbols of a need, but for one more, one fewer or one other.
func (c *Comparison) resembles(n Need, body engine.Form) bool {
	same := matching{}
	for _, name := range c.names {
		same[name] = name
	}
	theirs := unfolder{new(answerBudget / maxRules), c.original.byHead, same, map[engine.Variable][]engine.Form{}}
	return slices.ContainsFunc(theirs.body(n.Body), func(needed engine.Form) bool {
		rest := slices.Clone(body)
		for _, s := range needed {
			if i := slices.Index(rest, s); i >= 0 {
				rest = slices.Delete(rest, i, i+1)
			}
		}
		shared := len(body) - len(rest)
		return len(rest) <= 1 && len(needed)-shared <= 1
	})
}
