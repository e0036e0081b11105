package makespan

import (
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/core/steps"
	"github.com/binstep/binstep/solve/internal/heuristic/fit"
	"github.com/binstep/binstep/solve/trace"
)

// LPT is Graham's longest processing time rule: heaviest first, each item goes into the lightest bin. The tracer may
// be nil.
func LPT(p *pack.Problem, tracer *scoreboard.Tracer) pack.Packing {
	packing := make(pack.Packing, min(Bins(p), p.Items()))
	// Empty bins in order of number already form a heap.
	lightest := make([]binLoad, len(packing))
	for number := range packing {
		packing[number].Count, lightest[number].number = 1, number
	}
	for kind, weight := range p.Weights {
		for range p.Demands[kind] {
			number := lightest[0].number
			bin := &packing[number]
			if last := len(bin.Items) - 1; last >= 0 && bin.Items[last].Kind == kind {
				bin.Items[last].Count++
			} else {
				bin.Items = append(bin.Items, pack.Entry{Kind: kind, Count: 1})
			}
			lightest[0].load += weight
			siftDown(lightest)
			if tracer != nil {
				items := tracer.Items(pack.Entries(kind))
				tracer.Emit(trace.Event{Kind: trace.Place, Reason: reasons.Lightest, Items: items, Bin: int64(number)})
			}
		}
	}
	return packing
}

type binLoad struct {
	load   int64
	number int
}

func (a binLoad) isBefore(b binLoad) bool {
	return a.load < b.load || a.load == b.load && a.number < b.number
}

// siftDown restores a min-heap after its top has grown.
func siftDown(heap []binLoad) {
	for at, child := 0, 1; child < len(heap); at, child = child, 2*child+1 {
		if child+1 < len(heap) && heap[child+1].isBefore(heap[child]) {
			child++
		}
		if heap[at].isBefore(heap[child]) {
			return
		}
		heap[at], heap[child] = heap[child], heap[at]
	}
}

// SafeFFD is first fit decreasing at a capacity so large that each closed bin holds the mean load, so N bins suffice.
func SafeFFD(p *pack.Problem) pack.Packing {
	return fit.FirstDecreasing(p.InBinsOf(p.Rules.Most(p, 0)))
}

// Multifit is Coffman, Garey and Johnson's heuristic. Between the worker's lower and upper bounds, it bisects for the
// least capacity at which first fit decreasing needs no more than N bins.
func Multifit(worker *scoreboard.Worker) {
	p := worker.Problem
	unit := p.Unit()
	for low := worker.Lower(); low < worker.Upper() && !worker.Done(); {
		capacity := low + (worker.Upper()-unit-low)/unit/2*unit
		packing := fit.FirstDecreasing(p.InBinsOf(capacity))
		scoreboard.Tell(worker.Trace, steps.Multifit{Capacity: capacity, Bins: packing.Bins()})
		if packing.Bins() <= Bins(p) {
			worker.Offer(packing)
		}
		if worker.Upper() > capacity {
			low = capacity + unit
		}
		worker.Meter.Spend(multifitWork + multifitKindWork*len(p.Weights))
	}
}
