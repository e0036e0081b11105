package narrate

import (
	"fmt"
	"math"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/prose"
	"github.com/binstep/binstep/solve/internal/reasons"
	"github.com/binstep/binstep/solve/trace"
)

// plans says how each method goes about its work.
var plans = map[string]string{
	"auto":             "Auto tries the cheapest methods first, and stops when a packing meets a proven bound.",
	"triplet":          "The triplet method looks for a perfect packing, with every bin exactly full. It takes a large item, half a bin or more, and asks what can complete it.",
	"ffd":              "First fit decreasing takes the items heaviest first, and puts each in the first bin with room.",
	"pair-count":       "This search looks for a perfect packing with no rival test. It takes the large item with the fewest pairs, and tries each.",
	"you":              "The moves from here on are yours.",
	"multiplicity":     "With few weights, a pattern is a point: so many of each. The method finds the patterns that lie farthest out in the direction of the demands, and repeats them.",
	"nfd":              "Next fit decreasing takes the items heaviest first, and keeps only one bin open.",
	"ff":               "First fit takes the items as they come, and puts each in the first bin with room.",
	"bf":               "Best fit takes the items as they come, and puts each in the fullest bin with room.",
	"nf":               "Next fit takes the items as they come, and keeps only one bin open.",
	"mbs":              "Minimum bin slack fills one bin at a time: the heaviest item left, and whatever a short search finds that fills it best.",
	"annealing":        "Annealing moves and swaps items between bins, and weighs most the scenarios that need too many.",
	"vns":              "Variable neighbourhood search shakes the packing with four kinds of move, and descends after each.",
	"aptas":            "The approximation scheme rounds the large items up to a few sizes, packs those exactly, and adds the small ones.",
	"approximation":    "Each item is a vector with one size for each scenario. First fit packs the vectors, and bins are merged while any two fit together.",
	"chains":           "Whole items are packed first. Then wasteful bins are joined into chains, each join at the price of one cut.",
	"mtrp":             "Martello and Toth's reduction fixes each bin that dominates all others for its heaviest item. First fit packs the rest.",
	"local-search":     "The local search starts from the best packing, and tries to do without one of its bins.",
	"beam":             "Beam search lists the few patterns that waste little enough. A pattern is likely where its items have few other chances, and the likely ones are tried first.",
	"bounds":           "Dual feasible functions round the weights in ways that keep every bin feasible, to find a better bound.",
	"mtp":              "MTP fixes the dominant bins, then tries each item, heaviest first, in every bin with room. It backtracks when a bound shows that it cannot beat the best packing.",
	"bin-completion":   "Bin completion fills one bin at a time. It tries each undominated way to complete the heaviest item left, fullest first.",
	"branch-and-price": "Branch-and-price solves an LP over bin patterns, adding patterns as their prices call for them. Then it rounds, and branches on pairs of items.",
	"bfd":              "Best fit decreasing takes the items heaviest first, and puts each in the fullest bin with room.",
}

func generalTellings() map[topic]telling {
	return map[topic]telling{
		{trace.Start, ""}:           {label: func(t teller) string { return "start " + t.Reason }, story: tellStart},
		{trace.Bound, ""}:           {label: labelBound, story: tellBound},
		{trace.Note, trace.Thinned}: {label: fixed("the log is full"), story: tellThinned},
	}
}

func tellStart(t teller) Story {
	items := t.itemsLeft()
	goal := fmt.Sprintf("%s must go into as few bins of %s as possible.", items, t.capacity())
	switch in := t.Instance; {
	case in.Kind() == instances.Scenarios:
		goal = fmt.Sprintf("%s must go into bins of %s, so that the worst scenario uses as few as possible.", items, t.capacity())
	case in.MaxBins != nil:
		goal = fmt.Sprintf("%s must go into %s of %s, with as few cuts as possible.", items, prose.Count(*in.MaxBins, "bin"), t.capacity())
	case in.MaxFragmentations != nil:
		goal += fmt.Sprintf(" Up to %s may be made.", prose.Count(*in.MaxFragmentations, "cut"))
	}
	if types := len(t.Instance.BinTypes); types > 0 {
		goal = fmt.Sprintf("%s must go into bins of %s, at the least cost.", items, prose.Count(types, "type"))
	}
	if t.Instance.MaxPieces > 0 {
		goal += fmt.Sprintf(" A bin may hold only %s.", prose.Count(t.Instance.MaxPieces, "piece"))
	}
	if t.Instance.Kerf > 0 {
		goal += fmt.Sprintf(" Each size here includes one kerf of %s.", t.Size(t.Instance.Kerf))
	}
	if plan, ok := plans[t.Reason]; ok {
		return say(goal, plan)
	}
	return say(goal)
}

func labelBound(t teller) string {
	if t.Value == math.MaxInt64 {
		return "bound: no packing exists"
	}
	return "bound: at least " + t.worth(t.Value)
}

func tellBound(t teller) Story {
	if t.Value == math.MaxInt64 {
		return say(t.whyInfeasible())
	}
	bins := t.worth(t.Value)
	switch t.Reason {
	case reasons.Backend:
		return say(fmt.Sprintf("An outside solver says that no packing is worth less than %s. That is its word, and has not been rechecked.", bins))
	case reasons.Mix:
		return say(fmt.Sprintf("The items of %s or more need bins that are long enough in total. Such bins from the stock have at least %s.", t.Size(t.Count), bins))
	case reasons.Pieces:
		return say(fmt.Sprintf("A bin may hold only %s, so the items need %s.", prose.Count(t.Instance.MaxPieces, "piece"), bins))
	case reasons.Facet:
		return say(fmt.Sprintf("No pattern lies beyond the facet, so even in fractions the demands need more than %d bins. Whole bins need %d.", t.Value-1, t.Value))
	case reasons.L1:
		return say(fmt.Sprintf("The total weight, divided by the capacity %s and rounded up, is %d.", t.capacity(), t.Value),
			fmt.Sprintf("So no packing has fewer than %s. One with exactly that many would be optimal.", bins))
	case reasons.L2:
		if t.Count == 0 {
			return say(fmt.Sprintf("%d items are over half of %s. No two of them share a bin, so they alone need %s.", t.Value, t.capacity(), bins))
		}
		return say(fmt.Sprintf("No item of %s or more fits beside one over %s, so count each of those heavy items as a whole bin, and anything under %[1]s as nothing.",
			t.Size(t.Count), t.Size(t.log.Capacity()-t.Count)), fmt.Sprintf("The total then comes to %s: Martello and Toth's bound L2.", bins))
	case reasons.Model:
		return say(fmt.Sprintf("Even a solution that may use fractions of bins needs %s, once its value is rounded up. No packing does better.", bins))
	case reasons.Scenario:
		return say(fmt.Sprintf("The items of scenario %d alone need %s, so no packing that serves every scenario does better.", t.Bin, bins))
	case reasons.Chains:
		return say(fmt.Sprintf("Bins that share a cut item form a chain, and a chain of k bins has k − 1 cuts. Counting what the chains must hold gives at least %s.", bins))
	case reasons.L3:
		return say(fmt.Sprintf("Dominant bins can be fixed at no loss. They and the bound L2 on the items left come to %s: Martello and Toth's bound L3.", bins))
	case reasons.DFF:
		return say(fmt.Sprintf("Round each weight down to a multiple of 1/%d of a bin, and count each such part as 1/%d. No bin then holds more than one bin's worth.", t.Bin+1, t.Bin),
			fmt.Sprintf("Counted so, with the threshold %s, the items need %s.", t.Size(t.Count), bins))
	case reasons.LP:
		return say("The LP's prices are scaled to whole numbers, and an exact knapsack finds the most that one bin can be worth.",
			fmt.Sprintf("The worth of all the items then needs at least %s.", bins))
	case reasons.Search:
		return say(fmt.Sprintf("Each branch has been searched to its end, or has a bound of its own. None can hold a packing of less than %s.", bins))
	case reasons.NoPerfectPacking:
		return say("Forced triplets keep a perfect packing if there is one, and what they leave has none.",
			fmt.Sprintf("So the instance has none either: it needs at least %s.", bins))
	}
	return say(fmt.Sprintf("No packing is worth less than %s (%s).", bins, t.Reason))
}

func (t teller) whyInfeasible() string {
	switch in := t.Instance; {
	case t.Reason == reasons.Backend:
		return "An outside solver says that no packing exists. That is its word, and has not been rechecked."
	case in.MaxBins != nil:
		return fmt.Sprintf("The items weigh more than %s can hold.", prose.Count(*in.MaxBins, "bin"))
	case in.MaxFragmentations != nil:
		return fmt.Sprintf("The items that are longer than a bin need more than %s.", prose.Count(*in.MaxFragmentations, "cut"))
	}
	return "The bins in stock cannot hold the items, however they are cut."
}

func tellThinned(t teller) Story {
	return say(fmt.Sprintf("The log has reached its memory budget, after %s.", prose.Count(t.step, "step")),
		"The search goes on, but from here only its bounds and packings are kept.")
}
