package workbook

import (
	"fmt"
	"strings"

	"github.com/cfgrade/cfgrade/grader/record"
)

var reviewColumns = []column{{"Why", 60}, {"As typed", 45}, {"File", 34}}

// review lists what a person must look at. Its input cells always start empty:
// whatever is typed there is new, and moves to Details on the next run.
func (b *book) review(class record.Class) {
	var rows [][]cell
	stray := func(s record.Student, u record.Unmatched) {
		status := text("not graded").filled(statusFills[record.Missing])
		rows = append(rows, []cell{id(s.ID), text(s.Name), {}, status, {}, {}, {}, {}, prose(u.Reason), {}, prose(u.File)})
	}
	for _, s := range class.Students {
		for _, a := range s.Answers {
			if a.NeedsAttention() {
				rows = append(rows, append(answerCells(s, a, Entry{}), prose(whyReview(a)...), asTyped(a.Source.Text), prose(a.Source.File)))
			}
		}
	}
	b.guardOverrides(reviewSheet, len(rows))
	for _, s := range class.Students {
		for _, u := range s.Unmatched {
			stray(s, u)
		}
	}
	for _, u := range class.Unmatched {
		stray(record.Student{}, u)
	}
	s := b.table(reviewSheet, append(answerColumns(class), reviewColumns...), 3, len(rows))
	for _, row := range rows {
		s.row(row...)
	}
	s.close()
}

func whyReview(a record.Answer) []string {
	if o := a.Override; a.IsStale() {
		lines := []string{"The answer or the problem has changed since the comment on Details was typed. Type a comment here to confirm or replace it, or clear it there.", a.Reason}
		if o.Score != nil {
			lines[0] = fmt.Sprintf("The answer or the problem has changed since the override of %s was typed. Type a score here to confirm or replace it, or clear it on Details.", record.Points(*o.Score))
		}
		return lines
	}
	lines := append([]string{a.Reason}, diagnostics(a.Errors)...)
	if a.Language != nil {
		lines = append(lines, a.Language.Checked())
	}
	return append(lines, a.Mistake)
}

// asTyped shows the end of a long text, since the question and the working come before the answer.
func asTyped(answer string) cell {
	const mostLines, mostBytes = 15, 1000
	answer = strings.TrimSpace(answer)
	lines := strings.Split(strings.ToValidUTF8(answer[max(0, len(answer)-mostBytes):], ""), "\n")
	if len(lines) > mostLines || len(answer) > mostBytes {
		lines = append([]string{"…"}, lines[max(0, len(lines)-mostLines):]...)
	}
	return cell{text: strings.Join(lines, "\n"), look: look{wrap: true}}
}
