package document

import (
	"strings"

	"github.com/cfgrade/cfgrade/engine"
)

// isLaTeX reports whether text is a TeX source.
func isLaTeX(text string) bool {
	return strings.Contains(text, `\documentclass`) || strings.Contains(text, `\begin{document}`)
}

// readLaTeX returns the blocks of a TeX source that begins at firstLine of its file.
func readLaTeX(text string, firstLine int) []Block {
	return newTeXReader().fragment(text, engine.Span{Line: max(firstLine, 1), Column: 1}, false)
}

// A texReader reads TeX.
type texReader struct{}

func newTeXReader() *texReader { return &texReader{} }

var texPlain = strings.NewReplacer(`\to`, "→", `\rightarrow`, "→", `\mid`, "|", `\epsilon`, "ε", `\varepsilon`, "ε", `\\`, "")

// fragment returns the blocks of a formula, or a stretch of TeX, that begins at the given place in other text.
func (r *texReader) fragment(text string, at engine.Span, math bool) []Block {
	var blocks []Block
	for line := range strings.SplitSeq(text, "\n") {
		run := Run{Text: texPlain.Replace(line), At: at}
		if math {
			run.Style = Formula
		}
		blocks = append(blocks, Block{Line: at.Line, Runs: []Run{run}})
		at = engine.Span{Line: at.Line + 1, Column: 1}
	}
	return blocks
}

// texCommand reports whether name, without its backslash, is a command that the reader knows.
func texCommand(name string) bool { return texPlain.Replace(`\`+name) != `\`+name }
