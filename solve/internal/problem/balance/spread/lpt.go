package spread

import (
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/trace"
)

// MostItems is the most that LPT takes.
const MostItems = 2_000_000

// LPT is Graham's rule, longest processing time first: each item, heaviest first, goes into the lightest bin.
// It tells a tracer of each, which may be nil.
func LPT(p *pack.Problem, tracer *scoreboard.Tracer) pack.Packing {
	packing := make(pack.Packing, min(Bins(p), p.Items()))
	// In order of their numbers, empty bins are a heap already.
	lightest := make([]loaded, len(packing))
	for number := range packing {
		packing[number].Count, lightest[number].number = 1, number
	}
	for kind, weight := range p.Weights {
		for range p.Demands[kind] {
			number := lightest[0].number
			packing[number].Items = withOne(packing[number].Items, kind)
			lightest[0].load += weight
			sink(lightest)
			if tracer != nil {
				items := tracer.Items(pack.Entries(kind))
				tracer.Emit(trace.Event{Kind: trace.Place, Reason: reasons.Lightest, Items: items, Bin: int64(number)})
			}
		}
	}
	return packing
}

func withOne(entries []pack.Entry, kind int) []pack.Entry {
	if last := len(entries) - 1; last >= 0 && entries[last].Kind == kind {
		entries[last].Count++
		return entries
	}
	return append(entries, pack.Entry{Kind: kind, Count: 1})
}

type loaded struct {
	load   int64
	number int
}

func (a loaded) isBefore(b loaded) bool {
	return a.load < b.load || a.load == b.load && a.number < b.number
}

// sink mends a heap whose top has grown.
func sink(heap []loaded) {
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
