package main

import (
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/cfgrade/cfgrade/engine"
	"github.com/cfgrade/cfgrade/engine/document"
	"github.com/cfgrade/cfgrade/engine/form"
	"github.com/cfgrade/cfgrade/engine/notation"
	"github.com/cfgrade/cfgrade/engine/regular"
	"github.com/cfgrade/cfgrade/grader"
	"github.com/cfgrade/cfgrade/grader/record"
	"github.com/cfgrade/cfgrade/grader/spec"
)

func convertCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "convert FILE --to KIND",
		Short: "Solve a problem of some kind for a grammar",
		Long: `Print a right answer to the problem KIND, with FILE as its given grammar.

  cnf, remove-useless, remove-epsilon, remove-unit, new-start,
  separate-terminals, binarize, star        FILE is a grammar
  union, concatenation                      --with names the second grammar
  intersect-regular                         --with names an automaton or expression
  regular-grammar                           FILE is an automaton or expression
  automaton, regex                          FILE is a regular grammar, an automaton or an expression
  nullable, generating, reachable, useless,
  unit-pairs, is-empty, ambiguity           FILE is a grammar
  derivation, cyk-table                     --word gives the word`,
		Example: `  cfgrade convert g.txt --to cnf --dialect sipser --steps
  cfgrade convert first.txt --to union --with second.txt
  cfgrade convert dfa.jff --to regular-grammar`,
		Args: arguments(1, 1),
	}
	to := cmd.Flags().String("to", "", "the problem kind to solve")
	dialect := cmd.Flags().String("dialect", string(form.Relaxed), "relaxed, sipser, hopcroft, cohen or lewis")
	showSteps := cmd.Flags().Bool("steps", false, "show each step, with the sets that it finds")
	with := cmd.Flags().String("with", "", "a file with the second grammar, automaton or expression")
	word := cmd.Flags().String("word", "", "the word to derive or tabulate")
	alphabet := alphabetFlag(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		p := spec.NewProblem(record.Kind(*to))
		p.Dialect, p.Alphabet = form.Dialect(*dialect), alphabet()
		switch {
		case p.Kind == "":
			return errors.New("say what to convert to, as in `--to cnf`")
		case !slices.Contains(grader.Kinds(), p.Kind):
			return errors.New(spec.Unknown("kind", p.Kind, grader.Kinds()))
		case !slices.Contains(form.Dialects(), p.Dialect):
			return errors.New(spec.Unknown("dialect", p.Dialect, form.Dialects()))
		}
		if err := readOperands(p, args[0], *with); err != nil {
			return err
		}
		if cmd.Flags().Changed("word") {
			var err error
			if p.Word, err = notation.ReadWord(*word, p.Terminals()); err != nil {
				return err
			}
		}
		answer, steps, err := grader.Solve(p)
		if err != nil {
			return fmt.Errorf("%s: %w", args[0], err)
		}
		if *showSteps && len(steps) > 0 {
			stdout().Steps(p.Given, steps)
		} else {
			stdout().Text(answer)
		}
		return nil
	}
	return cmd
}

// readOperands fills in the problem from the files that its kind calls for.
func readOperands(p *spec.Problem, path, with string) (err error) {
	switch p.Kind {
	case "regular-grammar":
		p.Automaton, err = readRegular(path, p.Alphabet)
		return err
	case "automaton", "regex":
		p.Given, err = readAnyRegular(path, p.Alphabet)
		return err
	case "union", "concatenation", "intersect-regular":
		if with == "" {
			return fmt.Errorf("`%s` needs a second file: name it with --with", p.Kind)
		}
		if p.Kind == "intersect-regular" {
			p.Automaton, err = readRegular(with, p.Alphabet)
		} else {
			p.Second, err = readNoting(with, p.Alphabet)
		}
	}
	if err == nil {
		p.Given, err = readNoting(path, p.Alphabet)
	}
	return err
}

func readRegular(path string, alphabet []engine.Terminal) (*regular.Automaton, error) {
	text, err := readText(path)
	if err != nil {
		return nil, err
	}
	return automatonIn(path, text, alphabet)
}

func automatonIn(path string, text document.Text, alphabet []engine.Terminal) (*regular.Automaton, error) {
	a, notes, err := regular.Read(text.Body, alphabet)
	stderr().Notes(path, notes)
	return a, showErrors(path, text, err)
}

// readAnyRegular takes a file for a grammar unless it is an automaton or has no arrow.
func readAnyRegular(path string, alphabet []engine.Terminal) (*engine.Grammar, error) {
	text, err := readText(path)
	if err != nil {
		return nil, err
	}
	if !regular.Recognizes(text.Body) {
		reading, err := notation.ReadBlocks(text.Blocks, notation.Options{Alphabet: alphabet})
		stderr().Notes(path, reading.Notes)
		return reading.Grammar, showErrors(path, text, err)
	}
	a, err := automatonIn(path, text, alphabet)
	if err != nil {
		return nil, err
	}
	return a.Grammar(), nil
}
