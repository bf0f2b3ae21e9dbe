package regular

import (
	"regexp"
	"slices"
	"strings"

	"github.com/cfgrade/cfgrade/engine"
	"github.com/cfgrade/cfgrade/engine/typed"
)

// marks stand beside the name of a row: → for the start, * or ← for an accepting state, ↔ for both.
const marks = "→⇒>*←↔ "

var commaList = regexp.MustCompile(`\s*,\s*`)

// tableHeader returns the labels of the columns if lines begin with a transition table, and else nil.
func tableHeader(lines []typed.Line, alphabet []engine.Terminal) []string {
	isLabel := func(cell string) bool {
		return !slices.ContainsFunc(commaList.Split(cell, -1), func(l string) bool {
			return l != "ε" && !slices.Contains(alphabet, engine.Terminal(l)) && (alphabet != nil || !strayLetter.MatchString(l))
		})
	}
	cells, _ := lines[0].Cells()
	from := len(cells)
	for from > 0 && isLabel(cells[from-1]) {
		from--
	}
	labels, corner := cells[from:], strings.Join(cells[:from], "")
	if len(labels) == 0 || len(lines) < 2 || from > 3 || strings.ContainsAny(corner, "→⇒=:,") {
		return nil
	}
	// "s a b" is an edge if states are named like letters, so a corner must not look like a state.
	if corner != "" && !strings.ContainsAny(corner, `δΔQ/\`) && typed.Letters(alphabet).ProseWords(strings.Join(cells[:from], " ")) == 0 {
		return nil
	}
	if _, _, ok := tableRow(lines[1], len(labels)); !ok {
		return nil
	}
	return labels
}

// tableRow splits a row into its name with its marks, and an entry for each of the columns.
func tableRow(line typed.Line, columns int) (name string, entries []string, ok bool) {
	cells, ruled := line.Cells()
	if ruled {
		cells = append(cells, make([]string, max(0, columns+1-len(cells)))...)
	}
	if len(cells) <= columns {
		return "", nil, false
	}
	front, entries := cells[:len(cells)-columns], cells[len(cells)-columns:]
	names := slices.DeleteFunc(slices.Clone(front), func(cell string) bool { return strings.Trim(cell, marks) == "" })
	if line.Label == "*" { // the mark was taken for a bullet
		front = slices.Concat(front, []string{"*"})
	}
	name = strings.Join(front, "")
	return name, entries, len(names) == 1 && !strings.ContainsAny(strings.TrimLeft(name, marks)+strings.Join(entries, ""), ":=()→")
}

// readTable reads the rows at the start of lines, and returns their number. It replaces an earlier automaton.
func (r *automatonReader) readTable(labels []string, lines []typed.Line) int {
	if len(r.Edges) > 0 {
		r.margin.Note(lines[0].Say("this table is graded, and not the transitions before it"))
		r.margin.Suspect(lines[0].Number, "the answer has several automata: keep only the one to grade")
		r.Automaton, r.accepts = Automaton{}, false
	}
	var names []string
	var rows [][]string
	_, tableRuled := lines[0].Cells()
	for i, line := range lines {
		name, entries, ok := tableRow(line, len(labels))
		_, ruled := line.Cells()
		isHeader := slices.Equal(entries, labels) && tableHeader(lines[i:], r.alphabet) != nil
		if !ok || isHeader || i > 0 && (ruled != tableRuled || line.Gap && !ruled) {
			break
		}
		names, rows = append(names, name), append(rows, entries)
	}
	// Where the rows are named by sets, as in the subset construction, each entry is one state.
	state := func(text string) string { return strings.Trim(text, marks) }
	if slices.ContainsFunc(names, func(name string) bool { return strings.ContainsAny(name, "{[,") }) {
		state = func(text string) string {
			var members []string
			for _, s := range stateList(strings.Trim(text, marks+"[]")) {
				members = append(members, string(s))
			}
			slices.Sort(members)
			return strings.Join(members, "_")
		}
	}
	hasRow := map[State]bool{}
	for i, name := range names {
		from := State(state(name))
		if from == "" { // the empty set, from which nothing is accepted
			continue
		}
		if hasRow[from] = true; strings.ContainsAny(name, "→⇒>↔") {
			r.setStart(lines[i], []State{from})
		}
		if strings.ContainsAny(name, "*←↔") {
			r.Accept, r.accepts = append(r.Accept, from), true
		}
		for column, entry := range rows[i] {
			if len(r.Edges) <= maxEdges {
				r.addEdges(lines[i], string(from), labels[column], state(entry))
			}
		}
	}
	for _, e := range r.Edges {
		if !hasRow[e.To] {
			r.margin.Suspect(lines[0].Number, "the state `"+string(e.To)+"` has no row in the table")
		}
	}
	return len(names)
}
