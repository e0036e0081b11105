// Package flow builds the integer programs of the survey and of the reflect
// paper, each with a decoder from its solutions to bins. Most lie on a graph, as arc-flow does:
//
//	minimise    Σ cost(type that a closes) x(a) over the arcs a that close a bin
//	subject to  Σ x(a) into v = Σ x(a) out of v         for each position v in a bin
//	            Σ x(a) over the arcs of i ≥ demand(i)   for each weight i
//	            x ≥ 0, whole
//
// docs/models.md has the others.
package flow

import (
	"context"
	"fmt"

	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/lp/mip"
)

// Formulation is a model of one problem.
type Formulation struct {
	mip.Model
	// Arcs are the first variables of a model on a graph.
	Arcs []Arc
	// Where items may be cut, Cuts has those that each arc makes in its item, and Lay gives the same for a chain.
	Cuts []int64
	Lay  func(chain pack.Pattern) (arcs []Arc, cuts []int64)
	// Splits are the last variables of a model that allows them.
	Splits []Split
	decode func(values []float64) []Bins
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

// Builder makes a formulation, with the papers' reductions, or refuses one that is too large.
type Builder func(p *pack.Problem, stopped func() bool) (*Formulation, error)

const (
	// mostVariables keeps a model and its LP under 1 GB.
	mostVariables = 1_500_000
	// mostCounted bounds the time that is spent on sizing a model that is refused anyway.
	mostCounted = 6_000_000
)

func refuse(variables int, cutShort bool, stopped func() bool) error {
	const tooLarge = "the model is too large for memory: %s %d variables, and the limit is %d"
	switch {
	case stopped():
		return context.DeadlineExceeded
	case cutShort:
		return fmt.Errorf(tooLarge, "sizing it stopped at", variables, mostVariables)
	case variables > mostVariables:
		return fmt.Errorf(tooLarge, "it would have", variables, mostVariables)
	}
	return nil
}

// isLate asks now and then, in a loop that adds variables, whether time is up.
func (f *Formulation) isLate(stopped func() bool) bool {
	return len(f.Variables)%4096 == 0 && stopped()
}

// newFormulation starts a model whose first rows cover the demands.
func newFormulation(p *pack.Problem) *Formulation {
	f := &Formulation{}
	f.Most = p.AllItems().Add(p.AllItems()) // In reflect a bin is two paths.
	for _, demand := range p.Demands {
		f.AddRow(demand, mip.Free)
	}
	return f
}

// Decode takes a solution apart into amounts of patterns, before any splits.
func (f *Formulation) Decode(values []float64) []Bins { return f.decode(values) }

// Whole returns the whole patterns that a solution holds, which may have more of an item than is demanded.
// If there are splits, made is told of each, with the bins that it is made in as they were before.
func (f *Formulation) Whole(values []float64, made func(Split, pack.Pattern)) (packing pack.Packing) {
	for _, b := range f.decode(values) {
		if count := wholePart(b.Amount); count > 0 {
			packing = append(packing, pack.Pattern{Count: count, Items: pack.Tidy(b.Items), Type: b.Type})
		}
	}
	for i, times := range values[len(values)-len(f.Splits):] {
		packing = f.Splits[i].apply(packing, wholePart(times), made)
	}
	return packing
}

func wholePart(value float64) int64 { return arith.Truncate(value+1e-5, 9e18) }
