package narrate

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/prose"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/steps"
	"github.com/binstep/binstep/solve/trace"
)

// ofMetaheuristics tells the steps of the genetic algorithm and of weight annealing.
var ofMetaheuristics = map[topic]telling{
	{trace.Note, reasons.Population}: {labelPopulation, tellPopulation, showPopulation, "generations"},
	{trace.Note, reasons.Crossover}:  {valued("child of %s"), tellCrossover, showCrossover, "children"},
	{trace.Note, reasons.Mutation}:   {valued("mutant of %s"), tellMutation, showMutation, "mutants"},
	{trace.Note, reasons.Distortion}: {labelDistortion, tellDistortion, showDistortion, "rounds with no trade"},
	{trace.Note, reasons.Exchange}:   {labelExchange, tellExchange, showExchange, "trades"},
}

func labelPopulation(t *teller) string {
	return fmt.Sprint("generation ", read[steps.Population](t).Generation)
}

func fittest(step steps.Population) float64 {
	if len(step.Fitness) == 0 {
		return 0
	}
	return step.Fitness[0].Value
}

func tellPopulation(t *teller) {
	step := read[steps.Population](t)
	t.say("Generation %d has %s.", step.Generation, prose.Count(len(step.Fitness), "packing"))
	if step.Generation == 0 {
		t.add("Each gives the items over half a bin one apiece, and packs the others by first fit in a random order.")
	}
	t.add("The fittest has %s and the fitness %s.", t.objective(step.Bins), prose.Precise(fittest(step)))
	t.more("Fitness is the mean square of how full the bins are. It favours full bins beside a nearly empty one.")
}

// spread returns a series whose floor is just under its least value, so that small differences show.
func spread(title string, values []float64) Series {
	low, high := slices.Min(values), slices.Max(values)
	return Series{Title: title, Values: values, Floor: max(0, low-max((high-low)/8, 0.001))}
}

func showPopulation(t *teller) Figure {
	const mostShown = 6
	step := read[steps.Population](t)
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
	t.add("The result has %s and the fitness %s.", t.objective(step.Bins), prose.Precise(step.Fitness))
	t.more("Of each generation, one child and one mutant are shown, and any that is the best yet.")
}

func tellCrossover(t *teller) {
	step := read[steps.Offspring](t)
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
	step := read[steps.Offspring](t)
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

func labelDistortion(t *teller) string {
	return "temperature " + prose.Real(read[steps.Distortion](t).Temperature)
}

func tellDistortion(t *teller) {
	step := read[steps.Distortion](t)
	t.say("Round %d has %s, at the temperature %s.", step.Round, t.objective(step.Bins), prose.Real(step.Temperature))
	if len(step.Factors) > 0 {
		t.add("The items of the emptiest bin seem %s times their weight,", prose.Precise(step.Factors[0].Value))
		t.add("and those of a full bin just their weight.")
	}
	t.more("So a trade out of an emptier bin seems better than it is. As the temperature falls, that fades.")
}

func times(factor float64) string { return fmt.Sprintf("×%.4f", factor) }

func showDistortion(t *teller) Figure {
	const mostShown = 6
	factors := read[steps.Distortion](t).Factors
	if len(factors) == 0 {
		return showPacking(t)
	}
	bins := Stack{Title: "The emptiest bins, and their distortion", Unlisted: Uncounted}
	values := &Values{Title: "Those bins' items, as they are and as they seem", Legend: "as it seems"}
	for _, bin := range factors[:min(len(factors), mostShown)] {
		bins.Ways = append(bins.Ways, t.loaded(times(bin.Value), bin.Items, nil))
		for _, item := range bin.Items {
			share := float64(item.Weight) / float64(t.log.Capacity())
			values.Items = append(values.Items, Value{Entry: item, Share: share, Counted: share * bin.Value})
		}
	}
	temperatures := t.history(func(event *trace.Event) (float64, bool) {
		step := steps.Read[steps.Distortion](event)
		return max(0, min(1, step.Temperature)), step.Round == 1
	})
	cooling := Series{Title: "The temperature, round by round", Values: temperatures}
	return Figure{Stacks: []Stack{bins}, Series: []Series{cooling}, Values: values}
}

func labelExchange(t *teller) string {
	taker, giver := t.traders()
	if taker.gives == nil {
		return "move " + t.Sum(giver.gives)
	}
	return fmt.Sprintf("trade %s for %s", t.Sum(taker.gives), t.Sum(giver.gives))
}

func tellExchange(t *teller) {
	taker, giver := t.traders()
	t.say("A bin with the load %s takes %s from one with %s,",
		t.Size(taker.load()), cmp.Or(t.Sum(giver.gives), "nothing"), t.Size(giver.load()))
	t.add("and gives it %s.", cmp.Or(t.Sum(taker.gives), "nothing"))
	moved := loadOf(giver.gives) - loadOf(taker.gives)
	before, after := max(taker.load(), giver.load()), max(taker.load()+moved, giver.load()-moved)
	switch {
	case moved == giver.load():
		t.add("That empties a bin, so the sum of the squared loads grows.")
	case after > before:
		t.add("The loads move apart, so the sum of their squares grows.")
	case after == before:
		t.add("The sum of the squared loads stays the same, and the new contents may allow other trades.")
	default:
		t.add("The sum of the squared loads falls, but with the distorted weights it seems not to.")
	}
	t.more("Each round shows only its first trade to raise that sum, to keep it and to lower it.")
}

func showExchange(t *teller) Figure {
	names := []string{"", ""}
	if factors := read[steps.Exchange](t).Factors; len(factors) == len(names) {
		names = []string{times(factors[0].Value), times(factors[1].Value)}
	}
	return Figure{Stacks: t.trade(names[0], names[1]), FillGauge: t.gaugeAll()}
}
