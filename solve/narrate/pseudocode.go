package narrate

import (
	"cmp"
	"slices"
	"strings"

	"github.com/binstep/binstep/solve/internal/reasons"
	"github.com/binstep/binstep/solve/trace"
)

// method says how one goes about its work: in a sentence or two, and in pseudocode.
// After a bar, a line of code lists the events that it makes, as kind or kind:reason.
type method struct{ plan, code string }

// methods leaves out the formulations, which share modelCode.
var methods = map[string]method{
	"triplet": {"The triplet method looks for a perfect packing, with every bin exactly full. " +
		"It takes a large item, half a bin or more, and asks what can complete it.",
		tripletCode},
	"pair-count": {"This search looks for a perfect packing with no rival test. " +
		"It takes the large item with the fewest pairs, and tries each.",
		`D = total weight / capacity | start bound
search(residual):
  if three bins are left:
    pack them exactly | fix:core incumbent finish
  a = large item, fewest pairs
  for each pair of a:
    fix the triplet; search | fix
    undo | backtrack
  leave a to the core; search | leave
  dead end | prune`},
	"mtp": {"MTP fixes the dominant bins, then tries each item, heaviest first, " +
		"in every bin with room. It backtracks when a bound shows that it cannot beat the best packing.",
		`pack by FFD and BFD; bound | start bound incumbent
fix the dominant bins | fix
search():
  if bound ≥ best: return | prune
  take the heaviest item left
  if it fills a bin: put it there | place:exact-fit
  for each open bin, then a new:
    place it; search | place
    undo | backtrack
the best packing is optimal | bound:search finish`},
	"bin-completion": {"Bin completion fills one bin at a time. " +
		"It tries each undominated way to complete the heaviest item left, fullest first.",
		`pack by FFD; bound | start bound incumbent
fix the dominant bins | fix:dominant
search():
  if bound ≥ best: return | prune:no-gain
  list undominated completions
    of the heaviest item | prune
  for each, fullest first:
    skip it if it holds a nogood | prune:nogood
    close the bin; search | fix
    undo | backtrack
the best packing is optimal | bound:search finish`},
	"branch-and-price": {"Branch-and-price solves an LP over bin patterns, " +
		"adding patterns as their prices call for them. Then it rounds, and branches on pairs of items.",
		`pack by FFD; bound | start bound
while a pattern is underpriced:
  add it; solve the LP | note:column
bound = LP value, rounded up | bound:lp note:relaxed
while bound < best:
  look for that many bins | note fix:forced
  dive: round the LP's patterns | fix incumbent
  branch: bins of a type | branch:at-most branch:at-least
  branch: two items together | branch:together
    or apart | branch
  prune where the LP is over | prune backtrack
  if none is found: bound + 1 | bound:search
the best packing is optimal | finish`},
	"multiplicity": {"With few weights, a pattern is a point: so many of each. The method finds the " +
		"patterns that lie farthest out in the direction of the demands, and repeats them.",
		`find the hull of the patterns | start note:hull
take the facet on the demand ray | note
bound = the ray's length, up | bound
use its patterns, rounded down | fix:facet
pack what is left | fix
return the packing | incumbent finish`},
	"mbs": {"Minimum bin slack fills one bin at a time: the heaviest item left, " +
		"and whatever a short search finds that fills it best.",
		`while items are left: | start bound
  open a bin with the heaviest
  add the set of least slack | place fix
return the packing | incumbent finish`},
	"mtrp": {"Martello and Toth's reduction fixes each bin that dominates all others for its " +
		"heaviest item. First fit packs the rest.",
		`for each item, heaviest first: | start bound
  if one bin dominates: fix it | fix:dominant
pack the rest by first fit | fix
return the packing | incumbent finish`},
	"local-search": {"The local search starts from the best packing, and tries to do without one of its bins.",
		`start from the best packing | start bound
repeat:
  tip three bins into a pool | note backtrack
  swap items with the other bins
  if the pool fits two bins:
    keep the packing | place fix incumbent
return the best | finish`},
	"beam": {"Beam search lists the few patterns that waste little enough. " +
		"A pattern is likely where its items have few other chances, and the likely ones are tried first.",
		`list the fullest patterns | start bound
for each width, doubling: | note
  for each bin:
    extend each partial packing
    keep the most promising
  if one is whole: return it | fix incumbent finish`},
	"approximation": {"Each item is a vector with one size for each scenario. " +
		"First fit packs the vectors, and bins are merged while any two fit together.",
		`bound by each scenario alone | start bound
for each item, heaviest first:
  take the first bin with room
    in all of its scenarios
merge bins while two fit together
return the packing | incumbent finish`},
	"annealing": {"Annealing moves and swaps items between bins, " +
		"and weighs most the scenarios that need too many.",
		`start from a packing | start bound
repeat:
  move an item, or swap two
  keep the change if it pays
  weigh the worst scenarios more
  keep a better packing | incumbent
return the best | finish`},
	"vns": {"Variable neighbourhood search shakes the packing with four kinds of move, " +
		"and descends after each.",
		`start from a packing | start bound
for each of four kinds of move:
  make one at random; descend
  if better: keep it, start over | incumbent
return the best | finish`},
	"aptas": {"The approximation scheme rounds the large items up to a few sizes, " +
		"packs those exactly, and adds the small ones.",
		`bound by each scenario alone | start bound
bundle the small items
round each group of weights up
pack the rounded items exactly
return the packing | incumbent finish`},
	"chains": {"Whole items are packed first. " +
		"Then wasteful bins are joined into chains, each join at the price of one cut.",
		`bound the bins and the cuts | start bound
pack the items whole
join the most wasteful bins,
  at one cut for each join
return the packing | incumbent finish`},
	"auto": {"Auto tries the cheapest methods first, and stops when a packing meets a proven bound.",
		autoCode},
	"you": {"The moves from here on are yours.", tripletCode},
	"bounds": {"Dual feasible functions round the weights in ways that keep every bin feasible, " +
		"to find a better bound.",
		autoCode},
	"nf": {"Next fit takes the items as they come, and keeps only one bin open.",
		fitCode("as given", "the last bin, if it fits")},
	"ff": {"First fit takes the items as they come, and puts each in the first bin with room.",
		fitCode("as given", "the first bin with room")},
	"bf": {"Best fit takes the items as they come, and puts each in the fullest bin with room.",
		fitCode("as given", "the fullest bin with room")},
	"nfd": {"Next fit decreasing takes the items heaviest first, and keeps only one bin open.",
		fitCode("heaviest first", "the last bin, if it fits")},
	"ffd": {"First fit decreasing takes the items heaviest first, and puts each in the first bin with room.",
		fitCode("heaviest first", "the first bin with room")},
	"bfd": {"Best fit decreasing takes the items heaviest first, and puts each in the fullest bin with room.",
		fitCode("heaviest first", "the fullest bin with room")},
}

const tripletCode = `D = total weight / capacity | start bound:l1
search(residual):
  while a triplet has no rival:
    fix it | fix:forced fix:after-guess fix:chosen
  if the residual is small:
    put the pieces back | branch
    pack it exactly | fix:core fix:rest note:core-too-big prune:core-too-big
    return the packing | bound incumbent finish
  stall: find likely pieces | note
  for each guess of pieces:
    set them aside; search | guess leave
    undo | backtrack
  dead end | prune`

const autoCode = `bound by L1 and L2 | start bound
pack by first fit decreasing
try the triplet method
try dual feasible functions
try the local searches
branch and price; beam search
stop when the bounds meet | finish`

const modelCode = `build the integer program | start
search():
  solve its LP; round it | note incumbent bound
  if bound ≥ best: return | prune
  take a fractional variable
  round it up; search | branch:variable-up
  round it down; search | branch
  undo | backtrack
the best packing is optimal | bound:search finish`

func fitCode(order, bin string) string {
	return "for each item, " + order + `: | start bound
  put it in ` + bin + ` | place fix
  or else in a new bin
return the packing | incumbent finish`
}

// Pseudocode returns the method that took a step, and the line that the step belongs to, or −1.
func Pseudocode(log *trace.Log, step int) (lines []string, current int) {
	var name string
	if phase := log.Phase(step); phase != trace.None {
		name = log.At(phase).Reason
	}
	// The steps that only lay out a packing belong to the line that keeps or returns it.
	event := log.At(step)
	switch event.Reason {
	case reasons.Found, reasons.Rework:
		event = &trace.Event{Kind: trace.Incumbent}
	case reasons.Best:
		event = &trace.Event{Kind: trace.Finish}
	}
	current, exact := -1, false
	for line := range strings.SplitSeq(cmp.Or(methods[name].code, modelCode), "\n") {
		text, events, _ := strings.Cut(line, " | ")
		switch made := strings.Fields(events); {
		case slices.Contains(made, event.Kind.String()+":"+event.Reason):
			current, exact = len(lines), true
		case slices.Contains(made, event.Kind.String()) && !exact:
			current = len(lines)
		}
		lines = append(lines, text)
	}
	return lines, current
}
