package cli

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/instances/option"
	"github.com/binstep/binstep/solve"
)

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

// value is a flag that parses its own text.
type value struct {
	// The help shows kind as the value's placeholder, and initial as its default.
	kind, initial string
	set           func(text string) error
}

func (v value) Type() string { return v.kind }

func (v value) String() string { return v.initial }

func (v value) Set(text string) error { return v.set(text) }

func sizeFlag(target **instances.Decimal, unit *option.Unit) value {
	return value{kind: "size", set: func(text string) (err error) {
		*target = new(instances.Decimal)
		**target, *unit, err = instances.ParseMeasure(text)
		return err
	}}
}

func countFlag(target **int64) value {
	return value{kind: "count", set: func(text string) error {
		count, err := strconv.ParseInt(text, 10, 64)
		if errors.Is(err, strconv.ErrRange) {
			return errors.New("that is past the limit of 10^15")
		} else if err != nil {
			return errors.New("give a whole number")
		}
		*target = &count
		return nil
	}}
}

func choiceFlag(target *string, what string, choices []string) value {
	return value{kind: "name", initial: *target, set: func(text string) error {
		*target = text
		return oneOf(what, text, choices)
	}}
}

// completedChoice adds a choiceFlag whose choices the shell completes.
func completedChoice(cmd *cobra.Command, name string, target *string, what string, choices []string, usage string) {
	cmd.Flags().Var(choiceFlag(target, what, choices), name, usage)
	completeWith(cmd, name, choices)
}

func completeWith(cmd *cobra.Command, flag string, choices []string) {
	complete := cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp)
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(flag, complete))
}

func durationFlag(target *time.Duration) value {
	return value{kind: "time", initial: fmt.Sprint(target.Seconds(), "s"), set: func(text string) (err error) {
		*target, err = time.ParseDuration(text)
		if seconds, numberErr := strconv.ParseFloat(text, 64); numberErr == nil && !math.IsNaN(seconds) {
			*target, err = time.Duration(math.Ceil(max(-1, min(seconds, 1e9))*float64(time.Second))), nil
		}
		if err != nil || *target < 0 {
			return errors.New("give a time such as 60, 90s or 5m")
		}
		return nil
	}}
}

func stockFlag(target *[]instances.Stock) value {
	return value{kind: "bar", set: func(text string) error {
		stock, err := instances.ParseStock(text)
		*target = append(*target, stock)
		return err
	}}
}

// methodsFlag adds comma-separated method names to a list, without repeats.
func methodsFlag(target *[]string) value {
	return value{kind: "names", set: func(text string) error {
		for name := range strings.SplitSeq(text, ",") {
			name = strings.TrimSpace(name)
			if err := oneOf("method", name, methodNames()); err != nil {
				return err
			}
			if !slices.Contains(*target, name) {
				*target = append(*target, name)
			}
		}
		return nil
	}}
}

// completeMethods completes the name after the last comma, offering the methods that are not yet listed.
func completeMethods(_ *cobra.Command, _ []string, typed string) (lists []string, _ cobra.ShellCompDirective) {
	before := typed[:strings.LastIndex(typed, ",")+1]
	for _, name := range methodNames() {
		if strings.HasPrefix(before+name, typed) && !slices.Contains(strings.Split(before, ","), name) {
			lists = append(lists, before+name)
		}
	}
	return lists, cobra.ShellCompDirectiveNoFileComp | cobra.ShellCompDirectiveNoSpace
}

// nearest returns the choice closest to a mistyped word, or "" if none is close.
func nearest(word string, choices []string) string {
	best, bestDistance := "", max(2, len(word)/3)+1
	for _, choice := range choices {
		distance := editDistance(strings.ToLower(word), choice)
		if len(word) > 2 && strings.HasPrefix(choice, word) {
			distance = min(distance, 2)
		}
		if distance < bestDistance {
			best, bestDistance = choice, distance
		}
	}
	return best
}

// editDistance counts a swap of two neighbours as one edit.
func editDistance(a, b string) int {
	var beforeLast, last []int
	for i := range len(a) + 1 {
		row := make([]int, len(b)+1)
		for k := range row {
			switch {
			case i == 0 || k == 0:
				row[k] = i + k
			case a[i-1] == b[k-1]:
				row[k] = last[k-1]
			case i > 1 && k > 1 && a[i-1] == b[k-2] && a[i-2] == b[k-1]:
				row[k] = 1 + min(last[k], row[k-1], beforeLast[k-2])
			default:
				row[k] = 1 + min(last[k], row[k-1], last[k-1])
			}
		}
		beforeLast, last = last, row
	}
	return last[len(b)]
}

// oneOf fails, with a suggestion, unless the word is one of the choices.
func oneOf(what, word string, choices []string) error {
	if slices.Contains(choices, word) {
		return nil
	}
	var hint string
	if near := nearest(word, choices); near != "" {
		hint = fmt.Sprintf(" Did you mean %s?", near)
	}
	return fmt.Errorf("unknown %s %q.%s The choices are: %s", what, word, hint, strings.Join(choices, ", "))
}

func explainFlagError(cmd *cobra.Command, err error) error {
	if unknown, ok := errors.AsType[*pflag.NotExistError](err); ok && len(unknown.GetSpecifiedName()) > 1 {
		var names []string
		cmd.Flags().VisitAll(func(flag *pflag.Flag) { names = append(names, flag.Name) })
		if near := nearest(unknown.GetSpecifiedName(), names); near != "" {
			return fmt.Errorf("%w. Did you mean --%s?", err, near)
		}
	}
	return fmt.Errorf("%w; see %s --help", err, cmd.CommandPath())
}
