package short

import (
	"regexp"
	"slices"
	"strings"

	"github.com/cfgrade/cfgrade/engine"
	"github.com/cfgrade/cfgrade/engine/typed"
)

var (
	reason      = regexp.MustCompile(`(?i),?\s+(?:because|since)\b`)
	sentenceEnd = regexp.MustCompile(`[.!?]\s+`)
	nonterminal = regexp.MustCompile(`(?i)non[- ]?terminal`)
	labelled    = regexp.MustCompile(`^(.*)(?:[:=]|\b(?:are|is)\b)\s*(.*)$`)
	braced      = regexp.MustCompile(`^(|.*(?:[:=]|\bare|\bis)\s*)(\{[^{}]*\})\s*(?:=[^{}∅]*|\.)?$`)
	predicated  = regexp.MustCompile(`^(?:(?i:so|thus|hence|therefore|then),? )?(.*?)\s+(?:are|is)\s+(?:all |both |also |the )?(\pL+)(?: variables?| symbols?)?\.?$`)
	// ticked is one variable's entry, as in "Nullable(S) = true" or a row of a table.
	ticked     = regexp.MustCompile(`(?i)^([^:=\t]*)[:=\t]\s*(?:(yes|true|✓)|no|false|✗)\.?(?:$|\t)`)
	ruleLine   = regexp.MustCompile(`^\S+\s*→[^{]*$`)
	conclusion = regexp.MustCompile(`(?i)\b(answer|final|result|so|thus|hence|therefore)\b`)
	topics     = regexp.MustCompile(`(?i)\b(un)?(nullable|generating|reachable|useless|useful)\b`)
)

// A statement names variables.
type statement struct {
	line    typed.Line
	label   string
	members []engine.Variable
	// whole is set if these are all the members, and not just some of them.
	whole bool
}

// Set reads a set of g's variables. The topic, such as "nullable", picks the
// right statement out of work shown. Terminals are ignored.
func Set(lines []typed.Line, g *engine.Grammar, topic string, m *typed.Margin) ([]engine.Variable, error) {
	var sets, parts []statement
	// remarks are the clauses since the last whole set that are no statements.
	var remarks []typed.Line
	heading := ""
	for _, clause := range clauses(joinOpenBraces(lines), g) {
		s, ok := readStatement(clause, g)
		if s.label == "" {
			s.label = heading
		}
		isHeading := strings.HasSuffix(clause.Text, ":") || !ok && topics.MatchString(clause.Text) && strings.Contains(clause.Text, "\t")
		switch {
		case isHeading && len(mentioned(clause.Text, g)) == 0:
			heading = clause.Text
		case ruleLine.MatchString(clause.Text) && typed.Symbols(g).ProseWords(clause.Text) == 0:
			m.Note(clause.Skipped())
		case (ok || strings.Contains(clause.Text, "{")) && offTopic(s.label, topic, g):
			m.Note(clause.Say("skipped: this is about another set than the " + topic + " variables"))
		case !ok:
			m.Note(clause.Skipped())
			remarks = append(remarks, clause)
		case s.whole:
			clause.Text = s.label // "A is nullable, and so is B" says more than its last set
			sets, parts, remarks = append(append(sets, parts...), s), nil, []typed.Line{clause}
		default:
			parts = append(parts, s)
		}
	}
	members, err := settle(sets, parts, topic, m)
	if err != nil {
		return nil, err
	}
	for _, remark := range remarks {
		// A remark may explain a member, or deny a variable that is none. Any other could change the answer.
		denies := negation.MatchString(remark.Text)
		for _, v := range mentioned(remark.Text, g) {
			switch {
			case slices.Contains(members, v) != denies:
			case topics.MatchString(remark.Text) && !onTopic(remark.Text, topic):
				m.Suspect(remark.Number, "it is unclear whether this line changes the set: "+setAdvice)
			default:
				return nil, remark.Refuse("it is unclear whether this line changes the set: " + setAdvice)
			}
		}
	}
	return distinct(members), nil
}

const setAdvice = "write the whole answer on one line, as in `{A, B}` or `none`"

// settle returns the last whole set, if the parts stated after it add nothing. Without one, the parts add up.
func settle(sets, parts []statement, topic string, m *typed.Margin) (members []engine.Variable, err error) {
	if len(sets) == 0 && len(parts) == 0 {
		return nil, engine.Diagnostics{{Message: "no set of variables found: " + setAdvice}}
	}
	if len(sets) == 0 {
		for _, s := range parts {
			members = append(members, s.members...)
		}
		return members, nil
	}
	last := sets[len(sets)-1]
	exceeds := func(s statement) bool {
		return slices.ContainsFunc(s.members, func(v engine.Variable) bool { return !slices.Contains(last.members, v) })
	}
	if i := slices.IndexFunc(parts, exceeds); i >= 0 {
		return nil, parts[i].line.Refuse("it is unclear whether this line adds to the set: " + setAdvice)
	}
	switch grows, marked := !slices.ContainsFunc(sets, exceeds), conclusion.MatchString(last.label) || topics.MatchString(last.label); {
	case !grows && !marked:
		return nil, last.line.Refuse("this set differs from an earlier one: put `Answer:` before the one to grade")
	case !grows:
		m.Suspect(last.line.Number, "this set lacks a variable of an earlier one: keep only the one to grade")
	case len(sets) == 1 && !marked && last.label != "":
		m.Suspect(last.line.Number, "it is unclear whether these are the "+topic+" variables: put `Answer:` before them")
	}
	if len(sets) > 1 {
		m.Note(last.line.Say("this is the last of several sets, and the one graded"))
	}
	return last.members, nil
}

// joinOpenBraces makes one line of a set that runs over several.
func joinOpenBraces(lines []typed.Line) (joined []typed.Line) {
	for i := 0; i < len(lines); i++ {
		line, parts := lines[i], []string{lines[i].Text}
		for open := strings.LastIndex(line.Text, "{") > strings.LastIndex(line.Text, "}"); open && i+1 < len(lines); {
			i++
			parts, open = append(parts, lines[i].Text), !strings.Contains(lines[i].Text, "}")
		}
		line.Text = strings.Join(parts, " ")
		joined = append(joined, line)
	}
	return joined
}

// clauses cuts lines into sentences, reasons and asides, without the rules that they quote.
func clauses(lines []typed.Line, g *engine.Grammar) (all []typed.Line) {
	symbols, withoutRules := typed.Symbols(g), ruleRemover(g)
	for _, line := range lines {
		text := strings.NewReplacer("productive", "generating", "Productive", "Generating").Replace(nonterminal.ReplaceAllString(line.Text, "variable"))
		text, asides := typed.CutAsides(text, func(inside string) bool {
			return strings.ContainsAny(inside, "→⇒") || symbols.ProseWords(strings.ReplaceAll(inside, " and ", " ")) > 0
		})
		for _, part := range append(reason.Split(text, -1), asides...) {
			for _, sentence := range sentenceEnd.Split(part, -1) {
				if line.Text = strings.TrimSpace(withoutRules(sentence)); line.Text != strings.TrimSpace(sentence) {
					line.Text += " …" // what stood beside a rule is a remark, whatever it looks like
				}
				all = append(all, line)
			}
		}
	}
	return all
}

func onTopic(text, topic string) bool {
	return slices.Contains(topics.FindAllString(strings.ToLower(text), -1), topic)
}

// offTopic also holds for V, which is the grammar's own set of variables, and for FIRST(A).
func offTopic(label, topic string, g *engine.Grammar) bool {
	name, _, _ := strings.Cut(label, "=")
	if topics.MatchString(label) {
		return negation.MatchString(label) || !onTopic(label, topic)
	}
	return negation.MatchString(label) || strings.TrimSpace(name) == "V" || strings.Contains(name, "(") && len(mentioned(name, g)) > 0
}

func readStatement(line typed.Line, g *engine.Grammar) (statement, bool) {
	s, value := statement{line: line}, line.Text
	if m := ticked.FindStringSubmatch(value); m != nil {
		subject := mentioned(m[1], g)
		if topics.MatchString(m[1]) {
			s.label = m[1]
		}
		if m[2] != "" {
			s.members = subject
		}
		return s, len(subject) == 1 && !ticked.MatchString("\t"+value[len(m[0]):])
	}
	if nothing.MatchString(value) {
		s.whole = true
		return s, true
	}
	if m := predicated.FindStringSubmatch(value); m != nil && topics.MatchString(m[2]) {
		s.label, value = m[2], m[1]
	} else if m := braced.FindStringSubmatch(value); m != nil {
		s.label, value, s.whole = m[1], m[2], true
	} else if m := labelled.FindStringSubmatch(value); m != nil {
		s.label, value, s.whole = m[1], m[2], true
	}
	members, ok := variables(value, g)
	isSet := strings.Contains(value, "{") || nothing.MatchString(strings.TrimSpace(value))
	s.members, s.whole = members, s.whole || isSet
	// Neither N2 = N1 nor Σ = {a, b} names a variable.
	known := slices.ContainsFunc(members, func(v engine.Variable) bool { return slices.Contains(g.Variables(), v) })
	return s, ok && (known || nothing.MatchString(strings.TrimSpace(value)) || isSet && (s.label == "" || topics.MatchString(s.label)))
}
