package genetic

import (
	"reflect"
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/internal/brute/trial"
	"github.com/binstep/binstep/solve/internal/core/effort"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/heuristic/local"
)

func evolve(worker *scoreboard.Worker) { Evolve(worker, 50*effort.Millisecond) }

func TestEvolveReachesTheOptimum(t *testing.T) { trial.Finds(t, evolve) }

func TestEvolveAtTheLargestSizes(t *testing.T) {
	trial.AtTheLimit(t, evolve, 300, 50*effort.Millisecond)
}

func evolutionOf(p *pack.Problem) *evolution {
	worker := trial.Alone(p, nil)
	return &evolution{Problem: p, worker: worker, random: worker.Random(0), workLimit: effort.Endless}
}

// Packings share their bins, so a change in place would spoil the others.
func TestOperatorsMakePackingsAndLeaveTheParentsAlone(t *testing.T) {
	brute.Check(t, 300, func(t *rapid.T) {
		e := evolutionOf(brute.Problem(t, 40))
		family := []*individual{e.randomIndividual(), e.randomIndividual()}
		packings := []pack.Packing{local.PackingOf(family[0].bins), local.PackingOf(family[1].bins)}
		for parent := range 6 {
			for _, one := range []*individual{
				e.cross(family[parent], family[parent+1], false), e.mutate(family[parent], cloneRate, false),
			} {
				family, packings = append(family, one), append(packings, local.PackingOf(one.bins))
			}
		}
		for i, one := range family {
			if err := e.Check(packings[i]); err != nil || !reflect.DeepEqual(local.PackingOf(one.bins), packings[i]) {
				t.Fatalf("%v has become %v: %v", packings[i], one.bins, err)
			}
		}
	})
}

func TestAChildInheritsTheFullBinsOfBothParents(t *testing.T) {
	e := evolutionOf(pack.New(10, 7, 6, 4, 3))
	parent := func(bins ...pack.Pattern) *individual { return e.newIndividual(local.BinsOf(e.Problem, bins)) }
	first, second := parent(pack.One(0, 3), pack.One(1), pack.One(2)), parent(pack.One(1, 2), pack.One(0), pack.One(3))
	child := e.cross(first, second, false)
	if want := (pack.Packing{pack.One(0, 3), pack.One(1, 2)}); !reflect.DeepEqual(local.PackingOf(child.bins), want) {
		t.Errorf("got %v, want %v", child.bins, want)
	}
}

func TestNewcomersReplaceRepeatsBeforeTheLeastFit(t *testing.T) {
	e := evolutionOf(pack.New(10, 7))
	for place := range populationSize {
		e.population = append(e.population, &individual{fitness: float64(min(place, populationSize-2))})
	}
	e.admit([]*individual{{fitness: 0.5}, {fitness: 0.25}})
	e.sortFittestFirst()
	if second, last := e.population[1].fitness, e.population[populationSize-1].fitness; second != 97 || last != 0.25 {
		t.Errorf("the second fittest has %g, and the last %g", second, last)
	}
}

// The first population is several bins over the optimum, so only later generations can reach it.
func TestGenerationsImproveOnTheFirstPopulation(t *testing.T) {
	p := pack.New(100, 44, 37, 33, 31, 30, 25).WithDemands([]int64{20, 20, 20, 20, 20, 20})
	e := evolutionOf(p)
	e.worker.Raise(scoreboard.Proof{Bound: 40})
	e.workLimit = 200 * effort.Millisecond
	e.run()
	if e.worker.Upper() != 40 || e.generation == 0 {
		t.Errorf("got %d bins after %d generations", e.worker.Upper(), e.generation)
	}
}
