package engine

import (
	"errors"
	"fmt"
	"strings"
)

// A Span is a stretch of one line of text. Lines and columns count from 1,
// columns in code points, and End is the column just past the stretch.
// Column 0 means the whole line, and Line 0 no line in particular.
type Span struct {
	Line   int `json:"line"`
	Column int `json:"column,omitempty"`
	End    int `json:"end_column,omitempty"`
	// Page is set in a PDF, whose lines are those of the text that was read from it.
	Page int `json:"page,omitempty"`
}

// Place names the page, or else the line.
func (s Span) Place() string {
	if s.Page > 0 {
		return fmt.Sprintf("page %d", s.Page)
	}
	return fmt.Sprintf("line %d", s.Line)
}

// A Diagnostic is an error or a note about a place in someone's text.
type Diagnostic struct {
	Span
	Message string `json:"message"`
}

// In words the diagnostic as file:line:column: message, without the parts it lacks.
func (d Diagnostic) In(file string) string {
	switch {
	case file == "" && d.Line == 0:
		return d.Message
	case file == "":
		return d.Place() + ": " + d.Message
	case d.Page > 0:
		return fmt.Sprintf("%s, %s: %s", file, d.Place(), d.Message)
	case d.Line == 0:
		return fmt.Sprintf("%s: %s", file, d.Message)
	case d.Column == 0:
		return fmt.Sprintf("%s:%d: %s", file, d.Line, d.Message)
	}
	return fmt.Sprintf("%s:%d:%d: %s", file, d.Line, d.Column, d.Message)
}

// Diagnostics is the error of every reader: all that is wrong, in order of place.
type Diagnostics []Diagnostic

// DiagnosticsOf returns a reader's error as diagnostics. Any other error becomes
// one without a place, and nil becomes none.
func DiagnosticsOf(err error) Diagnostics {
	var ds Diagnostics
	if err != nil && !errors.As(err, &ds) {
		ds = Diagnostics{{Message: err.Error()}}
	}
	return ds
}

func (ds Diagnostics) Error() string {
	lines := make([]string, len(ds))
	for i, d := range ds {
		lines[i] = d.In("")
	}
	return strings.Join(lines, "\n")
}
