package genetic

import (
	"math"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/core/steps"
	"github.com/binstep/binstep/solve/internal/heuristic/local"
	"github.com/binstep/binstep/solve/trace"
)

// origin is how a packing was made: by which operator, from how many whole bins and loose items.
type origin struct {
	reason       string
	whole, loose int
	// genes is the parents' bins that the operator looked at. It is kept only for a trace.
	genes []gene
}

// gene is a parent's bin, and its role from package steps.
type gene struct {
	local.Bin
	role int
}

// announce offers a new packing. It has a step if it is one of those that are shown, or the best yet.
func (e *evolution) announce(one *individual, from origin, isShown bool) {
	tracer := e.worker.Trace
	isBest := one.fitness > e.record || int64(len(one.bins)) < e.worker.Upper()
	if tracer != nil && (isShown || isBest) && !e.worker.Done() {
		step := steps.Offspring{
			Reason: from.reason, Bins: int64(len(one.bins)), Whole: int64(from.whole), Loose: int64(from.loose),
			Fitness: one.fitness,
		}
		for _, g := range telling(from.genes) {
			step.Sample = append(step.Sample, local.Shown(tracer, g.role, g.Kinds...))
		}
		emptiest := slices.Clone(one.bins)
		slices.Reverse(emptiest)
		step.Sample = append(step.Sample, local.ShownAll(tracer, steps.After, emptiest)...)
		scoreboard.Tell(tracer, step)
	}
	e.offer(one)
}

// telling picks a few genes: the first, or those around the first that a child could not inherit.
func telling(genes []gene) []gene {
	const most = 8
	isLost := func(g gene) bool { return g.role == steps.FirstLoses || g.role == steps.SecondLoses }
	genes = genes[max(0, slices.IndexFunc(genes, isLost)-2):]
	return genes[:min(len(genes), most)]
}

func (e *evolution) tellPopulation() {
	tracer := e.worker.Trace
	if tracer == nil {
		return
	}
	step := steps.Population{Generation: int64(e.generation), Bins: int64(len(e.population[0].bins))}
	for _, one := range e.population {
		emptiest := tracer.Items(pack.Entries(one.bins[len(one.bins)-1].Kinds...))
		step.Fitness = append(step.Fitness, trace.Share{Items: emptiest, Value: math.Round(one.fitness*1e6) / 1e6})
	}
	scoreboard.Tell(tracer, step)
}
