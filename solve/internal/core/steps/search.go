package steps

import (
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/trace"
)

// Bound proves that the optimum is at least Lower or, if the objective is maximised, at most that. Threshold is the
// weight from which items count, Step is the k of a dual feasible function, and LP is the bound before rounding.
type Bound struct {
	Reason                 string
	Lower, Threshold, Step int64
	LP                     float64
}

func (s *Bound) form() form {
	return form{kind: trace.Bound, reason: &s.Reason, value: &s.Lower, count: &s.Threshold, bin: &s.Step, lp: &s.LP}
}

// ScenarioBound says that the scenario with this Number alone needs Lower bins.
type ScenarioBound struct{ Lower, Number int64 }

func (s *ScenarioBound) form() form {
	return form{kind: trace.Bound, reason: new(reasons.Scenario), value: &s.Lower, bin: &s.Number}
}

// Attempt starts a local search for a packing of so many Bins. Pool counts the items that are taken out.
type Attempt struct{ Bins, Pool int64 }

func (s *Attempt) form() form {
	return form{kind: trace.Note, reason: new(reasons.Attempt), value: &s.Bins, count: &s.Pool}
}

// Pool empties so many Bins, to pack their Items again.
type Pool struct{ Bins, Items int64 }

func (s *Pool) form() form {
	return form{kind: trace.Note, reason: new(reasons.Pool), value: &s.Bins, count: &s.Items}
}

// Beam starts a beam search.
type Beam struct{ Width, Patterns int64 }

func (s *Beam) form() form {
	return form{kind: trace.Note, reason: new(reasons.Beam), value: &s.Width, count: &s.Patterns}
}

// Dominant fixes Bins that dominate all other bins with an item of the weight For. For is 0 in older traces.
type Dominant struct {
	Items     []trace.Entry
	Bins, For int64
}

func (s *Dominant) form() form {
	return form{kind: trace.Fix, reason: new(reasons.Dominant), items: &s.Items, count: &s.Bins, value: &s.For}
}

// Completion closes the bin of the heaviest item. Ways counts the undominated completions that were found.
type Completion struct {
	Items  []trace.Entry
	Ways   int64
	Choice bool
}

func (s *Completion) form() form {
	return form{
		kind: trace.Fix, reason: new(reasons.Completion), choice: &s.Choice,
		items: &s.Items, count: new(int64(1)), value: &s.Ways,
	}
}

// NoCompletion is an Item with no completion that wastes at most the Slack.
type NoCompletion struct {
	Item  []trace.Entry
	Slack int64
}

func (s *NoCompletion) form() form {
	return form{kind: trace.Prune, reason: new(reasons.NoCompletion), items: &s.Item, value: &s.Slack}
}

// NoGain prunes a node that Needs at least as many bins as the incumbent, which has Best.
type NoGain struct{ Needs, Best int64 }

func (s *NoGain) form() form {
	return form{kind: trace.Prune, reason: new(reasons.NoGain), value: &s.Needs, count: &s.Best}
}

// MaximalLoad closes the bin of the heaviest item, in a way that keeps the local Bound.
type MaximalLoad struct {
	Items []trace.Entry
	Bound int64
}

func (s *MaximalLoad) form() form {
	return form{
		kind: trace.Fix, reason: new(reasons.MaximalLoad), choice: new(true),
		items: &s.Items, count: new(int64(1)), value: &s.Bound,
	}
}

// LocalBound raises the Bound of a node, since no bin for its heaviest Item leads to a packing with fewer bins.
type LocalBound struct {
	Item  []trace.Entry
	Bound int64
}

func (s *LocalBound) form() form {
	return form{kind: trace.Note, reason: new(reasons.LocalBound), items: &s.Item, value: &s.Bound}
}

// Outbounded prunes a node whose local Bound has reached the incumbent. Item is set if that happened by trying every
// bin for this heaviest item, and is nil if a formula showed it.
type Outbounded struct {
	Item  []trace.Entry
	Bound int64
}

func (s *Outbounded) form() form {
	return form{kind: trace.Prune, reason: new(reasons.LocalBound), items: &s.Item, value: &s.Bound}
}

// Crowded prunes a node where so many Bins cannot hold the heaviest items, whose number is Heaviest. However those are
// shared out, the Fuller bins that take the most of them would be overfull.
type Crowded struct{ Bins, Heaviest, Fuller int64 }

func (s *Crowded) form() form {
	return form{kind: trace.Prune, reason: new(reasons.Crowded), value: &s.Bins, count: &s.Heaviest, bin: &s.Fuller}
}
