package solve

import (
	"errors"
	"math"
	"slices"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/backend"
	"github.com/binstep/binstep/solve/internal/chain"
	"github.com/binstep/binstep/solve/internal/flow"
	"github.com/binstep/binstep/solve/internal/mip"
	"github.com/binstep/binstep/solve/internal/reasons"
	"github.com/binstep/binstep/solve/internal/scoreboard"
	"github.com/binstep/binstep/solve/trace"
)

type formulation struct {
	Method
	build flow.Builder
}

func formulationTable() []formulation {
	row := func(name, summary string, problems []instances.Problem, build flow.Builder) formulation {
		return formulation{Method{name, summary, true, problems}, build}
	}
	return []formulation{
		row("assignment", "the textbook model: which items go in which bin", onlyBinPacking, flow.Assignment),
		row("gilmore-gomory", "a model with a variable for each pattern", onlyBinPacking, flow.GilmoreGomory),
		row("proper", "the same, with no more copies in a pattern than are demanded", onlyBinPacking, flow.Proper),
		row("one-cut", "a model in which each cut takes one item off a piece", onlyBinPacking, flow.OneCut),
		row("arc-flow", "a model in which a bin is a path from 0 to the capacity", onGraphs, flow.ArcFlow),
		row("dp-flow", "arc-flow with a layer for each item", onlyBinPacking, flow.DPFlow),
		row("reflect", "arc-flow folded in half: a bin is two paths that meet", onGraphs, flow.Reflect),
	}
}

// Formulations lists the methods that are integer programs, which BuildModel takes.
func Formulations() (methods []Method) {
	for _, f := range formulationTable() {
		f.Problems = slices.Clone(f.Problems)
		methods = append(methods, f.Method)
	}
	return methods
}

// Backends lists the values of Options.Backend, the default first.
func Backends() []string { return append([]string{"builtin"}, backend.Names()...) }

func formulationMethods() []method {
	var methods []method
	for _, f := range formulationTable() {
		methods = append(methods, method{f.Method, f.run})
	}
	return append(methods, method{Method{"reflect+", "column generation, then reflect on ever more of its arcs", true, anyStock}, runReflectPlus})
}

// failure is an error of a method that did apply.
type failure struct{ error }

func (f failure) Unwrap() error { return f.error }

func (f formulation) run(t *task) error {
	model, err := f.build(t.Problem, true, t.Stopped)
	if err == nil {
		// With fragmentation reflect links only a few bins, so it finds packings and bounds nothing.
		proves := t.Problem.Fragments == nil || f.Name != "reflect"
		if !proves {
			t.Raise(chain.Bound(t.Problem))
			t.shortfall = "with fragmentation reflect links at most three bins, so it proves no bound; auto does"
		}
		err = t.solveModel(model, attempt{ceiling: scoreboard.PastLimit, proves: proves, nodes: math.MaxInt, share: 1})
	}
	// The model gets no head start, but no run ends with less than first fit would give.
	t.prime()
	if err == nil && t.backend != nil {
		t.boundByOwnLP()
	}
	return t.excuse(err)
}

// excuse drops an error that only says that time ran out.
func (t *task) excuse(err error) error {
	if t.Context.Err() == nil || errors.As(err, &failure{}) {
		return err
	}
	return nil
}

// attempt says how a model is to be solved.
type attempt struct {
	// ceiling is the most that a wanted packing may cost.
	ceiling int64
	// proves says that the model holds every packing within the ceiling, so that exhausting it gives a bound.
	proves bool
	// nodes limits the built-in search, and share a back end's part of the time left.
	nodes int
	share float64
}

func (t *task) solveModel(f *flow.Formulation, a attempt) error {
	if t.Trace.Remark(trace.Note, reasons.Model, int64(len(f.Rows)), int64(len(f.Variables))); t.backend != nil {
		return t.solveOutside(f, a)
	}
	s := mip.NewSearch(&f.Model, t.Worker)
	if _, bound := s.Relax(); a.proves {
		t.Raise(scoreboard.Proof{Kind: reasons.Model, Bound: min(bound, a.ceiling+1)})
	}
	complete := s.Run(a.ceiling, a.nodes, func(values []float64) { t.offerSolution(f, values) })
	switch {
	case complete && a.proves:
		t.Raise(scoreboard.Proof{Kind: reasons.Search, Bound: min(t.Upper(), a.ceiling+1)})
	case a.proves:
		t.shortfall = "the model's numbers are too large for its LP, in floating point, to find a branch; try auto"
	}
	return nil
}

// offerSolution makes a packing of a model's solution, and reports whether the solution alone packed every item.
func (t *task) offerSolution(f *flow.Formulation, values []float64) (exact bool) {
	if t.Problem.Fragments == nil {
		packing, exact := f.Round(values, t.Stopped)
		t.Offer(packing)
		return exact
	}
	s := chain.New(t.Worker, false)
	sets := s.Sets(f.Whole(values))
	s.Complete(sets)
	return int64(len(slices.Concat(sets...))) == t.Problem.Items()
}
