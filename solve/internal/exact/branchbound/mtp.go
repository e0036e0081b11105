// Package branchbound has Martello and Toth's MTP and Korf's bin completion, two branch-and-bound methods from
// section 4 of Delorme, Iori and Martello's survey. Both assume one bin size, and that only weights matter.
package branchbound

import (
	"slices"

	"github.com/binstep/binstep/solve/internal/bound"
	"github.com/binstep/binstep/solve/internal/bound/reduce"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/core/steps"
	"github.com/binstep/binstep/solve/trace"
)

// MostItems bounds the recursion depth of these searches, which take items or bins one at a time.
const MostItems = 100_000

// raiseToOptimum records that a complete search found nothing better than the worker's packing.
func raiseToOptimum(worker *scoreboard.Worker) {
	if !worker.Done() {
		worker.Raise(scoreboard.Proof{Kind: reasons.Search, Bound: worker.Upper()})
	}
}

type mtp struct {
	worker *scoreboard.Worker
	fixed  pack.Packing
	// left is the items not yet placed.
	left  *pack.Problem
	bins  [][]int
	loads []int64
	// relaxed is scratch space for the node's bound.
	relaxed pack.Problem
	sorted  []int64
}

// MTP is Martello and Toth's search. After their reduction it takes the items
// heaviest first, and tries each in every open bin with room and then in a new
// one. A node is bounded by L2, with each open bin counted as a single item.
func MTP(worker *scoreboard.Worker) {
	s := &mtp{worker: worker, relaxed: pack.Problem{Capacity: worker.Problem.Capacity}}
	s.fixed = reduce.Traced(worker, true) // The trace names bins by number, so each fixed bin needs a step.
	s.left = worker.Problem.Without(s.fixed)
	s.place(0, 0)
	raiseToOptimum(worker)
}

// place assigns the next item, of this kind or a lighter one. Items of one kind are interchangeable, so
// the next one of the same kind goes into firstBin or a later bin.
func (s *mtp) place(kind, firstBin int) {
	for ; kind < len(s.left.Demands) && s.left.Demands[kind] == 0; kind++ {
		firstBin = 0
	}
	if kind == len(s.left.Demands) {
		s.offer()
		return
	}
	needed := s.fixed.Bins() + s.bound(kind)
	if needed >= s.worker.Upper() {
		scoreboard.Tell(s.worker.Trace, steps.NoGain{Needs: needed, Best: s.worker.Upper()})
		return
	}
	room := s.left.Capacity - s.left.Weights[kind]
	if exact := slices.Index(s.loads, room); exact >= 0 {
		s.try(kind, exact, firstBin, reasons.ExactFit)
		return
	}
	depth := s.worker.Trace.Depth()
	for bin := firstBin; bin <= len(s.loads) && needed < s.worker.Upper() && !s.worker.Done(); bin++ {
		// Bins of equal load are interchangeable too.
		if bin == len(s.loads) || s.loads[bin] <= room && !slices.Contains(s.loads[firstBin:bin], s.loads[bin]) {
			s.try(kind, bin, bin, reasons.Assign)
			if !s.worker.Done() {
				s.worker.Trace.Backtrack(depth)
			}
		}
	}
}

func (s *mtp) try(kind, bin, firstBin int, reason string) {
	weight, opens := s.left.Weights[kind], bin == len(s.loads)
	if s.worker.Trace != nil {
		hasRoom := func(load int64) bool { return load <= s.left.Capacity-weight }
		s.worker.Trace.Emit(trace.Event{
			Kind: trace.Place, Bin: s.fixed.Bins() + int64(bin), Items: []trace.Entry{{Weight: weight, Count: 1}},
			Reason: reason, Choice: reason == reasons.Assign && slices.ContainsFunc(s.loads, hasRoom),
		})
	}
	if opens {
		s.loads, s.bins = append(s.loads, 0), append(s.bins, nil)
	}
	s.loads[bin] += weight
	s.bins[bin] = append(s.bins[bin], kind)
	s.left.Demands[kind]--
	s.place(kind, firstBin)
	s.left.Demands[kind]++
	s.bins[bin] = s.bins[bin][:len(s.bins[bin])-1]
	s.loads[bin] -= weight
	if opens {
		s.loads, s.bins = s.loads[:bin], s.bins[:bin]
	}
}

// bound is L2 on the items left, with each open bin as one more item.
func (s *mtp) bound(from int) int64 {
	s.sorted = append(s.sorted[:0], s.loads...)
	return max(int64(len(s.loads)), bound.Partial(s.left, from, s.sorted, &s.relaxed))
}

func (s *mtp) offer() {
	packing := slices.Clone(s.fixed)
	for _, kinds := range s.bins {
		packing = append(packing, pack.One(kinds...))
	}
	s.worker.Offer(packing)
}
