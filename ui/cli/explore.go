package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/instances/generate"
	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/solve/verify"
	"github.com/binstep/binstep/ui"
	"github.com/binstep/binstep/ui/internal/flagname"
)

func (a *app) exploreCommand() *cobra.Command {
	var flags solveFlags
	var proof string
	var compared []string
	cmd := &cobra.Command{
		Use:   "binstep [FILE]",
		Short: "Explore and solve bin packing and cutting stock",
		Long: `binstep explores and solves one-dimensional bin packing and cutting stock.

With no command it opens the explorer on FILE, or else on what is piped to it,
or else on a built-in sample. When standard output is no terminal, it prints
what "binstep solve" prints.`,
		Example: "  binstep\n  binstep demo-ani\n  binstep instance.txt --method ffd\n" +
			"  binstep --weights '100: 49 41 34 26x2' --compare ff,bf\n  binstep instance.txt --proof result.json",
		Args: cobra.ArbitraryArgs,
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) == 0 {
				path, err := a.defaultInput(cmd.Context())
				if err != nil {
					return err
				}
				args = []string{path}
			}
			if err := mistypedCommand(cmd, args[0]); err != nil {
				return err
			}
			if err := needs(1, 1)(cmd, args); err != nil {
				return err
			}
			if proof != "" {
				return a.exploreProof(cmd.Context(), args[0], proof)
			}
			if err := checkCompared(cmd, compared, a.canExplore()); err != nil {
				return err
			}
			printsOnly := flags.json || flags.steps || flags.output != "" || flags.trace != "" || a.plansJob(&flags)
			if printsOnly || flags.options.Certify || !a.canExplore() {
				return a.solveFiles(cmd.Context(), args, &flags)
			}
			options, err := a.toExplore(cmd.Context(), args[0])
			options.Question = instances.QuestionIn(err)
			if err != nil && options.Question == nil {
				return err
			}
			options.Output, options.Compare = a.stdout, compared
			options.OfferTour = isFirstStart()
			if cmd.Flags().Changed("method") {
				options.Method = flags.options.Method
			}
			return ui.Run(cmd.Context(), options)
		},
	}
	a.addSolveFlags(cmd, &flags)
	cmd.Flags().StringVar(&proof, "proof", "", "recheck this saved result, and step through its proof")
	addCompareFlag(cmd, &compared)
	for _, solves := range []string{"json", "steps", "output", "trace", "certify"} {
		cmd.MarkFlagsMutuallyExclusive("proof", solves)
		cmd.MarkFlagsMutuallyExclusive("compare", solves)
	}
	cmd.MarkFlagsMutuallyExclusive("compare", "proof")
	return cmd
}

func addCompareFlag(cmd *cobra.Command, methods *[]string) {
	cmd.Flags().StringSliceVar(methods, "compare", nil, "open two methods side by side, as in ff,bf")
}

func checkCompared(cmd *cobra.Command, methods []string, hasScreen bool) error {
	isUnknown := func(name string) bool { return !slices.Contains(methodNames(), name) }
	switch {
	case !cmd.Flags().Changed("compare"):
	case len(methods) != 2 || methods[0] == methods[1] || slices.ContainsFunc(methods, isUnknown):
		return errors.New("--compare takes two different methods, as in ff,bf; binstep methods lists them")
	case !hasScreen:
		return errors.New("--compare opens the explorer, which needs a terminal; binstep draw takes it too")
	}
	return nil
}

// toExplore reads a file for the explorer. The explorer hides standard error, so it is given the warnings too.
func (a *app) toExplore(ctx context.Context, path string) (options ui.Options, err error) {
	options = ui.Options{Name: filepath.Base(nameOf(path)), Typed: path == "-" || path == typedPath}
	if path == typedPath {
		options.Name = "typed"
	}
	read, warnings, err := a.readJob(ctx, path)
	if err != nil {
		return options, err
	}
	options.Instance, options.Reading, options.Warnings = read.Problems[0], read.Reading, warnings
	if options.Instance.Grouped {
		options.Groups = read.Problems
		return options, nil
	}
	_, err = instances.Only(read.Problems, path)
	return options, flagname.Error(err)
}

func mistypedCommand(root *cobra.Command, word string) error {
	if word == "-" || word == typedPath || exists(word) || filepath.Ext(word) != "" {
		return nil
	}
	var names []string
	for _, cmd := range root.Commands() {
		names = append(names, cmd.Name())
	}
	for _, s := range generate.Samples() {
		names = append(names, s.Name)
	}
	if near := nearest(word, names); near != "" && near != word {
		return fmt.Errorf("%q is no command, sample or file. Did you mean %s?", word, near)
	}
	return nil
}

// exploreProof opens the explorer at the proof of a saved result or, with no terminal, prints its steps.
func (a *app) exploreProof(ctx context.Context, path, resultPath string) error {
	options, err := a.toExplore(ctx, path)
	if err != nil {
		return err
	}
	data, err := a.readResult(resultPath)
	if err != nil {
		return err
	}
	progress := showProgress(a.stderr, resultPath, "rechecking", time.Now())
	options.Proof, err = narrate.OpenProof(ctx, options.Instance, path, data, progress.rechecking)
	progress.end()
	err = flagname.Error(err)
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case errors.Is(err, verify.ErrRejected) || errors.Is(err, narrate.ErrNoProof):
		a.fail(exitNoPacking, fmt.Errorf("%s: %w", resultPath, err))
		return nil
	case err != nil:
		return named(resultPath, err)
	case a.canExplore():
		options.Output = a.stdout
		return ui.Run(ctx, options)
	}
	return a.printProof(ctx, options.Proof)
}

func (a *app) printProof(ctx context.Context, proof *narrate.Proof) (err error) {
	for step := 0; step < proof.Len() && err == nil && ctx.Err() == nil; step++ {
		story := proof.Tell(step).Story
		err = a.print(stepText(step, proof.Node(step).Label, a.textWidth(), slices.Concat(story.Text, story.More)...))
	}
	return err
}

// isFirstStart reports whether the explorer has never run for this user, and records that it now has. If the record
// cannot be written it returns false, since otherwise every start would count as the first.
func isFirstStart() bool {
	cache, err := os.UserCacheDir()
	if err != nil || os.MkdirAll(filepath.Join(cache, "binstep"), 0o700) != nil {
		return false
	}
	mark, err := os.OpenFile(filepath.Join(cache, "binstep", "started"), os.O_CREATE|os.O_EXCL, 0o600)
	return err == nil && mark.Close() == nil
}
