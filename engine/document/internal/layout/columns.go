package layout

import (
	"cmp"
	"slices"
)

// minClimb is more than the depth of a subscript, and less than half the distance between two lines.
const minClimb = 0.5

// A flow is text that is read from top to bottom.
type flow struct {
	pieces []piece
	// beside is the text that stands to the left of the flow's start. The first flow has none.
	beside box
	// column is set if that text has several lines, and is more than a label or a bracket.
	column bool
}

// flows cuts the page where the file's text climbs to go on at the right of what came before.
// Programs write one column, box or cell after the other, but a table or an
// aligned display row by row, which tells the two apart where their looks do not.
func (p *page) flows() []flow {
	flows := []flow{{}}
	var last piece
	for i, q := range p.pieces {
		f := &flows[len(flows)-1]
		if i > 0 && last.base-q.base > minClimb*max(last.size, q.size) && !p.isScript(i) {
			if next, ok := p.flowBeside(f.pieces, q, last); ok {
				flows = append(flows, next)
				f = &flows[len(flows)-1]
			}
		}
		if f.pieces = append(f.pieces, q); i == 0 || !p.isScript(i) {
			last = q
		}
	}
	return flows
}

// isScript reports whether piece i is small type that clings to a neighbour in the file.
func (p *page) isScript(i int) bool {
	q := p.pieces[i]
	return slices.ContainsFunc(p.pieces[max(0, i-2):min(i+3, len(p.pieces))], func(host piece) bool {
		return q.size <= scriptSize*host.size && host.Near(q.box, host.size/2)
	})
}

// flowBeside returns a flow to begin with q, if the pieces at the heights from q down to last all stand to its left.
func (p *page) flowBeside(pieces []piece, q, last piece) (flow, bool) {
	f := flow{beside: last.box}
	for _, other := range pieces {
		if other.base > q.base-q.size/2 && other.base < last.base+q.size/2 {
			f.beside, f.column = f.beside.Union(other.box), f.column || last.base-other.base > 0.9*last.size
		}
	}
	// A rule under both means that they are in different rows of a table, which is written by columns.
	ruled := slices.ContainsFunc(p.across, func(r rule) bool {
		return q.base < r.Top && r.Top < last.base-last.size/2 && r.Left < last.Left && q.Right < r.Right
	})
	return f, !ruled && f.beside.Right <= q.Left+touch
}

// lines returns the page's lines and figures in reading order.
func (p *page) lines() (all []*line) {
	flows := p.flows()
	lines := make([][]*line, len(flows))
	for i, f := range flows {
		lines[i] = p.gather(f.pieces)
	}
	for _, figure := range p.figures {
		i := 0
		for k, f := range flows[1:] {
			if figure.Top > f.beside.Bottom || figure.Left > f.beside.Right && figure.Bottom > f.beside.Top {
				i = k + 1
			}
		}
		lines[i] = append(lines[i], figure)
	}
	for i, f := range flows {
		slices.SortStableFunc(lines[i], func(a, b *line) int { return cmp.Compare(a.base, b.base) })
		lines[i] = slices.CompactFunc(lines[i], func(a, b *line) bool { return a.signs == nil && a.kind == b.kind })
		for _, l := range lines[i] {
			l.applyRules()
		}
		if f.column {
			f.place(lines[i], p)
		}
		all = append(all, readTables(lines[i])...)
	}
	return all
}

// place measures the lines of a column from that column's own edge.
func (f flow) place(lines []*line, p *page) {
	left := p.width
	n := 0
	for n < len(lines) && lines[n].Left > f.beside.Right-touch {
		left = min(left, lines[n].Left)
		n++
	}
	for _, l := range lines[:n] {
		l.shift = left - f.beside.Left
	}
	// A break between the tall columns of a page is like one between pages.
	lines[0].parted = f.beside.Height() < p.height/3
}
