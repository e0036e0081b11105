// Package genetic is a grouping genetic algorithm: a gene is a bin, as Falkenauer has it. Its
// operators are those of Quiroz-Castellanos et al., with controlled gene transmission (survey, section 2.3).
package genetic

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/heuristic/local"
)

// MostItems keeps first fit, which may look at every bin for every item, short.
const MostItems = 10_000

const (
	populationSize = 100
	// Each generation has so many children, and mutates so many of the fittest.
	children, mutants = 20, 83
	// The elite is the fittest few. Up to an age of lifeSpan generations, each survives beside its mutant.
	elite, lifeSpan = 10, 10
	// A population is given up after so many generations that bring nothing fitter.
	staleGenerations = 500
)

// individual is a packing. It never changes, so others may share its bins.
type individual struct {
	// bins has the fullest first.
	bins []local.Bin
	// fitness is the mean square of the part of each bin that is filled.
	fitness float64
	born    int
}

type evolution struct {
	*pack.Problem
	worker *scoreboard.Worker
	random *rand.Rand
	// until is the work at which it gives up.
	until      int64
	population []*individual
	generation int
	// record is the best fitness of this population, which it reached in the generation improved.
	record   float64
	improved int
}

// Evolve breeds packings until the worker is done, or its meter reaches some work.
func Evolve(worker *scoreboard.Worker, until int64) {
	random := worker.Random(22)
	for !worker.Done() && worker.Meter.Spent() < until {
		e := &evolution{Problem: worker.Problem, worker: worker, random: random, until: until}
		e.run()
	}
}

func (e *evolution) over() bool { return e.worker.Done() || e.worker.Meter.Spent() >= e.until }

func (e *evolution) run() {
	for len(e.population) < populationSize && !e.over() {
		e.population = append(e.population, e.founder())
	}
	e.rank()
	for len(e.population) > 0 && !e.worker.Done() {
		e.tellPopulation()
		e.offer(e.population[0])
		if e.over() || e.generation-e.improved >= staleGenerations {
			return
		}
		e.generation++
		e.breed()
		e.rank()
		e.mutateFittest()
		e.rank()
	}
}

// rank puts the fittest first.
func (e *evolution) rank() {
	e.worker.Meter.Spend(100 * len(e.population))
	slices.SortStableFunc(e.population, func(a, b *individual) int { return cmp.Compare(b.fitness, a.fitness) })
}

func (e *evolution) newIndividual(bins []local.Bin) *individual {
	e.worker.Meter.Spend(300 + 100*len(bins))
	local.SortByLoad(bins)
	var squares float64
	for _, bin := range bins {
		filled := float64(bin.Load) / float64(e.Capacity)
		squares += float64(filled * filled) // The conversion keeps machines from rounding this differently.
	}
	return &individual{bins: bins, fitness: squares / float64(len(bins)), born: e.generation}
}

// offer hands over a packing that has fewer bins than any before.
func (e *evolution) offer(one *individual) {
	if one.fitness > e.record {
		e.record, e.improved = one.fitness, e.generation
	}
	if int64(len(one.bins)) < e.worker.Upper() {
		e.worker.Offer(local.Gather(one.bins))
	}
}

// breed is controlled selection: one parent is among the fittest, and the other is any but the elite.
// One child takes the place of that other parent.
func (e *evolution) breed() {
	fit, others := e.random.Perm(children), e.random.Perm(populationSize-elite)
	parents := slices.Clone(e.population)
	var spare []*individual
	for pair := 0; pair < children/2 && !e.over(); pair++ {
		first, second := parents[fit[pair]], parents[elite+others[pair]]
		e.population[elite+others[pair]] = e.cross(first, second, pair == 0)
		spare = append(spare, e.cross(second, first, false))
	}
	e.admit(spare)
}

// mutateFittest changes the fittest in place, but for the young of the elite, whose mutants are newcomers.
func (e *evolution) mutateFittest() {
	var clones []*individual
	for place := 0; place < mutants && !e.over(); place++ {
		one := e.population[place]
		if place < elite && e.generation-one.born < lifeSpan {
			clones = append(clones, e.mutate(one, cloneRate, place == 0))
		} else {
			e.population[place] = e.mutate(one, plainRate, place == 0)
		}
	}
	e.admit(clones)
}

// admit is controlled replacement: newcomers take the places of those that repeat a fitness, and then of the least fit.
func (e *evolution) admit(newcomers []*individual) {
	e.rank()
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
