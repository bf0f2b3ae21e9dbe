package layout

import (
	"cmp"
	"slices"

	"github.com/cfgrade/cfgrade/engine/document/internal/pdfium"
)

const (
	// maxRule is the thickness in points up to which a filled box is a rule.
	maxRule = 2.5
	// touch is the distance in points at which two lines meet.
	touch = 1.0
	// maxInline is the height of the tallest image that can be a formula within a line.
	maxInline = 2.0
	// maxPaths and maxRules bound the cost of grouping, which is quadratic. A page with more is a picture.
	maxPaths, maxRules = 5000, 10_000
)

// A rule is a straight line that is level or upright.
type rule struct {
	box
	// grid is the box around the rules that it meets at a right angle, if met is set.
	grid box
	met  bool
}

// readGraphics sorts what is not text into rules, signs within a line, and figures.
func (p *page) readGraphics(source pdfium.Page, turned []box, strokes []pdfium.Path) {
	sheet := box{Right: p.width, Bottom: p.height}
	if len(source.Paths)+len(source.Images)+len(source.Notes)+len(source.Strikes)+len(strokes)+len(turned) > maxPaths {
		p.addFigure(Picture, sheet)
		return
	}
	for _, path := range source.Paths {
		if sheet.Near(path.Box, 0) && !p.addRules(path) && (!path.White || len(path.Curves) > 0) {
			strokes = append(strokes, path)
		}
	}
	var pictures []box
	for _, image := range source.Images {
		switch {
		case !sheet.Near(image.Box, 0):
		case min(image.Width(), image.Height()) <= maxRule && len(source.Images) < maxPaths/10:
			p.addRule(image.Box) // dvips draws its rules as images
		case image.Height() > maxInline*p.em || !p.addInline(unknown, image.Box):
			pictures = append(pictures, image.Box)
		}
	}
	for _, b := range source.Strikes {
		y := b.Top + 0.55*b.Height()
		p.addRule(box{Left: b.Left, Top: y, Right: b.Right, Bottom: y})
	}
	if len(p.across)+len(p.down) > maxRules {
		p.across, p.down = nil, nil
		p.addFigure(Picture, sheet)
		return
	}
	p.across = joinRules(p.across, func(b box) box { return b })
	p.down = joinRules(p.down, func(b box) box { return box{Left: b.Top, Top: b.Left, Right: b.Bottom, Bottom: b.Right} })
	findGrids(p.across, p.down)
	findGrids(p.down, p.across)
	turned = p.readFigures(strokes, turned)
	for _, b := range groupBoxes(turned, p.em) {
		if b.Height() > maxInline*p.em || !p.addInline(unknown, b) {
			pictures = append(pictures, b)
		}
	}
	for _, b := range groupBoxes(append(pictures, source.Notes...), touch) {
		p.addFigure(Picture, b)
	}
}

func isSlanted(s pdfium.Segment) bool {
	return min(s.Box().Width(), s.Box().Height()) > touch/2
}

// isBent reports whether a path is a curved stroke of the pen, which may be a narrow letter.
func isBent(path pdfium.Path) bool {
	return !path.Filled && len(path.Lines) == 0 && slices.ContainsFunc(path.Curves, isSlanted)
}

// addRules takes a path that is only rules, a frame or shading, and reports whether it was.
func (p *page) addRules(path pdfium.Path) bool {
	thin := min(path.Width(), path.Height()) <= maxRule && max(path.Width(), path.Height()) > 2*maxRule && !isBent(path)
	if !thin && !p.isUpright(path) {
		return false
	}
	switch {
	case path.White:
	case thin || max(path.Width(), path.Height()) <= maxRule:
		p.addRule(path.Box)
	case path.Stroked || len(path.Lines) > 4: // a filled path with more sides is the outline of several rules
		for _, s := range path.Lines {
			if !isSlanted(s) {
				p.addRule(s.Box())
			}
		}
	}
	return true
}

// isUpright reports whether a path has only level and upright sides, but for rounded corners.
func (p *page) isUpright(path pdfium.Path) bool {
	straight, bent := 0.0, 0.0
	length := func(s pdfium.Segment) float64 { return s.Box().Width() + s.Box().Height() }
	for _, s := range path.Lines {
		if isSlanted(s) {
			return false
		}
		straight += length(s)
	}
	for _, s := range path.Curves {
		bent += length(s)
	}
	// A frame has 4 sides, or 8 if both its edges are drawn. Outlines of letters have more, or are smaller.
	return len(path.Curves) == 0 || len(path.Lines) <= 10 && bent < straight && path.Width() > 2*p.em
}

func (p *page) addRule(b box) {
	if b.Width() >= b.Height() {
		p.across = append(p.across, rule{box: b})
	} else {
		p.down = append(p.down, rule{box: b})
	}
}

// joinRules makes one rule of those that continue each other. level turns a rule so that it is level, and back.
func joinRules(rules []rule, level func(box) box) (joined []rule) {
	for i := range rules {
		rules[i].box = level(rules[i].box)
	}
	slices.SortStableFunc(rules, func(a, b rule) int { return cmp.Compare(a.Left, b.Left) })
	for _, r := range rules {
		i := slices.IndexFunc(joined, func(j rule) bool {
			return within(j.Middle().Y, r.Middle().Y, touch/2) && r.Left <= j.Right+touch
		})
		if i < 0 {
			joined = append(joined, r)
		} else {
			joined[i].Right = max(joined[i].Right, r.Right)
		}
	}
	for i := range joined {
		joined[i].box = level(joined[i].box)
	}
	return joined
}

func findGrids(rules, others []rule) {
	for i := range rules {
		r := &rules[i]
		r.grid = r.box
		for _, other := range others {
			if r.Near(other.box, touch) {
				r.grid, r.met = r.grid.Union(other.box), true
			}
		}
	}
}

// textBeside returns the nearest piece of the line in which a small graphic stands, or nil.
func (p *page) textBeside(b box) *piece {
	var host *piece
	distance := func(q *piece) float64 { return max(q.Left-b.Right, b.Left-q.Right) }
	for i := range p.pieces {
		q := &p.pieces[i]
		if within(q.base-axis*q.size, b.Middle().Y, 0.6*q.size) && q.size > scriptSize*scriptSize*p.em && distance(q) < 3*p.em && (host == nil || distance(q) < distance(host)) {
			host = q
		}
	}
	return host
}

// addInline puts a sign for a small graphic into the line beside it, and reports whether there is one.
func (p *page) addInline(r rune, b box) bool {
	host := p.textBeside(b)
	if host == nil {
		return false
	}
	host.signs = append(host.signs, sign{rune: r, left: b.Left, right: b.Right, base: host.base, size: host.size, ink: b})
	slices.SortStableFunc(host.signs, func(s, t sign) int { return cmp.Compare(s.left, t.left) })
	*host = newPiece(host.signs)
	return true
}

func (p *page) addFigure(kind Kind, b box) {
	p.figures = append(p.figures, &line{kind: kind, page: p, box: b, base: b.Top + min(b.Height(), p.em), size: p.em})
}

// group returns the indices of the boxes in groups, so that boxes at most d apart are in the same one.
func group(boxes []box, d float64) (groups [][]int) {
	rest := make([]int, len(boxes))
	for i := range rest {
		rest[i] = i
	}
	for len(rest) > 0 {
		members := []int{rest[0]}
		rest = rest[1:]
		for k := 0; k < len(members); k++ {
			rest = slices.DeleteFunc(rest, func(i int) bool {
				near := boxes[members[k]].Near(boxes[i], d)
				if near {
					members = append(members, i)
				}
				return near
			})
		}
		groups = append(groups, members)
	}
	return groups
}

// groupBoxes returns the box around each group.
func groupBoxes(boxes []box, d float64) (around []box) {
	for _, members := range group(boxes, d) {
		b := boxes[members[0]]
		for _, i := range members {
			b = b.Union(boxes[i])
		}
		around = append(around, b)
	}
	return around
}
