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
	// maxPaths bounds the cost of grouping, which is quadratic. A page with more is shown to a person.
	maxPaths = 5000
)

// readGraphics sorts what is not text into rules, signs within a line, and figures.
func (p *page) readGraphics(source pdfium.Page, turned []box) {
	sheet := box{Right: p.width, Bottom: p.height}
	if len(source.Paths)+len(source.Images)+len(source.Notes)+len(source.Strikes) > maxPaths {
		p.addFigure(Picture, sheet)
		return
	}
	var strokes []pdfium.Path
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
		p.across = append(p.across, box{Left: b.Left, Top: y, Right: b.Right, Bottom: y})
	}
	p.across = joinRules(p.across, func(b box) box { return b })
	p.down = joinRules(p.down, func(b box) box { return box{Left: b.Top, Top: b.Left, Right: b.Bottom, Bottom: b.Right} })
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

// addRules takes a path that is only rules, a frame or shading, and reports whether it was.
func (p *page) addRules(path pdfium.Path) bool {
	thin := min(path.Width(), path.Height()) <= maxRule && max(path.Width(), path.Height()) > 2*maxRule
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
	// A frame has 4 corners, or 8 if its two edges are drawn. Outlines of letters are smaller than a frame.
	return len(path.Curves) == 0 || len(path.Curves) <= 16 && bent < straight && path.Width() > 2*p.em
}

func (p *page) addRule(b box) {
	if b.Width() >= b.Height() {
		p.across = append(p.across, b)
	} else {
		p.down = append(p.down, b)
	}
}

// joinRules makes one rule of those that continue each other. level turns a rule so that it is level, and back.
func joinRules(rules []box, level func(box) box) (joined []box) {
	for i := range rules {
		rules[i] = level(rules[i])
	}
	slices.SortStableFunc(rules, func(a, b box) int { return cmp.Compare(a.Left, b.Left) })
	for _, r := range rules {
		i := slices.IndexFunc(joined, func(j box) bool {
			return within(j.Middle().Y, r.Middle().Y, touch/2) && r.Left <= j.Right+touch
		})
		if i < 0 {
			joined = append(joined, r)
		} else {
			joined[i].Right = max(joined[i].Right, r.Right)
		}
	}
	for i := range joined {
		joined[i] = level(joined[i])
	}
	return joined
}

// addInline puts a sign for a small graphic into the line beside it, and reports whether there is one.
func (p *page) addInline(r rune, b box) bool {
	var host *piece
	distance := func(q *piece) float64 { return max(q.Left-b.Right, b.Left-q.Right) }
	for i := range p.pieces {
		q := &p.pieces[i]
		if within(q.base-axis*q.size, b.Middle().Y, 0.6*q.size) && distance(q) < 3*p.em && (host == nil || distance(q) < distance(host)) {
			host = q
		}
	}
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
