package flow

import (
	"context"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/lp/mip"
)

// Costing says where a model on a graph pays for its bins.
type Costing int

const (
	// PerBin charges 1 on each arc that closes a bin.
	PerBin Costing = iota
	// PerType counts those arcs in a variable for each type, which has the type's cost and stock.
	PerType
)

// incidence returns an arc's terms in the rows of the vertices.
type incidence func(a Arc, rowOf map[int64]int32) []mip.Term

// onGraph returns a model with a variable for each arc.
func (c Costing) onGraph(p *pack.Problem, arcs []Arc, termsOf incidence, stopped func() bool) (*Formulation, error) {
	f, rowOf := newFormulation(p), map[int64]int32{}
	for _, vertex := range verticesOf(arcs) {
		rowOf[vertex] = f.AddRow(0, 0)
	}
	var typeRows []int32
	for t := 0; c == PerType && t < len(p.Types); t++ {
		typeRows = append(typeRows, f.AddRow(0, 0))
	}
	f.Arcs, f.Variables = arcs, make([]mip.Variable, 0, len(arcs)+len(typeRows))
	for _, a := range arcs {
		if f.isLate(stopped) {
			return nil, context.DeadlineExceeded
		}
		terms, cost := termsOf(a, rowOf), int64(0)
		if a.Kind != Loss {
			terms = append(terms, mip.Term{Row: a.Kind, Value: 1})
		}
		if a.Closes != Open && c == PerBin {
			cost = 1
		} else if a.Closes != Open {
			terms = append(terms, mip.Term{Row: typeRows[a.Closes], Value: 1})
		}
		f.Add(cost, terms...)
	}
	for t, row := range typeRows {
		count := f.Add(p.Types[t].Cost, mip.Term{Row: row, Value: -1})
		count.Upper, count.First = p.Types[t].Available, true
	}
	return f, nil
}

func conserving(a Arc, rowOf map[int64]int32) []mip.Term {
	return []mip.Term{{Row: rowOf[a.Tail], Value: -1}, {Row: rowOf[a.Head], Value: 1}}
}

func backToStart(capacity int64) (tail, head int64) { return capacity, 0 }

func atTheMiddle(capacity int64) (tail, head int64) { return capacity, capacity }

// ArcFlow is Valério de Carvalho's model: a bin is a path from 0 to its capacity.
func (c Costing) ArcFlow(p *pack.Problem, stopped func() bool) (*Formulation, error) {
	arcs, err := itemArcs(p, stopped)
	if err != nil {
		return nil, err
	}
	return c.circulation(p, withLossArcs(p, arcs, backToStart), stopped)
}

func (c Costing) circulation(p *pack.Problem, arcs []Arc, stopped func() bool) (*Formulation, error) {
	f, err := c.onGraph(p, arcs, conserving, stopped)
	if err != nil {
		return nil, err
	}
	f.decode = func(values []float64) []Bins { return decompose(arcs, values, false) }
	return f, nil
}

// DPFlow is Cambazard and O'Sullivan's model, with a layer of loads for each item.
func DPFlow(p *pack.Problem, stopped func() bool) (*Formulation, error) {
	arcs, err := collect(stopped, func(add func(Arc), goOn func() bool) {
		// A vertex is a number in order of creation, which is all that a walk needs.
		loads, vertices := []int64{0}, int64(1)
		at := map[int64]int64{0: 0}
		for kind, weight := range p.Weights {
			for range p.Demands[kind] {
				next := map[int64]int64{}
				for _, load := range loads {
					for _, step := range []Arc{{Head: load, Kind: Loss}, {Head: load + weight, Kind: int32(kind)}} {
						if _, known := next[step.Head]; !known && step.Head <= p.Capacity {
							next[step.Head] = vertices
							vertices++
							if _, old := at[step.Head]; !old {
								loads = append(loads, step.Head)
							}
						}
						if step.Head <= p.Capacity {
							add(Arc{at[load], next[step.Head], step.Kind, Open})
						}
						if !goOn() {
							return
						}
					}
				}
				at = next
			}
		}
		for _, load := range loads {
			add(Arc{at[load], 0, Loss, 0})
		}
	})
	if err != nil {
		return nil, err
	}
	return PerBin.circulation(p, arcs, stopped)
}

// Reflect is Delorme and Iori's model: a bin is two paths from 0 that meet, one of them through a reflected arc.
func (c Costing) Reflect(p *pack.Problem, stopped func() bool) (*Formulation, error) {
	arcs, err := reflectArcs(p, stopped)
	if err != nil {
		return nil, err
	}
	return c.ReflectOn(p, arcs, stopped)
}

// ReflectOn is Reflect on the given item arcs alone.
func (c Costing) ReflectOn(p *pack.Problem, arcs []Arc, stopped func() bool) (*Formulation, error) {
	arcs = withLossArcs(p, slices.Clip(arcs), atTheMiddle)
	f, err := c.onGraph(p, arcs, func(a Arc, rowOf map[int64]int32) []mip.Term {
		if a.Closes == Open {
			return conserving(a, rowOf)
		}
		// A reflected arc takes the end of two paths, and sends both back to 0.
		return []mip.Term{{Row: rowOf[a.Tail], Value: -1}, {Row: rowOf[a.Head], Value: -1}, {Row: rowOf[0], Value: 2}}
	}, stopped)
	if err != nil {
		return nil, err
	}
	f.decode = func(values []float64) []Bins { return decompose(arcs, values, true) }
	return f, nil
}
