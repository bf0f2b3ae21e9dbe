package web

import (
	"net/http"
	"strings"

	"github.com/cfgrade/cfgrade/grader/record"
	"github.com/cfgrade/cfgrade/grader/report/page"
)

// check grades one draft, together with those that it follows.
func (s *Server) check(r *http.Request) (reply, error) {
	asked, err := readRequest(r)
	if err != nil {
		return reply{}, err
	}
	index, err := s.find(asked.Problem)
	if err != nil {
		return reply{}, err
	}
	needed, input := drafts{}, strings.Builder{}
	for i := index; err == nil; i, err = s.find(s.problems[i].Follows) {
		id := s.problems[i].ID
		needed[id] = asked.Drafts[id]
		input.WriteString(heading(id) + needed[id] + "\n")
	}

	var answer reply
	busy := s.inTurn(r, input.String(), func() { answer, err = s.grade(index, needed) })
	if busy != nil {
		return reply{}, busy
	}
	return answer, err
}

func (s *Server) grade(index int, d drafts) (reply, error) {
	_, submission, err := d.handIn(s.homework.Sheet())
	if err != nil {
		return reply{}, err
	}
	answer := s.homework.Grade(submission).ForSelfCheck().Answers[index]
	html, err := page.Answer(answer)
	return reply{HTML: html, Status: answer.Status, Score: answer.Score}, err
}

// try runs a word against the student's own draft.
func (s *Server) try(r *http.Request) (reply, error) {
	asked, err := readRequest(r)
	if err != nil {
		return reply{}, err
	}
	if _, err := s.find(asked.Problem); err != nil {
		return reply{}, err
	}
	var trial record.Trial
	draft := asked.Drafts[asked.Problem]
	// On one line, so that a quick trial does not vouch for the lines of a slow check.
	input := strings.ReplaceAll(asked.Word+" "+draft, "\n", " ")
	if busy := s.inTurn(r, input, func() { trial, err = s.homework.Try(asked.Problem, draft, asked.Word) }); busy != nil {
		return reply{}, busy
	}
	if err != nil {
		return reply{}, refusal{http.StatusUnprocessableEntity, "The word was not tried: " + strings.TrimSuffix(err.Error(), ".") + "."}
	}
	html, err := page.Trial(trial)
	return reply{HTML: html}, err
}
