package narrate

import (
	"cmp"
	"fmt"

	"github.com/binstep/binstep/solve/internal/prose"
	"github.com/binstep/binstep/solve/internal/reasons"
	"github.com/binstep/binstep/solve/trace"
)

func searchTellings() map[topic]telling {
	return map[topic]telling{
		{trace.Fix, reasons.Dominant}:       {labelFix, tellDominant, "dominant bins"},
		{trace.Place, reasons.Assign}:       {labelPlace, tellAssign, "items with one place"},
		{trace.Place, reasons.ExactFit}:     {labelPlace, tellExactFit, "exact fits"},
		{trace.Fix, reasons.Completion}:     {labelFix, tellCompletion, "bins with one completion"},
		{trace.Prune, reasons.NoGain}:       {label: func(t teller) string { return "prune: needs " + t.worth(t.Value) }, story: tellNoGain},
		{trace.Prune, reasons.NoCompletion}: {label: func(t teller) string { return "nothing completes " + t.Sum(t.Items) }, story: tellNoCompletion},
		{trace.Prune, reasons.Nogood}:       {label: func(t teller) string { return "nogood " + t.Sum(t.Items) }, story: tellNogood},
		{trace.Note, reasons.Attempt}:       {func(t teller) string { return "try for " + t.worth(t.Value) }, tellAttempt, "attempts"},
		{trace.Note, reasons.Beam}:          {func(t teller) string { return fmt.Sprint("beam of width ", t.Value) }, tellBeam, "beams"},
		{trace.Fix, reasons.Beam}:           {labelFix, tellBeamBin, "bins from the beam"},
	}
}

func (t teller) pictured(text ...string) Story { return Story{Text: text, Bins: []trace.Bin{t.bin()}} }

func tellDominant(t teller) Story {
	// Older traces do not name the item that the bin is for.
	item, bin := cmp.Or(t.Value, t.large()), t.bin()
	companions := t.without(item)
	var reason string
	switch free := t.log.Capacity() - bin.Load(); {
	case len(companions) == 0:
		reason = "No other item fits there, so it has a bin to itself."
	case len(companions) == 1 && companions[0].Count == 1 && free == 0:
		reason = fmt.Sprintf("%s fills that exactly. Whatever else joined it could trade places with %[1]s.", t.Sum(companions))
	default:
		reason = fmt.Sprintf("Whatever else fits there could trade places with %s, part for part, and no bin would get fuller but this one.", t.Sum(companions))
	}
	story := t.pictured(t.leaves(item) + ". " + reason)
	story.More = []string{"So this bin dominates all others with that item, and some optimal packing has it."}
	if t.Count > 1 {
		story.More[0] += fmt.Sprintf(" It repeats %d times.", t.Count)
	}
	return story
}

// without returns the event's items, less one of a weight.
func (t teller) without(weight int64) (rest []trace.Entry) {
	for _, item := range t.Items {
		if item.Weight == weight {
			item.Count--
		}
		if item.Count > 0 {
			rest = append(rest, item)
		}
	}
	return rest
}

func tellAssign(t teller) Story {
	bin, item := t.state.Bins()[t.Bin], t.Sum(t.Items)
	var text string
	switch opens := t.state.OpenedAt(int(t.Bin)) == t.step; {
	case opens && !t.Choice:
		text = fmt.Sprintf("%s, the heaviest item left, fits no open bin, so it must open bin %d.", item, t.Bin+1)
	case opens:
		text = fmt.Sprintf("Each open bin with room for %s has been tried, or is just like one that has. The last alternative is to open bin %d.", item, t.Bin+1)
	default:
		text = fmt.Sprintf("Try %s, the heaviest item left, in bin %d. If that fails, it tries the later bins, and then a new one.", item, t.Bin+1)
	}
	return Story{Text: []string{text}, Bins: []trace.Bin{bin}}
}

func tellExactFit(t teller) Story {
	return Story{
		Text: []string{fmt.Sprintf("%s fills bin %d exactly. Anything else in that room could trade places with it, so no other bin needs trying.", t.Sum(t.Items), t.Bin+1)},
		Bins: []trace.Bin{t.state.Bins()[t.Bin]},
	}
}

func tellCompletion(t teller) Story {
	item := t.Items[0].Weight
	how := "Only one completion is undominated and wastes little enough"
	if t.Choice {
		how = fmt.Sprintf("Of %s found that waste little enough, the fullest not yet tried is taken", prose.Count(t.Value, "undominated completion"))
	}
	companions := t.Sum(t.without(item))
	if companions == "" {
		companions = "nothing"
	}
	return t.pictured(fmt.Sprintf("%s, and is the heaviest item left. %s: %s, wasting %s.", t.leaves(item), how, companions, t.Size(t.log.Capacity()-t.bin().Load())))
}

func tellNoGain(t teller) Story {
	return say(fmt.Sprintf("With the bins so far, the bound L2 shows that any packing from here needs %s.", t.worth(t.Value)),
		fmt.Sprintf("The best packing already has %d, so nothing here can beat it.", t.Count))
}

func tellNoCompletion(t teller) Story {
	return say(fmt.Sprintf("To beat the best packing, the remaining bins may waste %s in all.", t.Size(t.Value)),
		fmt.Sprintf("%s, and no set of the items left comes that close to filling it: a dead end.", t.leaves(t.large())))
}

func tellNogood(t teller) Story {
	return t.pictured(fmt.Sprintf("%s is skipped. It holds a set that was already tried, in full, beside an earlier item.", t.Sum(t.Items)),
		"Swapping the two sets would give a packing that the search has seen.")
}

func tellAttempt(t teller) Story {
	return say(fmt.Sprintf("The three emptiest bins are tipped into a pool of %s.", prose.Count(t.Count, "item")),
		fmt.Sprintf("Items are swapped between the pool and the other bins, to lighten the pool. If it ever fits two bins, that makes %s.", t.worth(t.Value)))
}

func tellBeam(t teller) Story {
	return say(fmt.Sprintf("The bound leaves next to no room to waste, so the search chooses among only %s.", prose.Count(t.Count, "pattern")),
		fmt.Sprintf("It closes one bin at a time, and keeps the %d partial packings that seem to have the most ways to finish. If all of them fail, a wider beam follows.", t.Value))
}

func tellBeamBin(t teller) Story {
	return t.pictured(fmt.Sprintf("One partial packing in the beam was finished. It has the bin %s, which wastes %s.", t.Sum(t.Items), t.Size(t.log.Free(t.bin()))))
}
