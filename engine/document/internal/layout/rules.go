package layout

import "slices"

// A rule strikes text out if it runs between these heights above the baseline: through the small letters.
const strikeLow, strikeHigh = 0.1, 0.45

// applyRules gives each rule in or near the line its meaning.
func (l *line) applyRules() {
	if len(l.signs) == 0 {
		return
	}
	p := l.page
	for _, r := range p.across {
		height := (l.base - r.Middle().Y) / l.size
		if height < -0.2 || height > 1.2 || !r.Near(l.box, l.size) || r.met {
			continue
		}
		var covered []*sign
		for i := range l.signs {
			if s := &l.signs[i]; r.Left <= s.ink.Middle().X && s.ink.Middle().X <= r.Right {
				covered = append(covered, s)
			}
		}
		switch {
		case len(covered) == 0:
			// TeX's first fonts have no underscore, and it draws one.
			if height < strikeLow && r.Width() < l.size {
				l.insert('_', r.box)
			}
		case strikeLow <= height && height <= strikeHigh:
			for _, s := range covered {
				s.Struck = true
			}
		case height > strikeHigh && l.isOverbar(r.box, covered):
			for _, s := range covered {
				if !s.isScript() {
					s.marks += "\u0304"
				}
			}
		}
	}
	for _, r := range p.down {
		if r.Top > l.base-l.size/2 || r.Bottom < l.base-l.size/10 {
			continue
		}
		if !r.met && r.Near(l.box, 2*l.size) && l.isBar(r.box) {
			l.insert('|', r.box)
		} else if r.grid.Near(l.box, 0) || !r.met {
			l.borders = append(l.borders, r.Middle().X)
		}
	}
	slices.Sort(l.borders)
}

// isOverbar reports whether a rule fits closely over some signs, and is not the underline of text above them.
func (l *line) isOverbar(r box, covered []*sign) bool {
	ink := covered[0].ink
	for _, s := range covered {
		ink = ink.Union(s.ink)
	}
	slack := 0.3 * l.size
	underlines := func(q piece) bool {
		return q.base < r.Top+touch && r.Top-q.base < 0.4*q.size && q.Left < r.Left+touch && r.Right < q.Right+touch
	}
	return within(r.Left, ink.Left, slack) && within(r.Right, ink.Right, slack) && within(r.Bottom, ink.Top, slack) &&
		!slices.ContainsFunc(l.page.pieces, underlines)
}

// isBar reports whether an upright rule that meets no other is the sign |. One that
// runs through several lines is a table's border, unless it comes after the arrow of a lone rule.
func (l *line) isBar(r box) bool {
	if r.Height() < 1.7*l.size {
		return true
	}
	split := slices.IndexFunc(l.signs, func(s sign) bool { return s.left > r.Left })
	return split > 0 && anyArrow().MatchString(plain(l.signs[:split])) && !anyArrow().MatchString(plain(l.signs[split:]))
}

func (l *line) insert(r rune, at box) {
	s := sign{rune: r, left: at.Left, right: at.Right, base: l.base, size: l.size, ink: at}
	i := slices.IndexFunc(l.signs, func(t sign) bool { return t.middle() > s.middle() })
	if i < 0 {
		i = len(l.signs)
	}
	l.signs = slices.Insert(l.signs, i, s)
	l.Left, l.Right = min(l.Left, at.Left), max(l.Right, at.Right)
}
