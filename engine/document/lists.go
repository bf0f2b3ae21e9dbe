package document

import (
	"strconv"
	"strings"
)

// maxLevels is how deep word processors nest lists.
const maxLevels = 10

// A listLevel says how the items at one depth of a list are labelled.
type listLevel struct {
	format  string // Word's name for it: decimal, lowerLetter, bullet, …
	pattern string // such as "Problem %1:", where %1 is the number at the first level
	start   int
}

// A list numbers its items. Such a number may be all that heads a problem.
type list struct {
	levels [maxLevels]listLevel
	seen   [maxLevels]int
}

// numberFormats gives Word's names for the formats of HTML and OpenDocument.
var numberFormats = map[string]string{"1": "decimal", "a": "lowerLetter", "A": "upperLetter", "i": "lowerRoman", "I": "upperRoman"}

// next returns the label of the next item at a depth.
func (l *list) next(depth int) string {
	depth = min(max(depth, 0), maxLevels-1)
	l.seen[depth]++
	clear(l.seen[depth+1:])
	label := l.levels[depth].pattern
	if l.levels[depth].format == "bullet" {
		return "•"
	}
	if label == "" || len(label) > 100 {
		return ""
	}
	for i, level := range l.levels[:depth+1] {
		label = strings.ReplaceAll(label, "%"+strconv.Itoa(i+1), numeral(level.start+max(l.seen[i], 1)-1, level.format))
	}
	return label
}

func numeral(n int, format string) string {
	text := strconv.Itoa(n)
	switch {
	case format == "none":
		return ""
	case strings.HasSuffix(format, "Letter") && n >= 1 && n <= 26:
		text = string(rune('a' + n - 1))
	case strings.HasSuffix(format, "Roman") && n >= 1 && n < 40:
		text = strings.Repeat("x", n/10) + [...]string{"", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"}[n%10]
	}
	if strings.HasPrefix(format, "upper") {
		return strings.ToUpper(text)
	}
	return text
}

// numberOr reads a number, or returns the fallback.
func numberOr(text string, fallback int) int {
	if n, err := strconv.Atoi(text); err == nil {
		return n
	}
	return fallback
}
