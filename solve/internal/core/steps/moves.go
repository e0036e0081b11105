package steps

import (
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/trace"
)

// A step's Sample has bins, or parts of bins, that are only for its figure. The Type of each is one of these roles.
const (
	After  = iota // A bin as the step leaves it.
	Before        // A bin as the step found it.
	// Two bins trade items: what stays in each, and what leaves it for the other.
	FirstKeeps
	FirstGives
	SecondKeeps
	SecondGives
	// A child inherits a bin of one of its parents, or cannot.
	FirstPasses
	FirstLoses
	SecondPasses
	SecondLoses
)

// Overload starts the dual tabu search on so many Bins. Excess is their total load over the capacity.
type Overload struct {
	Bins, Excess int64
	Sample       []trace.Bin
}

func (s *Overload) form() form {
	return form{kind: trace.Note, reason: new(reasons.Overload), value: &s.Bins, count: &s.Excess, packing: &s.Sample}
}

// TabuMove is the move with this Number, which counts from 1. It changes the total excess from From to To.
type TabuMove struct {
	Number, From, To int64
	Sample           []trace.Bin
}

func (s *TabuMove) form() form {
	return form{
		kind: trace.Note, reason: new(reasons.TabuMove),
		bin: &s.Number, count: &s.From, value: &s.To, packing: &s.Sample,
	}
}

// Population describes a Generation, which counts from 0, and whose best packing has so many Bins. Fitness has each
// packing's fitness, the fittest first, with the items of its emptiest bin.
type Population struct {
	Generation, Bins int64
	Fitness          []trace.Share
}

func (s *Population) form() form {
	return form{
		kind: trace.Note, reason: new(reasons.Population), count: &s.Generation, value: &s.Bins, shares: &s.Fitness,
	}
}

// Offspring is a packing made by Crossover or Mutation, with its Bins and its Fitness. Whole counts the bins that it
// inherited, and Loose the items that had to be packed again.
type Offspring struct {
	Reason             string
	Bins, Whole, Loose int64
	Fitness            float64
	Sample             []trace.Bin
}

func (s *Offspring) form() form {
	return form{
		kind: trace.Note, reason: &s.Reason,
		value: &s.Bins, bin: &s.Whole, count: &s.Loose, lp: &s.Fitness, packing: &s.Sample,
	}
}

// Distortion starts a Round of weight annealing, which counts from 1, on so many Bins. Factors has some of the bins,
// the emptiest first, each with the factor by which its items' weights are distorted.
type Distortion struct {
	Round, Bins int64
	Temperature float64
	Factors     []trace.Share
}

func (s *Distortion) form() form {
	return form{
		kind: trace.Note, reason: new(reasons.Distortion),
		count: &s.Round, value: &s.Bins, lp: &s.Temperature, shares: &s.Factors,
	}
}

// Exchange is a swap of weight annealing, between two bins that have these distortion Factors.
type Exchange struct {
	Sample  []trace.Bin
	Factors []trace.Share
}

func (s *Exchange) form() form {
	return form{kind: trace.Note, reason: new(reasons.Exchange), packing: &s.Sample, shares: &s.Factors}
}
