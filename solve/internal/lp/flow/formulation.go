// Package flow builds the integer programs of Delorme, Iori and Martello's survey (section 3) and of Delorme and Iori's
// paper on reflect, each with a decoder from solutions to bins. Most are flows on a graph, as arc-flow is:
//
//	minimise    Σ cost(type that a closes) x(a) over the arcs a that close a bin
//	subject to  Σ x(a) into v = Σ x(a) out of v         for each position v in a bin
//	            Σ x(a) over the arcs of i ≥ demand(i)   for each weight i
//	            x ≥ 0, whole
//
// docs/models.md has the others. All assume that only weights matter, and only PerType allows several bin sizes.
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
	// Arcs has the arc of each of the first variables, if the model is a flow on a graph.
	Arcs []Arc
	// For fragmentation, Cuts has the cuts that each arc makes in its item, and Lay gives a chain's arcs and cuts.
	Cuts []int64
	Lay  func(chain pack.Pattern) (arcs []Arc, cuts []int64)
	// Splits has the split of each of the last variables, after AllowSplits.
	Splits []Split
	// Decode decomposes a solution into amounts of patterns, before any splits are made.
	Decode func(values []float64) []Bins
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

// Builder builds a formulation, with the papers' reductions, or returns an error if it would be too large.
type Builder func(p *pack.Problem, stopped func() bool) (*Formulation, error)

// sizeError returns the reason not to build a model, if there is one. cutShort says that the count is incomplete.
func sizeError(variables int, cutShort bool, stopped func() bool) error {
	const tooLarge = "the model is too large for memory: %s %d variables, and the limit is %d"
	switch {
	case stopped():
		return context.DeadlineExceeded
	case cutShort:
		return fmt.Errorf(tooLarge, "counting stopped at", variables, mostVariables)
	case variables > mostVariables:
		return fmt.Errorf(tooLarge, "it would have", variables, mostVariables)
	}
	return nil
}

// isLate reports whether time is up, but asks only once in stepsPerPoll steps.
func isLate(step int, stopped func() bool) bool { return step%stepsPerPoll == 0 && stopped() }

// newFormulation starts a model whose first rows cover the demands.
func newFormulation(p *pack.Problem) *Formulation {
	f := &Formulation{}
	f.Most = p.AllItems().Add(p.AllItems()) // In reflect a bin is two paths.
	for _, demand := range p.Demands {
		f.AddRow(demand, mip.Free)
	}
	return f
}

// Whole returns the patterns of a solution, with their amounts rounded down. They may exceed the demands.
// It makes the solution's splits, and calls made for each with the bins as they were before the split.
func (f *Formulation) Whole(values []float64, made func(Split, pack.Pattern)) (packing pack.Packing) {
	for _, b := range f.Decode(values) {
		if count := wholePart(b.Amount); count > 0 {
			packing = append(packing, pack.Pattern{Count: count, Items: pack.Tidy(b.Items), Type: b.Type})
		}
	}
	for i, times := range values[len(values)-len(f.Splits):] {
		packing = f.Splits[i].apply(packing, wholePart(times), made)
	}
	return packing
}

func wholePart(value float64) int64 { return arith.Truncate(value+wholeTolerance, largestCount) }
