package steps

import (
	"testing"

	"github.com/binstep/binstep/solve/trace"
)

func init() {
	bins, shares := []trace.Bin{{Count: 1, Items: item}}, []trace.Share{{Items: item, Value: 0.5}}
	examples = append(examples,
		stored(Loads{Bins: 2, Ranges: bins}, "note loads value=2"),
		stored(Narrowing{Reason: "no-sum", Bin: 1, From: 2, To: 3, Ranges: bins}, "note no-sum bin=1 count=2 value=3"),
		stored(Barring{Reason: "symmetry", Item: item, Bin: 1, Cases: 2, Ranges: bins},
			"note symmetry items=1 bin=1 count=2"),
		stored(Assignment{Reason: "tightest", Choice: true, Item: item, Bin: 2, Ranges: bins},
			"place tightest choice items=1 bin=2"),
		stored(Contradiction{Reason: "no-bin", Item: item, Bin: 2, Ranges: bins}, "prune no-bin items=1 bin=2"),
		stored(PartialL2{Needs: 3, Bins: 2, Ranges: bins}, "prune partial-l2 count=2 value=3"),
		stored(Neighbourhood{Bins: 1, From: 3, To: 2, Sample: bins}, "note neighbourhood bin=1 count=3 value=2"),
		stored(Overload{Bins: 1, Excess: 2, Sample: bins}, "note overload count=2 value=1"),
		stored(TabuMove{Number: 1, From: 2, To: 3, Sample: bins}, "note tabu-move bin=1 count=2 value=3"),
		stored(MaximalLoad{Items: item, Bound: 2}, "fix maximal-load choice items=1 count=1 value=2"),
		stored(LocalBound{Item: item, Bound: 2}, "note local-bound items=1 value=2"),
		stored(Outbounded{Item: item, Bound: 2}, "prune local-bound items=1 value=2"),
		stored(Crowded{Bins: 2, Heaviest: 3, Fuller: 1}, "prune crowded bin=1 count=3 value=2"),
		stored(Population{Generation: 1, Bins: 2, Fitness: shares}, "note population count=1 value=2"),
		stored(Offspring{Reason: "mutation", Bins: 3, Whole: 1, Loose: 2, Fitness: 0.5, Sample: bins},
			"note mutation bin=1 count=2 value=3 lp=0.5"),
		stored(Distortion{Round: 1, Bins: 2, Temperature: 0.5, Factors: shares},
			"note distortion count=1 value=2 lp=0.5"),
		stored(Exchange{Sample: bins, Factors: shares}, "note exchange"),
	)
}

func TestARangeReadsBackOnlyWithinTheCapacity(t *testing.T) {
	for r, want := range map[Range]bool{{3, 0, 10}: true, {0, 7, 7}: true, {0, 8, 7}: false, {0, 2, 11}: false} {
		if got, ok := RangeOf(r.Stored(), 10); ok != want || got != r {
			t.Errorf("%v reads back as %v, %v", r, got, ok)
		}
	}
}
