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

// origin says how a packing was made: by which operator, from how many whole bins and unpacked items.
type origin struct {
	reason          string
	whole, unpacked int
	// genes is the parents' bins that the operator looked at. It is kept only for a trace.
	genes []gene
}

// gene is a parent's bin, and its role from package steps.
type gene struct {
	local.Bin
	role int
}

// report offers a new packing to the worker. It traces the packing if asked to, or if the packing is the best so far.
func (e *evolution) report(one *individual, from origin, isTraced bool) {
	tracer := e.worker.Trace
	isBest := one.fitness > e.bestFitness || int64(len(one.bins)) < e.worker.Upper()
	if tracer != nil && (isTraced || isBest) && !e.worker.Done() {
		step := steps.Offspring{
			Reason: from.reason, Bins: int64(len(one.bins)), Whole: int64(from.whole), Loose: int64(from.unpacked),
			Fitness: one.fitness,
		}
		for _, g := range sampleGenes(from.genes) {
			step.Sample = append(step.Sample, local.TraceBin(tracer, g.role, g.Kinds...))
		}
		emptiest := slices.Clone(one.bins)
		slices.Reverse(emptiest)
		step.Sample = append(step.Sample, local.TraceBins(tracer, steps.After, emptiest)...)
		scoreboard.Tell(tracer, step)
	}
	e.offer(one)
}

// sampleGenes picks the genes to trace: those around the first that a child could not inherit, or else the first few.
func sampleGenes(genes []gene) []gene {
	isLost := func(g gene) bool { return g.role == steps.FirstLoses || g.role == steps.SecondLoses }
	genes = genes[max(0, slices.IndexFunc(genes, isLost)-genesBeforeLost):]
	return genes[:min(len(genes), tracedGenes)]
}

func (e *evolution) tracePopulation() {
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
