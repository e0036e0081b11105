package eligibility

import (
	"fmt"
	"strings"

	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/prose"
	"github.com/binstep/binstep/solve/internal/exact/triplet"
	"github.com/binstep/binstep/solve/internal/exact/triplet/evidence"
	"github.com/binstep/binstep/solve/trace"
)

func (c *Check) finds(format string, args ...any) { c.Detail = fmt.Sprintf(format, args...) }

func (c *Check) shows(format string, args ...any) {
	c.Evidence = append(c.Evidence, fmt.Sprintf(format, args...))
}

// TotalWeight checks that the items weigh a whole number of bins.
func (e Examiner) TotalWeight() Check {
	total := e.Total(e.problem.Total().Big())
	full := prose.Count(e.bins, "full bin") + " of " + e.Size(e.problem.Capacity)
	c := Check{ID: "total-weight", OK: e.over == 0}
	if c.OK {
		c.finds("The items weigh %s, exactly %s.", total, full)
		c.shows("A packing into %s would be perfect: no bin would have any room left.", prose.Count(e.bins, "bin"))
	} else {
		short := e.Size(e.problem.Capacity - e.over)
		c.finds("The items weigh %s, which is %s short of %s.", total, short, full)
		c.shows("That is %s over %s.", e.Size(e.over), prose.Count(e.bins-1, "full bin"))
		spare := "Any packing wastes " + short + " or more"
		if e.problem.Rules.LeavesItems() {
			spare = "To fill those leaves " + e.Size(e.over) + " to spare"
		}
		c.shows("%s, so a large item need not be completed exactly, and no triplet is forced.", spare)
	}
	if e.Instance.Kerf > 0 {
		c.shows("Each weight here, and the capacity, includes one kerf of %s.", e.Size(e.Instance.Kerf))
	}
	return c
}

// overHalf counts the items over half the capacity, no two of which fit one bin.
func (e Examiner) overHalf() arith.Wide {
	p := e.problem
	return p.WithDemands(p.Demands[:p.FirstAtMost(p.Capacity/2)]).AllItems()
}

func (e Examiner) hasLargeItems() bool {
	return int64(e.problem.LargeKinds()) >= e.bins-coreBins && !arith.Widen(e.bins).Less(e.overHalf())
}

// LargeItems checks that there is a distinct large weight for every bin outside the core.
func (e Examiner) LargeItems() Check {
	p, overHalf := e.problem, e.overHalf()
	distinct, needed := int64(p.LargeKinds()), max(0, e.bins-coreBins)
	var repeated []trace.Entry
	for kind, weight := range p.Weights[:distinct] {
		if p.Demands[kind] > 1 {
			repeated = append(repeated, trace.Entry{Weight: weight, Count: p.Demands[kind]})
		}
	}
	c := Check{ID: "large-items", OK: e.hasLargeItems()}
	c.finds("There %s %s, and %s %s at least %d.",
		prose.Verb(distinct, "is", "are"), prose.Count(distinct, "distinct large weight"),
		prose.Count(e.bins, "bin"), prose.Verb(e.bins, "needs", "need"), needed)
	if arith.Widen(e.bins).Less(overHalf) {
		c.finds("%d items are over half the capacity, and no two can share any of the %d bins.", overHalf.Big(), e.bins)
	}
	c.shows("An item is large from %s up, half the capacity; the heaviest here is %s.",
		e.Size((p.Capacity+1)/2), e.Size(p.Weights[0]))
	c.shows("In AI and ANI, every bin but the core's three is a triplet, with a large item of its own weight.")
	c.shows("Distinct large weights: %d found, %d needed. Items over half the capacity: %d, of at most %d.",
		distinct, needed, overHalf.Big(), e.bins)
	if len(repeated) > 0 {
		c.shows("Repeated large weights count once: %s.", e.List(repeated))
	}
	return c
}

// Search returns the check "triplets" and, if peeling reached a small residual, the check "core".
func (e Examiner) Search(o triplet.Outcome) []Check {
	if o.Refusal != "" {
		return []Check{{ID: "triplets", Detail: fmt.Sprintf("Peeling cannot start on %s and a capacity of %s: %s.",
			prose.Many(e.problem.AllItems(), "item"), e.Size(e.problem.Capacity), o.Refusal)}}
	}
	pieces, residual := entriesOf(o.Pieces), e.residual(o.Residual)
	checks := []Check{e.triplets(o, residual, pieces)}
	if o.Small && e.over == 0 {
		checks = append(checks, e.core(o, residual.With(pieces, 1)))
	}
	return checks
}

// residual lists so many items of each kind.
func (e Examiner) residual(counts []int64) evidence.Residual {
	residual := evidence.Residual{Capacity: e.problem.Capacity}
	for kind, count := range counts {
		if count > 0 {
			residual.Items = append(residual.Items, trace.Entry{Weight: e.problem.Weights[kind], Count: count})
		}
	}
	return residual
}

func (e Examiner) triplets(o triplet.Outcome, residual evidence.Residual, pieces []trace.Entry) Check {
	c := Check{ID: "triplets", OK: o.Small}
	aside, left := "", prose.Count(residual.With(pieces, 1).Count(), "item")
	if len(pieces) > 0 {
		aside = ", with " + e.List(pieces) + " set aside"
	}
	if o.OnHypothesis {
		c.shows("At this capacity, peeling assumes that a large item with one pair belongs with it.")
		c.shows("Guesses tried: %d.", o.Guesses)
	} else {
		forced := prose.Count(len(o.Forced), "triplet")
		c.shows("Before any guess, %s had no rival. Guesses tried: %d.", forced, o.Guesses)
	}
	if o.OutOfBudget {
		c.shows("The search stopped at its budget, after %s.", prose.Count(o.Tests, "test"))
	}
	if o.Small {
		c.finds("Peeling fixes %s%s, and leaves a small residual of %s.", prose.Count(o.Fixed, "triplet"), aside, left)
		return c
	}
	all := prose.Count(e.bins-coreBins, "triplet")
	c.finds("Peeling stalls after %d of %s%s; %s are left.", o.Fixed, all, aside, left)
	c.Evidence = append(c.Evidence, e.nearestLarges(residual)...)
	return c
}

// nearestLarges says what stops the large items that come closest to being forced.
func (e Examiner) nearestLarges(residual evidence.Residual) (lines []string) {
	const shown = 4
	larges := residual.Larges()
	if len(larges) == 0 {
		return []string{"No item of " + e.Size((residual.Capacity+1)/2) + " or more is left to build a triplet on."}
	}
	var orphans []trace.Entry
	for i, large := range larges {
		if large.Pairs == 0 {
			orphans = append(orphans, large.Entry)
		} else if i < shown {
			lines = append(lines, e.blocked(residual, large.Weight))
		}
	}
	if len(orphans) > 0 {
		lines = append(lines, "No pair of items completes "+e.List(orphans)+".")
	}
	return lines
}

func (e Examiner) blocked(residual evidence.Residual, large int64) string {
	pairs := residual.Pairs(large)
	line := fmt.Sprintf("%s leaves %s free. ", e.Size(large), e.Size(residual.Capacity-large))
	if len(pairs) > 1 {
		first, second := e.Sum(pairs[0]), e.Sum(pairs[1])
		return line + fmt.Sprintf("It has %d pairs, so %s has the rival %s.", len(pairs), first, second)
	}
	line += "Its one pair is " + e.Sum(pairs[0])
	if rival, _ := residual.Rival(large, pairs[0]); rival != nil {
		return line + ", with the rival " + e.Sum(rival) + "."
	}
	return line + "."
}

// settles reports whether peeling gives the optimum: the residual packs perfectly, or it misses by one bin and was
// reached with no guess and no hypothesis.
func (e Examiner) settles(o triplet.Outcome) bool {
	rules := e.problem.Rules
	isProof := !o.OnHypothesis && len(o.Pieces) == 0 && rules.Objective(o.CoreNeeds) == rules.Objective(o.CoreBins)+1
	return o.Small && o.CoreNeeds > 0 && (o.CoreNeeds == o.CoreBins || isProof)
}

func (e Examiner) core(o triplet.Outcome, residual evidence.Residual) Check {
	c := Check{ID: "core", OK: e.settles(o)}
	c.shows("The residual: %s", strings.Join(e.Sizes(residual.Items), " "))
	weighs := "The residual of " + prose.Count(residual.Count(), "item") + " weighs " + prose.Count(o.CoreBins, "bin")
	needs, worse := "needs", int64(1)
	if e.Instance.Maximises() {
		needs, worse = "can fill only", -1
	}
	switch {
	case o.CoreNeeds == 0:
		c.finds("%s, and is too hard for the short exact search.", weighs)
	case o.CoreNeeds == o.CoreBins:
		c.finds("%s and fills them exactly.", weighs)
		c.shows("That makes a perfect packing, so the optimum is %d.", e.bins)
	case o.OnHypothesis:
		c.finds("%s but %s %d, and it was reached on a hypothesis.", weighs, needs, o.CoreNeeds)
		c.shows("That proves nothing: only triplets that were tested for rivals keep every perfect packing.")
	case len(o.Pieces) > 0:
		c.finds("%s but %s %d, and it was reached by a guess.", weighs, needs, o.CoreNeeds)
		c.shows("A search that fails after a guess proves nothing: the guess may have been wrong.")
	case c.OK:
		c.finds("%s and %s %d, with no guess made.", weighs, needs, o.CoreNeeds)
		c.shows("Forced triplets keep every perfect packing, so there is none, and the optimum is %d.", e.bins+worse)
	default:
		c.finds("%s but %s %d.", weighs, needs, o.CoreNeeds)
		c.shows("That proves only the bound %d: forced triplets keep perfect packings, not other ones.",
			e.bins+worse)
	}
	return c
}
