package solve_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/solve/verify"
)

// drawJob draws a small job with repeated lengths, a saw, and up to three kinds of bar.
func drawJob(t *rapid.T, mostPieces int64, scarce bool) *instances.Instance {
	in := &instances.Instance{Problem: instances.VariableSize}
	in.Kerf, in.Trim = brute.Spread(t, 0, 2, "kerf"), brute.Spread(t, 0, 1, "trim")
	in.MaxPieces = rapid.SampledFrom([]int64{0, 0, 2, 3}).Draw(t, "most pieces")
	for left := brute.Spread(t, 2, mostPieces, "pieces"); left > 0; left -= in.Items[len(in.Items)-1].Count {
		weight := brute.Spread(t, 2, 16, "weight")
		item := instances.Item{Weight: weight, Count: brute.Spread(t, 1, min(left, 4), "count")}
		in.Items = append(in.Items, item)
	}
	for range brute.Spread(t, 1, 3, "types") {
		binType := instances.BinType{Capacity: brute.Spread(t, 6, 30, "capacity"), Cost: brute.Spread(t, 0, 5, "cost")}
		binType.Available = brute.Spread(t, instances.Unlimited, 2, "available")
		in.BinTypes = append(in.BinTypes, binType)
	}
	if !scarce {
		long := brute.Spread(t, 18, 30, "long")
		in.BinTypes[0] = instances.BinType{Capacity: long, Cost: 3, Available: instances.Unlimited}
	}
	return in
}

// bar is one bar of a plan that everyPlan has made.
type bar struct {
	binType int
	weights []int64
}

func (b bar) free(in *instances.Instance) int64 {
	free := in.Room(in.BinTypes[b.binType].Capacity)
	for _, weight := range b.weights {
		free -= weight + in.Kerf
	}
	return free
}

// everyPlan visits every way to cut the pieces, with the weight that it leaves out, if it may leave any.
func everyPlan(in *instances.Instance, visit func(bars []bar, left int64)) {
	var pieces []int64
	for _, item := range in.Items {
		pieces = append(pieces, slices.Repeat([]int64{item.Weight}, int(item.Count))...)
	}
	slices.Sort(pieces)
	used := make([]int64, len(in.BinTypes))
	var place func(pieces []int64, bars []bar, left int64)
	place = func(pieces []int64, bars []bar, left int64) {
		if len(pieces) == 0 {
			visit(bars, left)
			return
		}
		if in.Partial {
			place(pieces[1:], bars, left+pieces[0])
		}
		for i, b := range bars {
			longer := bar{b.binType, append(slices.Clip(b.weights), pieces[0])}
			if longer.free(in) >= 0 && int64(len(b.weights)) != in.MaxPieces {
				place(pieces[1:], slices.Replace(slices.Clone(bars), i, i+1, longer), left)
			}
		}
		for t, binType := range in.BinTypes {
			if fresh := (bar{t, pieces[:1]}); fresh.free(in) >= 0 && used[t] != binType.Available {
				used[t]++
				place(pieces[1:], append(slices.Clip(bars), fresh), left)
				used[t]--
			}
		}
	}
	place(pieces, nil, 0)
}

func costOf(in *instances.Instance, bars []bar) (cost int64) {
	for _, b := range bars {
		cost += in.BinTypes[b.binType].Cost
	}
	return cost
}

// solveAndVerify returns a result that verify accepts, and its report.
func solveAndVerify(t rapid.TB, in *instances.Instance, options solve.Options) (*solve.Result, *verify.Report) {
	result, err := solve.Solve(context.Background(), in, options)
	if err != nil {
		t.Fatalf("%+v: %v", in, err)
	}
	data, _ := json.Marshal(result)
	report, err := verify.Check(in, "", data)
	if err != nil {
		t.Fatalf("%+v: %v\n%s", in, err, data)
	}
	return result, report
}

func TestAPartialPlanCutsTheMostLength(t *testing.T) {
	statuses := map[solve.Status]int{}
	brute.Check(t, 600, func(t *rapid.T) {
		in := drawJob(t, 7, true)
		in.Partial = true
		least := int64(brute.None)
		everyPlan(in, func(_ []bar, left int64) { least = min(least, left) })
		result, _ := solveAndVerify(t, in, solve.Options{})
		statuses[result.Status]++
		if least == 0 && result.Status != solve.Optimal {
			t.Fatalf("%+v: everything can be cut, and the status is %s", in, result.Status)
		}
		if s := result.Shortfall; least > 0 && (s == nil || s.Weight != least || s.Bound != least) {
			t.Fatalf("%+v: got %+v, want %d left out", in, s, least)
		}
	})
	if statuses[solve.Partial] == 0 || statuses[solve.Optimal] == 0 {
		t.Errorf("the cases were only %v", statuses)
	}
}

func TestAPartialPlanComesWithNoTimeAtAll(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	brute.Check(t, 300, func(t *rapid.T) {
		in := drawJob(t, 30, true)
		in.Partial = true
		result, err := solve.Solve(ctx, in, solve.Options{FewestPatterns: true})
		if err != nil || !result.Packed() {
			t.Fatalf("%+v: got %+v, %v", in, result, err)
		}
		data, _ := json.Marshal(result)
		if _, err := verify.Check(in, "", data); err != nil {
			t.Fatalf("%+v: %v\n%s", in, err, data)
		}
	})
}

func TestTheFewestPatternsCostNothingAndAreTheFewest(t *testing.T) {
	gains := 0
	brute.Check(t, 300, func(t *rapid.T) {
		in := drawJob(t, 8, false)
		plain, _ := solveAndVerify(t, in, solve.Options{})
		fewest := len(in.Items) * 4
		everyPlan(in, func(bars []bar, _ int64) {
			if costOf(in, bars) == plain.Objective {
				patterns := map[string]bool{}
				for _, b := range bars {
					patterns[fmt.Sprint(b)] = true
				}
				fewest = min(fewest, len(patterns))
			}
		})
		got, _ := solveAndVerify(t, in, solve.Options{FewestPatterns: true})
		if got.Objective != plain.Objective || got.Patterns != fewest || got.PatternBound != fewest {
			t.Fatalf("%+v: got cost %d, and %d patterns over %d; want %d and %d",
				in, got.Objective, got.Patterns, got.PatternBound, plain.Objective, fewest)
		}
		if len(got.Bins) < len(plain.Bins) {
			gains++
		}
	})
	if gains == 0 {
		t.Error("no case had patterns to save")
	}
}

func keptLength(r *solve.Result) (kept int64) {
	for _, offcut := range r.Kept() {
		kept += offcut.Count * offcut.Capacity
	}
	return kept
}

func TestWasteGathersIntoOffcutsWorthKeeping(t *testing.T) {
	gains := 0
	brute.Check(t, 300, func(t *rapid.T) {
		in := drawJob(t, 8, false)
		in.BinTypes = in.BinTypes[:1]
		plain, _ := solveAndVerify(t, in, solve.Options{})
		in.Keep = brute.Spread(t, 2, 12, "keep")
		var most int64
		everyPlan(in, func(bars []bar, _ int64) {
			var kept int64
			for _, b := range bars {
				if offcut := b.free(in) - in.Kerf; offcut >= in.Keep {
					kept += offcut
				}
			}
			if costOf(in, bars) == plain.Objective {
				most = max(most, kept)
			}
		})
		got, _ := solveAndVerify(t, in, solve.Options{})
		if got.Objective != plain.Objective || keptLength(got) != most {
			t.Fatalf("%+v: got cost %d and %d kept, want %d and %d",
				in, got.Objective, keptLength(got), plain.Objective, most)
		}
		if keptLength(plain) < most {
			gains++
		}
	})
	if gains == 0 {
		t.Error("no case had waste to gather")
	}
}

func TestArrangingCopesWithHugeCountsAndEndsItsTrace(t *testing.T) {
	if testing.Short() {
		t.Skip("it is slow")
	}
	brute.Check(t, 20, func(t *rapid.T) {
		in := drawJob(t, 6, false)
		in.Keep = 4
		for i := range in.Items {
			in.Items[i].Count *= rapid.SampledFrom([]int64{1, 7, 1e13 + 1}).Draw(t, "times")
		}
		log := trace.NewLog(in)
		got, _ := solveAndVerify(t, in, solve.Options{Observer: log.Append, Method: "ffd"})
		end := trace.NewState(log)
		end.Seek(log.Len() - 1)
		var laidOut, returned int64
		for _, bin := range end.Bins() {
			laidOut += bin.Count % 1000 * log.Free(bin) * log.Free(bin)
		}
		for _, bin := range got.Bins {
			returned += bin.Count % 1000 * got.Free(bin) * got.Free(bin)
		}
		if laidOut%1000 != returned%1000 {
			t.Fatalf("%+v: the trace ends in %+v, and the result is %+v", in, end.Bins(), got.Bins)
		}
	})
}

func TestAFalseWorkshopResultIsRejected(t *testing.T) {
	in := &instances.Instance{Problem: instances.VariableSize, Partial: true, Keep: 2}
	in.BinTypes = []instances.BinType{{Capacity: 10, Cost: 10, Available: 2}}
	in.Items = []instances.Item{{Weight: 7, Count: 3}, {Weight: 12, Count: 1}}
	result, report := solveAndVerify(t, in, solve.Options{FewestPatterns: true})
	if len(report.Unchecked) > 0 {
		t.Errorf("not rechecked: %q", report.Unchecked)
	}
	data, _ := json.Marshal(result)
	for _, c := range []struct{ from, to, cause string }{
		{`"status":"partial"`, `"status":"optimal"`, "of a partial result"},
		{`{"index":0,"weight":7,"count":1},{"index":1`, `{"index":1`, "is packed 2 times, not 3"},
		{`{"index":1,"weight":12,"count":1}`, `{"index":1,"weight":12,"count":2}`, "does not have"},
		{`"shortfall":{"weight":19`, `"shortfall":{"weight":18`, "those items weigh 19"},
		{`"weight":19,"bound":19`, `"weight":19,"bound":20`, "its proof shows 19"},
		{`"bound":7`, `"bound":8`, "the proof shows only"},
		{`{"count":1,"capacity":12},`, ``, "as long as the item"},
		{`"offcuts":[{"count":2`, `"offcuts":[{"count":3`, "list of offcuts"},
		{`"patterns":{"count":1`, `"patterns":{"count":2`, "but it has 1"},
	} {
		forged := strings.Replace(string(data), c.from, c.to, 1)
		_, err := verify.Check(in, "", []byte(forged))
		if !errors.Is(err, verify.ErrRejected) || !strings.Contains(err.Error(), c.cause) {
			t.Errorf("with %s: got %v, want %q\n%s", c.to, err, c.cause, forged)
		}
	}
	in.Partial, in.Items = false, in.Items[:1]
	if _, err := verify.Check(in, "", data); err == nil || !strings.Contains(err.Error(), "only Instance.Partial") {
		t.Errorf("without Partial: got %v", err)
	}
}
