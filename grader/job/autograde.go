package job

import (
	"encoding/json"
	"os"
	"path/filepath"
	"time"

	"github.com/cfgrade/cfgrade/grader"
	"github.com/cfgrade/cfgrade/grader/outfile"
	"github.com/cfgrade/cfgrade/grader/report/gradescope"
)

// Autograde grades the submission in a Gradescope container's folder and writes its results there.
func Autograde(specPath, root string) error {
	homework, err := grader.Load(specPath)
	if err != nil {
		return err
	}
	submission, err := homework.Sheet().ReadFiles([]string{filepath.Join(root, "submission")}, "")
	if err != nil {
		return err
	}
	// Without readable metadata nobody is late, which is the harmless way to be wrong.
	var metadata struct {
		CreatedAt time.Time `json:"created_at"`
	}
	if data, err := os.ReadFile(filepath.Join(root, "submission_metadata.json")); err == nil && json.Unmarshal(data, &metadata) == nil {
		submission.At = metadata.CreatedAt
	}
	results, err := gradescope.Results(homework.Title(), homework.Grade(submission).ForSelfCheck())
	if err != nil {
		return err
	}
	return outfile.Write(filepath.Join(root, "results", "results.json"), results)
}
