package typed

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/cfgrade/cfgrade/engine"
)

// A Vocabulary is the names of the symbols that an answer may use.
type Vocabulary []string

// Letters is the vocabulary of an alphabet.
func Letters(alphabet []engine.Terminal) Vocabulary {
	names := make(Vocabulary, len(alphabet))
	for i, t := range alphabet {
		names[i] = string(t)
	}
	return names
}

// Symbols is the vocabulary of a grammar.
func Symbols(g *engine.Grammar) Vocabulary {
	names := Letters(g.Terminals())
	for _, v := range g.Variables() {
		names = append(names, string(v))
	}
	return names
}

// Spells reports whether the text, blanks aside, is a sequence of the symbols.
func (v Vocabulary) Spells(text string) bool {
	text = strings.Join(strings.Fields(text), "")
	reached := make([]bool, len(text)+1)
	reached[0] = true
	for i := range len(text) {
		if !reached[i] {
			continue
		}
		for _, name := range v {
			if name = strings.ReplaceAll(name, " ", ""); strings.HasPrefix(text[i:], name) {
				reached[i+len(name)] = true
			}
		}
	}
	return reached[len(text)]
}

// IsProseWord reports whether a blank-free piece of text is a word of a sentence:
// two or more different letters, and neither symbols nor ε.
func (v Vocabulary) IsProseWord(field string) bool {
	word := strings.TrimRight(field, ".,:;!?。")
	first, _ := utf8.DecodeRuneInString(word)
	notLetter := func(r rune) bool { return !unicode.IsLetter(r) && r != '\'' }
	return unicode.IsLetter(first) && strings.Trim(word, string(first)) != "" && !strings.ContainsFunc(word, notLetter) &&
		!append(slices.Clip(v), "ε").Spells(word)
}

// ProseWords counts the words of a sentence in the text.
func (v Vocabulary) ProseWords(text string) int {
	return len(slices.DeleteFunc(strings.Fields(text), func(f string) bool { return !v.IsProseWord(f) }))
}
