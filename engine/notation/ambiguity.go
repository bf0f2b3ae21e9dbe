package notation

import (
	"slices"
	"strings"

	"github.com/cfgrade/cfgrade/engine"
)

// settleSplits looks again at names that could also be read as several symbols.
// The longest name stands, with a note, unless the text shows that it was not meant.
func (b *builder) settleSplits() {
	glued, long := false, false
	single := map[string]bool{} // terminals of one character that the rules use
	for _, s := range b.sides {
		for i, t := range s.tokens {
			glued = glued || i > 0 && touches(s.tokens[i-1], t)
			long = long || t.end-t.start > 1 && (t.kind == variableToken || t.kind == otherToken)
			if t.kind == otherToken && t.end-t.start == 1 && t.name != "_" {
				single[t.name] = true
			}
		}
	}
	// Where blanks stand between all symbols, there is nothing to decide.
	if !glued || !long {
		return
	}
	apart := b.namesNotMeant(single)
	var tokens []token
	for i, s := range b.sides {
		if b.steps > maxSteps {
			return
		}
		tokens = tokens[:0]
		for k, t := range s.tokens {
			parts := b.parts(s.line.text, t, single)
			if parts == nil || b.steps > maxSteps {
				tokens = append(tokens, t)
				b.checkOverlap(s, k)
				continue
			}
			at, names := s.piece(s.tokens[k:k+1]).span(), make([]string, len(parts))
			for n, part := range parts {
				names[n] = part.name
			}
			b.splitInDoubt = true
			if typed := s.line.text[t.start:t.end]; apart[engine.Variable(t.name)] != b.otherSplit || t.kind == otherToken {
				b.add(guess, at, "read `%s` as `%s`, not as one symbol; put blanks between symbols to be sure", typed, strings.Join(names, " "))
				tokens = append(tokens, parts...)
			} else {
				b.add(guess, at, "read `%s` as one variable; write `%s` for separate symbols", typed, strings.Join(names, " "))
				tokens = append(tokens, t)
			}
		}
		if len(tokens) > len(s.tokens) {
			b.sides[i].tokens = slices.Clone(tokens)
		}
	}
}

func touches(a, b token) bool { return a.end == b.start && a.kind != barToken && b.kind != barToken }

// parts returns another way to read a token as known symbols, or nil.
func (b *builder) parts(text string, t token, single map[string]bool) []token {
	// Among <names>, a word like ab is its letters if they all stand alone elsewhere.
	word := t.kind == otherToken && !b.lexicon.wordy
	if t.end-t.start < 2 || b.steps > maxSteps || t.kind != variableToken && !word {
		return nil
	}
	var parts []token
	for i := t.start; i < t.end; {
		part := token{otherToken, text[i : i+1], i, i + 1}
		for node, end := int32(0), i; end < t.end && (i > t.start || end < t.end-1); {
			if node, end = b.lexicon.names.step(node, text[end]), end+1; node == 0 {
				break
			}
			if n := b.lexicon.names.nodes[node]; n.kind != blankToken {
				part = token{n.kind, b.lexicon.names.name(node), i, end}
			}
		}
		if part.kind == otherToken && (!single[part.name] || b.alphabet.known()) {
			return nil
		}
		parts, i = append(parts, part), part.end
	}
	return parts
}

// checkOverlap notes ABC read as AB and C, where A and BC are names too.
func (b *builder) checkOverlap(s side, k int) {
	t := s.tokens[k]
	if k+1 == len(s.tokens) || b.steps > maxSteps || t.kind != variableToken || !touches(t, s.tokens[k+1]) {
		return
	}
	text, end := s.line.text, s.tokens[k+1].end
	for cut := t.start + 1; cut < t.end; cut++ {
		if b.lexicon.names.has(text[t.start:cut]) && b.lexicon.names.has(text[cut:end]) {
			b.add(guess, s.piece(s.tokens[k:k+2]).span(), "read `%s` as `%s %s`; put blanks between symbols to be sure", text[t.start:end], t.name, s.tokens[k+1].name)
			return
		}
	}
}

// namesNotMeant finds the variables, such as S0, whose bare name on a right side is S and then 0:
// those that always have a subscript on the left, and a new start, which belongs on no right side.
func (b *builder) namesNotMeant(single map[string]bool) engine.Set {
	apart, bare, subscriptedOnRight := engine.Set{}, engine.Set{}, engine.Set{}
	glued := engine.Set{}
	for _, s := range b.sides {
		if !strings.Contains(s.rule.name.text, "_") {
			bare[s.rule.head] = true
		}
		for k, t := range s.tokens {
			if t.kind != variableToken {
				continue
			}
			if v := engine.Variable(t.name); strings.Contains(s.line.text[t.start:t.end], "_") {
				subscriptedOnRight[v] = true
			} else if k > 0 && touches(s.tokens[k-1], t) || k+1 < len(s.tokens) && touches(t, s.tokens[k+1]) {
				glued[v] = true
			}
		}
	}
	for _, s := range b.sides {
		v := s.rule.head
		old := engine.Variable(strings.TrimSuffix(string(v), "0"))
		added := old != v && b.defined[old] && !slices.Contains(b.Variables, v) && (b.alphabet.has("0") || single["0"]) &&
			(old == b.Start || s.line.text == string(old))
		if !bare[v] || added && glued[v] && !subscriptedOnRight[v] {
			apart[v] = true
		}
	}
	return apart
}
