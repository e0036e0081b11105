package narrate

import (
	"context"
	"fmt"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/prose"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/exact/triplet"
	"github.com/binstep/binstep/solve/internal/exact/triplet/eligibility"
	"github.com/binstep/binstep/solve/trace"
)

// EligibilityCheck is the evidence for one check of eligibility.
type EligibilityCheck struct {
	// ID names the check, and Brief is its finding in a few words. The instance Has so much of what the check Needs.
	ID, Brief  string
	Has, Needs int64
	// Crowded says that the items over half a bin outnumber the bins. Has then counts bins, and Needs those items.
	Crowded bool
	// State and Figure are what to draw. The check on large items has no figure, and shows the state's residual.
	State  *trace.State
	Figure Figure
}

// EligibilityChecks returns the evidence for all four checks, in order, or nil if the triplet method does not apply to
// the instance's problem. It peels the instance to find the evidence, which is not valid if ctx ends first.
func EligibilityChecks(ctx context.Context, in *instances.Instance) []EligibilityCheck {
	if methodOf("triplet").Accepts(in) != nil {
		return nil
	}
	peeled, outcome := eligibility.Watch(ctx, in)
	start := trace.NewState(peeled.Log())
	start.Seek(1)
	whole, _ := tellerOf(start)
	t, _ := tellerOf(peeled)
	triplets := max(0, whole.gapMaker().bins()-3)
	return []EligibilityCheck{
		whole.checkTotal(), whole.checkLarges(triplets), t.checkTriplets(outcome, triplets), t.checkCore(outcome),
	}
}

func (t *teller) checkTotal() EligibilityCheck {
	gauge := t.gaugeAll()
	check := EligibilityCheck{ID: "total-weight", Has: 1, Needs: 1, State: t.state}
	check.Brief, check.Figure.FillGauge = prose.Count(gauge.Full, "full bin"), gauge
	if gauge.Rest > 0 {
		check.Brief, check.Has, check.Needs = t.beside(gauge.Rest)+" short", gauge.Rest, gauge.Capacity
	}
	return check
}

func (t *teller) checkLarges(needed int64) EligibilityCheck {
	check := EligibilityCheck{ID: "large-items", Needs: needed, State: t.state}
	var overHalf int64
	for _, item := range t.allItems() {
		if 2*item.Weight >= t.log.Capacity() {
			check.Has++
		}
		if 2*item.Weight > t.log.Capacity() {
			overHalf = arith.AddCapped(overHalf, item.Count)
		}
	}
	check.Brief = fmt.Sprintf("%d; needs %d", check.Has, needed)
	if bins := t.gapMaker().bins(); overHalf > bins {
		check.Has, check.Needs, check.Crowded = bins, overHalf, true
		check.Brief = fmt.Sprintf("%d for %s", overHalf, prose.Count(bins, "bin"))
	}
	return check
}

func (t *teller) checkTriplets(outcome triplet.Outcome, triplets int64) EligibilityCheck {
	check := EligibilityCheck{ID: "triplets", Has: int64(outcome.Fixed), Needs: triplets, State: t.state}
	check.Brief = fmt.Sprintf("peels %d of %d", check.Has, triplets)
	if outcome.Small {
		check.Brief, check.Needs = fmt.Sprint("peels ", check.Has), check.Has
	} else {
		check.Figure.Gaps = t.gapMaker().blockers(false)
	}
	return check
}

func (t *teller) checkCore(outcome triplet.Outcome) EligibilityCheck {
	check := EligibilityCheck{ID: "core", Brief: "not reached", Needs: 1, State: t.state}
	check.Figure.FillGauge = t.gaugeLeft()
	if _, over := weigh(t.allItems()).DivMod(t.log.Capacity()); !outcome.Small || over > 0 {
		return check
	}
	check.Has, check.Needs = outcome.CoreBins, max(outcome.CoreBins, outcome.CoreNeeds)
	switch {
	case outcome.CoreNeeds == 0:
		check.Brief = "too hard"
	case outcome.CoreNeeds != outcome.CoreBins:
		check.Has = min(outcome.CoreBins, outcome.CoreNeeds)
		verb := byGoal(t.terms, "needs", "fills")
		check.Brief = fmt.Sprintf("%s %d, not %d", verb, outcome.CoreNeeds, outcome.CoreBins)
		check.Figure = showCore(t)
	default:
		check.Brief = "fills " + prose.Count(outcome.CoreBins, "bin")
		end := trace.NewState(t.log)
		end.Seek(t.log.Len())
		packed := Stack{Title: "The core, packed"}
		for _, bin := range end.Bins() {
			if bin.Reason == reasons.Core {
				packed.Ways = append(packed.Ways, t.sized(bin))
			}
		}
		if packed.Ways != nil {
			check.State, check.Figure.Stacks = end, []Stack{packed}
			check.Figure.FillGauge.Title = "Weight of its items, in bins"
		}
	}
	return check
}
