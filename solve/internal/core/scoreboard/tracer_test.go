package scoreboard

import (
	"context"
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/steps"
	"github.com/binstep/binstep/solve/trace"
)

func TestANilTracerAllocatesNothing(t *testing.T) {
	var tracer *Tracer
	pattern := pack.Pattern{Count: 1, Items: pack.Entries(0)}
	allocations := testing.AllocsPerRun(10, func() {
		Tell(tracer, steps.Completion{Items: tracer.Items(pattern.Items), Ways: 1000})
		tracer.Emit(trace.Event{Kind: trace.Note, Packing: tracer.Bins(pack.Packing{pattern})})
		tracer.Fix("", pattern)
		tracer.Backtrack(tracer.Depth())
		tracer.Conclude(nil)
	})
	if allocations != 0 {
		t.Errorf("%v allocations", allocations)
	}
}

// deal draws a packing of items that all fit one bin.
func deal(t *rapid.T, p *pack.Problem) (packing pack.Packing) {
	var bins [5][]int
	for kind, demand := range p.Demands {
		for range demand {
			bin := brute.Spread(t, 0, int64(len(bins)-1), "bin")
			bins[bin] = append(bins[bin], kind)
		}
	}
	for _, kinds := range bins {
		if kinds != nil {
			packing = append(packing, pack.Pattern{Count: 1, Items: pack.Entries(kinds...)})
		}
	}
	return packing
}

// contents lists bins one by one, in an order of its own.
func contents(bins []trace.Bin) (each []string) {
	for _, bin := range bins {
		each = append(each, slices.Repeat([]string{fmt.Sprint(bin.Items)}, int(bin.Count))...)
	}
	slices.Sort(each)
	return each
}

// The method here fixes bins, backtracks and offers packings at random, and keeps its path in a plain list.
func TestTheTraceShowsThePathAndEachBetterPacking(t *testing.T) {
	in := instances.New(100, 3, 3, 2, 2, 1, 1)
	p, _ := pack.From(in)
	brute.Check(t, 300, func(t *rapid.T) {
		log := trace.NewLog(in)
		worker, release := New(context.Background(), p, log.Append, nil)
		defer release()
		tracer, state := worker.Trace, trace.NewState(log)
		shows := func(want pack.Packing) {
			state.Seek(log.Len())
			if got, want := contents(state.Bins()), contents(tracer.Bins(want)); !slices.Equal(got, want) {
				t.Fatalf("the trace shows %v, want %v", got, want)
			}
		}
		var path pack.Packing
		for range rapid.IntRange(1, 20).Draw(t, "moves") {
			rest := deal(t, p.Without(path))
			switch move := brute.Spread(t, 0, 4, "move"); {
			case move < 2 && rest != nil:
				path = append(path, rest[0])
				tracer.Fix("", rest[0])
				shows(path)
			case move == 2:
				path = path[:rapid.IntRange(0, len(path)).Draw(t, "depth")]
				tracer.Retreat(int32(len(path)), rapid.Bool().Draw(t, "settled"))
				tracer.Emit(trace.Event{Kind: trace.Note})
				shows(path)
			default:
				kept := path[:len(path)-rapid.IntRange(0, len(path)).Draw(t, "reworked")]
				packing := slices.Concat(kept, deal(t, p.Without(kept)))
				if packing.Bins() < worker.Upper() {
					worker.Offer(packing)
					shows(packing)
				}
			}
		}
		if best := worker.Outcome().Packing; best != nil {
			tracer.Conclude(best)
			shows(best)
		}
	})
}
