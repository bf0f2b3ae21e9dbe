package short

import (
	"regexp"
	"slices"
	"strings"

	"github.com/cfgrade/cfgrade/engine"
	"github.com/cfgrade/cfgrade/engine/transform"
	"github.com/cfgrade/cfgrade/engine/typed"
)

const name = `(<[^<>]+>|[^\s,;(){}=→⇒<>*-]+)`

var (
	bracketPair = regexp.MustCompile(`[(<]\s*` + name + `\s*[,; ]\s*` + name + `\s*[)>]`)
	arrowPair   = regexp.MustCompile(name + `\s*[→⇒](?:\^?[*+])?\s*` + name)
	// reaches gives all of one variable's pairs, as in "S: {S, A}", "N(S) = {S, A}" or "N_S = {S, A}".
	reaches  = regexp.MustCompile(`(?:^|[,;\s]\s*)(?:\pL+[_(])?` + name + `\)?\s*(?:[:=\t]|⇒\*?)\s*(\{[^{}()]*\}|∅|[^{}():=→⇒]+$)`)
	leadText = regexp.MustCompile(`^[^(:=→⇒]*[:=]`)
)

// Pairs reads pairs of g's variables from every line. Pairs (A, A) are left out.
func Pairs(lines []typed.Line, g *engine.Grammar, m *typed.Margin) ([]transform.Pair, error) {
	const advice = "write each pair as `(A, B)`, or `none`"
	symbols, withoutRules := typed.Symbols(g), ruleRemover(g)
	// A → B is a pair only if the answer has no other way to write one, and lists no grammar.
	quotesRules := slices.ContainsFunc(lines, func(l typed.Line) bool {
		return bracketPair.MatchString(l.Text) || strings.ContainsAny(l.Text, "⇒|") || len(setPairs(l.Text, g)) > 0
	})
	var pairs []transform.Pair
	answered := false
	for _, line := range lines {
		text := line.Text
		if quotesRules {
			text = strings.TrimSpace(withoutRules(text))
		}
		var found []transform.Pair
		if strings.Count(text, "⇒") < 2 {
			found = setPairs(text, g)
		}
		if len(found) > 0 {
			text = reaches.ReplaceAllString(text, " ")
		} else if lead := leadText.FindString(text); symbols.ProseWords(lead) > 0 || strings.HasSuffix(lead, "=") {
			text = strings.TrimSpace(text[len(lead):])
		}
		for _, pattern := range []*regexp.Regexp{bracketPair, arrowPair} {
			for _, match := range pattern.FindAllStringSubmatch(text, -1) {
				from, _ := variables(match[1], g)
				to, _ := variables(match[2], g)
				if len(from) != 1 || len(to) != 1 {
					return nil, line.Refuse("`" + match[0] + "` is not a pair of variables")
				}
				found = append(found, transform.Pair{from[0], to[0]})
			}
			text = pattern.ReplaceAllString(text, " ")
		}
		switch left := len(mentioned(text, g)); {
		case len(found) == 0 && nothing.MatchString(text):
			answered = true
		case len(found) > 0 && (left > 0 || negation.MatchString(nonterminal.ReplaceAllString(line.Text, ""))), left > 1:
			return nil, line.Refuse("it is unclear which pairs this line claims: " + advice)
		case len(found) > 0:
			pairs, answered = append(pairs, found...), true
		default:
			if m.Note(line.Skipped()); left > 0 {
				m.Suspect(line.Number, "it is unclear whether this line adds a pair: "+advice)
			}
		}
	}
	if !answered {
		return nil, engine.Diagnostics{{Message: "no pairs found: " + advice}}
	}
	return distinct(slices.DeleteFunc(pairs, func(p transform.Pair) bool { return p[0] == p[1] })), nil
}

// setPairs reads the sets that reaches matches, and returns nil unless each belongs to a variable.
func setPairs(text string, g *engine.Grammar) (pairs []transform.Pair) {
	for _, match := range reaches.FindAllStringSubmatch(text, -1) {
		from := engine.Variable(match[1])
		members, ok := variables(match[2], g)
		if !ok || !slices.Contains(g.Variables(), from) {
			return nil
		}
		for _, to := range append(members, from) {
			pairs = append(pairs, transform.Pair{from, to})
		}
	}
	return pairs
}
