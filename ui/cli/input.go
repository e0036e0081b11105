package cli

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/instances/generate"
	"github.com/binstep/binstep/viz"
)

// inputFlags say how to read an instance.
type inputFlags struct {
	options instances.ReadOptions
}

func (f *inputFlags) register(cmd *cobra.Command) {
	flags, o := cmd.Flags(), &f.options
	flags.Var(sizeFlag{&o.Capacity}, "capacity", "the bins' capacity, in place of the file's")
	flags.Var(stockFlag{&o.Stock}, "stock", "a kind of bar, as LENGTH[xCOUNT][@COST]; repeat it for several")
	flags.Var(sizeFlag{&o.Kerf}, "kerf", "the saw's width, lost between two pieces")
	flags.Var(sizeFlag{&o.Trim}, "trim", "the length cut off each bar before any piece")
	flags.Int64Var(&o.MaxPieces, "max-pieces", 0, "the most pieces from one bar")
	flags.Var(choiceFlag{&o.Format, "format", instances.Formats()}, "format", "the input's format, where its content should not decide")
	flags.Var(choiceFlag{&o.Decimal, "decimal mark", []string{"point", "comma"}}, "decimal", "a cut list's decimal mark: point or comma")
	flags.StringVar(&o.Columns, "columns", "", "a cut list's columns, as length=2,quantity=Anzahl or label,length,quantity")
	flags.StringVar(&o.Encoding, "encoding", "", "the code page of a text that is not Unicode, such as windows-1251")
	flags.StringVar(&o.Sheet, "sheet", "", "the sheet of a workbook")
	flags.StringVar(&o.Problem, "problem", "", "one problem of a file that has several, by name or number")
	completeWith(cmd, "format", instances.Formats())
}

const standardInput = "standard input"

// defaultInput names what is read when no file is: standard input if anything but white space is piped to it, or else the first sample.
func (a *app) defaultInput(ctx context.Context) (path string, err error) {
	path = generate.Samples()[0].Name
	if file, isFile := a.stdin.(*os.File); a.stdin == nil || isFile && !isPipeOrFile(file) {
		return path, nil
	}
	buffered := bufio.NewReaderSize(a.stdin, 1<<16)
	blank := make(chan bool, 1)
	go func() { blank <- isBlank(buffered) }()
	select {
	case <-ctx.Done():
		return "", ctx.Err()
	case empty := <-blank:
		a.stdin = buffered
		if !empty {
			path = "-"
		}
		return path, nil
	}
}

// isPipeOrFile is false for a terminal, which must not be waited for, and for a stream that is closed.
func isPipeOrFile(file *os.File) bool {
	info, err := file.Stat()
	return err == nil && info.Mode()&fs.ModeCharDevice == 0
}

// isBlank reports whether a stream ends after no more than white space. It consumes nothing.
func isBlank(r *bufio.Reader) bool {
	for length := 1; ; length++ {
		start, err := r.Peek(length)
		if err != nil {
			return err == io.EOF
		}
		if !strings.ContainsRune(" \t\r\n", rune(start[length-1])) {
			return false
		}
	}
}

// read reads one instance, and fails for a file of several unless --problem picks one.
func (a *app) read(ctx context.Context, path string, f *inputFlags) (*instances.Instance, error) {
	all, err := a.readAll(ctx, path, f)
	if err != nil {
		return nil, err
	}
	return instances.Only(all, path)
}

// readAll reads a file, a sample, or standard input for "-". A signal ends the wait for a silent pipe.
func (a *app) readAll(ctx context.Context, path string, f *inputFlags) (all []*instances.Instance, err error) {
	const mostWarnings = 10
	type outcome struct {
		all      []*instances.Instance
		warnings []string
		err      error
	}
	done := make(chan outcome, 1)
	go func() {
		var o outcome
		options := f.options
		options.Warn = func(warning *instances.Error) { o.warnings = append(o.warnings, warning.Error()) }
		o.all, o.err = a.readNow(path, options)
		done <- o
	}()
	select {
	case o := <-done:
		for i, warning := range o.warnings[:min(len(o.warnings), mostWarnings)] {
			if a.note("warning: " + viz.Clean(warning)); i+1 == mostWarnings && len(o.warnings) > mostWarnings {
				a.note("warning: there are more like these")
			}
		}
		return o.all, o.err
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

func (a *app) readNow(path string, options instances.ReadOptions) ([]*instances.Instance, error) {
	if path == "-" {
		return instances.ReadAll(a.stdin, standardInput, options)
	}
	in := sample(path)
	if in == nil {
		return instances.ReadAllFile(path, options)
	}
	// A sample goes through the reader too, so that flags such as --kerf apply to it.
	var text bytes.Buffer
	if err := instances.Write(&text, in, "json"); err != nil {
		return nil, err
	}
	options.Format = "json"
	return instances.ReadAll(&text, path, options)
}

// sample returns the built-in instance of that name, unless a file has it.
func sample(name string) *instances.Instance {
	for _, s := range generate.Samples() {
		if s.Name == name && !exists(name) {
			return s.Instance()
		}
	}
	return nil
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return !errors.Is(err, fs.ErrNotExist)
}
