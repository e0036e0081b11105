package flow

import (
	"context"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/lp/mip"
)

// Costing says which variables of a model on a graph carry the cost of the bins.
type Costing int

const (
	// PerBin gives each arc that closes a bin the cost 1.
	PerBin Costing = iota
	// PerType counts the closing arcs in a variable for each type, which has the type's cost and stock limit.
	PerType
)

// onGraph returns arc-flow or reflect on the given arcs, with a variable for each.
func (c Costing) onGraph(p *pack.Problem, arcs []Arc, reflected bool, stopped func() bool) (*Formulation, error) {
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
		if isLate(len(f.Variables), stopped) {
			return nil, context.DeadlineExceeded
		}
		terms, cost := []mip.Term{{Row: rowOf[a.Tail], Value: -1}, {Row: rowOf[a.Head], Value: 1}}, int64(0)
		if reflected && a.Closes != Open {
			// A reflected arc absorbs the ends of two paths, and sends both back to 0.
			terms[1].Value = -1
			terms = append(terms, mip.Term{Row: rowOf[0], Value: 2})
		}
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
	f.Decode = func(values []float64) []Bins { return decompose(arcs, values, reflected) }
	return f, nil
}

// ArcFlow is Valério de Carvalho's model: a bin is a path from 0 to its capacity.
func (c Costing) ArcFlow(p *pack.Problem, stopped func() bool) (*Formulation, error) {
	arcs, err := itemArcs(p, stopped)
	if err != nil {
		return nil, err
	}
	return c.onGraph(p, withLossArcs(p, arcs, false), false, stopped)
}

// DPFlow is Cambazard and O'Sullivan's model, with a layer of loads for each item.
func DPFlow(p *pack.Problem, stopped func() bool) (*Formulation, error) {
	arcs, err := collect(stopped, func(add func(Arc), proceed func() bool) {
		// Vertices are numbered in order of creation, since decoding does not need their loads.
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
						if !proceed() {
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
	return PerBin.onGraph(p, arcs, false, stopped)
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
	return c.onGraph(p, withLossArcs(p, slices.Clip(arcs), true), true, stopped)
}
