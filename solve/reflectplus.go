package solve

import (
	"math"
	"slices"

	"github.com/binstep/binstep/solve/internal/flow"
	"github.com/binstep/binstep/solve/internal/mip"
	"github.com/binstep/binstep/solve/internal/pack"
)

// runReflectPlus is the reflect paper's Algorithm 1.
func runReflectPlus(t *task) error {
	engine, err := t.relaxedEngine()
	if engine == nil {
		return err
	}
	quick := attempt{nodes: 400, share: 0.1}
	used, all := engine.Patterns()
	for _, patterns := range []pack.Packing{used, all} {
		if quick.ceiling = t.Upper() - 1; t.Done() || slices.ContainsFunc(patterns, func(p pack.Pattern) bool { return pack.Pieces(p.Items) > 10_000 }) {
			break
		}
		if err := t.solveModel(flow.ReflectOn(t.Problem, arcsOf(t.Problem, patterns)), quick); err != nil {
			return t.excuse(err)
		}
	}
	if t.Done() {
		return nil
	}
	return t.excuse(t.reflectInFull(quick))
}

func arcsOf(p *pack.Problem, patterns pack.Packing) (arcs []flow.Arc) {
	seen := map[flow.Arc]bool{}
	for _, pattern := range patterns {
		for _, arc := range flow.ReflectedPaths(p, pattern) {
			if !seen[arc] {
				seen[arc], arcs = true, append(arcs, arc)
			}
		}
	}
	return arcs
}

// reflectInFull solves the whole graph's LP, and then reflect on the vertices
// that it uses, on the arcs that its reduced costs allow, and last on all of them.
func (t *task) reflectInFull(quick attempt) error {
	full, err := flow.Reflect(t.Problem, true, t.Stopped)
	if err != nil {
		t.shortfall = "reflect+ stopped early, since " + err.Error()
		return t.Context.Err()
	}
	restricted := func(keep func(arc int) bool) *flow.Formulation {
		var arcs []flow.Arc
		for i, arc := range full.Arcs {
			if arc.Kind != flow.Loss && keep(i) {
				arcs = append(arcs, arc)
			}
		}
		return flow.ReflectOn(t.Problem, arcs)
	}
	root := mip.NewSearch(&full.Model, t.Worker)
	if values, _ := root.Relax(); values != nil {
		active := map[int64]bool{}
		for i, arc := range full.Arcs {
			active[arc.Tail] = active[arc.Tail] || values[i] > 1e-6 && arc.Kind != flow.Loss
		}
		quick.ceiling = t.Upper() - 1
		err = t.solveModel(restricted(func(i int) bool { return active[full.Arcs[i].Tail] }), quick)
		// A search that ends without raising the bound has run out of time.
		for tries, target := 0, int64(-1); tries < 2 && err == nil && !t.Done() && target < t.Lower(); tries++ {
			target = t.Lower()
			usable := root.Usable(target)
			err = t.solveModel(restricted(func(i int) bool { return usable[i] }), attempt{ceiling: target, proves: true, nodes: math.MaxInt, share: 0.5})
		}
	}
	if err != nil || t.Done() {
		return err
	}
	return t.solveModel(full, attempt{ceiling: t.Upper() - 1, proves: true, nodes: math.MaxInt, share: 1})
}
