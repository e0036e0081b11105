package narrate

import (
	"fmt"
	"slices"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/prose"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/steps"
	"github.com/binstep/binstep/solve/trace"
)

// ofModels tells the steps of branch-and-bound on a formulation.
var ofModels = map[topic]telling{
	{trace.Note, reasons.Model}:          {labelModel, tellModel, showLeft, "notes on the model"},
	{trace.Branch, reasons.VariableUp}:   {labelVariableBranch, tellVariableBranch, showVariableBranch, ""},
	{trace.Branch, reasons.VariableDown}: {labelVariableBranch, tellVariableBranch, showVariableBranch, ""},

	{trace.Note, reasons.UsedArcs}:   {just("the used patterns' arcs"), tellPatternArcs, showPatternArcs, ""},
	{trace.Note, reasons.PricedArcs}: {just("all the patterns' arcs"), tellPatternArcs, showPatternArcs, ""},
	{trace.Note, reasons.ActiveArcs}: {just("the LP's vertices"), tellActiveArcs, showActiveArcs, ""},
	{trace.Note, reasons.CheapArcs}:  {valued("the arcs for %s"), tellCheapArcs, showCheapArcs, ""},
	{trace.Note, reasons.AllArcs}:    {just("all the arcs"), tellAllArcs, showLeft, ""},
	{trace.Note, reasons.Splits}:     {labelSplits, tellSplits, showSplits, ""},
	{trace.Note, reasons.Split}:      {labelSplit, tellSplit, showSplit, "splits"},
	{trace.Note, reasons.Folded}:     {just("fold the chains"), tellFolded, showFolded, ""},
	{trace.Note, reasons.Walks}:      {labelWalks, tellWalks, showWalks, ""},
}

func labelModel(t *teller) string {
	if variables := read[steps.Model](t).Variables; variables > 0 {
		return "model of " + prose.Count(variables, "variable")
	}
	return labelLP(t)
}

func tellModel(t *teller) {
	step := read[steps.Model](t)
	if step.Variables > 0 {
		variables, constraints := prose.Count(step.Variables, "variable"), prose.Count(step.Constraints, "constraint")
		t.say("The integer program has %s and %s. Branch-and-bound solves it.", variables, constraints)
		return
	}
	t.say("With fractions allowed, the model needs %s here.", t.amount(step.LP))
	t.add("Its whole bins are kept, and a heuristic packs the rest, in case that gives a better packing.")
}

func labelVariableBranch(t *teller) string {
	step := read[steps.VariableBranch](t)
	return fmt.Sprintf("x%d %s %d", step.Variable, relations[step.Reason], step.Limit)
}

func tellVariableBranch(t *teller) {
	step := read[steps.VariableBranch](t)
	t.say("The LP gives the variable x%d the value %s,", step.Variable, prose.Real(step.LP))
	t.add("and a packing needs a whole number. This branch takes %s.", labelVariableBranch(t))
}

func showVariableBranch(t *teller) Figure {
	step := read[steps.VariableBranch](t)
	split, low := between(fmt.Sprint("The variable x", step.Variable), step.Limit, step.Reason == reasons.VariableUp)
	split.Value, split.At = prose.Real(step.LP), step.LP-float64(low)
	return Figure{Split: split, FillGauge: t.gaugeLeft(), Course: true}
}

func tellPatternArcs(t *teller) {
	step := read[steps.PatternArcs](t)
	patterns, arcs := prose.Count(step.Patterns, "pattern"), prose.Count(step.Arcs, "item arc")
	if step.Reason == reasons.UsedArcs {
		t.say("The LP uses %s, which make %s in reflect's graph.", patterns, arcs)
	} else {
		t.say("Column generation has made %s in all, which make %s.", patterns, arcs)
	}
	t.add("A short search on those arcs alone can join halves of different patterns into new bins.")
	t.more("The other arcs are missing, so this search may find a packing, but proves no bound.")
}

func showPatternArcs(t *teller) Figure {
	stack := Stack{Title: "Some patterns, whose items become arcs", Unlisted: Uncounted}
	for _, pattern := range read[steps.PatternArcs](t).Sample {
		stack.Ways = append(stack.Ways, Way{Bin: trace.Bin{Count: 1, Items: pattern.Items, Type: pattern.Type}})
	}
	return stacked(t, stack)
}

func keptArcs(step steps.Restricted) string {
	return fmt.Sprintf("%d of the graph's %s", step.Arcs, prose.Count(step.All, "item arc"))
}

func tellActiveArcs(t *teller) {
	t.say("The LP of the whole graph starts items at only some positions.")
	t.add("The next search keeps the arcs that start at those: %s.", keptArcs(read[steps.Restricted](t)))
	t.more("It is short, and proves no bound.")
}

func showActiveArcs(t *teller) Figure {
	uses := read[steps.Restricted](t).Sample
	stacks := fractions("Some bins that the whole graph's LP uses", uses, Uncounted, nil)
	return Figure{Stacks: stacks, FillGauge: t.gaugeLeft(), Course: true}
}

func tellCheapArcs(t *teller) {
	step := read[steps.Restricted](t)
	t.say("An arc's reduced cost is the least that using it adds to the LP's value.")
	t.add("An arc goes if that value would then pass %s, which leaves %s.", t.objective(step.Target), keptArcs(step))
	t.more("Every packing that good can be laid on those arcs, so if the search finds none, the bound rises.")
}

func showCheapArcs(t *teller) Figure {
	stack := Stack{Title: "Some arcs that go: a load, then an item", Unlisted: Uncounted}
	for _, arc := range read[steps.Restricted](t).Sample {
		last := len(arc.Items) - 1
		way := Way{Bin: trace.Bin{Count: 1, Items: arc.Items[:last], Type: arc.Type}, Held: arc.Items[last:]}
		stack.Ways = append(stack.Ways, way.judged(RuledOut, "+"+t.amount(arc.Value)))
	}
	return stacked(t, stack)
}

func tellAllArcs(t *teller) {
	arcs := prose.Count(read[steps.Restricted](t).Arcs, "item arc")
	t.say("The smaller models have left a gap, so the last search has the whole graph, of %s.", arcs)
	t.add("It goes on until it has a proof.")
}

// parts returns the two items that take the place of a whole one.
func parts(whole, first int64) []trace.Entry {
	switch {
	case first <= 0 || first >= whole:
		return one(max(1, whole)) // No solver writes this, but a trace file may hold any numbers.
	case whole-first == first:
		return []trace.Entry{{Weight: first, Count: 2}}
	}
	return append(one(first), one(whole-first)...)
}

func labelSplits(t *teller) string {
	return "allow " + prose.Count(read[steps.Splits](t).Variables, "split")
}

func tellSplits(t *teller) {
	step := read[steps.Splits](t)
	if step.Variables == 0 {
		t.say("A split would give an item's place to two others of the same total weight. These arcs allow none.")
		return
	}
	t.say("A split gives an item's place to two others of the same total weight, such as that of %s to %s.",
		t.Size(step.Whole), t.Sum(parts(step.Whole, step.First)))
	t.add("The model gains %s to count splits, and can then make bins whose own arcs are gone.",
		prose.Count(step.Variables, "variable"))
	t.more("The search is made again. No item is cut: the item that gives up its place must have another.")
}

func showSplits(t *teller) Figure {
	step := read[steps.Splits](t)
	if step.Variables == 0 {
		return showLeft(t)
	}
	isLargest := func(binType instances.BinType) bool { return binType.Capacity == t.Instance.LargestCapacity() }
	alone := trace.Bin{Type: max(0, slices.IndexFunc(t.Instance.BinTypes, isLargest))}
	return stacked(t, splitting("One of the splits", alone, step.Whole, step.First))
}

// splitting shows a bin with a whole item, and then with the two items that replace it.
func splitting(title string, rest trace.Bin, whole, first int64) Stack {
	return Stack{Title: title, Ways: []Way{
		{Name: "the arcs", Bin: rest, Held: one(max(1, whole))},
		{Name: "the bin", Bin: rest, Held: parts(whole, first)},
	}}
}

func labelSplit(t *teller) string {
	step := read[steps.Split](t)
	return fmt.Sprintf("split %s into %s", t.Size(step.Whole), t.Sum(parts(step.Whole, step.First)))
}

func tellSplit(t *teller) {
	step := read[steps.Split](t)
	t.say("The solution's arcs make %s of %s, and it counts a split:", prose.Count(step.Bins, "bin"), t.sum())
	t.add("there the place of %s goes to %s.", t.Size(step.Whole), t.Sum(parts(step.Whole, step.First)))
	t.add("The load stays the same, so the items still fit.")
}

func showSplit(t *teller) Figure {
	step := read[steps.Split](t)
	rest := trace.Bin{Count: 1, Type: step.Type}
	rest.Items, _ = split(step.Items, one(step.Whole))
	return stacked(t, splitting("A bin before and after the split", rest, step.Whole, step.First))
}

func tellFolded(t *teller) {
	step := read[steps.Folded](t)
	t.say("A chain of bins is folded, at each bin's middle and ends, into half a bin.")
	t.add("An arc counts a bin where it turns at the middle, and a cut where it turns at the end.")
	t.add("The graph has %s, of which %d %s.",
		prose.Count(step.Arcs, "item arc"), step.Cutting, prose.Verb(step.Cutting, "cuts its item", "cut their item"))
	t.more("A chain of any length is a walk to and fro, so the model holds every packing, and its bound is a true one.")
}

// showFolded lays the heaviest items end to end, up to the first that passes the end of a bin.
func showFolded(t *teller) Figure {
	chain, capacity := trace.Bin{Count: 1}, t.log.Capacity()
	for _, item := range t.allItems() {
		if chain.Load() > capacity {
			break
		}
		item.Count = min(item.Count, (capacity-chain.Load())/item.Weight+1)
		chain.Items = append(chain.Items, item)
	}
	// Only with fragmentation does a type count cuts, and a trace file may have this step in any problem.
	if _, extent := t.terms.Container(1); extent != "" {
		chain.Type = int(arith.CeilDiv(chain.Load(), capacity) - 1)
	}
	stack := Stack{Title: "The heaviest items, laid end to end", Ways: []Way{{Bin: chain}}}
	return Figure{Stacks: []Stack{stack}, FillGauge: t.gaugeAll()}
}

func labelWalks(t *teller) string {
	return "unfold " + prose.Count(read[steps.Walks](t).Chains, "chain")
}

func tellWalks(t *teller) {
	step := read[steps.Walks](t)
	t.say("The whole part of the flow makes closed walks, which unfold into %s.", prose.Count(step.Chains, "chain"))
	t.add("The longest holds %s, in %s.", t.sum(), prose.Count(step.Cuts+1, "bin"))
	t.more("A heuristic packs any items that they leave, and joins chains as far as the limit asks or allows.")
}

func showWalks(t *teller) Figure {
	step := read[steps.Walks](t)
	longest := Way{Bin: trace.Bin{Count: 1, Items: step.Items, Type: step.Cuts}}
	return stacked(t, Stack{Title: "The longest walk, unfolded", Ways: []Way{longest}})
}
