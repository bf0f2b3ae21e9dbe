package pdfium

import (
	"math"
	"slices"
	"unicode"
)

// A textObject is what one of the file's operators for text paints.
type textObject struct {
	handle uint64
	// toPage leaves out the object's own matrix.
	toPage matrix
}

// unblank corrects the glyphs that have ink although the file calls them blanks.
func unblank(glyphs []Glyph) {
	for i := range glyphs {
		g := &glyphs[i]
		if g.Unmapped || !g.Ink.hasArea() || !unicode.IsSpace(g.Rune) && !isZeroWidth(g.Rune) {
			continue
		}
		switch {
		case i > 0 && glyphs[i-1].Origin == g.Origin, i+1 < len(glyphs) && glyphs[i+1].Origin == g.Origin:
			// One glyph stands for several characters, and the ink is another's.
		case g.Rune == '\r' && g.Font.Name == "":
			// dvips names a bitmap by its code in base 36, and Ghostscript takes 99, CR, for a carriage return.
			g.Rune, g.Unmapped = 99, true
		default:
			g.Rune = unicode.ReplacementChar
		}
	}
}

// isZeroWidth leaves out the soft hyphen, which is printed at the end of a line.
func isZeroWidth(r rune) bool { return r != '\u00ad' && unicode.Is(unicode.Cf, r) }

// addUnread adds a U+FFFD for each inked text object of which PDFium has listed nothing.
// It leaves out a glyph that is called a blank and follows one, and text that the file says to replace.
func (r *reader) addUnread(glyphs []Glyph, listed map[uint64]bool) []Glyph {
	for _, object := range r.texts {
		if listed[object.handle] {
			continue
		}
		ink := r.bounds(object.handle, object.toPage)
		if !ink.hasArea() {
			continue
		}
		m := r.matrixOf(object.handle).then(object.toPage)
		g := r.looks(object.handle, m)
		g.Rune, g.Ink, g.Origin, g.End = unicode.ReplacementChar, ink, Point{ink.Left, m.f}, ink.Right
		if slices.ContainsFunc(glyphs, g.overprints) {
			continue
		}
		if uint64(len(glyphs)) >= r.left.pageGlyphs {
			r.fail(ErrSize)
			break
		}
		at := len(glyphs)
		for at > 0 && glyphs[at-1].Layer > g.Layer {
			at--
		}
		glyphs = slices.Insert(glyphs, at, g)
	}
	return glyphs
}

// overprints reports whether g is printed on the other glyph, as an accent is, or a copy that makes it look bold.
func (g Glyph) overprints(other Glyph) bool {
	// Less than this is the overhang of a neighbour in italics.
	const minShare = 0.3
	shared := min(g.Ink.Right, other.Ink.Right) - max(g.Ink.Left, other.Ink.Left)
	return other.Ink.hasArea() && shared > minShare*min(g.Ink.Width(), other.Ink.Width()) &&
		math.Abs(g.Origin.Y-other.Origin.Y) < max(g.Ink.Height(), other.Ink.Height())/2
}
