package weightanneal

import (
	"cmp"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/core/steps"
	"github.com/binstep/binstep/solve/trace"
)

func (a *annealer) factorOf(b *bin) trace.Share {
	return trace.Share{Items: a.worker.Trace.Items(pack.Entries(b.Kinds...)), Value: b.factor}
}

func (a *annealer) traceDistortion(round int, temperature float64) {
	if a.worker.Trace == nil {
		return
	}
	clear(a.traced[:])
	step := steps.Distortion{Round: int64(round), Bins: int64(len(a.bins)), Temperature: temperature}
	emptiest := slices.Clone(a.bins)
	slices.SortStableFunc(emptiest, func(x, y *bin) int { return cmp.Compare(x.Load, y.Load) })
	for _, b := range emptiest[:min(len(emptiest), tracedBins)] {
		step.Factors = append(step.Factors, a.factorOf(b))
	}
	scoreboard.Tell(a.worker.Trace, step)
}

// stepOf starts the trace step of an exchange that is about to be made, or returns nil. An exchange is traced if it
// empties a bin, or is the round's first to raise, to keep or to lower the true sum of squares.
func (a *annealer) stepOf(t exchange) *steps.Exchange {
	if a.worker.Trace == nil {
		return nil
	}
	moved := t.takes.weight - t.gives.weight
	effect := 1 + cmp.Compare(max(t.taker.Load+moved, t.giver.Load-moved), max(t.taker.Load, t.giver.Load))
	if a.traced[effect] && moved < t.giver.Load {
		return nil
	}
	a.traced[effect] = true
	return &steps.Exchange{Factors: []trace.Share{a.factorOf(t.taker), a.factorOf(t.giver)}}
}
