// Package genetic is Falkenauer's grouping genetic algorithm, in which a gene is a whole bin. Its operators are those
// of Quiroz-Castellanos et al., with controlled gene transmission (Delorme, Iori and Martello's survey, section 2.3).
// It assumes one bin size, and that only weights decide what fits.
package genetic

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/heuristic/local"
)

// The tuning numbers of the genetic algorithm.
const (
	MostItems                    = 10_000 // First fit may scan every bin for every item, which is too slow for more.
	populationSize               = 100    // Enough packings for crossover to have different bins to combine.
	children, mutants            = 20, 83 // Each generation makes some children, and mutates most of the fittest.
	elite, lifeSpan              = 10, 10 // The fittest few survive beside their mutants, up to an age in generations.
	plainRate                    = 1.3    // The higher a mutation's rate, the more bins it empties.
	cloneRate                    = 4      // A clone's parent survives, so a clone can risk a larger change.
	staleGenerations             = 500    // A population that has gone this long with nothing fitter is replaced.
	mostPairs, mostPartners      = 30, 40 // Limit the pairs tried in a bin and outside, which grow quadratically.
	tracedGenes, genesBeforeLost = 8, 2   // Keep a step of the trace small, and show what led up to a lost gene.

	// The work charged to the meter, in units of about a nanosecond.
	individualWork, binWork      = 300, 100 // A new individual, and each of its bins.
	rankWork, placeWork          = 100, 80  // Ranking an individual, and placing an item by first fit.
	shuffleWork, crossItemWork   = 10, 10   // An element of a shuffled list, and an item in a crossover.
	partnerScanWork, partnerWork = 5, 2     // A scan for an item's partner, and each partner tried.
)

// individual is a packing. It never changes, so others may share its bins.
type individual struct {
	// bins has the fullest first.
	bins []local.Bin
	// fitness is the mean of the squares of the bins' loads, as shares of the capacity.
	fitness float64
	born    int
}

type evolution struct {
	*pack.Problem
	worker *scoreboard.Worker
	random *rand.Rand
	// workLimit is the reading of the meter at which the search gives up.
	workLimit  int64
	population []*individual
	generation int
	// bestFitness is the highest that this population has had. It was reached in the generation improvedAt.
	bestFitness float64
	improvedAt  int
}

// Evolve breeds packings until the worker is done, or its meter reaches workLimit.
func Evolve(worker *scoreboard.Worker, workLimit int64) {
	random := worker.Random(22)
	for !worker.Done() && worker.Meter.Spent() < workLimit {
		e := &evolution{Problem: worker.Problem, worker: worker, random: random, workLimit: workLimit}
		e.run()
	}
}

func (e *evolution) isOver() bool { return e.worker.Done() || e.worker.Meter.Spent() >= e.workLimit }

func (e *evolution) run() {
	for len(e.population) < populationSize && !e.isOver() {
		e.population = append(e.population, e.randomIndividual())
	}
	e.sortFittestFirst()
	for len(e.population) > 0 && !e.worker.Done() {
		e.tracePopulation()
		e.offer(e.population[0])
		if e.isOver() || e.generation-e.improvedAt >= staleGenerations {
			return
		}
		e.generation++
		e.breed()
		e.sortFittestFirst()
		e.mutateFittest()
		e.sortFittestFirst()
	}
}

func (e *evolution) sortFittestFirst() {
	e.worker.Meter.Spend(rankWork * len(e.population))
	slices.SortStableFunc(e.population, func(a, b *individual) int { return cmp.Compare(b.fitness, a.fitness) })
}

func (e *evolution) newIndividual(bins []local.Bin) *individual {
	e.worker.Meter.Spend(individualWork + binWork*len(bins))
	local.SortByLoad(bins)
	var squares float64
	for _, bin := range bins {
		filled := float64(bin.Load) / float64(e.Capacity)
		squares += float64(filled * filled) // The conversion forbids a fused multiply-add, so all CPUs agree.
	}
	return &individual{bins: bins, fitness: squares / float64(len(bins)), born: e.generation}
}

// offer records an individual's fitness, and offers the worker its packing if that has fewer bins than the incumbent.
func (e *evolution) offer(one *individual) {
	if one.fitness > e.bestFitness {
		e.bestFitness, e.improvedAt = one.fitness, e.generation
	}
	if int64(len(one.bins)) < e.worker.Upper() {
		e.worker.Offer(local.PackingOf(one.bins))
	}
}

// breed is controlled selection: one parent is among the fittest, and the other is from outside the elite. One child
// replaces that second parent, and the other child goes through admit.
func (e *evolution) breed() {
	fit, others := e.random.Perm(children), e.random.Perm(populationSize-elite)
	parents := slices.Clone(e.population)
	var spare []*individual
	for pair := 0; pair < children/2 && !e.isOver(); pair++ {
		first, second := parents[fit[pair]], parents[elite+others[pair]]
		e.population[elite+others[pair]] = e.cross(first, second, pair == 0)
		spare = append(spare, e.cross(second, first, false))
	}
	e.admit(spare)
}

// mutateFittest replaces the fittest by their mutants. A young member of the elite stays, and a clone is mutated.
func (e *evolution) mutateFittest() {
	var clones []*individual
	for place := 0; place < mutants && !e.isOver(); place++ {
		one := e.population[place]
		if place < elite && e.generation-one.born < lifeSpan {
			clones = append(clones, e.mutate(one, cloneRate, place == 0))
		} else {
			e.population[place] = e.mutate(one, plainRate, place == 0)
		}
	}
	e.admit(clones)
}

// admit is controlled replacement: newcomers replace individuals that repeat a fitness, and then the least fit.
func (e *evolution) admit(newcomers []*individual) {
	e.sortFittestFirst()
	var repeats []*individual
	distinct := e.population[:0]
	for _, one := range e.population {
		if len(distinct) > 0 && one.fitness == distinct[len(distinct)-1].fitness {
			repeats = append(repeats, one)
		} else {
			distinct = append(distinct, one)
		}
	}
	survivors := slices.Concat(distinct, repeats)[:populationSize-len(newcomers)]
	e.population = slices.Concat(survivors, newcomers)
}
