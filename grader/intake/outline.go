package intake

import (
	"slices"
	"strconv"
	"strings"

	"github.com/cfgrade/cfgrade/engine/document"
)

// A node is a labelled part of a sheet. It runs from its label to where the next part of its level, or of a level above, begins.
type node struct {
	marker
	numbering numbering
	// names are the paths by which a spec may call it, the likeliest first.
	names    [][]string
	end      int
	parent   *node
	children []*node
}

// An outliner builds the tree of a sheet's parts from the sheet alone.
type outliner struct {
	open    []*node // the root, and the parts within it that have not ended
	markers []marker
	// passedOver holds the labels that continue no sequence.
	passedOver []marker
}

// maxDepth is how deep sheets nest, with room for lists within an answer.
const maxDepth = 8

// outline returns the root, whose own text is what stands above the first label.
func (l *labels) outline(blocks []document.Block) (root *node, passedOver []marker) {
	root = &node{marker: marker{block: -1}, names: [][]string{nil}}
	o := &outliner{open: []*node{root}}
	for i, b := range blocks {
		if !continuesRule(blocks, i+1) {
			o.markers = append(o.markers, l.markers(b, i)...)
		}
		if isBonus(b) {
			o.markers = append(o.markers, marker{block: i, path: []string{"bonus"}, size: len(b.Shown()), look: look{word: "problem"}})
		}
	}
	o.dropLists()
	for i := range o.markers {
		o.place(i)
	}
	o.closeFrom(0, len(blocks))
	return root, o.passedOver
}

// isBonus reports whether a block heads a problem that has no number.
func isBonus(b document.Block) bool {
	words := strings.ToLower(strings.Trim(head(b.Shown()), "#*: "))
	return strings.HasPrefix(words, "bonus") && (len(words) == 5 || b.Kind == document.Heading) || words == "extra credit"
}

// continuesRule reports whether block i goes on from a rule's left side, such as Q1, on the line above.
func continuesRule(blocks []document.Block, i int) bool {
	if i >= len(blocks) || blocks[i].Gap || len(blocks[i-1].Shown()) > 4 || blocks[i-1].Label != "" {
		return false
	}
	text := strings.TrimSpace(blocks[i].Shown())
	return strings.HasPrefix(text, "| ") && strings.Count(text, "|") < 3 || beginsWithArrow(text)
}

// dropLists removes the numbers of a list of rules, and words that count nothing, as in `Room 12`.
func (o *outliner) dropLists() {
	uses := map[string]int{}
	for _, m := range o.markers {
		uses[m.word]++
	}
	isRule := func(m marker) bool {
		before, _, _ := strings.Cut(m.rest, " ")
		return m.word == "" && !m.heading && len(m.path) == 1 && isNumber(m.path[0]) && hasArrow(head(m.rest)) && !isProse(before)
	}
	// Two answers side by side in a list each begin with the start, and have all its rules.
	twins := func(a, b marker) bool { return a.rest[0] == b.rest[0] && strings.Contains(a.rest, "|") }
	all := o.markers
	o.markers = nil
	for i, m := range all {
		listed := func(k int) bool {
			return k >= 0 && k < len(all) && all[k].block-m.block == k-i && isRule(all[k]) && !twins(m, all[k])
		}
		switch {
		case isRule(m) && (listed(i-1) || listed(i+1)):
		case m.word != "" && uses[m.word] < 2 && !m.heading && !problemWords[m.word] && !stepWords[m.word] && len(m.path) < 2:
		default:
			o.markers = append(o.markers, m)
		}
	}
}

// place puts the marker with that index into the tree.
func (o *outliner) place(i int) {
	m, last := o.markers[i], o.open[len(o.open)-1]
	sameLine := m.block == last.block
	switch depth, counting, found := o.continued(i); {
	case sameLine && (m.word != "" || len(m.path) > 1 || m.title != ""):
		o.rename(last, m)
	case sameLine:
		o.add(len(o.open), m, countingOf(m))
	case m.title != "":
		o.add(1, m, decimal)
	case len(m.path) > 1:
		o.placePath(m)
	case found:
		o.add(depth, m, counting)
	case problemWords[m.word]:
		o.add(o.depthOfProblem(m), m, countingOf(m))
	case countingOf(m).value(m.path[0]) <= 1, m.standsOut(), m.word != "", len(o.open) == 1, !isNumber(m.path[0]) && !m.upper && isNumber(last.path[len(last.path)-1]):
		o.add(o.depthOfNew(m), m, countingOf(m))
	default:
		o.passedOver = append(o.passedOver, m)
	}
}

// countingOf says how a sequence counts that begins with m.
func countingOf(m marker) numbering {
	switch last := m.path[len(m.path)-1]; {
	case isNumber(last):
		return decimal
	case last == "i" || len(last) > 1 && roman.value(last) > 0:
		return roman
	}
	return letters
}

// continued finds the open part whose sequence the marker with that index continues.
func (o *outliner) continued(i int) (depth int, counting numbering, found bool) {
	m, best := o.markers[i], 0
	for d := len(o.open) - 1; d > 0; d-- {
		n := o.open[d]
		value := n.numbering.value(m.path[0])
		if value < 0 || n.title != "" {
			continue
		}
		step, alike := value-n.numbering.value(n.path[len(n.path)-1]), n.look == m.look && len(n.path) == 1
		fit := 0
		switch {
		case alike && step == 1:
			// Steps may count on to the next problem's number. They end at the last label that has it.
			if fit = 5; best == 5 && !o.recurs(i) {
				fit = 6
			}
		case n.word == m.word && n.heading == m.heading && step == 1 && (len(n.path) == 1 || !isNumber(m.path[0])):
			fit = 4
		case alike && m.path[0] != "i" && (value > 1 || m.heading || m.word != "" || n.numbering != decimal && d == len(o.open)-1):
			fit = 3
		case step == 1 && len(n.path) == 1 && (n.word == m.word || m.word == "" && m.rest == "" && !o.isNamedLater(i)) && n.standsOut() == m.standsOut() || step == 1 && m.word == "" && m.rest == "" && !o.isNamedLater(i):
			fit = 2
		case step == 1 && n.word == m.word && len(n.path) == 1 && (m.standsOut() || !o.isNamedLater(i)):
			fit = 1
		}
		if fit > best {
			depth, counting, best = d, n.numbering, fit
		}
	}
	return depth, counting, best > 0
}

// lookAhead bounds the search for a label that comes again.
const lookAhead = 100

func (o *outliner) later(i int) []marker { return o.markers[i+1 : min(len(o.markers), i+lookAhead)] }

// recurs reports whether the same label comes again before its sequence has begun anew.
func (o *outliner) recurs(i int) bool {
	m := o.markers[i]
	for _, next := range o.later(i) {
		if next.look == m.look && (next.path[0] == m.path[0] || countingOf(next).value(next.path[0]) == 1) {
			return next.path[0] == m.path[0]
		}
	}
	return false
}

// isNamedLater reports whether a clearer label with the same number is still to come.
func (o *outliner) isNamedLater(i int) bool {
	return slices.ContainsFunc(o.later(i), func(next marker) bool { return next.standsOut() && next.path[0] == o.markers[i].path[0] })
}

// depthOfProblem places `Problem 3`: at the top, unless it begins the questions within an exercise.
func (o *outliner) depthOfProblem(m marker) int {
	for d := len(o.open) - 1; d > 0; d-- {
		n := o.open[d]
		if n.word != m.word && problemWords[n.word] && m.path[0] == "1" && n.path[0] != "bonus" && len(m.word) > 1 && len(n.word) > 1 && (!m.heading || m.level > n.level) {
			return d + 1
		}
	}
	return 1
}

// depthOfNew places the first label of a sequence: within the last part, unless that is only an item and this is a heading.
func (o *outliner) depthOfNew(m marker) int {
	depth := len(o.open)
	for d := depth - 1; d > 0; d-- {
		n := o.open[d]
		outranks := m.heading && (n.heading && m.level < n.level || !n.standsOut() && d > 1)
		// Letters do not nest within letters: a list that begins again takes the place of the last.
		if outranks || countingOf(m) == letters && n.numbering == letters && len(n.path) == 1 && n.upper == m.upper && n.level >= m.level {
			depth = d
		}
	}
	return depth
}

// placePath places a label such as `2.1` or `3b`, which says itself where it belongs.
func (o *outliner) placePath(m marker) {
	last := o.open[len(o.open)-1]
	for d := len(o.open) - 1; d > 0; d-- {
		if n := o.open[d]; slices.ContainsFunc(n.names, func(name []string) bool { return len(name) < len(m.path) && slices.Equal(name, m.path[:len(name)]) }) {
			o.add(d+1, m, countingOf(m))
			return
		}
	}
	for d := len(o.open) - 1; d > 0; d-- {
		if n := o.open[d]; n.word == m.word && len(n.path) > 1 && n.heading == m.heading {
			o.add(d, m, countingOf(m))
			return
		}
	}
	top := o.open[min(1, len(o.open)-1)]
	switch {
	case last.block >= 0 && last.block == m.block-1 && last.standsOut() && last.word != m.word: // where the problem above is from
		o.add(len(o.open), m, countingOf(m))
	case problemWords[m.word], len(o.open) == 1, decimal.value(m.path[0]) == decimal.value(top.path[0])+1, m.standsOut() && !top.standsOut():
		o.add(1, m, countingOf(m))
	default:
		o.add(len(o.open), m, countingOf(m))
	}
}

// add opens a part at a depth, from 1, and ends those that were open there and below.
func (o *outliner) add(depth int, m marker, counting numbering) {
	if depth > maxDepth {
		return
	}
	// Under `2a`, a bare `b)` is 2b.
	var stem []string
	if depth < len(o.open) && len(m.path) == 1 && m.title == "" && !problemWords[m.word] {
		if before := o.open[depth]; len(before.path) > 1 && before.numbering == counting {
			stem, m.path = before.path[:len(before.path)-1], slices.Concat(before.path[:len(before.path)-1], m.path)
		}
	}
	o.closeFrom(depth, m.block)
	parent := o.open[depth-1]
	n := &node{marker: m, numbering: counting, parent: parent}
	n.names = n.namesOf(m, stem != nil)
	parent.children, o.open = append(parent.children, n), append(o.open, n)
}

// namesOf returns the paths that a label gives to n.
func (n *node) namesOf(m marker, absolute bool) (names [][]string) {
	path := m.path
	if value := roman.value(path[0]); m.word != "" && m.upper && value > 0 && problemWords[m.word] {
		path = []string{strconv.Itoa(value)}
	}
	for _, above := range n.parent.names {
		switch {
		case len(above) <= len(path) && slices.Equal(above, path[:len(above)]) && (len(above) < len(path) || m.word != ""): // 2.1 within 2, or `Answer 2` within 2
			names = append(names, path)
		case !absolute:
			names = append(names, slices.Concat(above, path))
		}
	}
	if own := func(name []string) bool { return slices.Equal(name, path) }; len(path) > 1 && (m.word != "" || absolute || len(path) > 1 && isNumber(path[1])) && !slices.ContainsFunc(names, own) {
		names = append(names, path)
	}
	if names == nil {
		return [][]string{path}
	}
	return names[:min(len(names), 4)]
}

// rename gives a part the label in its title. In `1 Exercise 3.2`, the 1 is only what the typesetter counted.
func (o *outliner) rename(n *node, m marker) {
	names := n.namesOf(m, false)
	if isNumber(m.path[0]) && (problemWords[m.word] || len(m.path) > 1) {
		names = append([][]string{m.path}, names...)
	}
	switch counted := n.heading && n.word == "" && problemWords[m.word]; {
	case counted && len(m.path) == 1:
		n.names = names
	case counted:
		n.names = append(names, n.names...)
	default:
		n.names = append(n.names, names...)
	}
	n.title, n.size, n.rest = m.title, m.size, m.rest
}

func (o *outliner) closeFrom(depth, end int) {
	for _, n := range o.open[depth:] {
		n.end = end
	}
	o.open = o.open[:depth]
}

// all lists the parts within n, each before its own parts.
func (n *node) all() (list []*node) {
	for _, child := range n.children {
		list = append(append(list, child), child.all()...)
	}
	return list
}
