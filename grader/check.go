package grader

import (
	"slices"

	"github.com/cfgrade/cfgrade/grader/record"
)

// Check grades one student's files and returns what that student may see before handing in. With
// only set, the record has just that problem.
func (h *Homework) Check(paths []string, only record.ProblemID) (record.Student, error) {
	submission, err := h.Sheet().ReadFiles(paths, "")
	if err != nil {
		return record.Student{}, err
	}
	if only == "" {
		return h.Grade(submission).ForSelfCheck(), nil
	}
	if only, err = h.find(only); err != nil {
		return record.Student{}, err
	}
	// Where the files name the problem, the answers that it follows count too, as they will for the TA.
	if submission.Answers[only].Source.Text == "" {
		if submission, err = h.Sheet().ReadFiles(paths, only); err != nil {
			return record.Student{}, err
		}
	}
	student := h.Grade(submission)
	student.Answers = slices.DeleteFunc(student.Answers, func(a record.Answer) bool { return a.ID != only })
	student.Tally()
	return student.ForSelfCheck(), nil
}
