package narrate

import (
	"fmt"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/prose"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/core/steps"
	"github.com/binstep/binstep/solve/trace"
)

// ofLPs tells the steps of column generation, branch-and-price and branch-and-cut.
var ofLPs = map[topic]telling{
	{trace.Note, reasons.Column}:        {labelColumn, tellColumn, showColumn, "rounds of pricing"},
	{trace.Note, reasons.Relaxed}:       {labelLP, tellRelaxed, showRelaxed, "LP solutions"},
	{trace.Note, reasons.Target}:        {labelLook, tellTarget, showLeft, "targets"},
	{trace.Fix, reasons.RoundDown}:      {labelFix, tellRoundDown, showRounding, "patterns rounded down"},
	{trace.Fix, reasons.RoundUp}:        {summed("round up %s"), tellRoundUp, showRounding, "patterns rounded up"},
	{trace.Branch, reasons.Together}:    {listed("%s together"), tellTogether, showPairBranch, ""},
	{trace.Branch, reasons.Apart}:       {listed("%s apart"), tellApart, showPairBranch, ""},
	{trace.Branch, reasons.AtMost}:      {labelTypeBranch, tellTypeBranch, showTypeBranch, ""},
	{trace.Branch, reasons.AtLeast}:     {labelTypeBranch, tellTypeBranch, showTypeBranch, ""},
	{trace.Branch, reasons.TierAtMost}:  {labelTypeBranch, tellTypeBranch, showTypeBranch, ""},
	{trace.Branch, reasons.TierAtLeast}: {labelTypeBranch, tellTypeBranch, showTypeBranch, ""},
	{trace.Prune, reasons.OverTarget}:   {labelOverTarget, tellOverTarget, showLeft, ""},
	{trace.Note, reasons.Cut}:           {labelCut, tellCut, showCut, "rounds of cuts"},
	{trace.Prune, reasons.CutOff}:       {labelCutOff, tellCutOff, showLeft, ""},
	{trace.Prune, reasons.Parity}:       {labelParity, tellParity, showLeft, ""},
}

// relations spell the sides of the branches on a number.
var relations = map[string]string{
	reasons.AtMost: "at most", reasons.AtLeast: "at least", reasons.VariableDown: "≤", reasons.VariableUp: "≥",
	reasons.TierAtMost: "at most", reasons.TierAtLeast: "at least",
}

func labelColumn(t *teller) string { return "LP " + prose.Real(t.LP) + ": price " + t.sum() }
func labelLP(t *teller) string     { return "LP value " + prose.Real(t.LP) }
func labelParity(t *teller) string {
	return "parity rules out " + t.objective(read[steps.Parity](t).Cost)
}

const foundByPricing = "The LP, or restricted master, may use patterns in fractions, " +
	"and gives each item a dual price. Pricing found this one by a knapsack search. This round adds %s."

func tellColumn(t *teller) {
	step := read[steps.Column](t)
	ratio := prose.AtLeast(float64(step.Millionths)/1e6, 1)
	t.say("With the patterns so far, the LP needs %s.", t.amount(step.LP))
	t.add("%s joins it with a negative reduced cost: its dual prices total %s times its bin's cost.", t.sum(), ratio)
	t.more(foundByPricing, prose.Count(step.Added, "pattern"))
}

func tellRelaxed(t *teller) {
	step := read[steps.Relaxed](t)
	t.story.Text = t.terms.Relaxed(step.Patterns, t.amount(step.LP))
}

func tellTarget(t *teller) {
	t.say("The search now asks whether %s will do.", t.objective(read[steps.Target](t).Cost))
	t.say("That fixes how much room there is to waste in all, so no pattern may waste more.")
	if phase := t.log.Phase(t.step); phase != trace.None && t.log.At(phase).Reason == "branch-and-cut" {
		t.add("It tries cuts first, then dives for a packing, and then branches on pairs of items.")
		return
	}
	t.add("It dives for a packing first, and then branches on pairs of items.")
}

func tellRoundDown(t *teller) {
	step := read[steps.Rounding](t)
	t.say("The LP uses %s %s times,", t.sum(), prose.Real(step.Uses))
	t.add("so the dive fixes %s of it.", prose.Count(step.Bins, "bin"))
}

func tellRoundUp(t *teller) {
	t.say("The LP uses %s %s times.", t.sum(), prose.Real(read[steps.Rounding](t).Uses))
	t.add("The dive fixes one whole bin of it, and solves the LP again.")
	t.more("A dive is a heuristic: it can find a packing, but proves nothing when it fails.")
}

func tellTogether(t *teller) {
	t.say("In the LP, %s share %s bins.", t.list(), prose.Real(read[steps.PairBranch](t).Shared))
	t.add("In a real packing they share a whole one at least, or none.")
	t.say("This branch says that they do: one of each is merged into a single item of %s.", t.Size(t.bin().Load()))
}

func tellApart(t *teller) {
	t.say("Putting %s together failed, so this branch keeps them apart.", t.list())
	t.say("Patterns with both leave the LP, and pricing may not make new ones.")
}

func labelTypeBranch(t *teller) string {
	step := read[steps.TypeBranch](t)
	return relations[step.Reason] + " " + prose.Count(step.Bins, "bin") + " of " + t.counted(step)
}

// counted names the capacities of the bins that a branch counts.
func (t *teller) counted(step steps.TypeBranch) string {
	capacity := t.Size(t.log.CapacityOf(step.Type))
	if isTier(step) {
		return capacity + " or more"
	}
	return capacity
}

func isTier(step steps.TypeBranch) bool {
	return step.Reason == reasons.TierAtMost || step.Reason == reasons.TierAtLeast
}

func tellTypeBranch(t *teller) {
	t.say("A real packing uses a whole number of each type of bin, and the LP need not.")
	t.add("This branch takes %s, from here on.", labelTypeBranch(t))
	if isTier(read[steps.TypeBranch](t)) {
		t.say("It counts several types together, since the LP would swap one for another of about its length.")
	}
}

// Until there is a packing to beat, the target is past the limit.
func labelOverTarget(t *teller) string {
	if target := read[steps.OverTarget](t).Target; target < scoreboard.PastLimit {
		return "prune: over " + t.objective(target)
	}
	return "prune: too little stock"
}

func tellOverTarget(t *teller) {
	target := read[steps.OverTarget](t).Target
	if target >= scoreboard.PastLimit {
		t.say("From here even fractional patterns cannot hold the items, at any cost, so this is a dead end.")
		return
	}
	t.say("From here even fractions of the patterns still allowed need more than %s: a dead end.", t.objective(target))
	t.say("That is checked in whole numbers: by their weight, or at the LP's prices,")
	t.add("the items left are more than the bins left can hold.")
}

func tellParity(t *teller) {
	cost := read[steps.Parity](t).Cost
	t.say("The LP reaches %s only with parts of bins, so this is a dead end.", t.objective(cost))
	t.say("Each size gets a mark, so that the marks of a whole packing leave a remainder when divided by 2, or by 3.")
	t.add("Some bin must then leave one too, and with one whole such bin the LP costs more.")
}

func showColumn(t *teller) Figure {
	step := read[steps.Column](t)
	values := &Values{Title: "Each item's price, against its share of a bin", Legend: "price"}
	values.Total = float64(step.Millionths) / 1e6
	capacity, priceOf := float64(t.log.CapacityOf(step.Type)), map[int64]float64{}
	for _, price := range step.Prices {
		item := price.Items[0]
		values.Items = append(values.Items, Value{item, float64(item.Weight) / capacity, price.Value})
		priceOf[item.Weight] = price.Value
	}
	for _, item := range step.Items {
		values.Pattern = append(values.Pattern, Value{item, float64(item.Weight) / capacity, priceOf[item.Weight]})
	}
	isTooLong := func(item trace.Entry) bool { return item.Weight > t.log.CapacityOf(step.Type) }
	fitting := slices.DeleteFunc(slices.Clone(t.residual().Items), isTooLong)
	values.Unlisted = max(0, len(fitting)-len(values.Items))
	return Figure{Values: values, Rounds: true}
}

// fractions stacks patterns of the LP, each named by its value in the solution. The held items are highlighted.
func fractions(title string, uses []trace.Share, unlisted int, held []trace.Entry) []Stack {
	stack := Stack{Title: title, Unlisted: unlisted}
	for _, use := range uses {
		bin := trace.Bin{Count: 1, Items: use.Items, Type: use.Type}
		stack.Ways = append(stack.Ways, holding(prose.Real(use.Value)+"×", bin, held))
	}
	return stack.orNone()
}

// solutionAt stacks the sample of the LP's solution that a step carries.
func (t *teller) solutionAt(title string, at int) []Stack {
	step := steps.Read[steps.Relaxed](t.log.At(at))
	return fractions(title, step.Uses, max(0, int(step.Patterns)-len(step.Uses)), nil)
}

func showRelaxed(t *teller) Figure {
	stacks := t.solutionAt("Patterns of the LP, and how often it uses each", t.step)
	return Figure{Stacks: stacks, FillGauge: t.gaugeLeft(), Rounds: true}
}

// showRounding shows the bin that a dive fixes, and then the LP solution that it was taken from.
func showRounding(t *teller) Figure {
	figure := showBin(t)
	figure.Course = false
	figure.Stacks[0].Ways[0].Note = "LP: " + prose.Real(read[steps.Rounding](t).Uses) + "×"
	if first, _ := t.log.Run(t.step); first > 0 && t.log.At(first-1).Reason == reasons.Relaxed {
		figure.Stacks = append(figure.Stacks, t.solutionAt("Patterns of the LP before it", first-1)...)
	}
	return figure
}

func showPairBranch(t *teller) Figure {
	step := read[steps.PairBranch](t)
	together := Stack{Title: "Together", Ways: []Way{{Held: step.Items, Verdict: Taken}}}
	apart, verdict := Stack{Title: "Apart"}, Verdict(0)
	if step.Reason == reasons.Apart {
		together.Ways[0].Verdict, verdict = RuledOut, Taken
	}
	for _, item := range step.Items {
		apart.Ways = append(apart.Ways, Way{Held: []trace.Entry{item}, Verdict: verdict})
	}
	called := fractions("Some of the LP's patterns with either item", step.Uses, Uncounted, step.Items)
	return Figure{Stacks: append([]Stack{together, apart}, called...), FillGauge: t.gaugeLeft()}
}

// between returns the Split of a branch on a limit, and its lower side. The limit is the upper side if up is set.
func between(title string, limit int64, up bool) (*Split, int64) {
	low := limit
	if up {
		low--
	}
	return &Split{Title: title, Low: fmt.Sprint("≤ ", low), High: fmt.Sprint("≥ ", low+1), At: 0.5, Up: up}, low
}

func showTypeBranch(t *teller) Figure {
	step := read[steps.TypeBranch](t)
	up := step.Reason == reasons.AtLeast || step.Reason == reasons.TierAtLeast
	split, _ := between("Bins of "+t.counted(step), step.Bins, up)
	return Figure{Split: split, FillGauge: t.gaugeLeft(), Course: true}
}
