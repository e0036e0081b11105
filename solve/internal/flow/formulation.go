// Package flow builds the integer programs of the survey and of the reflect
// paper, each with a decoder from its solutions to bins.
package flow

import (
	"context"
	"fmt"
	"slices"

	"github.com/binstep/binstep/solve/internal/fit"
	"github.com/binstep/binstep/solve/internal/local"
	"github.com/binstep/binstep/solve/internal/mip"
	"github.com/binstep/binstep/solve/internal/pack"
)

// Formulation is a model of one problem.
type Formulation struct {
	mip.Model
	// Arcs are the first variables of a model on a graph.
	Arcs    []Arc
	problem *pack.Problem
	decode  func(values []float64) []Bins
}

// Bins is some amount, perhaps a fraction, of one pattern.
type Bins struct {
	Amount float64
	Type   int
	Items  []pack.Entry
}

func (b *Bins) add(kind int32) {
	if kind != Loss {
		b.Items = append(b.Items, pack.Entry{Kind: int(kind), Count: 1})
	}
}

// Builder makes a formulation, or refuses one that is too large. reduced applies the papers' reductions.
type Builder func(p *pack.Problem, reduced bool, stopped func() bool) (*Formulation, error)

const (
	// mostVariables keeps a model and its LP under 1 GB.
	mostVariables = 1_500_000
	// mostCounted bounds the time that is spent on sizing a model that is refused anyway.
	mostCounted = 6_000_000
)

func refuse(variables int, cutShort bool, stopped func() bool) error {
	switch {
	case stopped():
		return context.DeadlineExceeded
	case cutShort:
		return fmt.Errorf("the model is too large for memory: sizing it stopped at %d variables, and the limit is %d", variables, mostVariables)
	case variables > mostVariables:
		return fmt.Errorf("the model is too large for memory: it would have %d variables, and the limit is %d", variables, mostVariables)
	}
	return nil
}

// newFormulation starts a model whose first rows cover the demands.
func newFormulation(p *pack.Problem) *Formulation {
	f := &Formulation{problem: p}
	f.Most = p.AllItems().Add(p.AllItems()) // In reflect a bin is two paths.
	for _, demand := range p.Demands {
		f.AddRow(demand, mip.Free)
	}
	return f
}

// onGraph adds a variable for each arc. incidence gives an arc's terms in the vertices' rows.
func (f *Formulation) onGraph(arcs []Arc, incidence func(a Arc, row func(vertex int64) int32) []mip.Term) {
	p, rows := f.problem, map[int64]int32{}
	for _, vertex := range verticesOf(arcs) {
		rows[vertex] = f.AddRow(0, 0)
	}
	firstType := int32(len(f.Rows))
	for range p.Types {
		f.AddRow(0, 0)
	}
	f.Arcs, f.Variables = arcs, make([]mip.Variable, 0, len(arcs)+len(p.Types))
	for _, a := range arcs {
		terms, cost := incidence(a, func(vertex int64) int32 { return rows[vertex] }), int64(0)
		if a.Kind != Loss {
			terms = append(terms, mip.Term{Row: a.Kind, Value: 1})
		}
		if a.Closes != Open && p.Types == nil {
			cost = 1
		} else if a.Closes != Open {
			terms = append(terms, mip.Term{Row: firstType + a.Closes, Value: 1})
		}
		f.Add(cost, terms...)
	}
	for t, binType := range p.Types {
		count := f.Add(binType.Cost, mip.Term{Row: firstType + int32(t), Value: -1})
		count.Upper, count.First = binType.Available, true
	}
}

func conserving(a Arc, row func(int64) int32) []mip.Term {
	return []mip.Term{{Row: row(a.Tail), Value: -1}, {Row: row(a.Head), Value: 1}}
}

// ArcFlow is Valério de Carvalho's model: a bin is a path from 0 to its capacity.
func ArcFlow(p *pack.Problem, reduced bool, stopped func() bool) (*Formulation, error) {
	if p.Fragments != nil {
		return transposedArcFlow(p, stopped)
	}
	arcs, err := itemArcs(p, reduced, stopped)
	if err != nil {
		return nil, err
	}
	return circulation(p, withLossArcs(p, arcs, func(capacity int64) (int64, int64) { return capacity, 0 })), nil
}

func circulation(p *pack.Problem, arcs []Arc) *Formulation {
	f := newFormulation(p)
	f.onGraph(arcs, conserving)
	f.decode = func(values []float64) []Bins { return decompose(arcs, values, false) }
	return f
}

// DPFlow is Cambazard and O'Sullivan's model, with a layer of loads for each item.
func DPFlow(p *pack.Problem, _ bool, stopped func() bool) (*Formulation, error) {
	arcs, err := collect(stopped, func(add func(Arc), goOn func() bool) {
		// A vertex is a number in order of creation, which is all that a walk needs.
		loads, vertices := []int64{0}, int64(1)
		at := map[int64]int64{0: 0}
		for kind, weight := range p.Weights {
			for range p.Demands[kind] {
				next, before := map[int64]int64{}, loads
				for _, load := range before {
					for _, step := range []Arc{{Head: load, Kind: Loss}, {Head: load + weight, Kind: int32(kind)}} {
						if _, known := next[step.Head]; !known && step.Head <= p.Capacity {
							if next[step.Head], vertices = vertices, vertices+1; at[step.Head] == 0 && step.Head > 0 {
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
	return circulation(p, arcs), nil
}

// Reflect is Delorme and Iori's model: a bin is two paths from 0 that meet, one of them through a reflected arc.
func Reflect(p *pack.Problem, _ bool, stopped func() bool) (*Formulation, error) {
	if p.Fragments != nil {
		return reflectChains(p, stopped)
	}
	arcs, err := reflectArcs(p, stopped)
	if err != nil {
		return nil, err
	}
	return ReflectOn(p, arcs), nil
}

// ReflectOn is Reflect on the given item arcs alone.
func ReflectOn(p *pack.Problem, arcs []Arc) *Formulation {
	f := newFormulation(p)
	arcs = withLossArcs(p, slices.Clip(arcs), func(capacity int64) (int64, int64) { return capacity, capacity })
	f.onGraph(arcs, func(a Arc, row func(int64) int32) []mip.Term {
		if a.Closes == Open {
			return conserving(a, row)
		}
		// A reflected arc takes the end of two paths, and sends both back to 0.
		return []mip.Term{{Row: row(a.Tail), Value: -1}, {Row: row(a.Head), Value: -1}, {Row: row(0), Value: 2}}
	})
	f.decode = func(values []float64) []Bins { return decompose(arcs, values, true) }
	return f
}

// Round makes a packing of any solution: the whole bins that it holds, cut down
// to the demands, and a heuristic's for the rest. exact says that no heuristic
// was needed. A bin that does not fit is dropped, so the values need not be trusted.
func (f *Formulation) Round(values []float64, stopped func() bool) (packing pack.Packing, exact bool) {
	p := f.problem
	rest := p.Without(nil)
	for _, b := range f.Whole(values) {
		items, count := b.Items, b.Count
		if !p.Fits(b) {
			continue
		}
		for count = min(count, rest.Stock()[b.Type].Available); count > 0; {
			for i := range items {
				items[i].Count = min(items[i].Count, rest.Demands[items[i].Kind])
			}
			if items = pack.Tidy(items); len(items) == 0 {
				break
			}
			pattern := pack.Pattern{Count: min(count, pack.Repeats(items, rest.Demands)), Items: slices.Clone(items), Type: b.Type}
			if pattern.Take(rest.Demands, 1); rest.Types != nil && rest.Types[b.Type].Available != pack.Unlimited {
				rest.Types[b.Type].Available -= pattern.Count
			}
			packing, count = append(packing, pattern), count-pattern.Count
		}
	}
	if rest.Items() == 0 {
		return fit.Downsize(p, packing), true
	}
	packed := local.LeastSlack(rest, stopped)
	if packed == nil {
		packed = fit.Largest(rest)
	}
	if packed == nil {
		return nil, false
	}
	return fit.Downsize(p, append(packing, packed...)), false
}
