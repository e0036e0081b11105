package flagname

import (
	"errors"
	"fmt"
	"testing"

	"github.com/binstep/binstep/instances"
)

func TestFieldsBecomeFlags(t *testing.T) {
	for message, want := range map[string]string{
		"give ReadOptions.Capacity or ReadOptions.Stock.":    "give --capacity or --stock.",
		"Options.FewestPatterns is for bars (Instance.Keep)": "--fewest-patterns is for bars (--keep)",
		"ReadOptions.StockFile, ReadOptions.Rack.BlankCost":  "--stock-file, --stock-blank-cost",
		`give ReadOptions.GroupBy="none" if`:                 "give --group-by none if",
		`ReadOptions.Columns="a=it's \"x\""`:                 `--columns 'a=it'\''s "x"'`,
		`ReadOptions.Decimal "dot" is none`:                  `--decimal "dot" is none`,
		`36" is too long for Options.Partial`:                `36" is too long for --partial`,
	} {
		if got := In(message); got != want {
			t.Errorf("%s became %s, want %s", message, got, want)
		}
	}
}

func TestTheUsersTextIsLeftAlone(t *testing.T) {
	for _, message := range []string{
		`item 1 ("a ReadOptions.Capacity"): too long`,
		`36" is over "a \" Options.Keep"`,
		`but then "cut short at Options.Keep`,
		"element <Options.Keep> in jobs/Options.Keep, Instance.Items",
	} {
		if got := In(message); got != message {
			t.Errorf("%s became %s", message, got)
		}
	}
}

func TestAnErrorKeepsItsFileAndItsIdentity(t *testing.T) {
	err := Error(&instances.Error{File: "my Options.Keep", Line: 2, Cause: "give ReadOptions.Unit"})
	if got := err.Error(); got != "my Options.Keep: line 2: give --unit" {
		t.Errorf("got %s", got)
	}
	err = Error(fmt.Errorf("%w: Options.Backend", errors.ErrUnsupported))
	if !errors.Is(err, errors.ErrUnsupported) || err.Error() != "unsupported operation: --backend" {
		t.Errorf("got %v", err)
	}
	if Error(nil) != nil {
		t.Error("nil became an error")
	}
}
