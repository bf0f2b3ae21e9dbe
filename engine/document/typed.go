package document

import (
	"strings"
	"unicode/utf8"

	"github.com/cfgrade/cfgrade/engine"
)

// Parse returns the blocks of text that someone typed. firstLine is the line of its file at which it begins; 0 means 1.
func Parse(text string, firstLine int) []Block {
	var blocks []Block
	gap := false
	for i, line := range strings.Split(text, "\n") {
		if strings.TrimSpace(line) == "" {
			gap = true
			continue
		}
		at := engine.Span{Line: max(firstLine, 1) + i, Column: 1, End: 1 + utf8.RuneCountInString(line)}
		blocks, gap = append(blocks, Block{Line: at.Line, Gap: gap, Runs: []Run{{Text: line, At: at}}}), false
	}
	return blocks
}
