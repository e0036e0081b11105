package flow

import (
	"maps"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/pack"
)

// Arc places an item, or skips some room, between two positions of a bin.
type Arc struct {
	Tail, Head int64
	// Kind is the kind of the arc's item, or Loss.
	Kind int32
	// Closes is the type of the bin that the arc completes, or Open. In reflect, the reflected arcs complete bins.
	Closes int32
}

// Loss is the Kind of an arc with no item, and Open is the Closes of an arc that completes no bin.
const (
	Loss = -1
	Open = -1
)

// eachPlacement visits the positions below limit at which each kind can start, with all weights times factor. Those
// are the sums of heavier items and of fewer copies than the kind's demand. It stops when visit returns false.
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

// collect runs a generator of arcs twice: first to count them, so that too many are refused before any is stored.
func collect(stopped func() bool, each func(add func(Arc), proceed func() bool)) (arcs []Arc, err error) {
	count, steps := 0, 0
	each(func(Arc) { count++ }, func() bool {
		steps++
		return steps < mostCounted && !isLate(steps, stopped)
	})
	if err := sizeError(count, steps >= mostCounted, stopped); err != nil {
		return nil, err
	}
	arcs = make([]Arc, 0, count)
	each(func(a Arc) { arcs = append(arcs, a) }, func() bool { return true })
	return arcs, nil
}

func itemArcs(p *pack.Problem, stopped func() bool) ([]Arc, error) {
	return collect(stopped, func(add func(Arc), proceed func() bool) {
		eachPlacement(p, 1, p.Capacity, func(kind int, tail int64) bool {
			if head := tail + p.Weights[kind]; head <= p.Capacity {
				add(Arc{tail, head, int32(kind), Open})
			}
			return proceed()
		})
	})
}

// reflectArcs returns reflect's item arcs. Positions are doubled, so that half of an odd capacity is
// whole. An arc that crosses the middle of a bin is reflected, and is kept only if it then ends no earlier
// than it starts (the paper's Proposition 5).
func reflectArcs(p *pack.Problem, stopped func() bool) ([]Arc, error) {
	return collect(stopped, func(add func(Arc), proceed func() bool) {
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
			return proceed()
		})
	})
}

// withLossArcs adds a loss arc from each vertex to the next, and one that closes each bin type. In arc-flow
// the closing arc returns from the capacity to 0, and in reflect it is a loop at the middle of the bin.
func withLossArcs(p *pack.Problem, arcs []Arc, reflected bool) []Arc {
	for t, binType := range p.Types {
		closing := Arc{binType.Capacity, 0, Loss, int32(t)}
		if reflected {
			closing.Head = closing.Tail
		}
		if binType.Capacity > 0 {
			arcs = append(arcs, closing)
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
	for _, a := range arcs {
		seen[a.Tail], seen[a.Head] = true, true
	}
	return slices.Sorted(maps.Keys(seen))
}

// kindsOf lists a pattern's items one by one, heaviest first.
func kindsOf(pattern pack.Pattern) []int32 { return pack.AppendKinds([]int32{}, pattern.Items) }

// Path returns a pattern's path in arc-flow, heaviest item first.
func Path(p *pack.Problem, pattern pack.Pattern) (arcs []Arc) {
	var at int64
	for _, kind := range kindsOf(pattern) {
		arcs = append(arcs, Arc{at, at + p.Weights[kind], kind, Open})
		at += p.Weights[kind]
	}
	return arcs
}

// ReflectedPaths returns a pattern's two paths in reflect. Each item, heaviest first, goes on the shorter
// path, until one path crosses the middle and the other takes the rest.
func ReflectedPaths(p *pack.Problem, pattern pack.Pattern) (arcs []Arc) {
	middle := p.Types[pattern.Type].Capacity
	var ends [2]int64
	for _, kind := range kindsOf(pattern) {
		ends = [2]int64{min(ends[0], ends[1]), max(ends[0], ends[1])}
		arc := Arc{ends[0], ends[0] + 2*p.Weights[kind], kind, Open}
		ends[0] = arc.Head
		if arc.Head > middle {
			arc.Head, arc.Closes = 2*middle-arc.Head, int32(pattern.Type)
		}
		arcs = append(arcs, arc)
	}
	return arcs
}
