// Package cli holds binstep's commands.
//
// Its names are for binstep itself, and may change in any release.
package cli

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime/debug"
	"slices"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/ui/internal/safefile"
	"github.com/binstep/binstep/viz"
)

// The exit codes of docs/commands.md.
const (
	exitOK          = 0
	exitNoPacking   = 1
	exitBadInput    = 2
	exitInterrupted = 130
)

// app is one invocation: its streams, how it reads instances, and the highest exit code so far.
type app struct {
	stdin          io.Reader
	stdout, stderr io.Writer
	input          instances.ReadOptions
	weights        string
	exit           int
	// stdinFile is the file that standard input is redirected from, if any.
	stdinFile safefile.File
	// outdated lists the output files that had content before the run, and have not been written since.
	outdated []string
	// tookStock says that the rack has been written. The exit code must then be 0, or the job might be run twice.
	tookStock bool
}

var stopSignals = []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP}

// Run runs the command that args name, and returns its exit code.
func Run(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	ctx, stop := signal.NotifyContext(context.Background(), stopSignals...)
	defer stop()
	// After the first signal, a second one ends the program at once.
	defer context.AfterFunc(ctx, stop)()
	// Without this a closed pipe would kill the program before it has finished its files.
	closedPipe := make(chan os.Signal, 1)
	signal.Notify(closedPipe, syscall.SIGPIPE)
	defer signal.Stop(closedPipe)
	a := &app{stdin: stdin, stdout: stdout, stderr: stderr}
	if file, isFile := stdin.(*os.File); isFile {
		a.stdinFile = safefile.Stream(nameOf("-"), file)
	}
	root := a.rootCommand()
	root.SetArgs(append([]string{}, args...))
	root.SetIn(stdin)
	root.SetOut(textWriter{stdout})
	root.SetErr(textWriter{stderr})
	err := root.ExecuteContext(ctx)
	if err != nil && !errors.Is(err, context.Canceled) && !readerLeft(err) {
		a.fail(exitBadInput, err)
	}
	a.noteOutdated()
	if ctx.Err() != nil && !a.tookStock {
		return exitInterrupted
	}
	return a.exit
}

func (a *app) rootCommand() *cobra.Command {
	root := a.exploreCommand()
	root.Version = version()
	root.SilenceErrors, root.SilenceUsage = true, true
	root.SetVersionTemplate("binstep {{.Version}}\n")
	root.SetFlagErrorFunc(explainFlagError)
	root.AddCommand(a.solveCommand(), a.explainCommand(), a.verifyCommand(), a.generateCommand(),
		a.boundsCommand(), a.benchCommand(), a.modelCommand(), a.convertCommand(),
		a.learnCommand(), a.replayCommand(), a.drawCommand(), a.methodsCommand(), a.completionCommand())
	return root
}

// fail reports an error and raises the exit code.
func (a *app) fail(code int, err error) {
	a.exit = max(a.exit, code)
	switch question := instances.QuestionIn(err); {
	case question != nil:
		a.noteRaw(questionText(question))
	case strings.HasPrefix(err.Error(), "internal error"):
		a.noteRaw(err.Error()) // A stack trace keeps its lines.
	default:
		a.note(err.Error())
	}
}

// note writes a line to standard error, with control characters removed, since it may hold the user's text.
func (a *app) note(text string) { a.noteRaw(viz.Clean(text)) }

// noteRaw writes to standard error, where a failure to write has nowhere to be reported.
func (a *app) noteRaw(text string) { _, _ = fmt.Fprintln(textWriter{a.stderr}, "binstep: "+text) }

func (a *app) print(text string) error {
	if _, err := io.WriteString(a.stdout, inLocale(a.stdout, text)); err != nil {
		return fmt.Errorf("cannot write the output: %w", err)
	}
	return nil
}

// readerLeft reports whether a write failed only because the rest of the output is not wanted, as after "| head".
func readerLeft(err error) bool { return errors.Is(err, syscall.EPIPE) }

func (a *app) printJSON(value any) error { return json.NewEncoder(jsonWriter{a.stdout}).Encode(value) }

func (a *app) printLines(blocks ...[]viz.Line) error {
	var text strings.Builder
	for _, line := range slices.Concat(blocks...) {
		text.WriteString(strings.TrimRight(line.String(), " ") + "\n")
	}
	return a.print(text.String())
}

// needs accepts between least and most arguments, and otherwise shows the usage line.
func needs(least, most int) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) < least || len(args) > most {
			return fmt.Errorf("usage: %s; see %s --help", cmd.UseLine(), cmd.CommandPath())
		}
		return nil
	}
}

// version returns what the Go tool recorded: the tag, or else the date and hash of the commit.
func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return info.Main.Version
	}
	return "(development build)"
}

func (a *app) methodsCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "methods",
		Short:   "List the methods that --method takes",
		Example: "  binstep methods",
		Args:    needs(0, 0),
		RunE: func(*cobra.Command, []string) error {
			var table strings.Builder
			for _, method := range solve.Methods() {
				kind := "heuristic"
				if method.Exact {
					kind = "exact"
				}
				fmt.Fprintf(&table, "%-17s %-9s  %s\n", method.Name, kind, method.Summary)
			}
			return a.print(table.String())
		},
	}
}

func (a *app) completionCommand() *cobra.Command {
	shells := []string{"bash", "zsh", "fish", "powershell"}
	return &cobra.Command{
		Use:       "completion SHELL",
		Short:     "Print a completion script for bash, zsh, fish or powershell",
		Example:   "  binstep completion bash > binstep.bash",
		Args:      needs(1, 1),
		ValidArgs: shells,
		RunE: func(cmd *cobra.Command, args []string) error {
			switch root := cmd.Root(); args[0] {
			case "bash":
				return root.GenBashCompletionV2(a.stdout, true)
			case "zsh":
				return root.GenZshCompletion(a.stdout)
			case "fish":
				return root.GenFishCompletion(a.stdout, true)
			case "powershell":
				return root.GenPowerShellCompletionWithDesc(a.stdout)
			}
			return oneOf("shell", args[0], shells)
		},
	}
}
