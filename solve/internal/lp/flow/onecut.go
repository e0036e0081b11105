package flow

import (
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/lp/mip"
)

// cut takes an item of some kind off the left of a piece of some width.
type cut struct {
	piece int64
	kind  int32
}

// cutOf is Delorme and Iori's Algorithm 4: an item arc from position d cuts a piece of the capacity minus
// d. An arc that ends the bin needs no cut, unless its item is the whole bin.
func cutOf(p *pack.Problem, a Arc) (c cut, needed bool) {
	return cut{p.Capacity - a.Tail, a.Kind}, a.Kind != Loss && (a.Head < p.Capacity || a.Tail == 0)
}

// flowOf is their Algorithm 5: each cut adds flow on the arc of its item and on the arc of the piece to
// its right, and removes flow from the arc of the piece that was cut.
func flowOf(p *pack.Problem, cuts []cut, values []float64) (arcs []Arc, flow []float64) {
	var starts []int64
	rightPieces := map[int64]float64{}
	for i, c := range cuts {
		tail := p.Capacity - c.piece
		if head := tail + p.Weights[c.kind]; values[i] > zeroFlow {
			arcs, flow = append(arcs, Arc{tail, head, c.kind, Open}), append(flow, values[i])
			starts = append(starts, head)
			rightPieces[head] += values[i]
			rightPieces[tail] -= values[i]
		}
	}
	for _, start := range starts {
		arc := Arc{start, 0, Loss, 0}
		if kind, isItem := p.KindOf(p.Capacity - start); isItem {
			arc.Kind = int32(kind)
		}
		arcs, flow = append(arcs, arc), append(flow, rightPieces[start])
		rightPieces[start] = 0
	}
	return arcs, flow
}

// OneCut is Rao and Dyckhoff's model, in which each cut takes one item off a
// piece. Only right-hand pieces are cut again (the paper's inequality 39).
func OneCut(p *pack.Problem, stopped func() bool) (*Formulation, error) {
	arcs, err := itemArcs(p, stopped)
	if err != nil {
		return nil, err
	}
	f := newFormulation(p)
	var cuts []cut
	recut := map[int64]int32{}
	for _, a := range arcs {
		if c, needed := cutOf(p, a); needed {
			if _, known := recut[c.piece]; !known && c.piece < p.Capacity {
				recut[c.piece] = f.AddRow(0, mip.Free)
			}
			cuts = append(cuts, c)
		}
	}
	for _, c := range cuts {
		terms := []mip.Term{{Row: c.kind, Value: 1}}
		for _, change := range [][2]int64{{c.piece, -1}, {c.piece - p.Weights[c.kind], 1}} {
			if kind, isItem := p.KindOf(change[0]); isItem && change[0] < p.Capacity {
				terms = append(terms, mip.Term{Row: int32(kind), Value: change[1]})
			}
			if row, known := recut[change[0]]; known {
				terms = append(terms, mip.Term{Row: row, Value: change[1]})
			}
		}
		f.Add(c.piece/p.Capacity, terms...)
	}
	f.Decode = func(values []float64) []Bins {
		arcs, flow := flowOf(p, cuts, values)
		return decompose(arcs, flow, false)
	}
	return f, nil
}
