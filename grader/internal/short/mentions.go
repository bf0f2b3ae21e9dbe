// Package short reads the answers that are not grammars: sets, pairs, verdicts,
// word lists, derivations and tables. Each reader takes all the lines of a part,
// notes in a typed.Margin what it passes over or guesses, and refuses where only
// the meaning of a sentence could decide. Errors are engine.Diagnostics.
package short

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/cfgrade/cfgrade/engine"
	"github.com/cfgrade/cfgrade/engine/notation"
	"github.com/cfgrade/cfgrade/engine/typed"
)

var (
	nothing  = regexp.MustCompile(`(?i)^(∅|[φϕ]|\{\s*\}|\{∅\}|none|nothing|(the )?empty( set)?|there are none|(there are )?no( [\pL-]+)? (variables?|symbols?|pairs?)( \pL+)*|[-–—]+)\.?$`)
	negation = regexp.MustCompile(`(?i)\b(not|non|no|never|neither|cannot|except|but)\b|\bnon\pL|n't|∉`)
	tokens   = regexp.MustCompile(`<[^<>]+>|[^\s,;{}]+`)
	names    = regexp.MustCompile(`<[^<>]+>|[\pL\d_']+`)
	// strayName is a variable that the grammar lacks: a wrong member, not prose.
	strayName = regexp.MustCompile(`^\p{Lu}\d*'*$`)
)

// variables reads "{A, B}", "A B", "A and B" or "none". Terminals are ignored.
func variables(text string, g *engine.Grammar) (members []engine.Variable, ok bool) {
	if text = strings.TrimSpace(text); nothing.MatchString(text) {
		return nil, true
	}
	symbols := typed.Symbols(g)
	for _, token := range tokens.FindAllString(strings.TrimSuffix(text, "."), -1) {
		if !symbols.Spells(token) {
			token = strings.Trim(token, "()[]")
		}
		form, err := notation.ReadForm(token, g)
		switch {
		case slices.Contains([]string{"", "and", "only", "Only", "&"}, token):
		case err == nil && len(form) > 1 && slices.ContainsFunc(form, engine.Symbol.IsTerminal):
			return nil, false
		case err == nil:
			for _, s := range form {
				if s.IsVariable() {
					members = append(members, s.Variable())
				}
			}
		case strayName.MatchString(token):
			members = append(members, engine.Variable(token))
		default:
			return nil, false
		}
	}
	return distinct(members), true
}

// mentioned lists the variables that stand in the text as words of their own.
func mentioned(text string, g *engine.Grammar) []engine.Variable {
	words := names.FindAllString(text, -1)
	return slices.DeleteFunc(slices.Clone(g.Variables()), func(v engine.Variable) bool { return !slices.Contains(words, string(v)) })
}

// ruleRemover returns a function that puts a tab in the place of each of g's rules that a text quotes.
func ruleRemover(g *engine.Grammar) func(string) string {
	bodies := map[engine.Variable][]string{}
	for _, r := range g.Rules {
		var symbols []string
		for _, s := range r.Body {
			symbols = append(symbols, regexp.QuoteMeta(s.Name()))
		}
		bodies[r.Head] = append(bodies[r.Head], cmp.Or(strings.Join(symbols, " ?"), "ε"))
	}
	var rules []string
	for _, v := range g.Variables() {
		if bodies[v] == nil {
			continue
		}
		body := "(?:" + strings.Join(bodies[v], "|") + ")"
		rules = append(rules, regexp.QuoteMeta(string(v))+`\s*→\s*`+body+`(?:\s*\|\s*`+body+`)*`)
	}
	quoted, err := regexp.Compile(`(^|[^\pL\d])(?:` + strings.Join(rules, "|") + `)($|[^\pL\d])`)
	if err != nil || rules == nil { // the grammar is too large to be quoted, or has no rules
		return func(text string) string { return text }
	}
	quoted.Longest()
	return func(text string) string { return quoted.ReplaceAllString(text, "$1\t$2") }
}

func distinct[T comparable](items []T) []T {
	seen := map[T]bool{}
	return slices.DeleteFunc(items, func(item T) bool {
		repeated := seen[item]
		seen[item] = true
		return repeated
	})
}
