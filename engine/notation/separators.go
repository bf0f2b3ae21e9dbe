package notation

import (
	"slices"
	"strings"
)

// dropPunctuation removes the full stop, comma or semicolon that ends a rule.
func (b *builder) dropPunctuation() {
	ends := func(s side) string {
		if n := len(s.tokens); n > 0 && s.tokens[n-1].kind == otherToken && isOneOf(s.tokens[n-1].name, ".,;") {
			return s.tokens[n-1].name
		}
		return ""
	}
	ended := 0
	for _, s := range b.sides {
		if ends(s) != "" || s.continued {
			ended++
		}
	}
	for i := range b.sides {
		s := &b.sides[i]
		if n := len(s.tokens); n > 2 && s.tokens[0].name == "{" && s.tokens[n-1].name == "}" && b.alphabet.lacks("{") && s.hasSign("{") {
			s.tokens = s.tokens[1 : n-1] // S -> {aSb, ε}
		}
		sign, n := ends(*s), len(s.tokens)
		if sign == "" {
			continue
		}
		at := s.piece(s.tokens[n-1:]).span()
		alone := n == 1 || s.tokens[n-2].kind == barToken
		habit := ended >= len(b.sides)-1 && ended > 1
		switch {
		case b.alphabet.known(), habit && (!alone || sign == ";" && ended == len(b.sides)):
		case alone:
			continue
		case sign == ";" && len(b.sides) > 1:
			b.add(guess, at, "read the last `;` as a terminal, since other rules do not end with one")
			continue
		default:
			b.add(note, at, "took the last `%s` as punctuation; write `'%s'` for a terminal", sign, sign)
		}
		s.tokens = s.tokens[:n-1]
	}
}

// findSeparators turns /, a comma or `or` into a bar where it separates alternatives.
func (b *builder) findSeparators() {
	anyBar := slices.ContainsFunc(b.sides, func(s side) bool { return s.hasSign("|") })
	for _, sign := range []string{"/", ","} {
		// Without an alphabet: if each variable had one rule, the language would have one word at most.
		separates := b.alphabet.known() || !anyBar && len(b.sides) == len(b.defined) ||
			!anyBar && slices.ContainsFunc(b.sides, func(s side) bool { return besideEmpty(s.tokens, sign) })
		for _, s := range b.sides {
			if len(s.tokens) < 2 || !s.hasSign(sign) {
				if b.alphabet.has(sign) && strings.Contains(s.line.text, sign+"ε") {
					b.add(doubt, s.line.span(), "`%s` is a terminal, but seems to separate alternatives here; write `|` between them", sign)
				}
				continue
			}
			switch {
			case s.hasSign("|"):
			case separates || besideEmpty(s.tokens, sign):
				anyBar = true
				b.separate(s, sign)
			case !anyBar:
				b.add(guess, s.line.span(), "read `%s` as a terminal; write `|` between alternatives", sign)
			}
		}
	}
	for i := range b.sides {
		b.separateAtOr(&b.sides[i])
	}
}

func besideEmpty(tokens []token, sign string) bool {
	for i := 1; i < len(tokens); i++ {
		if a, b := tokens[i-1], tokens[i]; a.kind == emptyToken && b.kind == otherToken && b.name == sign ||
			b.kind == emptyToken && a.kind == otherToken && a.name == sign {
			return true
		}
	}
	return false
}

func (b *builder) separate(s side, sign string) {
	for i, t := range s.tokens {
		if t.kind != otherToken || t.name != sign {
			continue
		}
		s.tokens[i].kind = barToken
		how := guess
		if b.alphabet.known() {
			how = note
		}
		b.add(how, s.piece(s.tokens[i:i+1]).span(), "read `%s` as `|`, between alternatives", sign)
	}
}

// separateAtOr reads `aSb or ε`, where the alphabet shows that `or` is not made of terminals.
func (b *builder) separateAtOr(s *side) {
	if !b.alphabet.known() || !strings.Contains(s.line.text, " or ") {
		return
	}
	kept := s.tokens[:0]
	for i := 0; i < len(s.tokens); i++ {
		t := s.tokens[i]
		if t.kind == otherToken && t.start > 0 && strings.HasPrefix(s.line.text[t.start-1:], " or ") && i+2 < len(s.tokens) {
			t.kind, t.end, i = barToken, t.end+1, i+1
			b.add(note, s.line.slice(t.start, t.end).span(), "read `or` as `|`, between alternatives")
		}
		kept = append(kept, t)
	}
	s.tokens = kept
}
