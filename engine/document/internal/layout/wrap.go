package layout

import "math"

// minMeasure is the width of the narrowest column of prose.
const minMeasure = 12.0

// A measure says how the file's prose is set.
type measure struct {
	// left is the left margin. The right one is taken to be as wide.
	left float64
	// flush counts the long lines that end at each point. Justified text has many at one.
	flush map[float64]int
	// leading is the distance between the lines of a paragraph.
	leading float64
}

func measureOf(lines []*line) measure {
	m := measure{left: math.Inf(1), flush: map[float64]int{}, leading: leading}
	for _, l := range lines {
		if l.signs != nil {
			m.left = min(m.left, l.Left)
		}
		if l.isProse() {
			m.flush[math.Round(l.Right)]++
		}
	}
	var pitches []float64
	for i := 1; i < len(lines); i++ {
		if d := pitch(lines, i); d > 0 && m.wraps(lines[i-1], lines[i]) {
			pitches = append(pitches, d)
		}
	}
	if len(pitches) > 2 {
		m.leading = median(pitches)
	}
	return m
}

func (l *line) isProse() bool { return len(l.cells) == 1 && l.Width() > minMeasure*l.size }

// wraps reports whether l only runs on from the line above, because its first word had no room there.
func (m measure) wraps(above, l *line) bool {
	if !above.isProse() || l.kind != above.kind || len(l.cells) != 1 || !within(l.size, above.size, 1) {
		return false
	}
	// A new paragraph or a display is indented further than the text above, after its label.
	start := above.signs[min(above.labelLength(), len(above.signs)-1)].left
	if l.Left-l.shift > start-above.shift+l.size/2 {
		return false
	}
	x := math.Round(above.Right)
	edge := l.page.width - m.left
	justified := within(above.Right, edge, touch) || m.flush[x-1]+m.flush[x]+m.flush[x+1] >= 3 && sentence().MatchString(plain(above.signs))
	// A line may be full by chance, so a rule or an item runs on only from the middle of a justified sentence.
	if l.startsRule() || l.signs[0].binds() || l.labelLength() > 0 {
		return justified && !above.startsRule() && !isOneOf(above.signs[len(above.signs)-1].rune, ".:?!)}") && l.Left > start-touch
	}
	word := 1
	for word < len(l.signs) && !apart(l.signs[word-1], l.signs[word]) {
		word++
	}
	return justified || above.Right+l.size/2+l.signs[word-1].right-l.Left > edge
}
