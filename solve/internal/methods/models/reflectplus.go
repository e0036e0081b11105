package models

import (
	"math"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/steps"
	"github.com/binstep/binstep/solve/internal/lp/flow"
	"github.com/binstep/binstep/solve/internal/lp/mip"
)

const (
	// longestPattern is the most items in a pattern that is turned into arcs, one for each item.
	longestPattern = 10_000
	// A short search on few arcs, which proves nothing, gets quickNodes nodes, or quickShare of a back end's time.
	quickNodes, quickShare = 400, 0.1
	// The arcs that the reduced costs allow are searched for up to cheapTries values of the bound, each with
	// cheapShare of a back end's time, which leaves some for the full model.
	cheapTries, cheapShare = 2, 0.5
	// flowTolerance is the flow below which an arc counts as unused.
	flowTolerance = 1e-6
)

// ReflectPlus is the reflect paper's Algorithm 1. The solver's model must be reflect.
func (s Solver) ReflectPlus() error {
	engine, err := s.Variant.Patterns.Relax(s.Worker)
	if engine == nil {
		return err
	}
	tooLong := func(pattern pack.Pattern) bool { return pack.Pieces(pattern.Items) > longestPattern }
	used, all := engine.Patterns()
	for i, patterns := range []pack.Packing{used, all} {
		if s.Done() || slices.ContainsFunc(patterns, tooLong) {
			break
		}
		arcs := arcsOf(s.Problem, patterns)
		s.tellPatterns([]string{reasons.UsedArcs, reasons.PricedArcs}[i], patterns, len(arcs))
		if err := s.solveOn(arcs, s.quick()); err != nil {
			return s.unlessStopped(err)
		}
	}
	if s.Done() {
		return nil
	}
	return s.unlessStopped(s.reflectInFull())
}

// solveOn solves reflect on some of its item arcs.
func (s Solver) solveOn(arcs []flow.Arc, a attempt) error {
	f, err := s.Variant.Patterns.Costing.ReflectOn(s.Problem, arcs, s.Stopped)
	if err != nil {
		return err
	}
	return s.solve(f, a)
}

// quick is a short search for any better packing.
func (s Solver) quick() attempt {
	return attempt{ceiling: s.Upper() - 1, nodes: quickNodes, share: quickShare}
}

func arcsOf(p *pack.Problem, patterns pack.Packing) (arcs []flow.Arc) {
	seen := map[flow.Arc]bool{}
	for _, pattern := range patterns {
		for _, arc := range flow.ReflectedPaths(p, pattern) {
			if !seen[arc] {
				seen[arc] = true
				arcs = append(arcs, arc)
			}
		}
	}
	return arcs
}

// reflectInFull solves the whole graph's LP, and then reflect on the vertices that it uses, without
// splits and with them; on the arcs that its reduced costs allow; and last on all of them.
func (s Solver) reflectInFull() error {
	full, err := s.Model.Build(s.Problem, s.Stopped)
	if err != nil {
		s.Obstacle = "reflect+ stopped early, since " + err.Error()
		return s.Context.Err()
	}
	root := mip.NewSearch(&full.Model, s.Worker)
	if values, _ := root.Relax(); values != nil {
		err = s.onActiveArcs(full, values)
		// A search that ends without raising the bound has run out of time.
		target := int64(-1)
		for tries := 0; tries < cheapTries && err == nil && !s.Done() && target < s.Lower(); tries++ {
			target = s.Lower()
			usable := root.Usable(target)
			s.tellCheap(full, root, usable, target)
			within := attempt{ceiling: target, proves: true, nodes: math.MaxInt, share: cheapShare}
			err = s.solveOn(itemArcs(full, usable), within)
		}
	}
	if err != nil || s.Done() {
		return err
	}
	s.tellRestricted(steps.Restricted{Reason: reasons.AllArcs}, full, nil)
	return s.solve(full, attempt{ceiling: s.Upper() - 1, proves: true, nodes: math.MaxInt, share: 1})
}

// onActiveArcs solves the paper's model (21) to (23). It lacks arcs, so it proves no bound.
// Unlike the paper it first tries (21) alone: on Hard28 a short search finds twice as many optima without splits.
func (s Solver) onActiveArcs(full *flow.Formulation, values []float64) error {
	active, kept := map[int64]bool{}, make([]bool, len(full.Arcs))
	for i, arc := range full.Arcs {
		if values[i] > flowTolerance && arc.Kind != flow.Loss {
			active[arc.Tail] = true
		}
	}
	for i, arc := range full.Arcs {
		kept[i] = active[arc.Tail]
	}
	s.tellActive(full, values, kept)
	f, err := s.Variant.Patterns.Costing.ReflectOn(s.Problem, itemArcs(full, kept), s.Stopped)
	if err != nil {
		return err
	}
	if err := s.solve(f, s.quick()); err != nil || s.Done() {
		return err
	}
	f.AllowSplits(s.Problem, s.Stopped)
	s.tellSplits(f.Splits)
	if len(f.Splits) == 0 {
		return nil
	}
	return s.solve(f, s.quick())
}

// itemArcs returns the item arcs that are kept or, if kept is nil, all of them.
func itemArcs(f *flow.Formulation, kept []bool) (arcs []flow.Arc) {
	for i, arc := range f.Arcs {
		if arc.Kind != flow.Loss && (kept == nil || kept[i]) {
			arcs = append(arcs, arc)
		}
	}
	return arcs
}
