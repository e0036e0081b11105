package solve

import (
	"context"
	"fmt"
	"io"
	"math"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/portfolio"
	"github.com/binstep/binstep/solve/internal/core/rules"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/lp/flow"
	"github.com/binstep/binstep/solve/internal/lp/mip"
	"github.com/binstep/binstep/solve/internal/methods"
	"github.com/binstep/binstep/solve/internal/problem/registry"
	"github.com/binstep/binstep/solve/trace"
)

// Model is one formulation of an instance. Its LP value and the files that it writes have the user's own costs.
type Model struct {
	Formulation                      string
	Variables, Constraints, NonZeros int

	instance *instances.Instance
	problem  *pack.Problem
	built    *flow.Formulation
}

// BuildModel builds one of Formulations. One that does not suit the problem, or
// would outgrow memory, is refused with an error that wraps ErrNotApplicable.
func BuildModel(ctx context.Context, in *instances.Instance, name string) (model *Model, err error) {
	if err := in.Validate(); err != nil {
		return nil, err
	}
	defer portfolio.Recover(&err)
	method, _ := methods.Find(name)
	if !isFormulation(method) {
		return nil, fmt.Errorf("there is no formulation %q", name)
	}
	if err := method.Accepts(in); err != nil {
		return nil, err
	}
	p, _ := rules.Prepare(in)
	built, err := registry.Of(in).Models()[name].Build(p, func() bool { return ctx.Err() != nil })
	if ctx.Err() != nil {
		return nil, ctx.Err()
	} else if err != nil {
		return nil, fmt.Errorf("the formulation %s %w: %w", name, ErrNotApplicable, err)
	}
	built.CostDecimals = in.CostDecimals
	return &Model{
		Formulation: name, Variables: len(built.Variables), Constraints: len(built.Rows), NonZeros: built.NonZeros(),
		instance: in, problem: p, built: built,
	}, nil
}

// LPValue solves the linear relaxation, in floating point and in the user's
// units. solved is false if ctx ends first, or if the LP is infeasible.
func (m *Model) LPValue(ctx context.Context) (value float64, solved bool) {
	worker, release := scoreboard.New(ctx, m.problem, nil, nil)
	defer release()
	s := mip.NewSearch(&m.built.Model, worker)
	values, _ := s.Relax()
	return math.Round(s.Value()*1e8) / 1e8 / math.Pow10(m.instance.CostDecimals), values != nil
}

// WriteLP writes the model in the CPLEX LP format.
func (m *Model) WriteLP(w io.Writer) error { return m.built.WriteLP(w) }

// WriteMPS writes the model in the MPS format.
func (m *Model) WriteMPS(w io.Writer) error { return m.built.WriteMPS(w) }

// Arc is an item placed in a bin. Positions are in halves of the instance's
// units, since reflect folds a bin at its middle; sizes include one kerf.
type Arc struct {
	Tail, Head, Weight int64
	// Reflected says that the item passes the middle of a bin, in reflect.
	Reflected bool
	// Cuts counts the ends of bins that the item passes, with fragmentation. In arc-flow the arc goes on from 0
	// at each, and in reflect it turns at 0.
	Cuts int64
}

// itemArcs converts the item arcs among some arcs. cuts has the Cuts of each, or is nil.
func (m *Model) itemArcs(arcs []flow.Arc, cuts []int64) (out []Arc) {
	factor := int64(2)
	if m.Formulation == "reflect" {
		factor = 1
	}
	for i, a := range arcs {
		if a.Kind == flow.Loss {
			continue
		}
		arc := Arc{Tail: factor * a.Tail, Head: factor * a.Head, Weight: m.problem.Weights[a.Kind]}
		arc.Reflected = a.Closes != flow.Open
		if cuts != nil {
			arc.Cuts = cuts[i]
		}
		out = append(out, arc)
	}
	return out
}

// Arcs returns the item arcs of arc-flow or reflect, and nil for the other formulations.
func (m *Model) Arcs() []Arc {
	if m.Formulation != "reflect" && m.Formulation != "arc-flow" {
		return nil
	}
	return m.itemArcs(m.built.Arcs, m.built.Cuts)
}

// Path returns the arcs that make one bin or chain of a trace, in reflect or else in arc-flow.
func (m *Model) Path(bin trace.Bin) []Arc {
	pattern := pack.Pattern{Items: scoreboard.Kinds(m.problem, bin.Items), Type: bin.Type}
	switch {
	case m.built.Lay != nil:
		return m.itemArcs(m.built.Lay(pattern))
	case m.Formulation == "reflect":
		return m.itemArcs(flow.ReflectedPaths(m.problem, pattern), nil)
	}
	return m.itemArcs(flow.Path(m.problem, pattern), nil)
}
