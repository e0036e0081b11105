package solve

import (
	"fmt"
	"strings"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/arith"
	"github.com/binstep/binstep/solve/internal/evidence"
	"github.com/binstep/binstep/solve/internal/pack"
	"github.com/binstep/binstep/solve/internal/prose"
	"github.com/binstep/binstep/solve/internal/triplet"
	"github.com/binstep/binstep/solve/trace"
)

// eligibility words the four checks of docs/triplets.md for one instance.
type eligibility struct {
	prose.Units
	problem *pack.Problem
	// bins is the total weight in bins, rounded up; over is what the last of them holds if it is not full.
	bins, over int64
}

func newEligibility(in *instances.Instance, p *pack.Problem) eligibility {
	_, over := p.Total().DivMod(p.Capacity)
	return eligibility{prose.Units{Instance: in}, p, p.Total().CeilDiv(p.Capacity), over}
}

func (e eligibility) totalWeight() Check {
	total := e.Total(e.problem.Total().Big())
	full := prose.Count(e.bins, "full bin") + " of " + e.Size(e.problem.Capacity)
	check := Check{ID: "total-weight", OK: e.over == 0}
	if check.OK {
		check.Detail = fmt.Sprintf("The items weigh %s, exactly %s.", total, full)
		check.Evidence = []string{fmt.Sprintf("A packing into %s would be perfect: no bin would have any room left.", prose.Count(e.bins, "bin"))}
	} else {
		short := e.Size(e.problem.Capacity - e.over)
		check.Detail = fmt.Sprintf("The items weigh %s, which is %s short of %s.", total, short, full)
		check.Evidence = []string{
			fmt.Sprintf("That is %s over %s.", e.Size(e.over), prose.Count(e.bins-1, "full bin")),
			fmt.Sprintf("Any packing wastes %s or more, so a large item need not be completed exactly, and no triplet is forced.", short),
		}
	}
	if e.Instance.Kerf > 0 {
		check.Evidence = append(check.Evidence, fmt.Sprintf("Each weight here, and the capacity, includes one kerf of %s.", e.Size(e.Instance.Kerf)))
	}
	return check
}

func (e eligibility) largeItems() Check {
	p := e.problem
	distinct, needed := int64(p.LargeKinds()), max(0, e.bins-3)
	var overHalf arith.Wide
	var repeated []trace.Entry
	for kind, weight := range p.Weights[:distinct] {
		if 2*weight > p.Capacity {
			overHalf = overHalf.Add(arith.Widen(p.Demands[kind]))
		}
		if p.Demands[kind] > 1 {
			repeated = append(repeated, trace.Entry{Weight: weight, Count: p.Demands[kind]})
		}
	}
	tooMany := arith.Widen(e.bins).Less(overHalf)
	check := Check{ID: "large-items", OK: distinct >= needed && !tooMany}
	check.Detail = fmt.Sprintf("There %s %s, and %s %s at least %d.", prose.Verb(distinct, "is", "are"),
		prose.Count(distinct, "distinct large weight"), prose.Count(e.bins, "bin"), prose.Verb(e.bins, "needs", "need"), needed)
	if tooMany {
		check.Detail = fmt.Sprintf("%d items are over half the capacity, and no two can share any of the %d bins.", overHalf.Big(), e.bins)
	}
	check.Evidence = []string{
		fmt.Sprintf("An item is large from %s up, half the capacity; the heaviest here is %s.", e.Size((p.Capacity+1)/2), e.Size(p.Weights[0])),
		"Every bin but the core's three is a triplet, with a large item of its own weight.",
		fmt.Sprintf("Distinct large weights: %d found, %d needed. Items over half the capacity: %d, of at most %d.", distinct, needed, overHalf.Big(), e.bins),
	}
	if len(repeated) > 0 {
		check.Evidence = append(check.Evidence, "Repeated large weights count once: "+e.List(repeated)+".")
	}
	return check
}

// searchChecks returns triplets and, where peeling got that far, core.
func (e eligibility) searchChecks(o triplet.Outcome) []Check {
	if o.Refusal != "" {
		return []Check{{ID: "triplets", Detail: fmt.Sprintf("Peeling cannot start on %s and a capacity of %s: %s.",
			prose.Many(e.problem.AllItems(), "item"), e.Size(e.problem.Capacity), o.Refusal)}}
	}
	residual := evidence.Residual{Capacity: e.problem.Capacity}
	for kind, count := range o.Residual {
		if count > 0 {
			residual.Items = append(residual.Items, trace.Entry{Weight: e.problem.Weights[kind], Count: count})
		}
	}
	var pieces []trace.Entry
	for _, weight := range o.Pieces {
		pieces = append(pieces, trace.Entry{Weight: weight, Count: 1})
	}
	checks := []Check{e.triplets(o, residual, pieces)}
	if o.Small && e.over == 0 {
		checks = append(checks, e.core(o, residual.With(pieces, 1)))
	}
	return checks
}

func (e eligibility) triplets(o triplet.Outcome, residual evidence.Residual, pieces []trace.Entry) Check {
	check := Check{ID: "triplets", OK: o.Small}
	aside, left := "", residual.With(pieces, 1).Count()
	if len(pieces) > 0 {
		aside = ", with " + e.List(pieces) + " set aside"
	}
	check.Evidence = []string{fmt.Sprintf("Before any guess, %s had no rival. Guesses tried: %d.", prose.Count(len(o.Forced), "triplet"), o.Guesses)}
	if o.Small {
		check.Detail = fmt.Sprintf("Peeling fixes %s%s, and leaves a small residual of %s.", prose.Count(o.Fixed, "triplet"), aside, prose.Count(left, "item"))
		return check
	}
	check.Detail = fmt.Sprintf("Peeling stalls after %d of %s%s; %s are left.", o.Fixed, prose.Count(e.bins-3, "triplet"), aside, prose.Count(left, "item"))
	if o.OutOfBudget {
		check.Evidence = append(check.Evidence, fmt.Sprintf("The search stopped at its budget of %d subset-sum tests.", o.Tests))
	}
	check.Evidence = append(check.Evidence, e.nearestLarges(residual)...)
	return check
}

// nearestLarges says what stops the large items that come closest to being forced.
func (e eligibility) nearestLarges(residual evidence.Residual) (lines []string) {
	const shown = 4
	larges, _ := residual.Larges()
	if len(larges) == 0 {
		return []string{fmt.Sprintf("No item of %s or more is left to build a triplet on.", e.Size((residual.Capacity+1)/2))}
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

func (e eligibility) blocked(residual evidence.Residual, large int64) string {
	pairs := residual.Pairs(large)
	line := fmt.Sprintf("%s leaves %s free. ", e.Size(large), e.Size(residual.Capacity-large))
	if len(pairs) > 1 {
		return line + fmt.Sprintf("It has %d pairs, so %s has the rival %s.", len(pairs), e.Sum(pairs[0]), e.Sum(pairs[1]))
	}
	line += "Its one pair is " + e.Sum(pairs[0])
	if rival, _ := residual.Rival(large, pairs[0]); rival != nil {
		return line + ", with the rival " + e.Sum(rival) + "."
	}
	return line + "."
}

func (e eligibility) core(o triplet.Outcome, residual evidence.Residual) Check {
	check := Check{ID: "core", Evidence: []string{"The residual: " + strings.Join(e.Sizes(residual.Items), " ")}}
	weighs := fmt.Sprintf("The residual of %s weighs %s", prose.Count(residual.Count(), "item"), prose.Count(o.CoreBins, "bin"))
	var conclusion string
	switch {
	case o.CoreNeeds == 0:
		check.Detail = weighs + ", and is too hard for the short exact search."
		return check
	case o.CoreNeeds == o.CoreBins:
		check.OK, check.Detail = true, weighs+" and fills them exactly."
		conclusion = fmt.Sprintf("With the triplets that is a perfect packing, so the optimum is %d: class AI.", e.bins)
	case len(o.Pieces) > 0:
		check.Detail = fmt.Sprintf("%s but needs %d, and it was reached by a guess.", weighs, o.CoreNeeds)
		conclusion = "A search that fails after a guess proves nothing: the guess may have been wrong."
	case o.CoreNeeds == o.CoreBins+1:
		check.OK, check.Detail = true, fmt.Sprintf("%s and needs %d, with no guess made.", weighs, o.CoreNeeds)
		conclusion = fmt.Sprintf("Forced triplets keep every perfect packing, so there is none, and the optimum is %d: class ANI.", e.bins+1)
	default:
		check.Detail = fmt.Sprintf("%s but needs %d.", weighs, o.CoreNeeds)
		conclusion = fmt.Sprintf("That proves only the bound %d: forced triplets keep perfect packings, not other ones.", e.bins+1)
	}
	check.Evidence = append(check.Evidence, conclusion)
	return check
}
