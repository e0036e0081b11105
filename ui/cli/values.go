package cli

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/instances/option"
)

// value is a flag that parses its own text.
type value struct {
	// kind stands for the value in the help, and initial is shown there as its default.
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
