package narrate

import (
	"fmt"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/prose"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/steps"
	"github.com/binstep/binstep/solve/trace"
)

var ofGenes = map[topic]telling{
	{trace.Note, reasons.Population}: {labelPopulation, tellPopulation, showPopulation, "generations"},
	{trace.Note, reasons.Crossover}:  {labelOffspring("child"), tellCrossover, showCrossover, "children"},
	{trace.Note, reasons.Mutation}:   {labelOffspring("mutant"), tellMutation, showMutation, "mutants"},
}

func labelPopulation(t *teller) string {
	return fmt.Sprint("generation ", steps.Read[steps.Population](t.Event).Generation)
}

func labelOffspring(noun string) func(*teller) string {
	return func(t *teller) string { return noun + " of " + t.worth(steps.Read[steps.Offspring](t.Event).Bins) }
}

func fittest(step steps.Population) float64 {
	if len(step.Fitness) == 0 {
		return 0
	}
	return step.Fitness[0].Value
}

func tellPopulation(t *teller) {
	step := steps.Read[steps.Population](t.Event)
	t.say("Generation %d has %s.", step.Generation, prose.Count(len(step.Fitness), "packing"))
	if step.Generation == 0 {
		t.add("Each gives the items over half a bin one apiece, and packs the others by first fit in a random order.")
	}
	t.add("The fittest has %s and the fitness %s.", t.worth(step.Bins), prose.Precise(fittest(step)))
	t.more("Fitness is the mean square of how full the bins are. It favours full bins beside a nearly empty one.")
}

// spread is a series whose least value still shows.
func spread(title string, values []float64) Series {
	low, high := slices.Min(values), slices.Max(values)
	return Series{Title: title, Values: values, Floor: max(0, low-max((high-low)/8, 0.001))}
}

func showPopulation(t *teller) Figure {
	const mostShown = 6
	step := steps.Read[steps.Population](t.Event)
	if len(step.Fitness) == 0 {
		return showPacking(t)
	}
	var fitness []float64
	emptiest := Stack{Title: "The emptiest bin of each of the fittest", Unlisted: Uncounted}
	for place, share := range step.Fitness {
		fitness = append(fitness, share.Value)
		if place < mostShown {
			emptiest.Ways = append(emptiest.Ways, t.loaded(prose.Precise(share.Value), share.Items, nil))
		}
	}
	ranking := spread("Each packing's fitness, fittest first", fitness)
	figure := Figure{Series: []Series{ranking}, After: []Stack{emptiest}}
	best := t.history(func(event *trace.Event) (float64, bool) {
		earlier := steps.Read[steps.Population](event)
		return fittest(earlier), earlier.Generation == 0
	})
	if len(best) > 1 {
		figure.Series = append(figure.Series, spread("The best fitness, generation by generation", best))
	}
	return figure
}

func (t *teller) addOffspring(step steps.Offspring) {
	t.add("The result has %s and the fitness %s.", t.worth(step.Bins), prose.Precise(step.Fitness))
	t.more("Of each generation, one child and one mutant are shown, and any that is the best yet.")
}

func tellCrossover(t *teller) {
	step := steps.Read[steps.Offspring](t.Event)
	t.say("A child inherits %s from two parents:", prose.Count(step.Whole, "whole bin"))
	t.add("fullest first, each whose items are still free.")
	if step.Loose > 0 {
		t.add("First fit decreasing adds %s.", prose.Count(step.Loose, "loose item"))
	}
	t.addOffspring(step)
}

func showCrossover(t *teller) Figure {
	parents := map[int]string{
		steps.FirstPasses: "parent A", steps.FirstLoses: "parent A",
		steps.SecondPasses: "parent B", steps.SecondLoses: "parent B",
	}
	genes := Stack{Title: "Some of the parents' bins, in turn", Unlisted: Uncounted}
	for _, bin := range t.sample() {
		way := Way{Name: parents[bin.Type], Bin: trace.Bin{Count: 1, Items: bin.Items}}
		switch bin.Type {
		case steps.FirstPasses, steps.SecondPasses:
			genes.Ways = append(genes.Ways, way.judged(Taken, "inherited"))
		case steps.FirstLoses, steps.SecondLoses:
			genes.Ways = append(genes.Ways, way.judged(RuledOut, "item gone"))
		}
	}
	if genes.Ways == nil {
		return showPacking(t)
	}
	return Figure{Stacks: append([]Stack{genes}, t.sampled("The child's emptiest bins", steps.After)...)}
}

func tellMutation(t *teller) {
	step := steps.Read[steps.Offspring](t.Event)
	t.say("A mutant keeps %s of a packing, and empties the others.", prose.Count(step.Whole, "fuller bin"))
	t.add("Pairs in the kept bins may trade places with some of the %s,", prose.Count(step.Loose, "loose item"))
	t.add("if those weigh no less. First fit packs the rest.")
	t.addOffspring(step)
}

func showMutation(t *teller) Figure {
	emptied := t.sampled("Some bins that are emptied", steps.Before)
	if emptied == nil {
		return showPacking(t)
	}
	return Figure{Stacks: append(emptied, t.sampled("The mutant's emptiest bins", steps.After)...)}
}
