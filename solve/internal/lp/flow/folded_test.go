package flow

import (
	"context"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/rules"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/lp/mip"
)

// integerOptimum solves a model with no heuristic and no other bound: it asks for each cost in turn
// whether some whole solution has it. It returns brute.None if there is none up to most.
func integerOptimum(t rapid.TB, p *pack.Problem, f *Formulation, most int64) (cost int64, solution []float64) {
	t.Helper()
	isFraction := func(value float64) bool { return math.Abs(value-math.Round(value)) > 1e-6 }
	for cost := range most + 1 {
		worker, release := scoreboard.New(context.Background(), p, nil, nil)
		complete := mip.NewSearch(&f.Model, worker).Run(cost, math.MaxInt, func(values []float64) {
			if !slices.ContainsFunc(values, isFraction) {
				solution = slices.Clone(values)
				worker.Stop()
			}
		})
		release()
		if solution != nil {
			return cost, solution
		} else if !complete {
			t.Fatalf("the search for the cost %d gave up", cost)
		}
	}
	return brute.None, nil
}

// chained draws fragmentation with long chains: many cuts, or no spare bin, and items of up to three bins.
// Half of the time it is scaled up to the limit on sizes, with an odd capacity or an even one.
func chained(t *rapid.T) *instances.Instance {
	in := &instances.Instance{Problem: instances.Fragmentation, Capacity: brute.Spread(t, 1, 14, "capacity")}
	scale := []int64{1, 1e15 / 50}[brute.Spread(t, 0, 1, "scaled")]
	longest := in.Capacity * []int64{1, 1, 3}[brute.Spread(t, 0, 2, "long")]
	var total int64
	for range brute.Spread(t, 1, 6, "items") {
		weight := brute.Spread(t, 1, longest, "weight") * scale
		in.Items = append(in.Items, instances.Item{Weight: weight, Count: 1})
		total += weight
	}
	in.Capacity = in.Capacity*scale + brute.Spread(t, 0, 1, "odd")
	if rapid.Bool().Draw(t, "limits cuts") {
		in.MaxFragmentations = new(brute.Spread(t, 0, 8, "cuts"))
	} else {
		in.MaxBins = new(arith.CeilDiv(total, in.Capacity) + []int64{0, 0, 0, 1, -1}[brute.Spread(t, 0, 4, "spare")])
	}
	return in
}

func checkChainsByBruteForce(t rapid.TB, in *instances.Instance) {
	t.Helper()
	p, _ := rules.Prepare(in)
	f, err := ReflectChains(p, never)
	if err != nil {
		t.Fatal(err)
	}
	got, solution := integerOptimum(t, p, f, 3*p.Items())
	if want := brute.Best(in); got != want {
		t.Fatalf("%+v: the model's optimum is %d, and the true one %d", p, got, want)
	}
	if solution == nil {
		return
	}
	left, fragments := slices.Clone(p.Demands), p.Rules.(rules.Fragments)
	var bins, cuts int64
	for _, chain := range f.Whole(solution, nil) {
		chain.Take(left, 1)
		length := arith.CeilDiv(p.Load(chain.Items), p.Capacity)
		bins, cuts = bins+chain.Count*length, cuts+chain.Count*max(0, length-1)
	}
	if cost, limited := fragments.Roles(bins, cuts); cost > got || limited > fragments.Limit || slices.Max(left) > 0 {
		t.Fatalf("%+v: a solution of cost %d unfolds into %d bins and %d cuts, and leaves %v", p, got, bins, cuts, left)
	}
}

func TestReflectChainsHasTheTrueOptimum(t *testing.T) {
	brute.Check(t, 1000, func(t *rapid.T) { checkChainsByBruteForce(t, chained(t)) })
}

// The only packing of each instance is one chain. In the first instance, two items meet at the middle of a bin.
func TestReflectChainsHoldsLongChains(t *testing.T) {
	for _, in := range []*instances.Instance{
		instances.New(10, 8, 8, 7, 7), instances.New(9, 8, 8, 8, 7, 7, 7), instances.New(8, 7, 7, 7, 7, 7, 7, 7, 7),
	} {
		p, _ := pack.From(in)
		in.Problem, in.MaxBins = instances.Fragmentation, new(p.Total().CeilDiv(p.Capacity))
		checkChainsByBruteForce(t, in)
	}
}

func TestEveryChainLiesInBothGraphsAndReflectIsNoLarger(t *testing.T) {
	brute.Check(t, 300, func(t *rapid.T) {
		p, _ := rules.Prepare(chained(t))
		plain, _ := TransposedArcFlow(p, never)
		folded, _ := ReflectChains(p, never)
		if len(folded.Variables) > len(plain.Variables) || len(folded.Rows) > len(plain.Rows) {
			t.Fatalf("%+v: reflect has %v, and arc-flow %v", p, folded.Arcs, plain.Arcs)
		}
		var chain pack.Pattern
		for kind, demand := range p.Demands {
			chain.Items = append(chain.Items, pack.Entry{Kind: kind, Count: brute.Spread(t, 0, demand, "copies")})
		}
		for _, f := range []*Formulation{plain, folded} {
			arcs, _ := f.Lay(chain)
			isAbsent := func(a Arc) bool { return !slices.Contains(f.Arcs, a) }
			if p.Load(chain.Items) <= longestChain(p) && slices.ContainsFunc(arcs, isAbsent) {
				t.Fatalf("%+v: the walk %v is not in the graph %v", p, arcs, f.Arcs)
			}
		}
	})
}

func TestReflectChainsAtTheLimits(t *testing.T) {
	const most = 1e15
	build := func(capacity int64, items ...instances.Item) (*Formulation, error) {
		in := &instances.Instance{Problem: instances.Fragmentation, Capacity: capacity, Items: items}
		in.MaxFragmentations = new(int64(most))
		p, _ := rules.Prepare(in)
		return ReflectChains(p, never)
	}
	if _, err := build(most, instances.Item{Weight: most - 1, Count: most}); err == nil ||
		!strings.Contains(err.Error(), "too large for memory") {
		t.Errorf("a graph of 10^15 positions gave %v", err)
	}
	// The weight is 1 over a multiple of 3, so it starts at 0, at 1, or at the mirror image of 0.
	f, err := build(3, instances.Item{Weight: most, Count: most})
	if err != nil || !slices.Equal(f.Cuts[:3], []int64{(most - 1) / 3, (most - 1) / 3, 0}) {
		t.Errorf("a total weight of 10^30 gave %+v, %v", f, err)
	}
}
