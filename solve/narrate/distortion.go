package narrate

import (
	"cmp"
	"fmt"

	"github.com/binstep/binstep/solve/internal/core/prose"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/steps"
	"github.com/binstep/binstep/solve/trace"
)

var ofDistortions = map[topic]telling{
	{trace.Note, reasons.Distortion}: {labelDistortion, tellDistortion, showDistortion, "rounds with no trade"},
	{trace.Note, reasons.Exchange}:   {labelExchange, tellExchange, showExchange, "trades"},
}

func labelDistortion(t *teller) string {
	return "temperature " + prose.Real(steps.Read[steps.Distortion](t.Event).Temperature)
}

func tellDistortion(t *teller) {
	step := steps.Read[steps.Distortion](t.Event)
	t.say("Round %d has %s, at the temperature %s.", step.Round, t.worth(step.Bins), prose.Real(step.Temperature))
	if len(step.Factors) > 0 {
		t.add("The items of the emptiest bin seem %s times their weight,", prose.Precise(step.Factors[0].Value))
		t.add("and those of a full bin just their weight.")
	}
	t.more("So a trade out of an emptier bin seems better than it is. As the temperature falls, that fades.")
}

func times(factor float64) string { return fmt.Sprintf("×%.4f", factor) }

func showDistortion(t *teller) Figure {
	const mostShown = 6
	factors := steps.Read[steps.Distortion](t.Event).Factors
	if len(factors) == 0 {
		return showPacking(t)
	}
	bins := Stack{Title: "The emptiest bins, and their distortion", Unlisted: Uncounted}
	values := &Values{Title: "Those bins' items, as they are and as they seem", Calls: "as it seems"}
	for _, bin := range factors[:min(len(factors), mostShown)] {
		bins.Ways = append(bins.Ways, t.loaded(times(bin.Value), bin.Items, nil))
		for _, item := range bin.Items {
			share := float64(item.Weight) / float64(t.log.Capacity())
			values.Items = append(values.Items, Value{Entry: item, Share: share, Worth: share * bin.Value})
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
		t.add("The sum of the squared loads stays the same, and the new mix may allow other trades.")
	default:
		t.add("The sum of the squared loads falls, but with the distorted weights it seems not to.")
	}
	t.more("Each round shows only its first trade to raise that sum, to keep it and to lower it.")
}

func showExchange(t *teller) Figure {
	names := []string{"", ""}
	if factors := steps.Read[steps.Exchange](t.Event).Factors; len(factors) == len(names) {
		names = []string{times(factors[0].Value), times(factors[1].Value)}
	}
	return Figure{Stacks: t.trade(names[0], names[1]), FillGauge: t.pourAll()}
}
