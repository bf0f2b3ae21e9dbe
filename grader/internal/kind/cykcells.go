package kind

import (
	"fmt"
	"slices"

	"github.com/cfgrade/cfgrade/engine"
	"github.com/cfgrade/cfgrade/grader/internal/judge"
	"github.com/cfgrade/cfgrade/grader/internal/short"
	"github.com/cfgrade/cfgrade/grader/spec"
)

// firstRowShare is small, since that row is only looked up in the rules.
const firstRowShare = 0.25

// markCells gives nothing for a cell that is rightly empty, and credits one that
// follows rightly from the student's own cells for shorter parts.
func markCells(p *spec.Problem, right, rows [][]short.Cell) judge.Marking {
	n := len(p.Word)
	m := judge.Marking{ReadAs: writeTable(rows)}
	first := agreeing(rows[:min(1, len(rows))], right)
	upper, counted, slips := 0, 0, 0
	for r := range right {
		for i, want := range right[r] {
			var cell short.Cell
			if r < len(rows) && i < len(rows[r]) {
				cell = rows[r][i]
				faultCell(&m, p, right, cell, r, i)
			}
			isRight := sameMembers(cell, want)
			isCarried := !isRight && r > 0 && r < len(rows) && 2*first >= n && sameMembers(cell, combined(p.Given, rows, r, i))
			if !isRight && !isCarried {
				slips++
			}
			if r > 0 && len(cell.Members)+len(want.Members) > 0 {
				counted++
				if isRight || isCarried && len(cell.Members) > 0 {
					upper++
				}
			}
		}
	}
	if len(rows) < n {
		m.Fault(0, fmt.Sprintf("The table stops after length %d, and the word has %d letters.", len(rows), n))
	}
	m.Share = m.Count("cells for one letter", first, n)
	if counted > 0 {
		m.Share = firstRowShare*m.Share + (1-firstRowShare)*m.Count("longer cells that are not empty", upper, counted)
		m.Rubric[0].Weight, m.Rubric[1].Weight = firstRowShare, 1-firstRowShare
	}
	// A table that is empty from some row on also follows from one slip, so a third of it must be there.
	m.OneSlip = slips == 1 && len(rows) == n && first > 0 && 3*upper >= counted
	return m
}

func sameMembers(a, b short.Cell) bool {
	return len(a.Members) == len(b.Members) && firstOutside(a, b) == ""
}

// splits calls found for each rule that puts its head in a cell, with the length of its left part.
func splits(g *engine.Grammar, rows [][]short.Cell, r, i int, found func(rule engine.Rule, left int)) {
	has := func(r, i int, s engine.Symbol) bool {
		return i < len(rows[r]) && slices.Contains(rows[r][i].Members, s.Variable())
	}
	for _, rule := range g.Rules {
		for k := 0; k < r && len(rule.Body) == 2; k++ {
			if has(k, i, rule.Body[0]) && has(r-k-1, i+k+1, rule.Body[1]) {
				found(rule, k+1)
				break
			}
		}
	}
}

// combined fills a cell from the rows before it.
func combined(g *engine.Grammar, rows [][]short.Cell, r, i int) (cell short.Cell) {
	splits(g, rows, r, i, func(rule engine.Rule, _ int) {
		if !slices.Contains(cell.Members, rule.Head) {
			cell.Members = append(cell.Members, rule.Head)
		}
	})
	return cell
}

func faultCell(m *judge.Marking, p *spec.Problem, right [][]short.Cell, cell short.Cell, r, i int) {
	if m.Mistake != nil || sameMembers(cell, right[r][i]) {
		return
	}
	part := p.Word[i : i+r+1]
	place := fmt.Sprintf("cell for `%s` (length %d, from position %d)", part, r+1, i+1)
	advice := "Try each way to cut it in two, and each rule for the two parts."
	if r == 0 {
		advice = "Which variables have a rule for that letter?"
	}
	pointer := engine.Diagnostic{Span: engine.Span{Line: cell.Line}, Message: fmt.Sprintf("Look again at the %s. %s", place, advice)}
	if v := firstOutside(cell, right[r][i]); v != "" {
		m.Correct(cell.Line, fmt.Sprintf("The %s has `%s`, which does not derive it.", place, v), pointer)
		return
	}
	v, because := firstOutside(right[r][i], cell), ""
	splits(p.Given, right, r, i, func(rule engine.Rule, left int) {
		if rule.Head == v {
			because = fmt.Sprintf(" It comes from `%s`, as `%s` derives `%s` and `%s` derives `%s`.", rule, rule.Body[0], part[:left], rule.Body[1], part[left:])
		}
	})
	m.Correct(cell.Line, fmt.Sprintf("The %s lacks `%s`.%s", place, v, because), pointer)
}
