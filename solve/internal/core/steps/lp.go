package steps

import (
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/trace"
)

// Column is a round of pricing, at the value LP, that has Added so many patterns.
// The best has the Items and the Type, and is worth so many Millionths of its cost.
type Column struct {
	LP                float64
	Added, Millionths int64
	Items             []trace.Entry
	Type              int
	// Prices are those of some single items, the best pattern's among them, as parts of its bin's cost.
	Prices []trace.Share
}

func (s *Column) form() form {
	return form{
		kind: trace.Note, reason: new(reasons.Column), lp: &s.LP,
		count: &s.Added, value: &s.Millionths, items: &s.Items, binType: &s.Type, shares: &s.Prices,
	}
}

// Relaxed is a node whose LP is solved, and uses so many Patterns.
type Relaxed struct {
	LP       float64
	Patterns int64
	// Uses has some of them, the most used first.
	Uses []trace.Share
}

func (s *Relaxed) form() form {
	return form{kind: trace.Note, reason: new(reasons.Relaxed), lp: &s.LP, count: &s.Patterns, shares: &s.Uses}
}

// Target starts the search for a packing of this Cost.
type Target struct{ Cost int64 }

func (s *Target) form() form {
	return form{kind: trace.Note, reason: new(reasons.Target), value: &s.Cost}
}

// OverTarget is a node whose proven bound is over the Target.
type OverTarget struct{ Target int64 }

func (s *OverTarget) form() form {
	return form{kind: trace.Prune, reason: new(reasons.OverTarget), count: &s.Target}
}

// Cut is the best cut of a round. A bin counts the sum of its items' multipliers over the Denominator,
// rounded down. Those of all the items come to the Sum, and yet the LP's patterns have Counted more than it does.
type Cut struct {
	Denominator, Sum int64
	Counted          float64
	// Shares begins with the cut's Terms, each an item and its multiplier. Some of the patterns that count follow.
	// An item may be several that were merged, and its Rank tells it from others of its weight.
	Terms  int64
	Shares []trace.Share
}

func (s *Cut) form() form {
	return form{
		kind: trace.Note, reason: new(reasons.Cut),
		bin: &s.Denominator, value: &s.Sum, lp: &s.Counted, count: &s.Terms, shares: &s.Shares,
	}
}

// CutOff is OverTarget for a bound that prices so many Cuts.
type CutOff struct{ Target, Cuts int64 }

func (s *CutOff) form() form {
	return form{kind: trace.Prune, reason: new(reasons.CutOff), count: &s.Target, value: &s.Cuts}
}

// Parity is a node where the Cost leaves no room for a bin that every packing must have.
type Parity struct{ Cost int64 }

func (s *Parity) form() form {
	return form{kind: trace.Prune, reason: new(reasons.Parity), count: &s.Cost}
}

// Rounding fixes Bins of a pattern that the LP Uses so many times. Its Reason is RoundDown or RoundUp.
type Rounding struct {
	Reason string
	Choice bool
	Items  []trace.Entry
	Type   int
	Bins   int64
	Uses   float64
}

func (s *Rounding) form() form {
	return form{
		kind: trace.Fix, reason: &s.Reason, choice: &s.Choice,
		items: &s.Items, binType: &s.Type, count: &s.Bins, lp: &s.Uses,
	}
}

// PairBranch is on two Items, each perhaps merged from several, that have Shared so many bins in the LP.
// Its Reason is Together or Apart.
type PairBranch struct {
	Reason string
	Items  []trace.Entry
	Shared float64
	// Uses has some of the LP's patterns that hold either item.
	Uses []trace.Share
}

func (s *PairBranch) form() form {
	return form{
		kind: trace.Branch, reason: &s.Reason, choice: new(true), items: &s.Items, lp: &s.Shared, shares: &s.Uses,
	}
}

// TypeBranch limits the Bins of a Type. Its Reason is AtMost or AtLeast or, if the
// bins of all longer types count too, TierAtMost or TierAtLeast.
type TypeBranch struct {
	Reason string
	Type   int
	Bins   int64
}

func (s *TypeBranch) form() form {
	return form{kind: trace.Branch, reason: &s.Reason, choice: new(true), binType: &s.Type, value: &s.Bins}
}

// Model starts an integer program or, with no Variables, gives the value of its LP.
type Model struct {
	Variables, Constraints int64
	LP                     float64
}

func (s *Model) form() form {
	return form{kind: trace.Note, reason: new(reasons.Model), count: &s.Variables, value: &s.Constraints, lp: &s.LP}
}

// VariableBranch puts a Limit on a Variable that has the value LP. Its Reason is VariableUp or VariableDown.
type VariableBranch struct {
	Reason          string
	Variable, Limit int64
	LP              float64
}

func (s *VariableBranch) form() form {
	return form{kind: trace.Branch, reason: &s.Reason, choice: new(true), bin: &s.Variable, value: &s.Limit, lp: &s.LP}
}
