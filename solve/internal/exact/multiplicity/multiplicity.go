// Package multiplicity has Filippi and Agnetis's algorithms for few weights and
// huge demands. Both find the facet of the patterns' convex hull that the demand
// ray crosses, use its patterns a whole number of times, and pack what is left.
//
// That facet is an optimal basis of the LP over all patterns p, where aₖₚ counts the items of kind k in p:
//
//	minimise    Σₚ xₚ
//	subject to  Σₚ aₖₚ xₚ = demandₖ   for each kind k
//	            xₚ ≥ 0
//
// The facet's normal gives dual values for the kinds that add up to at most 1 in every pattern.
// The package assumes one bin size, and that only weights matter.
package multiplicity

import (
	"math/big"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/knapsack/pricing"
	"github.com/binstep/binstep/solve/internal/lp/rational"
	"github.com/binstep/binstep/solve/trace"
)

const (
	// MostKinds bounds the size of the exact simplex method, which solves its basis from scratch at each pivot.
	MostKinds = 40

	pivotsPerKind = 200     // Degenerate pivots could cycle, so their number is limited.
	largestDual   = 1 << 50 // The rational duals are scaled to integers up to this size, for the knapsack.
	proofBits     = 59      // A proof keeps its duals only if a bin's dual value has fewer bits, to be safe in int64.
)

// facet is one pattern for each kind. A pattern here is a count for every kind.
type facet [][]int64

// Solve is exact for one or two weights (the paper's Algorithm 1). For C weights, its packing is within C
// − 2 bins of its bound (Algorithm 2).
func Solve(worker *scoreboard.Worker) {
	if len(worker.Problem.Weights) == 2 {
		facetByHull(worker).round(worker)
	} else {
		facetByPivots(worker).round(worker)
	}
}

func facetByHull(worker *scoreboard.Worker) facet {
	p := worker.Problem
	vertices := hull(p.Weights[0], p.Weights[1], p.Capacity)
	belowRay := func(v point) bool { return !arith.Product(v.x, p.Demands[1]).Less(arith.Product(v.y, p.Demands[0])) }
	at := slices.IndexFunc(vertices, belowRay)
	above, below := vertices[at-1], vertices[at]
	f := facet{{above.x, above.y}, {below.x, below.y}}
	if worker.Trace != nil {
		var all facet
		for _, v := range vertices {
			all = append(all, []int64{v.x, v.y})
		}
		all.tell(worker, reasons.Hull)
		f.tell(worker, reasons.Facet)
	}
	shared := arith.GCD(above.y-below.y, below.x-above.x)
	normal := []int64{(above.y - below.y) / shared, (below.x - above.x) / shared}
	total, ceiling := arith.Dot(normal, p.Demands).Big(), arith.Dot(normal, f[0]).Big()
	total.Quo(total.Add(total, new(big.Int).Sub(ceiling, big.NewInt(1))), ceiling)
	proof := scoreboard.Proof{Kind: reasons.Facet, Bound: total.Int64()}
	if ceiling.BitLen() < proofBits {
		proof.Duals = normal
	}
	if total.IsInt64() {
		worker.Raise(proof)
	}
	return f
}

// facetByPivots is column generation in exact rationals. It starts from the patterns that each hold one kind.
func facetByPivots(worker *scoreboard.Worker) facet {
	p, kinds := worker.Problem, len(worker.Problem.Weights)
	pricer := pricing.Pricer{Stopped: worker.Stopped}
	f := make(facet, kinds)
	for kind, weight := range p.Weights {
		f[kind] = make([]int64, kinds)
		f[kind][kind] = p.Capacity / weight
	}
	for pivots := 0; pivots < pivotsPerKind*kinds && !worker.Stopped(); pivots++ {
		values := rational.Integers(append(f.duals(), rational.Of(1)), largestDual)
		entering := priceExactly(worker, &pricer, values[:kinds], values[kinds])
		if entering == nil {
			break
		}
		uses, change := f.combination(p.Demands), f.combination(entering)
		leaving := -1
		var least *big.Rat
		for i := range f {
			if change[i].Sign() <= 0 {
				continue
			}
			if ratio := new(big.Rat).Quo(uses[i], change[i]); leaving < 0 || ratio.Cmp(least) < 0 {
				leaving, least = i, ratio
			}
		}
		f[leaving] = entering
	}
	f.tell(worker, reasons.Facet)
	return f
}

// priceExactly returns a pattern whose dual value exceeds a bin's. If there is none, it raises the bound instead.
func priceExactly(worker *scoreboard.Worker, pricer *pricing.Pricer, values []int64, bin int64) []int64 {
	p := worker.Problem
	k := &pricing.Knapsack{Capacity: p.Capacity, Waste: p.Capacity, Pieces: pack.Unlimited}
	for kind, weight := range p.Weights {
		values[kind] = pricing.Affordable(values[kind], weight, p.Capacity)
		item := pricing.Item{Weight: weight, Value: values[kind], Limit: p.Capacity / weight, Pieces: 1}
		k.Items = append(k.Items, item)
	}
	pricer.Load(k)
	best, ceiling := pricer.Best(p.Capacity, bin, true)
	if best.Items == nil {
		bound := min(arith.Dot(values, p.Demands).CeilDiv(ceiling), scoreboard.PastLimit)
		worker.Raise(scoreboard.Proof{Kind: reasons.Facet, Bound: bound, Duals: values})
		return nil
	}
	pattern := make([]int64, len(values))
	for _, entry := range best.Items {
		pattern[entry.Kind] = entry.Count
	}
	return pattern
}

func never() bool { return false }

// duals returns the dual values that add up to 1 in each of the facet's patterns.
func (f facet) duals() []*big.Rat {
	system := make([]rational.Equation, len(f))
	for i, pattern := range f {
		for _, count := range append(slices.Clip(pattern), 1) {
			system[i] = append(system[i], rational.Of(count))
		}
	}
	return rational.Solve(system, never)
}

// combination returns how often each pattern must be used to make up the given count of each kind.
func (f facet) combination(counts []int64) []*big.Rat {
	system := make([]rational.Equation, len(f))
	for kind := range system {
		for _, pattern := range append(slices.Clip(f), counts) {
			system[kind] = append(system[kind], rational.Of(pattern[kind]))
		}
	}
	return rational.Solve(system, never)
}

// round uses each pattern a whole number of times, rounded down. By the paper's Lemma 3, the items left
// over fit one bin if the fractions add up to at most 1, and otherwise they fit one bin for each pattern.
func (f facet) round(worker *scoreboard.Worker) {
	var packing pack.Packing
	left, fractions := slices.Clone(worker.Problem.Demands), new(big.Rat)
	add := func(reason string, count int64, counts []int64) {
		if items := pack.Counted(counts); count > 0 && len(items) > 0 {
			pattern := pack.Pattern{Count: count, Items: items}
			packing = append(packing, pattern)
			worker.Trace.Fix(reason, pattern)
			pattern.Take(left, 1)
		}
	}
	for i, uses := range f.combination(left) {
		add(reasons.Facet, rational.Floor(uses), f[i])
		fractions.Add(fractions, uses.Sub(uses, rational.Of(rational.Floor(uses))))
	}
	if fractions.Cmp(rational.Of(1)) <= 0 {
		add(reasons.Rest, 1, left)
	}
	for _, pattern := range f {
		share := make([]int64, len(pattern))
		for kind := range share {
			share[kind] = min(pattern[kind], left[kind])
		}
		add(reasons.Rest, 1, share)
	}
	worker.Offer(packing)
}

func (f facet) tell(worker *scoreboard.Worker, reason string) {
	if worker.Trace == nil {
		return
	}
	packing := make(pack.Packing, len(f))
	for i, pattern := range f {
		packing[i] = pack.Pattern{Count: 1, Items: pack.Counted(pattern)}
	}
	worker.Trace.Emit(trace.Event{Kind: trace.Note, Reason: reason, Packing: worker.Trace.Bins(packing)})
}
