package steps

import (
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/trace"
)

// Column is a round of pricing. LP is the value of the restricted master, and Added counts the new columns, each of
// negative reduced cost. The best has the Items and the Type. Millionths is its items' total dual price over its cost,
// times 10^6.
type Column struct {
	LP                float64
	Added, Millionths int64
	Items             []trace.Entry
	Type              int
	// Prices has the dual prices of some items, including the best column's, as fractions of its bin's cost.
	Prices []trace.Share
}

func (s *Column) form() form {
	return form{
		kind: trace.Note, reason: new(reasons.Column), lp: &s.LP,
		count: &s.Added, value: &s.Millionths, items: &s.Items, binType: &s.Type, shares: &s.Prices,
	}
}

// Relaxed is a node whose LP is solved. Patterns counts the columns that the solution uses.
type Relaxed struct {
	LP       float64
	Patterns int64
	// Uses has some of those columns and their values, the largest first.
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

// Cut is the best Chvátal-Gomory cut of a round. A bin counts the sum of its items' multipliers over the Denominator,
// rounded down. Sum is the total of the multipliers of all the items, which gives the right-hand side in the same way.
// Counted is the left-hand side in the LP's solution, which violates the cut.
type Cut struct {
	Denominator, Sum int64
	Counted          float64
	// Shares begins with so many Terms, each an item and its multiplier. Some patterns that count in the cut follow.
	// An item may be several merged items, and its Rank tells it from others of its weight.
	Terms  int64
	Shares []trace.Share
}

func (s *Cut) form() form {
	return form{
		kind: trace.Note, reason: new(reasons.Cut),
		bin: &s.Denominator, value: &s.Sum, lp: &s.Counted, count: &s.Terms, shares: &s.Shares,
	}
}

// CutOff is OverTarget for a bound that uses the dual prices of so many Cuts.
type CutOff struct{ Target, Cuts int64 }

func (s *CutOff) form() form {
	return form{kind: trace.Prune, reason: new(reasons.CutOff), count: &s.Target, value: &s.Cuts}
}

// Parity prunes a node where a parity argument forces a bin that no packing of this Cost can have.
type Parity struct{ Cost int64 }

func (s *Parity) form() form {
	return form{kind: trace.Prune, reason: new(reasons.Parity), count: &s.Cost}
}

// Rounding is a step of a dive. It fixes Bins copies of a pattern whose value in the LP is Uses. Its Reason is
// RoundDown or RoundUp.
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

// PairBranch is a Ryan-Foster branch on two Items, each of which may be merged from several. Shared is the number of
// bins that hold both in the LP. Its Reason is Together or Apart.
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
