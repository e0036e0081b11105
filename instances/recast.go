package instances

import (
	"errors"
	"fmt"
	"slices"

	"github.com/binstep/binstep/instances/internal/draft"
)

// checkProblem refuses options that do not go with the problem that they ask for.
func (o *ReadOptions) checkProblem() error {
	isPlain := len(o.Stock) == 1 && o.Stock[0].Available == Unlimited && o.Stock[0].Cost == nil
	switch {
	case o.Skiving && o.Bins != nil:
		return errors.New("give ReadOptions.Skiving or ReadOptions.Bins, not both: they are different problems")
	case o.Skiving && (o.StockFile != "" || len(o.Stock) > 0 && !isPlain):
		return errors.New("ReadOptions.Skiving fills bins of one capacity, so it takes no stock; " +
			"give ReadOptions.Capacity")
	case o.Bins == nil:
	case *o.Bins < 1:
		return fmt.Errorf("ReadOptions.Bins is %d, and must be at least 1", *o.Bins)
	case o.suppliesBins():
		return errors.New("ReadOptions.Bins finds the least capacity that will do, " +
			"so it takes no ReadOptions.Capacity and no stock")
	}
	return nil
}

// recast makes a draft the problem that the options ask for, if they ask for one.
func (o *ReadOptions) recast(d *draft.Draft, options draft.Options) error {
	takesItsItems := []string{"", draft.BinPacking, draft.VariableSize, draft.Skiving, draft.Balance}
	switch {
	case !o.Skiving && o.Bins == nil:
	case !slices.Contains(takesItsItems, d.Problem):
		return draft.Errorf(1, "the file states the problem %s, "+
			"which ReadOptions.Skiving and ReadOptions.Bins cannot replace", draft.Quote(d.Problem))
	case o.Skiving:
		d.Problem, d.Bins = draft.Skiving, 0
	default:
		noteOwnBins(d, options)
		d.Problem, d.Bins, d.BinsLine = draft.Balance, *o.Bins, 0
		d.Capacity, d.BinTypes = draft.Size{}, nil
	}
	switch {
	case d.Problem == draft.Balance && o.suppliesBins():
		return draft.Errorf(1, "the problem balance finds the least capacity that will do, "+
			"so it takes no ReadOptions.Capacity and no stock")
	case d.Problem == draft.Skiving && len(d.BinTypes) > 0 && !o.suppliesBins():
		return draft.Errorf(d.BinTypes[0].Capacity.Line,
			"skiving fills bins of one capacity, and the file has a stock; give ReadOptions.Capacity")
	}
	return nil
}

// noteOwnBins says what --bins sets aside. A benchmark's format has to give a capacity, so that is no error.
func noteOwnBins(d *draft.Draft, options draft.Options) {
	switch {
	case len(d.BinTypes) > 0:
		options.Note(d.BinTypes[0].Capacity.Line, "with ReadOptions.Bins, the file's stock is not used")
	case d.Capacity.Line > 0:
		options.Note(d.Capacity.Line, "with ReadOptions.Bins, the capacity %s is not used", d.Capacity.Number)
	}
}
