package methods

import (
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/problem/balance"
	"github.com/binstep/binstep/solve/internal/problem/balance/makespan"
	"github.com/binstep/binstep/solve/internal/problem/fragmentation"
	"github.com/binstep/binstep/solve/internal/problem/scenarios"
	"github.com/binstep/binstep/solve/internal/problem/skiving"
)

// specialists are each for one problem, other than bin packing.
var specialists = []Method{
	{
		Name: "annealing", Only: scenarios.Variant, Assumes: pack.NoPieceLimit, run: always(runAnnealing),
		Summary: "scenarios: annealing that weighs the worst scenarios most",
		Why:     "moving items about may save a bin",
		Plan:    "Annealing moves and swaps items between bins, and weighs most the scenarios that need too many.",
		Code: `start from a packing | start bound
repeat:
  move an item, or swap two
  keep the change if it helps
  weigh the worst scenarios more
  keep a better packing | incumbent
return the best | finish`,
	}, {
		Name: "vns", Only: scenarios.Variant, Assumes: pack.NoPieceLimit, run: onWorker(scenarios.VNS),
		Summary: "scenarios: variable neighbourhood search",
		Plan:    "Variable neighbourhood search shakes the packing with four kinds of move, and descends after each.",
		Code: `start from a packing | start bound
for each of four kinds of move:
  make one at random; descend
  if better: keep it, start over | incumbent
return the best | finish`,
	}, {
		Name: "aptas", Only: scenarios.Variant, Assumes: pack.NoPieceLimit, run: runAPTAS,
		Summary: "scenarios: the approximation scheme, for up to five of them",
		Plan: "The approximation scheme rounds the large items up to a few sizes, packs those exactly, and adds " +
			"the small ones.",
		Code: `bound by each scenario alone | start bound
bundle the small items
round each group of weights up
pack the rounded items exactly
return the packing | incumbent finish`,
	}, {
		Name: "approximation", Only: scenarios.Variant, Assumes: pack.NoPieceLimit, run: always((*Task).prime),
		Summary: "scenarios: vector packing, then merging bins",
		Why:     "it is the quickest way to a first packing",
		Plan: "Each item is a vector with one size for each scenario. First fit packs the vectors, and bins are " +
			"merged while any two fit together.",
		Code: `bound by each scenario alone | start bound
for each item, heaviest first:
  take the first bin with room
    in all of its scenarios
merge bins while two fit together
return the packing | incumbent finish`,
	}, {
		Name: "chains", Only: fragmentation.Variant, Assumes: pack.NoBinRules, run: always((*Task).prime),
		Summary: "fragmentation: pack whole items, then join the most wasteful bins",
		Why:     "it is the quickest way to a packing with few cuts",
		Plan: "Whole items are packed first. Then wasteful bins are joined into chains, each join at the price of " +
			"one cut.",
		Code: `bound the bins and the cuts | start bound
pack the items whole
join the most wasteful bins,
  at one cut for each join
return the packing | incumbent finish`,
	}, {
		Name: "perfect", Only: skiving.Variant, Assumes: pack.NoBinRules,
		run:     func(t *Task) error { return skiving.Perfect(t.Worker) },
		Summary: "skiving: where the items weigh whole bins, asks bin packing for a perfect packing",
		Why:     "the weight fills whole bins, with nothing to spare",
		Plan: "Items that weigh exactly so many bins can fill them only if they fit them. " +
			"That is a question of bin packing, and all of its methods work on it.",
		Code: `D = total weight / capacity | start bound:weight bound:fewest
ask bin packing for D bins
if they fit: all are filled | fix incumbent
if not: at most D − 1 are | bound
return the best | finish`,
	}, {
		Name: "reshuffle", Only: skiving.Variant, Assumes: pack.NoBinRules, run: always(runReshuffle),
		Summary: "skiving: fills a few bins at a time again, with less excess",
		Why:     "the excess of some bins may add up to one more",
		Plan: "Reshuffling empties some bins into a pool, with the items left over, and fills bins from it again. " +
			"What it saves in excess is left over, until that fills a bin.",
		Code: `start from the best packing | start bound
repeat:
  empty some bins into a pool | note
  fill bins from the pool
  keep them, if no worse | incumbent
return the best | finish`,
	}, {
		Name: "least-excess", Only: skiving.Variant, Assumes: pack.NoBinRules, run: onWorker(skiving.LeastExcess),
		Summary: "skiving: fill each bin with as little excess as a short search can",
		Why:     "it is the quickest way to a first packing",
		Plan: "Least excess fills one bin at a time: the heaviest item left, and whatever a short search finds " +
			"that passes the capacity by the least.",
		Code: `while the rest can fill a bin: | start bound
  open it with the heaviest
  add the set of least excess | fix
return the packing | incumbent finish`,
	}, {
		Name: "bisection", Exact: true, Only: balance.Variant, Assumes: pack.NoBinRules,
		run:     func(t *Task) error { return balance.Bisect(t.Worker) },
		Summary: "balance: a search on the capacity, each step of which is bin packing",
		Why:     "the gap is still open, and each answer narrows it",
		Plan: "Bisection picks a capacity between the bound and the best packing, and asks bin packing whether " +
			"the items fit. Either answer narrows the gap.",
		Code: balance.SearchCode,
	}, {
		Name: "rebalance", Only: balance.Variant, Assumes: pack.NoBinRules, run: runRebalance,
		Summary: "balance: splits the items of two bins at a time again, as evenly as it can",
		Why:     "trading items between two bins often evens them out",
		Plan:    "Rebalancing pairs fuller bins with lighter ones, and splits each pair's items as evenly as it can.",
		Code: `start from the best packing | start bound
repeat:
  pair full bins with light ones
  split each pair most evenly | note
  keep a better packing | incumbent
return the best | finish`,
	}, {
		Name: "multifit", Only: balance.Variant, Assumes: pack.NoBinRules, run: onWorker(balance.Multifit),
		Summary: "balance: the least capacity at which first fit decreasing fits the bins",
		Why:     "first fit may succeed at a smaller capacity",
		Plan:    "Multifit tries first fit decreasing at one capacity after another, and halves the range each time.",
		Code: `low = bound; high = best | start bound
while low < high:
  pack by FFD at the middle | note
  if it fits: high = fullest | incumbent
  or else: low = past the middle
return the best | finish`,
	}, {
		Name: "lpt", Only: balance.Variant, Assumes: pack.NoBinRules, MostItems: makespan.MostItems,
		run:     onWorker(balance.LPT),
		Summary: "balance: each item, heaviest first, into the lightest bin",
		Why:     "it is the quickest way to a first packing",
		Plan:    "Longest processing time first takes the items heaviest first, and puts each in the lightest bin.",
		Code: `for each item, heaviest first: | start bound
  put it in the lightest bin | place
return the packing | incumbent finish`,
	},
}
