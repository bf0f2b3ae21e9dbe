package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cfgrade/cfgrade/engine"
	"github.com/cfgrade/cfgrade/engine/document"
	"github.com/cfgrade/cfgrade/engine/notation"
	"github.com/cfgrade/cfgrade/grader/record"
	"github.com/cfgrade/cfgrade/grader/spec"
)

// alphabetFlag returns a function that gives the flag's terminals once it is parsed.
func alphabetFlag(cmd *cobra.Command) func() []engine.Terminal {
	text := cmd.Flags().String("alphabet", "", "the terminals, spaced, as in \"a b id\"; settles how e, #, / and words are read")
	return func() (alphabet []engine.Terminal) {
		for name := range strings.FieldsSeq(*text) {
			alphabet = append(alphabet, engine.Terminal(name))
		}
		return alphabet
	}
}

// readText returns the text of a file of any format. A path of - is standard input.
func readText(path string) (document.Text, error) {
	in := os.Stdin
	if path != "-" {
		var err error
		if in, err = os.Open(path); err != nil {
			return document.Text{}, err
		}
		defer in.Close()
	}
	data, err := io.ReadAll(io.LimitReader(in, document.MaxFileSize+1))
	if err != nil {
		return document.Text{}, err
	}
	text, err := document.Extract(data)
	if err != nil {
		return text, fmt.Errorf("%s: %w", path, err)
	}
	return text, nil
}

// readGrammar reads a grammar file, and prints its errors under their lines.
func readGrammar(path string, alphabet []engine.Terminal) (notation.Reading, error) {
	text, err := readText(path)
	if err != nil {
		return notation.Reading{}, err
	}
	if !spec.Suits(text.Format, spec.Given) {
		return notation.Reading{}, fmt.Errorf("%s: this is a %s, not a grammar", path, text.Format)
	}
	reading, err := notation.ReadBlocks(text.Blocks, notation.Options{Alphabet: alphabet})
	reading.Notes = document.Paged(text.Blocks, slices.Concat(text.Notes, reading.Notes))
	return reading, showErrors(path, text, err)
}

// readNoting is readGrammar with the notes on standard error.
func readNoting(path string, alphabet []engine.Terminal) (*engine.Grammar, error) {
	reading, err := readGrammar(path, alphabet)
	stderr().Notes(path, reading.Notes)
	return reading.Grammar, err
}

func showErrors(path string, text document.Text, err error) error {
	var faults engine.Diagnostics
	if !errors.As(err, &faults) {
		return err
	}
	stderr().Errors(record.Source{File: path, Text: text.Body}, document.Paged(text.Blocks, faults))
	return exitBadCall
}
