package narrate

import (
	"slices"
	"strings"

	"github.com/binstep/binstep/solve/internal/reasons"
	"github.com/binstep/binstep/solve/trace"
)

// A listing has one line of pseudocode on each line. After a bar stand the
// events that it makes, as kind or kind:reason.
var listings = map[string]string{
	"triplet": `D = total weight / capacity | start bound:l1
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
  dead end | prune`,
	"pair-count": `D = total weight / capacity | start bound
search(residual):
  if three bins are left:
    pack them exactly | fix:core incumbent finish
  a = large item, fewest pairs
  for each pair of a:
    fix the triplet; search | fix
    undo | backtrack
  leave a to the core; search | leave
  dead end | prune`,
	"mtp": `pack by FFD and BFD; bound | start bound incumbent
fix the dominant bins | fix
search():
  if bound ≥ best: return | prune
  take the heaviest item left
  if it fills a bin: put it there | place:exact-fit
  for each open bin, then a new:
    place it; search | place
    undo | backtrack
the best packing is optimal | bound:search finish`,
	"bin-completion": `pack by FFD; bound | start bound incumbent
fix the dominant bins | fix:dominant
search():
  if bound ≥ best: return | prune:no-gain
  list undominated completions
    of the heaviest item | prune
  for each, fullest first:
    skip it if it holds a nogood | prune:nogood
    close the bin; search | fix
    undo | backtrack
the best packing is optimal | bound:search finish`,
	"branch-and-price": `pack by FFD; bound | start bound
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
the best packing is optimal | finish`,
	"multiplicity": `find the hull of the patterns | start note:hull
take the facet on the demand ray | note
bound = the ray's length, up | bound
use its patterns, rounded down | fix:facet
pack what is left | fix
return the packing | incumbent finish`,
	"mbs": `while items are left: | start bound
  open a bin with the heaviest
  add the set of least slack | place fix
return the packing | incumbent finish`,
	"mtrp": `for each item, heaviest first: | start bound
  if one bin dominates: fix it | fix:dominant
pack the rest by first fit | fix
return the packing | incumbent finish`,
	"local-search": `start from the best packing | start bound
repeat:
  tip three bins into a pool | note backtrack
  swap items with the other bins
  if the pool fits two bins:
    keep the packing | place fix incumbent
return the best | finish`,
	"beam": `list the fullest patterns | start bound
for each width, doubling: | note
  for each bin:
    extend each partial packing
    keep the most promising
  if one is whole: return it | fix incumbent finish`,
	"approximation": `bound by each scenario alone | start bound
for each item, heaviest first:
  take the first bin with room
    in all of its scenarios
merge bins while two fit together
return the packing | incumbent finish`,
	"annealing": `start from a packing | start bound
repeat:
  move an item, or swap two
  keep the change if it pays
  weigh the worst scenarios more
  keep a better packing | incumbent
return the best | finish`,
	"vns": `start from a packing | start bound
for each of four kinds of move:
  make one at random; descend
  if better: keep it, start over | incumbent
return the best | finish`,
	"aptas": `bound by each scenario alone | start bound
bundle the small items
round each group of weights up
pack the rounded items exactly
return the packing | incumbent finish`,
	"chains": `bound the bins and the cuts | start bound
pack the items whole
join the most wasteful bins,
  at one cut for each join
return the packing | incumbent finish`,
	"model": `build the integer program | start
search():
  solve its LP; round it | note incumbent bound
  if bound ≥ best: return | prune
  take a fractional variable
  round it up; search | branch:variable-up
  round it down; search | branch
  undo | backtrack
the best packing is optimal | bound:search finish`,
	"auto": `bound by L1 and L2 | start bound
pack by first fit decreasing
try the triplet method
try dual feasible functions
try the local searches
branch and price; beam search
stop when the bounds meet | finish`,
}

func listingFor(method string) string {
	switch {
	case slices.Contains([]string{"nf", "ff", "bf", "nfd", "ffd", "bfd"}, method):
		order, bin := "as given", map[byte]string{'n': "the last bin, if it fits", 'f': "the first bin with room", 'b': "the fullest bin with room"}[method[0]]
		if strings.HasSuffix(method, "d") {
			order = "heaviest first"
		}
		return "for each item, " + order + ": | start bound\n  put it in " + bin + " | place fix\n  or else in a new bin\nreturn the packing | incumbent finish"
	case method == "you":
		return listings["triplet"]
	case method == "bounds":
		return listings["auto"]
	case listings[method] == "":
		return listings["model"]
	}
	return listings[method]
}

// Pseudocode returns the method that took a step, and the line that the step belongs to, or −1.
func Pseudocode(log *trace.Log, step int) (lines []string, current int) {
	method, event := "", log.At(step)
	if phase := log.Phase(step); phase != trace.None {
		method = log.At(phase).Reason
	}
	// The steps that only lay out a packing belong to the line that keeps or returns it.
	switch event.Reason {
	case reasons.Found, reasons.Rework:
		event = &trace.Event{Kind: trace.Incumbent}
	case reasons.Best:
		event = &trace.Event{Kind: trace.Finish}
	}
	current, exact := -1, false
	for line := range strings.SplitSeq(listingFor(method), "\n") {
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
