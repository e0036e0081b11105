package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/ui/internal/journal"
)

type benchFlags struct {
	solveFlags
	shard, out string
	every      int
}

func (a *app) benchCommand() *cobra.Command {
	var flags benchFlags
	cmd := &cobra.Command{
		Use:   "bench DIR...",
		Short: "Solve folders of instances, and print a table for each",
		Long: `Solve every instance under each folder, and print how many were proven, the mean
time and the mean gap. An argument that ends in .jsonl is a file of earlier
results, which is merged in.`,
		Example: "  binstep bench instances --out results.jsonl\n  binstep bench instances --shard 2/8 --out part2.jsonl\n  binstep bench results.jsonl part2.jsonl",
		Args:    needs(1, math.MaxInt),
		RunE:    func(cmd *cobra.Command, args []string) error { return a.bench(cmd.Context(), args, &flags) },
	}
	flags.inputFlags.register(cmd)
	flags.solverFlags.register(cmd, 1)
	cmd.Flags().StringVar(&flags.shard, "shard", "1/1", "solve only part I of N, as I/N; I counts from 1, and 0 is the same as N")
	cmd.Flags().StringVar(&flags.out, "out", "", "append each result to this file, and skip those that it has")
	cmd.Flags().IntVar(&flags.every, "every", 1, "take every Nth instance of each folder")
	return cmd
}

func (a *app) bench(ctx context.Context, args []string, flags *benchFlags) (err error) {
	paths, err := flags.instancesIn(slices.DeleteFunc(slices.Clone(args), isResultFile))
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
	options := flags.solverFlags.options
	setting := journal.Setting{Method: options.Method, Backend: options.Backend, TimeLimit: flags.timeLimit.Seconds(), Threads: options.Threads, Seed: options.Seed}
	exit := a.exit
	for _, path := range paths {
		records, err := a.benchFile(ctx, path, flags, kept, setting)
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
	return a.print(benchTable(journal.Distinct(shown)))
}

// benchFile returns the record of each problem in a file, solving those that the journal lacks.
func (a *app) benchFile(ctx context.Context, path string, flags *benchFlags, kept *journal.Journal, setting journal.Setting) (records []journal.Record, err error) {
	started := time.Now()
	all, err := a.readAll(ctx, path, &flags.inputFlags)
	for _, in := range all {
		record, done := kept.Find(path, in.Name, setting)
		if !done {
			result, err := a.solveOne(ctx, path, in, started, &flags.solveFlags)
			// A result cut short by a signal is no measurement.
			if err = cmp.Or(ctx.Err(), err); err != nil {
				return records, err
			}
			if record, err = kept.Add(result, setting); err != nil {
				return records, err
			}
		}
		records, started = append(records, record), time.Now()
	}
	return records, err
}

func isResultFile(path string) bool { return filepath.Ext(path) == ".jsonl" }

// instancesIn lists this shard's files. Shards take turns, so that each gets a mix of easy and hard.
func (f *benchFlags) instancesIn(folders []string) (paths []string, err error) {
	first, second, _ := strings.Cut(f.shard, "/")
	part, partErr := strconv.Atoi(first)
	parts, partsErr := strconv.Atoi(second)
	if partErr != nil || partsErr != nil || parts < 1 || part < 0 || part > parts {
		return nil, fmt.Errorf("--shard %s: give I/N, with I from 1 to N", f.shard)
	}
	if f.every < 1 {
		return nil, fmt.Errorf("--every is %d, and must be at least 1", f.every)
	}
	taken, inFolder := 0, map[string]int{}
	for _, folder := range folders {
		found := 0
		err := filepath.WalkDir(folder+string(filepath.Separator), func(path string, entry fs.DirEntry, err error) error {
			if err != nil || entry.IsDir() || !isInstanceName(entry.Name()) {
				return err
			}
			found++
			if inFolder[filepath.Dir(path)]++; (inFolder[filepath.Dir(path)]-1)%f.every == 0 {
				if taken++; taken%parts == part%parts {
					paths = append(paths, path)
				}
			}
			return nil
		})
		if err != nil {
			return nil, err
		} else if found == 0 {
			return nil, fmt.Errorf("%s holds no instance", folder)
		}
	}
	return paths, f.check()
}

// isInstanceName leaves out the notes that come with benchmark sets.
func isInstanceName(name string) bool {
	name = strings.ToLower(name)
	stem := strings.TrimSuffix(name, filepath.Ext(name))
	return name[0] != '.' && !isResultFile(name) && filepath.Ext(name) != ".md" && !slices.Contains([]string{"optima", "license", "readme"}, stem)
}
