// Package rebalance is a local search for balance (makespan scheduling). It takes two bins at a time, and partitions
// their items again as evenly as it can, by a meet-in-the-middle search over subsets. Of many items it moves only a
// random sample. It assumes that any item may go into any bin.
package rebalance

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/problem/balance/makespan"
	"github.com/binstep/binstep/solve/trace"
)

// The tuning numbers of the search.
const (
	mostEntries                = 4_000_000 // Every bin is stored on its own, so this limits the memory.
	mostStalls                 = 40        // A run that may give up does so after this many rounds without a gain.
	smallSample, largestSample = 16, 36    // A split of n chunks lists 2 × 2^(n/2) subsets, so most samples are small.
	sampleGrowth               = 4         // Each larger sample costs four times as much, and is half as frequent.

	// The work charged to the meter, in units of about a nanosecond.
	sortWork, sortBinWork            = 500, 150     // Sorting the bins, and each bin.
	splitWork, entryWork, subsetWork = 1000, 60, 12 // A split, each entry of its bins, and each subset listed.
)

// Admit refuses a problem with too many bins to store one by one.
func Admit(p *pack.Problem) error {
	if min(p.Items(), arith.Product(makespan.Bins(p), int64(len(p.Weights))).Capped()) > mostEntries {
		return fmt.Errorf("it takes bins one by one, and they could hold more than %d different items in all",
			mostEntries)
	}
	return nil
}

type bin struct {
	load  int64
	items []pack.Entry
}

type balancer struct {
	splitter
	worker *scoreboard.Worker
	// bins are kept fullest first, between rounds.
	bins []bin
	// stalls counts the rounds since the fullest bin got lighter.
	stalls int
}

// Run improves the worker's packing, which must exist, within a work budget. With mayGiveUp, it also ends once
// mostStalls rounds in a row have gained nothing.
func Run(worker *scoreboard.Worker, random *rand.Rand, work int64, mayGiveUp bool) {
	b := &balancer{worker: worker, splitter: splitter{weights: worker.Problem.Weights, random: random}}
	start := worker.Meter.Spent()
	for !worker.Done() && worker.Meter.Spent()-start < work && !(mayGiveUp && b.stalls > mostStalls) {
		if b.bins == nil || worker.Upper() < b.bins[0].load {
			b.adopt(worker.Outcome().Packing)
		}
		b.round()
		b.stalls++
		if b.bins[0].load < worker.Upper() && !worker.Stopped() {
			b.stalls = 0
			worker.Offer(b.packing())
		}
	}
}

func (b *balancer) adopt(packing pack.Packing) {
	p := b.worker.Problem
	b.bins = b.bins[:0]
	for _, pattern := range packing {
		for range pattern.Count {
			b.bins = append(b.bins, bin{p.Load(pattern.Items), pattern.Items})
		}
	}
	b.bins = append(b.bins, make([]bin, min(makespan.Bins(p), p.Items())-int64(len(b.bins)))...)
	b.sort()
}

func (b *balancer) sort() {
	slices.SortStableFunc(b.bins, func(x, y bin) int { return cmp.Compare(y.load, x.load) })
	b.worker.Meter.Spend(sortWork + sortBinWork*len(b.bins))
}

func (b *balancer) packing() (packing pack.Packing) {
	for _, own := range b.bins {
		if own.load > 0 {
			packing = append(packing, pack.Pattern{Count: 1, Items: own.items})
		}
	}
	return packing
}

// round pairs each of the fuller bins with a lighter one: the fullest with the lightest or, after a stall, at random.
func (b *balancer) round() {
	last := len(b.bins) - 1
	if b.stalls > 0 {
		others := b.bins[1:]
		b.random.Shuffle(len(others), func(i, j int) { others[i], others[j] = others[j], others[i] })
	}
	// The sample may be too small to find a gain, so every second stalled round takes a larger one.
	sample := smallSample
	for rounds := b.stalls; rounds > 0 && rounds%2 == 0 && sample < largestSample; rounds /= 2 {
		sample += sampleGrowth
	}
	for i := 0; i < last-i && !b.worker.Done(); i++ {
		b.even(&b.bins[i], &b.bins[last-i], sample, i == 0)
	}
	b.sort()
}

// even partitions the items of two bins again, unless that raises the higher of their loads.
func (b *balancer) even(first, second *bin, sample int, isFullest bool) {
	if max(first.load, second.load) <= b.worker.Lower() && b.stalls == 0 {
		return
	}
	before := [2]bin{*first, *second}
	after, work := b.split(before, sample)
	b.worker.Meter.Spend(work)
	gain := max(before[0].load, before[1].load) - max(after[0].load, after[1].load)
	if gain < 0 {
		return
	}
	*first, *second = after[0], after[1]
	if tracer := b.worker.Trace; tracer != nil && isFullest && gain > 0 {
		var shown pack.Packing
		for _, own := range append(before[:], after[:]...) {
			shown = append(shown, pack.Pattern{Count: 1, Items: own.items})
		}
		tracer.Emit(trace.Event{Kind: trace.Note, Reason: reasons.Rebalance, Packing: tracer.Bins(shown)})
	}
}
