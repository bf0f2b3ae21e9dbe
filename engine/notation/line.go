package notation

import (
	"strings"

	"github.com/cfgrade/cfgrade/engine"
)

// Scanning leaves these private-use marks in a line. They never reach a caller.
const (
	struck     = '\U000F0001' // stands for text that was struck out
	firstQuote = '\U000F0002' // quoted text number n is the one character firstQuote+n
)

// An origin is the stretch of a typed line that a byte came from.
type origin struct{ line, column, end int32 }

// A line is scanned text, or a piece of it, that remembers where it was typed.
type line struct {
	number, page int
	text         string
	from         []origin // one for each byte of text
	// gap and wrapped are as in document.Block.
	gap, wrapped bool
	// hashed is set for a line behind one #, which is a comment as often as a heading.
	hashed bool
}

func (l line) slice(i, j int) line {
	l.text, l.from = l.text[i:j], l.from[i:j]
	return l
}

func (l line) after(i int) line { return l.slice(i, len(l.text)) }

func (l line) trim() line {
	l = l.slice(0, len(strings.TrimRight(l.text, " ")))
	return l.after(len(l.text) - len(strings.TrimLeft(l.text, " ")))
}

// span is where the piece was typed, as far as that is on one line; the whole line if the piece is empty.
func (l line) span() engine.Span {
	if l.text == "" {
		return engine.Span{Line: l.number, Page: l.page}
	}
	first, last := l.from[0], l.from[len(l.from)-1]
	if last.line != first.line || last.end < first.end {
		last = first
	}
	return engine.Span{Line: int(first.line), Column: int(first.column), End: int(last.end), Page: l.page}
}
