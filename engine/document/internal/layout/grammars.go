package layout

import "slices"

// partGrammars writes two grammars that stand side by side one after the other.
// It takes two rows that begin or continue a rule in both columns, so a derivation keeps the rules that are named beside it.
func partGrammars(lines []*line) (out []*line) {
	for i := 0; i < len(lines); {
		gutter, ok := lines[i].secondRule()
		end, pairs := i, 0
		for ok && end < len(lines) && (end == i || lines[end].base-lines[end-1].base < maxRowGap*lines[end].size) {
			left, right, clean := lines[end].splitAt(gutter)
			if !clean || !left.continuesGrammar() || !right.continuesGrammar() {
				break
			}
			if left != nil && right != nil {
				pairs++
			}
			end++
		}
		if pairs < 2 {
			out = append(out, lines[i])
			i++
			continue
		}
		var lefts, rights []*line
		for _, l := range lines[i:end] {
			left, right, _ := l.splitAt(gutter)
			if left != nil {
				lefts = append(lefts, left)
			}
			if right != nil {
				rights = append(rights, right)
			}
		}
		lefts[0].parted, rights[0].parted = lines[i].parted, true
		out = slices.Concat(out, lefts, partGrammars(rights))
		if i = end; i < len(lines) {
			lines[i].parted = true
		}
	}
	return out
}

// secondRule returns where the first cell ends that is a rule with another rule beside it.
func (l *line) secondRule() (x float64, ok bool) {
	for i := 1; i < len(l.cells); i++ {
		if l.part(l.cells[:i]).startsRule() && l.part(l.cells[i:]).startsRule() {
			return l.cells[i][0].left, true
		}
	}
	return 0, false
}

// headSlack is how much further left than the first a longer head may begin, when arrows are aligned.
const headSlack = 2.5

// splitAt returns the cells before and after x as lines, or nil for none. It is not clean if a cell crosses x.
func (l *line) splitAt(x float64) (left, right *line, clean bool) {
	cells := l.cellsAt(x)
	i := slices.IndexFunc(cells, func(cell []sign) bool { return cell[0].left > x-headSlack*l.size && cell[len(cell)-1].right > x })
	if i < 0 {
		i = len(cells)
	}
	left, right = l.part(cells[:i]), l.part(cells[i:])
	return left, right, len(l.cells) > 0 && (left == nil || right != nil || left.Right < x+headSlack*l.size)
}

// maxHead is how far from the start of its head a rule's arrow may stand.
const maxHead = 4.0

// cellsAt returns the cells, cut before a bar that continues the rule which begins at x in a row above.
func (l *line) cellsAt(x float64) [][]sign {
	for k, cell := range l.cells {
		for i := 1; i < len(cell); i++ {
			if s := cell[i]; isOneOf(s.rune, bars) && cell[i-1].right < x && x-touch < s.left && s.left < x+maxHead*l.size && l.isWide(cell[i-1], s) {
				return slices.Concat(l.cells[:k], [][]sign{cell[:i:i], cell[i:]}, l.cells[k+1:])
			}
		}
	}
	return l.cells
}

// part returns a line of some of l's cells, or nil for none.
func (l *line) part(cells [][]sign) *line {
	if len(cells) == 0 {
		return nil
	}
	part := *l
	part.cells, part.signs, part.borders, part.parted = cells, slices.Concat(cells...), nil, false
	part.Left, part.Right = part.signs[0].left, part.signs[len(part.signs)-1].right
	return &part
}

// startsRule reports whether the line begins with a rule, after its label if it has one.
func (l *line) startsRule() bool {
	return l != nil && ruleHead(l.signs) != ""
}

// ruleHead returns the head and the arrow with which the signs begin, or "".
func ruleHead(signs []sign) string {
	text := plain(signs)
	return ruleStart().FindString(text[len(label().FindString(text)):])
}

func (l *line) continuesGrammar() bool {
	return l == nil || l.startsRule() || isOneOf(l.signs[0].rune, bars)
}
