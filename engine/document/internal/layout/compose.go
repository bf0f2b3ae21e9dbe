package layout

import (
	"slices"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// reach is how many signs apart an accent and its letter may be listed. PDFium may move an accent along its line.
const reach = 150

// compose makes one sign of those that are printed together as one: a letter and its
// accent, an arrow and its shaft, a relation and its slash, the pieces of a tall bracket.
func compose(signs []sign, em float64) []sign {
	signs = joinNeighbours(signs)
	shrinkBrackets(signs, em)
	for i := range signs {
		mark := markOf(signs[i].rune)
		if mark == 0 {
			continue
		}
		var bearer *sign
		for k := max(0, i-reach); k < min(len(signs), i+reach+1); k++ {
			s := &signs[k]
			if s.rune != 0 && bears(s, &signs[i], mark) && markOf(s.rune) == 0 &&
				(bearer == nil || offCentre(*s, signs[i]) < offCentre(*bearer, signs[i])) {
				bearer = s
			}
		}
		if bearer != nil {
			bearer.add(mark)
			bearer.ink.Top = min(bearer.ink.Top, signs[i].ink.Top)
			bearer.spaced = bearer.spaced || signs[i].spaced && signs[i].left <= bearer.left
			signs[i].rune = 0
		}
	}
	return slices.DeleteFunc(signs, func(s sign) bool { return s.rune == 0 })
}

// shrinkBrackets gives an enlarged bracket the size of the text beside it, which would else pass for its scripts.
func shrinkBrackets(signs []sign, em float64) {
	// LibreOffice enlarges a bar between letters by a sixth. Few scripts have as many signs as lookAround.
	const enlarged, lookAround = 1.1, 8
	isBracket := func(s sign) bool { return isOneOf(s.rune, "()[]{}|") }
	for i := range signs {
		s, beside := &signs[i], 0.0
		if s.size <= enlarged*em || !isBracket(*s) {
			continue
		}
		for _, t := range signs[max(0, i-lookAround):min(len(signs), i+lookAround+1)] {
			if !isBracket(t) && t.ink.Top < s.ink.Bottom && s.ink.Top < t.ink.Bottom {
				beside = max(beside, t.size)
			}
		}
		if beside > 0 && s.size > enlarged*beside {
			s.size, s.base = beside, s.ink.Middle().Y+axis*beside
		}
	}
}

const slash = '\u0338'

// markOf returns the combining mark that a sign becomes when it is printed over another, or 0.
func markOf(r rune) rune {
	const spacing, combining = "`´ˆ^˜~¯ˉ‾˘˙¨˚˝ˇ¸˛/", "\u0300\u0301\u0302\u0302\u0303\u0303\u0304\u0304\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327\u0328\u0338"
	switch {
	case 'a' <= r && r <= 'z':
	case r == '\u0305':
		return '\u0304'
	case unicode.Is(unicode.Mn, r):
		return r
	case isOneOf(r, spacing):
		return []rune(combining)[slices.Index([]rune(spacing), r)]
	}
	return 0
}

func offCentre(s, accent sign) float64 {
	return max(s.middle()-accent.ink.Middle().X, accent.ink.Middle().X-s.middle())
}

// bears reports whether the accent is printed over s.
func bears(s, accent *sign, mark rune) bool {
	x := accent.ink.Middle().X
	if x < s.left || x > s.right+s.size {
		return false
	}
	if mark == slash {
		return s.ink.Left < x && x < s.ink.Right && within(s.base, accent.base, s.size/4)
	}
	// A combining mark has no width, and may stand at its letter's end.
	slack := 0.0
	if unicode.Is(unicode.Mn, accent.rune) {
		slack = s.size / 10
	}
	return s.left < x && x < s.right+slack && -s.size/4 < s.base-accent.base && s.base-accent.base < 0.6*s.size
}

func (s *sign) add(mark rune) {
	if joined := []rune(norm.NFC.String(string(s.rune) + string(mark))); mark == slash && len(joined) == 1 {
		s.rune = joined[0]
		return
	}
	if s.rune == 'ı' {
		s.rune = 'i'
	}
	s.marks += string(mark)
}

// overlapped lists what two signs are when the second begins inside the first.
var overlapped = map[[2]rune]rune{
	{'−', '−'}: '−', {'−', '→'}: '→', {'←', '−'}: '←', {'←', '→'}: '↔',
	{'=', '='}: '=', {'=', '⇒'}: '⇒', {'⇐', '='}: '⇐', {'⇐', '⇒'}: '⇔',
	{'↦', '→'}: '↦', {'↦', '−'}: '↦', {'|', '='}: '⊨',
}

// brackets lists the pieces of each tall bracket. A brace's straight piece is the same on both sides.
var brackets = [...]struct {
	whole  rune
	pieces string
}{{'(', "⎛⎜⎝"}, {')', "⎞⎟⎠"}, {'[', "⎡⎢⎣"}, {']', "⎤⎥⎦"}, {'{', "⎧⎨⎩⎪"}, {'}', "⎫⎬⎭⎪"}, {'|', "⏐"}}

func joinNeighbours(signs []sign) []sign {
	out := signs[:0]
	for _, s := range signs {
		if len(out) > 0 && out[len(out)-1].absorb(s) {
			continue
		}
		for _, b := range brackets {
			if s.rune >= '⎛' && isOneOf(s.rune, b.pieces) {
				s.rune = b.whole
			}
		}
		out = append(out, s)
	}
	return out
}

// absorb makes next a part of s, if it is one.
func (s *sign) absorb(next sign) bool {
	for _, b := range brackets {
		if s.rune == b.whole && (isOneOf(next.rune, b.pieces) || next.rune == b.whole && s.Formula) &&
			within(s.left, next.left, 0.5) && s.ink.Near(next.ink, 0.5) {
			s.ink = s.ink.Union(next.ink)
			s.base = s.ink.Middle().Y + axis*s.size
			return true
		}
	}
	if !within(s.base, next.base, s.size/10) || next.left < s.left-s.size/10 || next.left > s.right-s.size/10 {
		return false
	}
	joined, ok := overlapped[[2]rune{s.rune, next.rune}]
	if s.rune == next.rune && (s.isArrow() || isOneOf(s.rune, "|#$")) && next.left < s.left+s.size/10 {
		joined, ok = s.rune, true // printed twice to look bold
	}
	if ok {
		s.rune, s.right, s.ink, s.Formula = joined, max(s.right, next.right), s.ink.Union(next.ink), s.Formula || next.Formula
	}
	return ok
}
