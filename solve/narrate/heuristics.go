package narrate

import (
	"fmt"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/prose"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/steps"
	"github.com/binstep/binstep/solve/trace"
)

// ofHeuristics tells the steps of the fit heuristics, the local searches and the beam search.
var ofHeuristics = map[topic]telling{
	{trace.Place, ""}:             {labelPlace, tellPlace, showFit, "items placed"},
	{trace.Fix, ""}:               {labelFix, tellFix, showBin, "patterns fixed"},
	{trace.Note, reasons.Attempt}: {labelTry, tellAttempt, showAttempt, "attempts"},
	{trace.Note, reasons.Pool}:    {labelPool, tellPool, showPacking, "pools"},
	{trace.Note, reasons.Beam}:    {labelBeam, tellBeam, showLeft, "beams"},
	{trace.Fix, reasons.Beam}:     {labelFix, tellBeamBin, showBin, "bins from the beam"},
}

func labelPlace(t *teller) string { return fmt.Sprintf("%s into bin %d", t.sum(), t.Bin+1) }

// opens reports whether a Place opens its bin.
func (t *teller) opens() bool { return t.state.OpenedAt(int(t.Bin)) == t.step }

func tellPlace(t *teller) {
	bins, item, number := t.state.Bins(), t.sum(), t.Bin+1
	switch opens := t.opens(); {
	case t.Reason == reasons.Swapped:
		t.say("The swaps have emptied a bin. In the packing that they leave, %s is in bin %d.", item, number)
	case t.Reason == reasons.LeastSlack && opens:
		t.say(t.terms.LeastSlack, item, number)
	case t.Reason == reasons.LeastSlack:
		t.say("%s is in the fullest set that the search found for bin %d.", item, number)
	case opens && number == 1:
		t.say("%s opens the first bin.", item)
	case opens && t.Reason == reasons.NextFit:
		t.say("%s does not fit the %s left in bin %d,", item, t.beside(bins[t.Bin-1].Load()), number-1)
		t.add("so that bin is closed for good and bin %d is opened.", number)
	case opens && t.Instance.MaxPieces > 0:
		t.say("Each open bin has too little room for %s, or all the pieces that it may hold,", item)
		t.add("so it opens bin %d.", number)
	case opens:
		t.say("The most room in any open bin is %s, too little for %s, so it opens bin %d.", t.mostRoom(), item, number)
	case t.Reason == reasons.NextFit:
		t.say("%s fits the current bin, number %d.", item, number)
	case t.Reason == reasons.BestFit:
		t.say("Of the bins with room for %s, bin %d is the fullest.", item, number)
	case t.Instance.MaxPieces > 0:
		t.say("Bin %d is the first that may take another piece and has room for %s.", number, item)
	default:
		t.say("Bin %d is the first with room for %s.", number, item)
	}
	t.add("It now has %s free.", t.free(bins[t.Bin]))
}

// mostRoom looks at the bins before the one that the step opened.
func (t *teller) mostRoom() string {
	var room int64
	for _, bin := range t.state.Bins()[:t.Bin] {
		room = max(room, t.log.Free(bin))
	}
	return t.Size(room)
}

func labelFix(t *teller) string {
	noun, _ := t.terms.Container(t.Type)
	if t.Count > 1 {
		return prose.Count(t.Count, noun) + " of " + t.sum()
	}
	return noun + " " + t.sum()
}

func tellFix(t *teller) {
	bin := t.bin()
	t.say("The pattern %s, which leaves %s free, makes %s.", t.sum(), t.free(bin), prose.Count(bin.Count, "bin"))
}

// markPlaced highlights the item of a Place in the bin that it has gone into.
func (t *teller) markPlaced(way *Way) {
	way.Bin.Items = way.Bin.Items[:len(way.Bin.Items)-len(t.Items)]
	way.Held, way.Verdict = t.Items, Taken
}

// showOpenBins draws as many bins around that of a Place as a pane can show. annotate completes each row.
func (t *teller) showOpenBins(title string, annotate func(way *Way)) Figure {
	bins, chosen := t.state.Bins(), int(t.Bin)
	first := max(0, min(chosen-mostWays/2, len(bins)-mostWays))
	stack := Stack{Title: title, Unlisted: max(0, len(bins)-mostWays)}
	if t.Reason == reasons.NextFit {
		first, stack.Unlisted = max(0, chosen-1), 0 // The earlier bins are closed.
	}
	for number := first; number < min(len(bins), first+mostWays); number++ {
		way := Way{Name: fmt.Sprint("bin ", number+1), Bin: bins[number]}
		if number == chosen {
			t.markPlaced(&way)
		}
		annotate(&way)
		stack.Ways = append(stack.Ways, way)
	}
	if t.Reason == reasons.NextFit && !t.opens() {
		stack.Ways = stack.Ways[len(stack.Ways)-1:]
	}
	return Figure{Stacks: []Stack{stack}, FillGauge: t.gaugeLeft()}
}

// showFit shows how the item would fit each open bin.
func showFit(t *teller) Figure {
	return t.showOpenBins(t.sum()+", held over each open bin", func(way *Way) {
		left := t.log.Free(trace.Bin{Items: slices.Concat(way.Bin.Items, t.Items), Type: way.Bin.Type})
		way.Held, way.Note = t.Items, "leaves "+t.Size(left)
		if left < 0 {
			way.Verdict, way.Note = RuledOut, t.Size(-left)+" over"
		}
	})
}

func tellAttempt(t *teller) {
	step := read[steps.Attempt](t)
	t.say("The three emptiest bins are emptied into a pool of %s.", prose.Count(step.Pool, "item"))
	t.say("Items are swapped between the pool and the other bins, to lighten the pool.")
	t.add("If it ever fits two bins, that makes %s.", t.objective(step.Bins))
}

// showAttempt marks the items of the three emptiest bins.
func showAttempt(t *teller) Figure {
	figure := showPacking(t)
	for _, stack := range figure.Stacks {
		for i, left := 0, int64(3); i < len(stack.Ways) && left > 0; i++ {
			way := &stack.Ways[i]
			way.Bin.Items, way.Held = nil, way.Bin.Items
			way.Note = "to the pool"
			left -= way.Bin.Count
		}
	}
	return figure
}

func labelPool(t *teller) string { return "repack " + prose.Count(read[steps.Pool](t).Bins, "bin") }

func tellPool(t *teller) {
	step := read[steps.Pool](t)
	t.say("The pool takes the %s of %s:", prose.Count(step.Items, "item"), prose.Count(step.Bins, "bin"))
	t.add("half of those are the worst filled, and half are drawn at random.")
	t.say("They are packed again as a problem of their own. A better packing of them takes their place.")
}

func labelBeam(t *teller) string { return fmt.Sprint("beam of width ", read[steps.Beam](t).Width) }

func tellBeam(t *teller) {
	step := read[steps.Beam](t)
	patterns := prose.Count(step.Patterns, "pattern")
	t.say("The bound leaves next to no room to waste, so the search chooses among %s.", patterns)
	t.say("It closes one bin at a time, and keeps the %d partial packings", step.Width)
	t.add("that seem to have the most ways to finish. If all of them fail, a wider beam takes the next best.")
}

func tellBeamBin(t *teller) {
	t.say("One partial packing in the beam was finished. It has the bin %s, which wastes %s.", t.sum(), t.free(t.bin()))
}
