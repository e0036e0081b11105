package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/ui/internal/benchreport"
	"github.com/binstep/binstep/ui/internal/flagname"
	"github.com/binstep/binstep/ui/internal/journal"
)

type benchFlags struct {
	solverFlags
	shard, out    string
	every, sample int
	// against names the outside solvers, or peers, that also solve each instance.
	against []string
	// methods, if set, are compared with each other.
	methods []string
	picture string
	// isGiven reports whether the command line has a flag.
	isGiven func(name string) bool
}

func (a *app) benchCommand() *cobra.Command {
	var flags benchFlags
	cmd := &cobra.Command{
		Use:   "bench DIR...",
		Short: "Solve folders of instances, and print a table for each",
		Long: `Solve every instance under each folder, and print how many were proven, the mean
time and the mean gap. An argument that ends in .jsonl is a file of earlier
results, which is merged in. With --against, each instance is also solved as a
reduced arc-flow model by outside solvers, and the times are compared. With
--methods, each instance goes to each of them, and the tables set methods against
folders: how many each proves, its mean time, and how often it has the best packing.`,
		Example: "  binstep bench instances --out results.jsonl\n" +
			"  binstep bench instances --shard 2/8 --out part2.jsonl\n" +
			"  binstep bench results.jsonl part2.jsonl\n  binstep bench instances --sample 3 --against cbc,highs\n" +
			"  binstep bench instances --methods auto,mtp,reflect,ffd -o proven.svg",
		Args: needs(1, math.MaxInt),
		RunE: func(cmd *cobra.Command, args []string) error { return a.bench(cmd.Context(), args, &flags) },
	}
	a.addReadingFlags(cmd)
	flags.register(cmd, 1)
	cmd.Flags().StringVar(&flags.shard, "shard", "1/1",
		"solve only part I of N, as I/N; I counts from 1, and 0 is the same as N")
	cmd.Flags().StringVar(&flags.out, "out", "", "append each result to this file, and skip those that it has")
	cmd.Flags().IntVar(&flags.every, "every", 1, "take every Nth instance of each folder")
	cmd.Flags().IntVar(&flags.sample, "sample", 0, "take N instances of each folder, evenly spaced")
	cmd.Flags().StringSliceVar(&flags.against, "against", nil,
		"compare with arc-flow on these back ends, such as cbc,highs")
	cmd.Flags().Var(methodsFlag(&flags.methods), "methods", "compare these methods, such as auto,mtp,ffd")
	cmd.Flags().StringVarP(&flags.picture, "output", "o", "",
		"also draw how many instances each method has proven over time, in this .svg file")
	flags.isGiven = cmd.Flags().Changed
	cmd.MarkFlagsMutuallyExclusive("every", "sample")
	cmd.MarkFlagsMutuallyExclusive("method", "methods")
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc("methods", completeMethods))
	cobra.CheckErr(cmd.MarkFlagFilename("output", "svg"))
	completeWith(cmd, "against", peerNames())
	return cmd
}

func (a *app) bench(ctx context.Context, args []string, flags *benchFlags) (err error) {
	earlier := slices.DeleteFunc(slices.Clone(args), func(path string) bool { return !isResultFile(path) })
	paths, err := flags.instancesIn(slices.DeleteFunc(slices.Clone(args), isResultFile))
	if err != nil {
		return err
	}
	if flags.picture != "" && endingOf(flags.picture) != ".svg" {
		return fmt.Errorf("-o %s: the name must end in .svg; --out keeps the results", flags.picture)
	}
	err = a.checkFiles(files{
		inputs: paths, outputs: []string{flags.picture}, prints: true, updates: flags.out, from: earlier,
	})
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
	a.exit = exit // An instance with no packing is a row of the table, and no failure.
	return a.report(journal.Distinct(shown), flags)
}

// report draws the picture even if the tables cannot be printed.
func (a *app) report(records []journal.Record, flags *benchFlags) error {
	printErr := a.print(benchreport.Tables(records, flags.methods))
	switch chart := benchreport.Chart(records, flags.methods); {
	case flags.picture == "":
	case chart.Instances == 0:
		a.note(flags.picture + " is not written, since there are no results to draw")
	default:
		return cmp.Or(a.writeText(flags.picture, chart.SVG()), printErr)
	}
	return printErr
}

func peerNames() []string { return solve.Backends()[1:] }

// contenders returns the jobs that each instance gets: binstep's own methods, and then the peers of --against.
func (f *benchFlags) contenders(ctx context.Context) (all []job, err error) {
	own := job{solveFlags: solveFlags{solverFlags: f.solverFlags}}
	if f.methods == nil {
		all = append(all, own)
	}
	for _, method := range f.methods {
		own.options.Method = method
		if own.options.Backend != "" {
			_, err := solve.Solve(ctx, instances.New(2, 1), own.options)
			if err != nil && !errors.Is(err, solve.ErrNotApplicable) {
				return nil, fmt.Errorf("--methods with --backend: %w", flagname.Error(err))
			}
		}
		all = append(all, own)
	}
	for _, name := range f.against {
		if err := oneOf("back end", name, peerNames()); err != nil {
			return nil, fmt.Errorf("--against: %w", err)
		}
		peer := job{solveFlags: own.solveFlags, isPeer: true}
		peer.options = solve.Options{Method: "arc-flow", Backend: name, Threads: 1}
		// A missing or broken peer should be reported now, and not after an hour of other runs.
		if _, err := solve.Solve(ctx, instances.New(2, 1), peer.options); err != nil {
			return nil, flagname.Error(err)
		}
		all = append(all, peer)
	}
	return all, nil
}

// benchFile returns a record for each contender on each problem in a file. It solves only those not in the journal.
func (a *app) benchFile(
	ctx context.Context, path string, contenders []job, kept *journal.Journal,
) (records []journal.Record, err error) {
	started := time.Now()
	read, _, err := a.readJob(ctx, path)
	if err != nil {
		return nil, err
	}
	reading := time.Since(started) / time.Duration(len(read.Problems))
	for _, in := range read.Problems {
		for _, j := range contenders {
			j.path, j.in, j.started = path, in, time.Now().Add(-reading)
			record, err := a.measure(ctx, j, kept)
			if err != nil {
				return records, err
			}
			records = append(records, record)
		}
	}
	return records, err
}

func (a *app) measure(ctx context.Context, j job, kept *journal.Journal) (journal.Record, error) {
	setting := journal.Setting{
		Method: j.options.Method, Backend: j.options.Backend,
		TimeLimit: j.timeLimit.Seconds(), Threads: j.options.Threads, Seed: j.options.Seed,
	}
	if record, done := kept.Find(j.path, j.in.Name, setting); done {
		return record, nil
	}
	result, err := a.solveOne(ctx, j)
	switch {
	case ctx.Err() != nil || err != nil && !j.isPeer:
		return journal.Record{}, cmp.Or(ctx.Err(), err) // A result cut short by a signal is no measurement.
	case err != nil:
		// A peer that fails on one instance has not solved it, which is a measurement too.
		a.note(j.path + ": " + err.Error())
		result = j.unsolved()
		result.Warning = err.Error()
	}
	return kept.Add(result, setting)
}

func isResultFile(path string) bool { return filepath.Ext(path) == ".jsonl" }

// instancesIn lists this shard's files. Files are dealt to the shards in turn, so each gets easy and hard ones.
func (f *benchFlags) instancesIn(folders []string) (paths []string, err error) {
	first, second, _ := strings.Cut(f.shard, "/")
	part, partErr := strconv.Atoi(first)
	parts, partsErr := strconv.Atoi(second)
	if partErr != nil || partsErr != nil || parts < 1 || part < 0 || part > parts {
		return nil, fmt.Errorf("--shard %s: give I/N, with I from 1 to N", f.shard)
	}
	if f.every < 1 || f.sample < 0 {
		return nil, errors.New("--every and --sample must be at least 1")
	}
	taken := 0
	for _, root := range folders {
		sets, err := instancesUnder(root)
		if err != nil {
			return nil, err
		}
		for _, set := range sets {
			if err := f.checkFlagsOf(filepath.Dir(set[0])); err != nil {
				return nil, err
			}
			for _, path := range f.sampled(set) {
				taken++
				if taken%parts == part%parts {
					paths = append(paths, path)
				}
			}
		}
	}
	return paths, f.check()
}

// sampled takes every Nth file of a folder or, for --sample N, the middle file of each of N equal stretches.
func (f *benchFlags) sampled(set []string) (taken []string) {
	if f.sample > 0 && f.sample < len(set) {
		for i := range f.sample {
			taken = append(taken, set[(2*i+1)*len(set)/(2*f.sample)])
		}
		return taken
	}
	for at := 0; at < len(set); at += min(f.every, len(set)) {
		taken = append(taken, set[at])
	}
	return taken
}

// instancesUnder lists the files of each folder in a tree, in order of name.
func instancesUnder(root string) (sets [][]string, err error) {
	setOf := map[string]int{}
	err = filepath.WalkDir(root+string(filepath.Separator), func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || !isInstanceName(entry.Name()) {
			return err
		}
		folder := filepath.Dir(path)
		if _, seen := setOf[folder]; !seen {
			setOf[folder] = len(sets)
			sets = append(sets, nil)
		}
		sets[setOf[folder]] = append(sets[setOf[folder]], path)
		return nil
	})
	if err == nil && len(sets) == 0 {
		err = fmt.Errorf("%s holds no instance", root)
	}
	return sets, err
}

// isInstanceName leaves out the notes that come with benchmark sets, and what bench itself writes.
func isInstanceName(name string) bool {
	name = strings.ToLower(name)
	isNote := slices.Contains([]string{"optima", "license", "readme"}, strings.TrimSuffix(name, filepath.Ext(name)))
	isOther := isResultFile(name) || name == flagsFile || slices.Contains([]string{".md", ".svg"}, filepath.Ext(name))
	return name[0] != '.' && !isOther && !isNote
}

// flagsFile is the file in which a benchmark set may list the flags that its instances must be read with.
const flagsFile = "flags"

// checkFlagsOf refuses a set whose flags are not on the command line, since its files would be a different problem.
func (f *benchFlags) checkFlagsOf(folder string) error {
	path := filepath.Join(folder, flagsFile)
	if info, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) || err == nil && !info.Mode().IsRegular() {
		return nil
	}
	text, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	for word := range strings.FieldsSeq(string(text)) {
		flag, _, _ := strings.Cut(word, "=")
		if name, isFlag := strings.CutPrefix(flag, "--"); isFlag && !f.isGiven(name) {
			return fmt.Errorf("%s: this set is read with %s; give that to bench too", path, flag)
		}
	}
	return nil
}
