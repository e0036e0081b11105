package narrate

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/instances/generate"
	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/trace"
)

func TestEveryDocumentedStepHasAFigure(t *testing.T) {
	for _, step := range documented(t) {
		first := trace.Event{Kind: trace.Place, Items: items(1)}
		event := trace.Event{Kind: step.kind, Reason: step.reason, Depth: 1, Items: items(6, 3), Count: 1, Value: 2}
		state := trace.NewState(logOf(instances.New(10, 6, 3, 1), first, event))
		state.Seek(1)
		if reflect.DeepEqual(Show(state), Figure{}) {
			t.Errorf("%s %s has no figure", step.kind, step.reason)
		}
	}
}

// eachFigure calls visit with the figure of each step of a run that has a reason.
func eachFigure(t *testing.T, in *instances.Instance, method, reason string, visit func(*trace.State, Figure)) {
	log := trace.NewLog(in)
	if _, err := solve.Solve(t.Context(), in, solve.Options{Method: method, Observer: log.Append}); err != nil {
		t.Fatal(err)
	}
	state := trace.NewState(log)
	for step := range log.Len() {
		state.Seek(step)
		if log.At(step).Reason == reason {
			visit(state, Show(state))
		}
	}
}

func TestTheRoundedItemsFillTheGaugeToTheirBound(t *testing.T) {
	rounded := map[string]bool{}
	brute.Check(t, 500, func(t *rapid.T) {
		in := brute.Plain(t, 12)
		estimates, err := solve.Bounds(t.Context(), in, solve.Options{})
		if err != nil {
			t.Fatal(err)
		}
		for _, estimate := range estimates.Lower {
			if !slices.Contains([]string{reasons.L1, reasons.L2, reasons.DFF}, estimate.Name) {
				continue
			}
			state := trace.NewState(logOf(in, *estimate.Step))
			state.Seek(0)
			figure := Show(state)
			if filled := figure.FillGauge.Full + min(1, figure.FillGauge.Rest); filled != estimate.Value {
				t.Fatalf("%s is %d, and its gauge shows %d bins", estimate.Name, estimate.Value, filled)
			}
			rounded[estimate.Name] = rounded[estimate.Name] || figure.Values != nil
		}
	})
	if !rounded[reasons.L2] || !rounded[reasons.DFF] {
		t.Errorf("only these were ever rounded: %v", rounded)
	}
}

func TestAPatternsPricesSumToItsTotal(t *testing.T) {
	rounds := 0
	for _, kind := range []string{"uniform", "triplets"} {
		for seed := range uint64(6) {
			in, err := generate.New(kind, 90, seed)
			if err != nil {
				t.Fatal(err)
			}
			eachFigure(t, in, "branch-and-price", reasons.Column, func(_ *trace.State, figure Figure) {
				var share, total float64
				for _, item := range figure.Values.Pattern {
					share += item.Share * float64(item.Count)
					total += item.Counted * float64(item.Count)
				}
				if share > 1+1e-9 || math.Abs(total-figure.Values.Total) > 1e-4 {
					t.Fatalf("%s %d: %+v has the share %g and the prices %g", kind, seed, figure.Values, share, total)
				}
				rounds++
			})
		}
	}
	if rounds == 0 {
		t.Error("nothing was priced")
	}
}

func TestABranchShowsTheFractionalBinsThatHoldBothItems(t *testing.T) {
	branches := 0
	for seed := range uint64(12) {
		in, _ := generate.New("ani", 16, seed)
		eachFigure(t, in, "branch-and-price", reasons.Together, func(state *trace.State, figure Figure) {
			event := state.Log().At(state.Step())
			if slices.ContainsFunc(state.Path()[:len(state.Path())-1], func(step int) bool {
				return state.Log().At(step).Reason == reasons.Together
			}) {
				return // Its items may be merged ones.
			}
			var shared float64
			for i, way := range figure.Stacks[2].Ways {
				if (trace.Bin{Items: way.Held}).Load() == (trace.Bin{Items: event.Items}).Load() {
					shared += event.Shares[i].Value
				}
			}
			if math.Abs(shared-event.LP) > 1e-4 {
				t.Errorf("the pair shares %g bins, and %g in the picture", event.LP, shared)
			}
			branches++
		})
	}
	if branches == 0 {
		t.Error("nothing was branched on")
	}
}

func TestEachRivalOfAGuessFillsTheGapAndHoldsAPiece(t *testing.T) {
	rivals := 0
	for seed := range uint64(30) {
		in, _ := generate.New("ai", 46, seed)
		eachFigure(t, in, "triplet", reasons.Pieces, func(_ *trace.State, figure Figure) {
			for _, way := range figure.Gaps[0].Ways {
				load := figure.Gaps[0].Item + way.Bin.Load() + trace.Bin{Items: way.Held}.Load()
				if way.Verdict == RuledOut && way.Note != "no pair" && (load != in.Capacity || way.Held == nil) {
					t.Errorf("seed %d: %+v is no rival with a piece", seed, way)
				}
				rivals += len(way.Held)
			}
		})
	}
	if rivals == 0 {
		t.Error("no guess had a rival")
	}
}

func TestADominantBinIsSetAgainstALighterOneThatFits(t *testing.T) {
	in := instances.New(100, 70, 30, 18, 9)
	var got Figure
	eachFigure(t, in, "mtrp", reasons.Dominant, func(state *trace.State, figure Figure) {
		if len(state.Bins()) == 1 {
			got = figure
		}
	})
	before, after := got.Stacks[0].Ways, got.Stacks[1].Ways
	swapped := [][]trace.Entry{before[0].Held, before[1].Held, after[0].Held, after[1].Held}
	if want := [][]trace.Entry{items(18, 9), items(30), items(30), items(18, 9)}; !reflect.DeepEqual(swapped, want) {
		t.Errorf("got %v, want %v", swapped, want)
	}
}
