package cli

import (
	"context"
	"fmt"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/binstep/binstep/solve"
)

// solverFlags say how to solve.
type solverFlags struct {
	options   solve.Options
	timeLimit time.Duration
}

func (f *solverFlags) register(cmd *cobra.Command, threads int) {
	f.registerLimits(cmd)
	f.options.Method = "auto"
	completedChoice(cmd, "method", &f.options.Method, "method", methodNames(), "how to solve; see binstep methods")
	completedChoice(cmd, "backend", &f.options.Backend, "back end", solve.Backends(),
		"the solver of a formulation: "+strings.Join(solve.Backends(), ", "))
	cmd.Flags().IntVar(&f.options.Threads, "threads", threads, "the most threads to use")
	cmd.Flags().Float64Var(&f.options.Epsilon, "epsilon", 0.5, "the relative error that the method aptas may make")
}

func (f *solverFlags) registerLimits(cmd *cobra.Command) {
	f.timeLimit = time.Minute
	cmd.Flags().Var(durationFlag(&f.timeLimit), "time-limit",
		"time for each file, as 90s or 5m; a bare number is seconds, and 0 is no limit")
	cmd.Flags().Uint64Var(&f.options.Seed, "seed", 0, "the seed of every random choice")
}

func (f *solverFlags) check() error {
	if f.options.Threads < 1 {
		return fmt.Errorf("--threads is %d, and must be at least 1", f.options.Threads)
	}
	if !(f.options.Epsilon > 0) {
		return fmt.Errorf("--epsilon is %g, and must be positive", f.options.Epsilon)
	}
	return nil
}

// deadline limits a context to the time for one file, counted from started.
func (f *solverFlags) deadline(ctx context.Context, started time.Time) (context.Context, context.CancelFunc) {
	if f.timeLimit == 0 {
		return context.WithCancel(ctx)
	}
	return context.WithDeadline(ctx, started.Add(f.timeLimit))
}

func methodNames() (names []string) {
	for _, method := range solve.Methods() {
		names = append(names, method.Name)
	}
	return names
}
