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
)

type benchFlags struct {
	solverFlags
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
		Example: "  binstep bench instances --out results.jsonl\n" +
			"  binstep bench instances --shard 2/8 --out part2.jsonl\n" +
			"  binstep bench results.jsonl part2.jsonl\n  binstep bench instances --sample 3 --against cbc,highs",
		Args: needs(1, math.MaxInt),
		RunE: func(cmd *cobra.Command, args []string) error { return a.bench(cmd.Context(), args, &flags) },
	}
	a.addInputFlags(cmd)
	flags.register(cmd, 1)
	cmd.Flags().StringVar(&flags.shard, "shard", "1/1",
		"solve only part I of N, as I/N; I counts from 1, and 0 is the same as N")
	cmd.Flags().StringVar(&flags.out, "out", "", "append each result to this file, and skip those that it has")
	cmd.Flags().IntVar(&flags.every, "every", 1, "take every Nth instance of each folder")
	cmd.Flags().IntVar(&flags.sample, "sample", 0, "take N instances of each folder, evenly spaced")
	cmd.Flags().StringSliceVar(&flags.against, "against", nil,
		"compare with arc-flow on these back ends, such as cbc,highs")
	cmd.MarkFlagsMutuallyExclusive("every", "sample")
	completeWith(cmd, "against", peerNames())
	return cmd
}

func (a *app) bench(ctx context.Context, args []string, flags *benchFlags) (err error) {
	earlier := slices.DeleteFunc(slices.Clone(args), func(path string) bool { return !isResultFile(path) })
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
	for _, path := range earlier {
		records, err := kept.Merge(path)
		if err != nil {
			return err
		}
		shown = append(shown, records...)
	}
	exit := a.exit
	for _, path := range paths {
		records, err := a.benchFile(ctx, path, contenders, kept)
		shown = append(shown, records...)
		if ctx.Err() != nil {
			break
		}
		if errors.As(err, new(*instances.Error)) {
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
func (f *benchFlags) contenders(ctx context.Context) ([]solverFlags, error) {
	all := []solverFlags{f.solverFlags}
	for _, name := range f.against {
		if err := oneOf("back end", name, peerNames()); err != nil {
			return nil, fmt.Errorf("--against: %w", err)
		}
		peer := f.solverFlags
		peer.options = solve.Options{Method: "arc-flow", Backend: name, Threads: 1}
		// A peer that is missing or broken should show now, not after an hour of the others.
		if _, err := solve.Solve(ctx, instances.New(2, 1), peer.options); err != nil {
			return nil, err
		}
		all = append(all, peer)
	}
	return all, nil
}

// benchFile returns each contender's record of each problem in a file, solving those that the journal lacks.
func (a *app) benchFile(
	ctx context.Context, path string, contenders []solverFlags, kept *journal.Journal,
) (records []journal.Record, err error) {
	started := time.Now()
	all, err := a.readAll(ctx, path)
	reading := time.Since(started) / time.Duration(max(1, len(all)))
	for _, in := range all {
		for i, flags := range contenders {
			j := job{path: path, in: in, started: time.Now().Add(-reading), solveFlags: solveFlags{solverFlags: flags}}
			record, err := a.measure(ctx, j, i > 0, kept)
			if err != nil {
				return records, err
			}
			records = append(records, record)
		}
	}
	return records, err
}

func (a *app) measure(ctx context.Context, j job, isPeer bool, kept *journal.Journal) (journal.Record, error) {
	setting := journal.Setting{
		Method: j.options.Method, Backend: j.options.Backend,
		TimeLimit: j.timeLimit.Seconds(), Threads: j.options.Threads, Seed: j.options.Seed,
	}
	if record, done := kept.Find(j.path, j.in.Name, setting); done {
		return record, nil
	}
	result, err := a.solveOne(ctx, j)
	switch {
	case ctx.Err() != nil || err != nil && !isPeer:
		return journal.Record{}, cmp.Or(ctx.Err(), err) // A result cut short by a signal is no measurement.
	case err != nil:
		// A peer that fails on one instance has not solved it, which is a measurement too.
		a.note(j.path + ": " + err.Error())
		result = j.unsolved()
		result.Warning = err.Error()
	}
	return kept.Add(result, setting)
}
