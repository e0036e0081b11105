package cli

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/instances/generate"
	"github.com/binstep/binstep/instances/option"
	"github.com/binstep/binstep/ui/internal/flagname"
	"github.com/binstep/binstep/viz"
)

// typedPath stands for the items of --weights, wherever a file's path would.
const typedPath = "--weights"

// addInputFlags adds the flags that say how to read an instance, and lets --weights replace the first argument. The
// command's Args and RunE must already be set. later is the number of arguments that follow the input.
func (a *app) addInputFlags(cmd *cobra.Command, later int) {
	a.addReadingFlags(cmd)
	cmd.Flags().StringVar(&a.weights, "weights", "", `the items, in place of a file, as in "49 41 26x2"`)
	merges := cmd.Flags().Bool("merge", false, "read all the files as one job, as with the timings of several runners")
	all := func(args []string) []string {
		if cmd.Flags().Changed("weights") {
			args = append([]string{typedPath}, args...)
		}
		if last := len(args) - later; *merges && last > 1 {
			a.input.Merge = args[1:last]
			return append([]string{args[0]}, args[last:]...)
		}
		return args
	}
	check, run := cmd.Args, cmd.RunE
	cmd.Args = func(cmd *cobra.Command, args []string) error { return check(cmd, all(args)) }
	cmd.RunE = func(cmd *cobra.Command, args []string) error { return run(cmd, all(args)) }
}

// tableUsage has the help for the flags of instances.TableOptions.
var tableUsage = map[string]string{
	"format":           "the input's format, where its content should not decide",
	"sheet":            "the sheet of a workbook",
	"encoding":         "the code page of a text that is not Unicode, such as windows-1251",
	"decimal":          "a cut list's decimal mark: point or comma",
	"unit":             "the unit of the file's bare numbers, such as mm or in",
	"columns":          "a cut list's columns, as length=2,quantity=Anzahl or label,length,quantity",
	"group-by":         "the columns in which rows must agree to share a bar, or none; by default those of materials",
	"skip-rows":        "the rows to leave out, as 7,10-12 or Status=done",
	"read-rows":        "the rows to read, whatever they look like, as 7,10-12",
	"hidden":           "read or skip what a workbook hides or strikes through",
	"totals":           "read or skip the rows that look like totals",
	"blank-quantity":   "what an empty quantity stands for",
	"blank-material":   "what an empty material stands for: above or none",
	"sets":             "how many times the whole list is wanted",
	"round":            "round sizes with too many digits up or down",
	"stock-blank-cost": "the cost of a bar with none",
	"stock-counts":     "each: every group has the full count of a --stock",
}

func (a *app) addReadingFlags(cmd *cobra.Command) {
	flags, o := cmd.Flags(), &a.input
	flags.Var(sizeFlag(&o.Capacity, &o.Units.Capacity), "capacity", "the bins' capacity, in place of the file's")
	flags.Var(stockFlag(&o.Stock), "stock", "a kind of bar, as LENGTH[xCOUNT][@COST]; repeat it for several")
	flags.StringVar(&o.StockFile, "stock-file", "",
		"the rack: a table of length, and optionally quantity, cost and material; "+
			"it has its own --stock-columns, --stock-unit and so on")
	flags.Var(sizeFlag(&o.Kerf, &o.Units.Kerf), "kerf", "the saw's width, lost between two pieces")
	flags.Var(sizeFlag(&o.Trim, &o.Units.Trim), "trim", "the length cut off each bar before any piece")
	flags.Int64Var(&o.MaxPieces, "max-pieces", 0, "the most pieces from one bar")
	flags.BoolVar(&o.Skiving, "skiving", false, "fill as many bins as possible to at least the capacity")
	flags.Var(countFlag(&o.Bins), "bins", "spread the items over so many bins, the fullest as light as possible")
	for _, field := range o.TableFields() {
		name := flagname.Of(field.Name)
		noun := strings.TrimPrefix(name, "stock-")
		usage := cmp.Or(tableUsage[name], tableUsage[noun])
		if field.Choices != nil {
			completedChoice(cmd, name, field.Value, noun, field.Choices, usage)
		} else {
			flags.StringVar(field.Value, name, "", usage)
		}
		// The help for --stock-file names the rack's copies of the parts' flags in one line.
		flags.Lookup(name).Hidden = tableUsage[name] == ""
	}
	flags.StringVar(&o.Problem, "problem", "", "one problem or group of a file that has several, by name or number")
}

// onInstance makes a command read its first argument as one instance, and run on that.
func (a *app) onInstance(cmd *cobra.Command, run func(context.Context, []string, *instances.Instance) error) {
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		in, err := a.read(cmd.Context(), args[0])
		if err != nil {
			return err
		}
		return run(cmd.Context(), args, in)
	}
	a.addInputFlags(cmd, 0)
}

// defaultInput names what is read when no file is given: standard input if anything other than white space is piped in,
// and otherwise the first sample.
func (a *app) defaultInput(ctx context.Context) (path string, err error) {
	path = generate.Samples()[0].Name
	if file, isFile := a.stdin.(*os.File); a.stdin == nil || isFile && !isPipeOrFile(file) {
		return path, nil
	}
	buffered := bufio.NewReaderSize(a.stdin, 1<<16)
	a.stdin = buffered
	return await(ctx, func() (string, error) {
		if isBlank(buffered) {
			return path, nil
		}
		return "-", nil
	})
}

// await runs work that may block on a silent pipe, and abandons the work when a signal arrives.
func await[T any](ctx context.Context, work func() (T, error)) (none T, _ error) {
	var result T
	done := make(chan error, 1)
	go func() {
		var err error
		result, err = work()
		done <- err
	}()
	select {
	case err := <-done:
		return result, err
	case <-ctx.Done():
		return none, ctx.Err()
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
func (a *app) read(ctx context.Context, path string) (*instances.Instance, error) {
	job, _, err := a.readJob(ctx, path)
	if err != nil {
		return nil, err
	}
	in, err := instances.Only(job.Problems, path)
	return in, flagname.Error(err)
}

// readJob reads a file, a sample, or standard input for "-". It prints how, and prints and returns the warnings.
func (a *app) readJob(ctx context.Context, path string) (*instances.Job, []string, error) {
	const mostWarnings = 30
	var warnings []string
	options := a.input
	options.Warn = func(warning *instances.Error) { warnings = append(warnings, flagname.Error(warning).Error()) }
	job, err := await(ctx, func() (*instances.Job, error) { return a.readNow(path, options) })
	if ctx.Err() != nil {
		return nil, nil, ctx.Err() // The abandoned reader may still be adding warnings.
	}
	if len(warnings) > mostWarnings {
		warnings = append(warnings[:mostWarnings], "there are more like these")
	}
	for _, warning := range warnings {
		a.note("warning: " + warning)
	}
	if err != nil {
		return nil, nil, flagname.Error(err)
	}
	for _, line := range job.Reading {
		a.note(line)
	}
	return job, warnings, nil
}

func (a *app) readNow(path string, options instances.ReadOptions) (*instances.Job, error) {
	if path == "-" {
		return instances.ReadJob(a.stdin, nameOf(path), options)
	}
	if path == typedPath {
		return instances.ParseTyped(a.weights, path, options)
	}
	in := sample(path)
	if in == nil || exists(path) {
		return instances.ReadJobFile(path, options)
	}
	// A sample goes through the reader too, so that flags such as --kerf apply to it.
	var text bytes.Buffer
	if err := instances.Write(&text, in, "json"); err != nil {
		return nil, err
	}
	options.Format = option.JSON
	return instances.ReadJob(&text, path, options)
}

// open opens a file, or standard input for "-".
func (a *app) open(path string) (io.ReadCloser, error) {
	if path == "-" {
		return io.NopCloser(a.stdin), nil
	}
	return os.Open(path)
}

// nameOf returns what messages call an input.
func nameOf(path string) string {
	if path == "-" {
		return "standard input"
	}
	return path
}

// sample returns the built-in instance of that name, or nil.
func sample(name string) *instances.Instance {
	for _, s := range generate.Samples() {
		if s.Name == name {
			return s.Instance()
		}
	}
	return nil
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return !errors.Is(err, fs.ErrNotExist)
}

// questionText shows the first rows of an ambiguous file, the question about it, and the flags for each answer.
func questionText(attempt *instances.Attempt) string {
	const firstRows, cells = 6, 100
	question := attempt.Fault
	lines := []string{viz.Clean(question.File) + " can be read in more than one way."}
	if table := attempt.FaultyTable(); table != nil {
		lines = append(lines, "")
		rows, column := viz.FirstRows(table, firstRows, question.Line), viz.ColumnNamedIn(table, question.Cause)
		for _, line := range viz.ImportTable(table, rows, column, cells) {
			lines = append(lines, strings.TrimRight("  "+line.String(), " "))
		}
	}
	lines = append(lines, "", viz.Clean(flagname.In(attempt.Question())), "")
	for _, answer := range attempt.Answers {
		lines = append(lines, "  "+viz.Clean(flagname.In(answer.Setting)), "      "+viz.Clean(flagname.Answer(answer)))
	}
	return strings.Join(lines, "\n")
}
