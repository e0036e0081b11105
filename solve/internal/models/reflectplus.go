package models

import (
	"math"
	"slices"

	"github.com/binstep/binstep/solve/internal/flow"
	"github.com/binstep/binstep/solve/internal/mip"
	"github.com/binstep/binstep/solve/internal/pack"
	"github.com/binstep/binstep/solve/internal/variant"
)

// ReflectPlus is the reflect paper's Algorithm 1. The solver's model must be reflect.
func (s Solver) ReflectPlus(v variant.Patterned) error {
	engine, err := variant.Relaxed(v, s.Worker)
	if engine == nil {
		return err
	}
	tooLong := func(pattern pack.Pattern) bool { return pack.Pieces(pattern.Items) > 10_000 }
	used, all := engine.Patterns()
	for _, patterns := range []pack.Packing{used, all} {
		if s.Done() || slices.ContainsFunc(patterns, tooLong) {
			break
		}
		if err := s.solve(v.Costing().ReflectOn(s.Problem, arcsOf(s.Problem, patterns)), s.quick()); err != nil {
			return s.excuse(err)
		}
	}
	if s.Done() {
		return nil
	}
	return s.excuse(s.reflectInFull(v.Costing()))
}

// quick is a short search for any better packing.
func (s Solver) quick() attempt { return attempt{ceiling: s.Upper() - 1, nodes: 400, share: 0.1} }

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

// reflectInFull solves the whole graph's LP, and then reflect on the vertices
// that it uses, on the arcs that its reduced costs allow, and last on all of them.
func (s Solver) reflectInFull(costing flow.Costing) error {
	full, err := s.Model.Build(s.Problem, s.Stopped)
	if err != nil {
		s.Shortfall = "reflect+ stopped early, since " + err.Error()
		return s.Context.Err()
	}
	restricted := func(keep func(arc int) bool) *flow.Formulation {
		var arcs []flow.Arc
		for i, arc := range full.Arcs {
			if arc.Kind != flow.Loss && keep(i) {
				arcs = append(arcs, arc)
			}
		}
		return costing.ReflectOn(s.Problem, arcs)
	}
	root := mip.NewSearch(&full.Model, s.Worker)
	if values, _ := root.Relax(); values != nil {
		active := map[int64]bool{}
		for i, arc := range full.Arcs {
			active[arc.Tail] = active[arc.Tail] || values[i] > 1e-6 && arc.Kind != flow.Loss
		}
		err = s.solve(restricted(func(i int) bool { return active[full.Arcs[i].Tail] }), s.quick())
		// A search that ends without raising the bound has run out of time.
		for tries, target := 0, int64(-1); tries < 2 && err == nil && !s.Done() && target < s.Lower(); tries++ {
			target = s.Lower()
			usable := root.Usable(target)
			f := restricted(func(i int) bool { return usable[i] })
			err = s.solve(f, attempt{ceiling: target, proves: true, nodes: math.MaxInt, share: 0.5})
		}
	}
	if err != nil || s.Done() {
		return err
	}
	return s.solve(full, attempt{ceiling: s.Upper() - 1, proves: true, nodes: math.MaxInt, share: 1})
}
