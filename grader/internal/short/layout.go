package short

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/cfgrade/cfgrade/engine"
	"github.com/cfgrade/cfgrade/engine/typed"
)

// grids finds the runs of n rows that hold a triangle, and the written rows that are in none.
func grids(rows []row, n int) (tables []Table, left []row) {
	blank := func(i int) bool { return len(rows[i].sets()) == 0 }
	for to := len(rows); to > 0; to-- {
		var readings []Chart
		from := to - n
		if from >= 0 && (rows[from].apart || blank(from-1)) && (to == len(rows) || rows[to].apart || blank(to)) {
			readings = orientations(rows[from:to])
		}
		if readings != nil {
			tables, to = append(tables, Table{rows[from].line.Number, readings}), from+1
		} else if !blank(to - 1) {
			left = append(left, rows[to-1])
		}
	}
	slices.Reverse(tables)
	slices.Reverse(left)
	return tables, left
}

// A layout places a triangle in a grid: cell i of the k-th longest row is in column margin + k*shift + i*stride.
type layout struct{ margin, shift, stride int }

// triangle returns the cells of rows, which come longest first, or nil if they do not fit the layout.
func (l layout) triangle(rows []row, n int) (triangle [][]Cell) {
	for k, r := range rows {
		cells := r.sets()
		if len(cells) != n-k { // then some are blank, or pad the triangle
			rest := slices.Clone(r.cells)
			cells = make([]gridCell, n-k)
			for i := range cells {
				if column := l.margin + k*l.shift + i*l.stride; column < len(rest) {
					cells[i], rest[column] = rest[column], gridCell{}
				} else if !r.ruled {
					return nil
				}
			}
			if slices.ContainsFunc(rest, func(c gridCell) bool { return len(c.members) > 0 }) {
				return nil
			}
		}
		triangle = append(triangle, make([]Cell, n-k))
		for i, c := range cells {
			if c.kind == labelCell {
				return nil
			}
			triangle[k][i] = Cell{c.members, r.line.Number}
		}
	}
	return triangle
}

// meanings say which subword cell i of the k-th longest row is for, in a word of n letters.
var meanings = []struct {
	how   string
	place func(n, k, i int) (length, start int)
}{
	{"a row for each length", func(_, k, i int) (int, int) { return k + 1, i }},
	{"a row for each starting position", func(_, k, i int) (int, int) { return i + 1, k }},
	{"a row for each starting position, longest first", func(n, k, i int) (int, int) { return n - k - i, k }},
	{"a row for each last position", func(n, k, i int) (int, int) { return n - k - i, i }},
	{"a row for each last position, shortest first", func(n, k, i int) (int, int) { return i + 1, n - 1 - k - i }},
}

// orientations returns the readings of a whole table, flush left, flush right or as a pyramid, either way up.
func orientations(rows []row) (readings []Chart) {
	n := len(rows)
	rows = slices.Clone(rows)
	var seen [][][]Cell
	sameRow := func(a, b []Cell) bool {
		return slices.EqualFunc(a, b, func(a, b Cell) bool { return slices.Equal(a.Members, b.Members) })
	}
	for _, direction := range []string{"", ", from the bottom up"} {
		for _, l := range []layout{{0, 0, 1}, {0, 1, 1}, {0, 1, 2}} {
			for l.margin = range 4 { // columns of labels
				triangle := l.triangle(rows, n)
				if triangle == nil || slices.ContainsFunc(seen, func(t [][]Cell) bool { return slices.EqualFunc(t, triangle, sameRow) }) {
					continue
				}
				seen = append(seen, triangle)
				for j, meaning := range meanings {
					chart := newChart(n, "with "+meaning.how+direction)
					if j == 0 && direction == "" {
						chart.How = ""
					}
					for k, cells := range triangle {
						for i, c := range cells {
							length, start := meaning.place(n, k, i)
							chart.Rows[length-1][start] = c
						}
					}
					readings = append(readings, chart)
				}
			}
		}
		slices.Reverse(rows)
	}
	return readings
}

func newChart(n int, how string) Chart {
	chart := Chart{make([][]Cell, n), how}
	for k := range n {
		chart.Rows[k] = make([]Cell, n-k)
	}
	return chart
}

// A namedCell is written as in "V12 = {A}". What its indices mean is yet to be found.
type namedCell struct {
	Cell
	indices [2]int
}

// cellName is X_1,2 or V12 or T[1,2] or N(1,2) or T[1][2], with = or : after it.
var cellName = regexp.MustCompile(`(?:\pL+ ?_?[(\[]?|[(\[])(?:(\d{1,3}) ?(?:[,_;]|\]\[|\.\.) ?(\d{1,3})|(\d) ?(\d))[)\]]?\s*[=:]\s*`)

// namedCells returns nil unless the line names cells. Of work such as "V12 = V11 V22 = {S}", the last set counts.
func namedCells(line typed.Line, g *engine.Grammar, m *typed.Margin) (cells []namedCell) {
	text := line.Text
	found := cellName.FindAllStringSubmatchIndex(text, -1)
	end, value := len(text), ""
	for i, at := range slices.Backward(found) {
		before := strings.TrimRight(text[:at[0]], " ")
		if i > 0 && at[0] != found[i-1][1] && !strings.ContainsAny(before[len(before)-1:], ",;}\t|") && !strings.HasSuffix(before, "∅") {
			continue // an operand of the cell before
		}
		if at[1] < end { // or else V11 = V22 = {A}
			value, _ = typed.CutAsides(text[at[1]:end], func(inside string) bool { return typed.Symbols(g).ProseWords(inside) > 0 })
			value = reason.Split(value, 2)[0]
			value = strings.Trim(value[strings.LastIndex(value, "=")+1:], " \t|,;.")
		}
		end = at[0]
		members, ok := cellMembers(value, g)
		if !ok {
			m.Suspect(line.Number, "`"+value+"` is not a set of variables")
			continue
		}
		c, digits := namedCell{Cell: Cell{members, line.Number}}, at[2:6]
		if digits[0] < 0 {
			digits = at[6:10]
		}
		c.indices[0], _ = strconv.Atoi(text[digits[0]:digits[1]])
		c.indices[1], _ = strconv.Atoi(text[digits[2]:digits[3]])
		cells = append(cells, c)
	}
	slices.Reverse(cells)
	return cells
}

// indexings returns a reading for each meaning of the indices that keeps every cell inside the table.
// Of two cells with one name the later counts.
func indexings(cells []namedCell, n int) (readings []Chart) {
	for _, meaning := range []struct {
		how   string
		place func(i, j int) (length, start int)
	}{
		{"first and last position", func(i, j int) (int, int) { return j - i + 1, i - 1 }},
		{"first and last position, from 0", func(i, j int) (int, int) { return j - i + 1, i }},
		{"the gaps before and after the subword", func(i, j int) (int, int) { return j - i, i }},
		{"position and length", func(i, j int) (int, int) { return j, i - 1 }},
		{"position from 0 and length", func(i, j int) (int, int) { return j, i }},
		{"position and length, both from 0", func(i, j int) (int, int) { return j + 1, i }},
		{"position and length less one", func(i, j int) (int, int) { return j + 1, i - 1 }},
	} {
		for first, order := range []string{"", ", in the other order"} {
			chart, fits := newChart(n, "with cells named by "+meaning.how+order), true
			for _, c := range cells {
				length, start := meaning.place(c.indices[first], c.indices[1-first])
				if fits = fits && length >= 1 && start >= 0 && start+length <= n; fits {
					chart.Rows[length-1][start] = c.Cell
				}
			}
			if fits {
				readings = append(readings, chart)
			}
		}
	}
	return readings
}
