package flow

import (
	"slices"

	"github.com/binstep/binstep/solve/internal/core/pack"
)

// Arc places an item, or skips some room, between two positions of a bin.
type Arc struct {
	Tail, Head int64
	// Kind is the item's, or Loss.
	Kind int32
	// Closes is the bin type that the arc completes, or Open. In reflect those are the reflected arcs.
	Closes int32
}

// The Kind of an arc with no item, and the Closes of one that completes no bin.
const (
	Loss = -1
	Open = -1
)

// eachPlacement visits the positions below limit where each kind can start, its
// sizes times factor. Those are the loads of heavier items and of fewer copies
// than its demand. It stops when visit returns false.
func eachPlacement(p *pack.Problem, factor, limit int64, visit func(kind int, tail int64) bool) {
	type reached struct{ at, copies int64 }
	tails := []int64{0}
	for kind, weight := range p.Weights {
		var merged []int64
		var queue []reached
		for old := tails; len(old)+len(queue) > 0; {
			var next reached
			if len(queue) == 0 || len(old) > 0 && old[0] <= queue[0].at {
				next, old = reached{old[0], 0}, old[1:]
			} else {
				next = queue[0]
			}
			if len(queue) > 0 && queue[0].at == next.at {
				queue = queue[1:]
			}
			merged = append(merged, next.at)
			if next.copies >= p.Demands[kind] {
				continue
			}
			if !visit(kind, next.at) {
				return
			}
			if head := next.at + factor*weight; head < limit {
				queue = append(queue, reached{head, next.copies + 1})
			}
		}
		tails = merged
	}
}

// collect gathers arcs, but counts them first so that too many are refused before any is stored.
func collect(stopped func() bool, each func(add func(Arc), goOn func() bool)) (arcs []Arc, err error) {
	count, steps := 0, 0
	each(func(Arc) { count++ }, func() bool {
		steps++
		return steps < mostCounted && (steps%4096 != 0 || !stopped())
	})
	if err := refuse(count, steps >= mostCounted, stopped); err != nil {
		return nil, err
	}
	arcs = make([]Arc, 0, count)
	each(func(a Arc) { arcs = append(arcs, a) }, func() bool { return true })
	return arcs, nil
}

func itemArcs(p *pack.Problem, stopped func() bool) ([]Arc, error) {
	return collect(stopped, func(add func(Arc), goOn func() bool) {
		eachPlacement(p, 1, p.Capacity, func(kind int, tail int64) bool {
			if head := tail + p.Weights[kind]; head <= p.Capacity {
				add(Arc{tail, head, int32(kind), Open})
			}
			return goOn()
		})
	})
}

// reflectArcs has every size doubled, so that half of an odd capacity is whole.
// An arc that crosses the middle of a bin is reflected, and is kept only if it
// then ends no earlier than it starts (the paper's Proposition 5).
func reflectArcs(p *pack.Problem, stopped func() bool) ([]Arc, error) {
	return collect(stopped, func(add func(Arc), goOn func() bool) {
		eachPlacement(p, 2, p.Capacity, func(kind int, tail int64) bool {
			head := tail + 2*p.Weights[kind]
			if head <= p.Capacity {
				add(Arc{tail, head, int32(kind), Open})
			}
			for t, binType := range p.Types {
				if mirrored := 2*binType.Capacity - head; head > binType.Capacity && tail <= mirrored {
					add(Arc{tail, mirrored, int32(kind), int32(t)})
				}
			}
			return goOn()
		})
	})
}

// withLossArcs links each vertex to the next, and adds for each bin type the arc with no item that closes it.
func withLossArcs(p *pack.Problem, arcs []Arc, closing func(capacity int64) (tail, head int64)) []Arc {
	for t, binType := range p.Types {
		if tail, head := closing(binType.Capacity); binType.Capacity > 0 {
			arcs = append(arcs, Arc{tail, head, Loss, int32(t)})
		}
	}
	vertices := verticesOf(arcs)
	for i := 1; i < len(vertices); i++ {
		arcs = append(arcs, Arc{vertices[i-1], vertices[i], Loss, Open})
	}
	return arcs
}

func verticesOf(arcs []Arc) []int64 {
	seen := map[int64]bool{0: true}
	vertices := []int64{0}
	for _, a := range arcs {
		for _, v := range [2]int64{a.Tail, a.Head} {
			if !seen[v] {
				seen[v] = true
				vertices = append(vertices, v)
			}
		}
	}
	slices.Sort(vertices)
	return vertices
}

// Path lays a pattern's items in arc-flow, heaviest first.
func Path(p *pack.Problem, pattern pack.Pattern) (arcs []Arc) {
	var at int64
	for _, entry := range pattern.Items {
		for range entry.Count {
			arcs = append(arcs, Arc{at, at + p.Weights[entry.Kind], int32(entry.Kind), Open})
			at += p.Weights[entry.Kind]
		}
	}
	return arcs
}

// ReflectedPaths lays a pattern in reflect: each item, heaviest first, goes on
// the shorter of two paths, until one crosses the middle and the other takes the rest.
func ReflectedPaths(p *pack.Problem, pattern pack.Pattern) (arcs []Arc) {
	middle := p.Types[pattern.Type].Capacity
	var ends [2]int64
	for _, item := range Path(p, pattern) {
		ends = [2]int64{min(ends[0], ends[1]), max(ends[0], ends[1])}
		arc := Arc{ends[0], ends[0] + 2*(item.Head-item.Tail), item.Kind, Open}
		ends[0] = arc.Head
		if arc.Head > middle {
			arc.Head, arc.Closes = 2*middle-arc.Head, int32(pattern.Type)
		}
		arcs = append(arcs, arc)
	}
	return arcs
}
