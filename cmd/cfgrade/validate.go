package main

import (
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/cfgrade/cfgrade/grader"
	"github.com/cfgrade/cfgrade/grader/record"
	"github.com/cfgrade/cfgrade/grader/report/terminal"
)

func validateCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "validate SPEC",
		Short: "Find what is wrong with a spec before it goes out",
		Long: `Read a spec, solve each problem, and print its bound and first words. Warnings name
a grammar that reads doubtfully, an empty language, a given grammar that already has
the form asked for, a bound that cannot be afforded, and a problem with no solution.
Of a published spec it prints no words and no answers.`,
		Example: "  cfgrade validate hw4.toml\n  cfgrade validate hw4.toml --strict",
		Args:    arguments(1, 1),
	}
	strict := cmd.Flags().Bool("strict", false, "exit with 1 if there is a warning")
	asJSON := jsonFlag(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		homework, err := grader.Load(args[0])
		if err != nil {
			return err
		}
		warnings := homework.Warnings()
		if *asJSON {
			err = terminal.JSON(os.Stdout, struct {
				Title    string           `json:"title"`
				Problems []record.Preview `json:"problems"`
				Warnings []string         `json:"warnings"`
			}{homework.Title(), homework.Previews(), append([]string{}, warnings...)})
		} else {
			stdout().Previews(homework.Title(), homework.Previews())
			stdout().Text("")
			warn(warnings)
			stdout().Say(fmt.Sprintf("%s can be graded. Warnings: %d.", args[0], len(warnings)))
		}
		if err == nil && *strict && len(warnings) > 0 {
			return exitDifferent
		}
		return err
	}
	return cmd
}

func warn(warnings []string) {
	for _, w := range warnings {
		stderr().Warn(w)
	}
}
