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
	// ID is the check's. Brief is its finding in a few words: that the instance Has so much of what it Needs.
	ID, Brief  string
	Has, Needs int64
	// Crowded says that the items over half a bin outnumber the bins. Has then counts bins, and Needs those items.
	Crowded bool
	// State and Figure are what to draw. The large items have no figure but the state's residual.
	State  *trace.State
	Figure Figure
}

// EligibilityChecks returns the evidence for all four checks, in order, or nil if the triplet method is not for the
// instance's problem. It peels the instance to find it. If ctx ends first, it is not to be trusted.
func EligibilityChecks(ctx context.Context, in *instances.Instance) []EligibilityCheck {
	if methodOf("triplet").Accepts(in) != nil {
		return nil
	}
	peeled, outcome := eligibility.Watch(ctx, in)
	start := trace.NewState(peeled.Log())
	start.Seek(1)
	whole, _ := tellerOf(start)
	t, _ := tellerOf(peeled)
	total := whole.totalGate()
	triplets := max(0, whole.gapper().bins()-3)
	return []EligibilityCheck{total, whole.largeGate(triplets), t.tripletGate(outcome, triplets), t.coreGate(outcome)}
}

func (t *teller) totalGate() EligibilityCheck {
	pour := t.pourAll()
	gate := EligibilityCheck{ID: "total-weight", Brief: prose.Count(pour.Full, "full bin"), Has: 1, Needs: 1, State: t.state}
	gate.Figure.FillGauge = pour
	if pour.Rest > 0 {
		gate.Brief, gate.Has, gate.Needs = t.beside(pour.Rest)+" short", pour.Rest, pour.Capacity
	}
	return gate
}

func (t *teller) largeGate(needed int64) EligibilityCheck {
	gate := EligibilityCheck{ID: "large-items", Needs: needed, State: t.state}
	var overHalf int64
	for _, item := range t.allItems() {
		if 2*item.Weight >= t.log.Capacity() {
			gate.Has++
		}
		if 2*item.Weight > t.log.Capacity() {
			overHalf = arith.AddCapped(overHalf, item.Count)
		}
	}
	gate.Brief = fmt.Sprintf("%d; needs %d", gate.Has, needed)
	if bins := t.gapper().bins(); overHalf > bins {
		gate.Has, gate.Needs, gate.Crowded = bins, overHalf, true
		gate.Brief = fmt.Sprintf("%d for %s", overHalf, prose.Count(bins, "bin"))
	}
	return gate
}

func (t *teller) tripletGate(outcome triplet.Outcome, triplets int64) EligibilityCheck {
	gate := EligibilityCheck{ID: "triplets", Has: int64(outcome.Fixed), Needs: triplets, State: t.state}
	gate.Brief = fmt.Sprintf("peels %d of %d", gate.Has, triplets)
	if outcome.Small {
		gate.Brief, gate.Needs = fmt.Sprint("peels ", gate.Has), gate.Has
	} else {
		gate.Figure.Gaps = t.gapper().blockers(false)
	}
	return gate
}

func (t *teller) coreGate(outcome triplet.Outcome) EligibilityCheck {
	gate := EligibilityCheck{ID: "core", Brief: "not reached", Needs: 1, State: t.state, Figure: Figure{FillGauge: t.pourLeft()}}
	if _, over := weigh(t.allItems()).DivMod(t.log.Capacity()); !outcome.Small || over > 0 {
		return gate
	}
	gate.Has, gate.Needs = outcome.CoreBins, max(outcome.CoreBins, outcome.CoreNeeds)
	switch {
	case outcome.CoreNeeds == 0:
		gate.Brief = "too hard"
	case outcome.CoreNeeds != outcome.CoreBins:
		gate.Has = min(outcome.CoreBins, outcome.CoreNeeds)
		gate.Brief = fmt.Sprintf("%s %d, not %d", t.bySense("needs", "fills"), outcome.CoreNeeds, outcome.CoreBins)
		gate.Figure = showCore(t)
	default:
		gate.Brief = "fills " + prose.Count(outcome.CoreBins, "bin")
		end := trace.NewState(t.log)
		end.Seek(t.log.Len())
		packed := Stack{Title: "The core, packed"}
		for _, bin := range end.Bins() {
			if bin.Reason == reasons.Core {
				packed.Ways = append(packed.Ways, t.sized(bin))
			}
		}
		if packed.Ways != nil {
			gate.State, gate.Figure.Stacks = end, []Stack{packed}
			gate.Figure.FillGauge.Title = "Its items, poured into bins"
		}
	}
	return gate
}
