package short

import (
	"cmp"
	"regexp"
	"strings"

	"github.com/cfgrade/cfgrade/engine"
	"github.com/cfgrade/cfgrade/engine/typed"
)

var (
	// bareVerdict leaves "No word is derived" alone: that "no" answers nothing.
	bareVerdict  = regexp.MustCompile(`(?i)^(.*?[:=]\s*)??(?:(yes|true|y)|no|false|n)\s*(?:$|[.,;:!(–—-]|\s(?:because|since|as|it|the)\b)`)
	saysNonEmpty = regexp.MustCompile(`(?i)(\bnot|n't|\bnon)[ -]?(the )?empty\b|(≠|!=)\s*(∅|\{\s*\})`)
	saysEmpty    = regexp.MustCompile(`(?i)(^|:\s*|\b(language|it|L|L\(G\))( is|'s) )empty\s*($|[.,;!]|language|because|since)|(^|\bL(\(G\))?\s*=\s*)(∅|\{\s*\})`)
	question     = regexp.MustCompile(`^.*\?`)
	asksEmpty    = regexp.MustCompile(`(?i)empty|∅|answer`)
	condition    = regexp.MustCompile(`(?i)\b(if|iff|whether|when|unless|suppose|assume)\b`)
)

// IsEmpty reads the answer to "is the language empty?", and the line that gives it.
func IsEmpty(lines []typed.Line, m *typed.Margin) (empty bool, line int, err error) {
	asked := "" // the last question, which a bare yes or no answers
	for _, l := range lines {
		if q := question.FindString(l.Text); q != "" {
			asked, l.Text = q, l.Text[len(q):]
		}
		var claims []bool
		for _, text := range sentenceEnd.Split(strings.TrimSpace(l.Text), -1) {
			if verdict := bareVerdict.FindStringSubmatch(text); verdict != nil {
				if about := cmp.Or(verdict[1], asked); about == "" || asksEmpty.MatchString(about) && !saysNonEmpty.MatchString(about) {
					claims = append(claims, verdict[2] != "")
				}
			}
			if !condition.MatchString(text) && (saysNonEmpty.MatchString(text) || saysEmpty.MatchString(text)) {
				claims = append(claims, !saysNonEmpty.MatchString(text))
			}
		}
		if claims == nil {
			m.Note(l.Skipped())
		}
		for _, claim := range claims {
			if line == 0 {
				empty, line = claim, l.Number
			} else if claim != empty {
				return false, 0, l.Refuse("the answer says both that the language is empty and that it is not: write `yes` if it is empty, else `no`")
			}
		}
	}
	if line == 0 {
		return false, 0, engine.Diagnostics{{Message: "no verdict found: write `yes` if the language is empty, else `no`"}}
	}
	return empty, line, nil
}
