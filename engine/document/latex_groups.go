package document

import (
	"slices"
	"strings"
)

// A texFrame is a group, a formula or an environment. It begins as a copy of the one around it.
type texFrame struct {
	closer   string // "}", "$", "$$" or an environment's name
	shadowed int    // how many definitions were shadowed when it began
	visible  bool   // its braces are printed
	display  bool   // it stands on lines of its own

	style   Style
	accent  string
	kind    Kind
	joined  bool // the end of a source line is only a blank
	aligned bool // & lines up a formula
	mute    bool // in the preamble or a drawing

	depth, numbered int // how many lists, and numbered lists, are open
	counter         string
	label           []texToken
}

func (r *texReader) top() *texFrame  { return &r.frames[len(r.frames)-1] }
func (r *texReader) inFormula() bool { return r.top().style&Formula != 0 }

func (r *texReader) open(closer string) *texFrame {
	if len(r.frames) > maxNesting {
		r.work = -1
	}
	f := *r.top()
	f.closer, f.shadowed, f.visible, f.display = closer, len(r.shadowed), false, false
	r.frames = append(r.frames, f)
	return r.top()
}

// openArgument opens the group that is a command's argument, with braces or without.
func (r *texReader) openArgument() *texFrame {
	if r.skipBlanks(); !r.take("{") {
		argument := r.argument()
		if len(argument) == 1 && argument[0].isCommand() && texSigns[argument[0].text[1:]] == "" && r.peek().text == "{" {
			argument = slices.Concat(argument, r.braced(r.argument())) // S_\text{new}
		}
		r.push(r.braced(argument)[1:])
	}
	return r.open("}")
}

// shut ends the innermost frame that closer ends, with any left open inside it. Only \end ends an environment.
func (r *texReader) shut(closer string) bool {
	for i := len(r.frames) - 1; i > 0; i-- {
		f := &r.frames[i]
		if f.closer == closer {
			if f.display {
				r.endParagraph()
			}
			if closer != "$" && closer != "$$" { // Markdown defines its macros in formulas
				r.restore(f.shadowed)
			}
			r.frames = r.frames[:i]
			return true
		}
		if strings.Trim(closer, "}$") == "" && strings.Trim(f.closer, "}$") != "" {
			break
		}
	}
	return false
}

func (r *texReader) dollar() {
	switch {
	case r.inFormula() && r.shut("$"):
	case r.inFormula() && r.take("$"):
		r.shut("$$")
	case r.take("$"):
		r.openFormula("$$")
	default:
		r.openFormula("$")
	}
}

func (r *texReader) openFormula(closer string) {
	f := r.open(closer)
	f.style, f.joined, f.aligned = f.style|Formula, true, true
	if f.display = closer == "$$"; f.display {
		r.endParagraph()
	}
}
