package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/ui/internal/journal"
	"github.com/binstep/binstep/viz"
)

type benchFlags struct {
	solveFlags
	shard, out    string
	every, sample int
	// against names the outside solvers that each instance also goes to.
	against []string
}

func (a *app) benchCommand() *cobra.Command {
	var flags benchFlags
	cmd := &cobra.Command{
		Use:   "bench DIR...",
		Short: "Solve folders of instances, and print a table for each",
		Long: `Solve every instance under each folder, and print how many were proven, the mean
time and the mean gap. An argument that ends in .jsonl is a file of earlier
results, which is merged in. With --against, each instance is also solved as a
reduced arc-flow model by outside solvers, and the times are compared.`,
		Example: "  binstep bench instances --out results.jsonl\n  binstep bench instances --shard 2/8 --out part2.jsonl\n  binstep bench results.jsonl part2.jsonl\n  binstep bench instances --sample 3 --against cbc,highs",
		Args:    needs(1, math.MaxInt),
		RunE:    func(cmd *cobra.Command, args []string) error { return a.bench(cmd.Context(), args, &flags) },
	}
	flags.inputFlags.register(cmd)
	flags.solverFlags.register(cmd, 1)
	cmd.Flags().StringVar(&flags.shard, "shard", "1/1", "solve only part I of N, as I/N; I counts from 1, and 0 is the same as N")
	cmd.Flags().StringVar(&flags.out, "out", "", "append each result to this file, and skip those that it has")
	cmd.Flags().IntVar(&flags.every, "every", 1, "take every Nth instance of each folder")
	cmd.Flags().IntVar(&flags.sample, "sample", 0, "take N instances of each folder, evenly spaced")
	cmd.Flags().StringSliceVar(&flags.against, "against", nil, "compare with arc-flow on these back ends, such as cbc,highs")
	cmd.MarkFlagsMutuallyExclusive("every", "sample")
	completeWith(cmd, "against", peerNames())
	return cmd
}

func (a *app) bench(ctx context.Context, args []string, flags *benchFlags) (err error) {
	paths, err := flags.instancesIn(slices.DeleteFunc(slices.Clone(args), isResultFile))
	if err != nil {
		return err
	}
	contenders, err := flags.contenders(ctx)
	if err != nil {
		return err
	}
	kept, err := journal.Open(flags.out)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, kept.Close()) }()
	var shown []journal.Record
	for _, path := range args {
		if isResultFile(path) {
			records, err := kept.Merge(path)
			if err != nil {
				return err
			}
			shown = append(shown, records...)
		}
	}
	exit := a.exit
	for _, path := range paths {
		records, err := a.benchFile(ctx, path, contenders, kept)
		var fault *instances.Error
		if shown = append(shown, records...); ctx.Err() != nil {
			break
		} else if errors.As(err, &fault) {
			a.fail(exitBadInput, err)
			exit = exitBadInput
		} else if err != nil {
			return err
		}
	}
	a.exit = exit // An instance without a packing is a line of the table, not a failure.
	shown = journal.Distinct(shown)
	return a.print(benchTable(shown) + peerTables(shown))
}

func peerNames() []string { return solve.Backends()[1:] }

// contenders returns the flags of each run that an instance gets: the user's own, then a peer's for each --against.
func (f *benchFlags) contenders(ctx context.Context) ([]solveFlags, error) {
	all := []solveFlags{f.solveFlags}
	for _, name := range f.against {
		if err := oneOf("back end", name, peerNames()); err != nil {
			return nil, fmt.Errorf("--against: %w", err)
		}
		peer := f.solveFlags
		peer.solverFlags.options = solve.Options{Method: "arc-flow", Backend: name, Threads: 1}
		// A peer that is missing or broken should show now, not after an hour of the others.
		if _, err := solve.Solve(ctx, instances.New(2, 1), peer.solverFlags.options); err != nil {
			return nil, err
		}
		all = append(all, peer)
	}
	return all, nil
}

// benchFile returns each contender's record of each problem in a file, solving those that the journal lacks.
func (a *app) benchFile(ctx context.Context, path string, contenders []solveFlags, kept *journal.Journal) (records []journal.Record, err error) {
	started := time.Now()
	all, err := a.readAll(ctx, path, &contenders[0].inputFlags)
	reading := time.Since(started) / time.Duration(max(1, len(all)))
	for _, in := range all {
		for i := range contenders {
			flags, options := &contenders[i], contenders[i].solverFlags.options
			setting := journal.Setting{Method: options.Method, Backend: options.Backend, TimeLimit: flags.timeLimit.Seconds(), Threads: options.Threads, Seed: options.Seed}
			record, done := kept.Find(path, in.Name, setting)
			if !done {
				begun := time.Now().Add(-reading)
				result, err := a.solveOne(ctx, path, in, begun, flags)
				// A peer that fails on one instance has not solved it, which is a measurement too.
				if err != nil && i > 0 && ctx.Err() == nil {
					a.note(viz.Clean(path + ": " + err.Error()))
					result, err = &solve.Result{Instance: in, Name: path, Status: solve.Unknown, Method: options.Method, Seconds: time.Since(begun).Seconds(), Warning: err.Error()}, nil
				}
				// A result cut short by a signal is no measurement.
				if err = cmp.Or(ctx.Err(), err); err != nil {
					return records, err
				}
				if record, err = kept.Add(result, setting); err != nil {
					return records, err
				}
			}
			records = append(records, record)
		}
	}
	return records, err
}
