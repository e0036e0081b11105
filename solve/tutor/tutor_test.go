package tutor

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/instances/generate"
	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/trace"
)

func after(in *instances.Instance, events ...trace.Event) Position {
	log := trace.NewLog(in)
	for _, event := range events {
		log.Append(event)
	}
	state := trace.NewState(log)
	state.Seek(log.Len())
	return At(state)
}

func items(weights ...int64) (entries []trace.Entry) {
	for _, weight := range weights {
		entries = append(entries, trace.Entry{Weight: weight, Count: 1})
	}
	return entries
}

// readBack fails unless the events could have happened, and returns their log.
func readBack(t rapid.TB, in *instances.Instance, events []trace.Event) *trace.Log {
	var file bytes.Buffer
	writer := trace.NewWriter(&file, "", "you", in)
	for _, event := range events {
		writer.Write(event)
	}
	read, err := trace.Read(&file, "")
	if err != nil || read.Truncated {
		t.Fatalf("%v, of %+v", err, events)
	}
	return read.Log
}

func TestAMoveIsFatalIfItCostsABin(t *testing.T) {
	verdicts := map[Verdict]int{}
	brute.Check(t, 300, func(t *rapid.T) {
		capacity, weights := brute.Weights(t, 10)
		in := instances.New(capacity, weights...)
		position := after(in)
		bins := append(position.Triplets(3), items(weights[0]))
		move, err := position.Fix(t.Context(), rapid.SampledFrom(bins).Draw(t, "bin"))
		if err != nil {
			t.Fatal(err)
		}
		verdicts[move.Verdict]++
		whole, moved := pack.New(capacity, weights...), after(in, move.Event)
		optimum, reached := brute.Optimum(whole), int64(1)
		if len(moved.residual.Items) > 0 {
			rest, _ := pack.From(instanceOf(moved.residual))
			reached += brute.Optimum(rest)
		}
		// The rival rule vouches only for perfect packings.
		judged := move.Verdict != Forced || optimum*capacity == whole.Total().Capped()
		if judged && (move.Verdict == Fatal) != (reached > optimum) {
			t.Fatalf("%v in %d: %+v leads to %d bins, and %d will do", weights, capacity, move, reached, optimum)
		}
		log := readBack(t, in, append([]trace.Event{move.Event}, moved.CarryOn(t.Context())...))
		if lower, upper, _ := log.Bounds(log.Len()); lower > optimum || upper != reached {
			t.Fatalf("%v in %d: carried on to %d..%d, want %d", weights, capacity, lower, upper, reached)
		}
	})
	if len(verdicts) != 3 {
		t.Errorf("the verdicts were %v", verdicts)
	}
}

func TestARivalMakesATripletAGamble(t *testing.T) {
	for weights, want := range map[[6]int64]Verdict{{7, 5, 1, 2, 2, 2}: Gamble, {7, 5, 1, 4, 4, 4}: Forced} {
		move, err := after(instances.New(13, weights[:]...)).Fix(t.Context(), items(1, 7, 5))
		if err != nil || move.Verdict != want || (move.Rival == nil) != (want == Forced) {
			t.Errorf("%v: got %+v, %v; want %s", weights, move, err, want)
		}
	}
}

func TestGuessesAreJudgedByWhereTheyLead(t *testing.T) {
	in := generate.Samples()[0].Instance()
	carried := after(in).CarryOn(t.Context())
	log := readBack(t, in, carried)
	guesses := map[Verdict]int{}
	for step, event := range carried {
		if event.Kind != trace.Guess {
			continue
		}
		position := after(in, carried[:step]...)
		move, err := position.Guess(t.Context(), event.Items)
		guesses[move.Verdict]++
		if won := log.Won(step, log.Len()-1); err != nil || won != (move.Verdict == Gamble) {
			t.Errorf("step %d won: %v, but got %+v, %v", step, won, move, err)
		}
		if move.Verdict == Gamble && !strings.Contains(position.Hint(t.Context()), position.units.List(event.Items)) {
			t.Errorf("step %d: the hint is %q", step, position.Hint(t.Context()))
		}
	}
	if len(guesses) != 2 {
		t.Errorf("the verdicts were %v", guesses)
	}
}

func TestImpossibleMovesAreRefused(t *testing.T) {
	position := after(instances.New(10, 7, 5, 2, 1))
	fix := func(weights ...int64) error {
		_, err := position.Fix(t.Context(), items(weights...))
		return err
	}
	_, threePieces := position.Guess(t.Context(), items(5, 2, 1))
	for want, err := range map[string]error{
		"at least one weight": fix(), "does not hold 3": fix(3), "does not hold 2×2": fix(2, 2),
		"7 + 5 weighs 12, over the capacity 10": fix(5, 7), "two pieces": threePieces,
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestOnlyPlainBinPackingIsTaken(t *testing.T) {
	for _, sample := range generate.Samples() {
		in := sample.Instance()
		others := []string{"cut-list", "demo-scenarios", "demo-fragments", "demo-skiving", "demo-balance"}
		want := !slices.Contains(others, sample.Name)
		if Takes(in) != want {
			t.Errorf("%s: want %v", sample.Name, want)
		}
		in.MaxPieces = 3
		if Takes(in) {
			t.Errorf("%s is taken with a limit on pieces", sample.Name)
		}
	}
}
