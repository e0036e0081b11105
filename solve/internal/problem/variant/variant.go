// Package variant defines what a problem supplies, and holds the code that several problems share.
//
// To add a problem, write its pack.Rules in package rules. Then write a package beside this one, with up to three
// parts: a Solver in solver.go, a rows.Layout in layout.go, and its Words in words.go. Each part embeds a default
// (SolverDefaults, rows.Plain or PlainWords) and replaces what differs. Last, list its Variant in package registry.
package variant

import (
	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/rows"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/lp/flow"
)

// Variant is everything that makes one problem differ from the others, except for its rules.
type Variant struct {
	Problem instances.Problem
	Solver
	rows.Layout
	Words
	// Patterns is set for the problems that meet pack.CuttingStock, and gives them the methods that assume it.
	Patterns *PatternLP
	// NamesTypes says that a result gives the type of each bin.
	NamesTypes bool
}

// Starter gives a search a bound and a packing to start from.
type Starter interface {
	// RaiseBounds raises the worker's bound by the formulas that need no search.
	RaiseBounds(worker *scoreboard.Worker)
	// OfferFirst offers the worker the packing of a quick heuristic, even past the deadline.
	OfferFirst(worker *scoreboard.Worker)
}

// Solver is a problem's bounds, heuristics and exact searches.
type Solver interface {
	Starter
	// Admit refuses a problem that is too large for the solver's tables, or for a result.
	Admit(p *pack.Problem) error
	// Auto runs the techniques that are worth trying, the cheapest first.
	Auto(worker *scoreboard.Worker)
	// BranchAndPrice is the method of that name. It returns an error only to say why it does not apply.
	BranchAndPrice(worker *scoreboard.Worker) error
	// Certify proves a proof's bound again, in a way that can be rechecked, or says why it cannot.
	// The worker has the best packing, and no bound.
	Certify(worker *scoreboard.Worker, proof scoreboard.Proof) (scoreboard.Proof, error)
	// Bounds lists the bounds that solve.Bounds compares, starting with the one that is usually weakest.
	Bounds() []Bound
	// Models returns the integer programs, by the name of their method.
	Models() map[string]Model
}

// SolverDefaults has the optional methods of a Solver.
type SolverDefaults struct{}

// Admit accepts a problem of any size.
func (SolverDefaults) Admit(*pack.Problem) error { return nil }

// Models returns no integer programs.
func (SolverDefaults) Models() map[string]Model { return nil }

// Prime gives a search a bound, and a packing to beat.
func Prime(s Starter, worker *scoreboard.Worker) {
	s.RaiseBounds(worker)
	s.OfferFirst(worker)
}

// Bound is one way to prove a lower bound on the cost.
type Bound struct {
	Name string
	// Quick says that the bound is a formula, which takes almost no time.
	Quick bool
	// Prove returns the proof and, if DescribeBound is not enough, a sentence about it.
	Prove func(worker *scoreboard.Worker, in *instances.Instance) (scoreboard.Proof, string, error)
}

// Quick makes a Bound of a formula.
func Quick(name string, prove func(*pack.Problem) scoreboard.Proof) Bound {
	bound := Slow(name, func(worker *scoreboard.Worker) scoreboard.Proof { return prove(worker.Problem) })
	bound.Quick = true
	return bound
}

// Slow makes a Bound of a computation that must stop when the worker's time is up.
func Slow(name string, prove func(*scoreboard.Worker) scoreboard.Proof) Bound {
	withoutWords := func(worker *scoreboard.Worker, _ *instances.Instance) (scoreboard.Proof, string, error) {
		return prove(worker), "", nil
	}
	return Bound{Name: name, Prove: withoutWords}
}

// Model is an integer program for a problem.
type Model struct {
	Build flow.Builder
	// Offer repairs a solution's patterns into a packing, and reports whether they alone packed every item.
	Offer func(worker *scoreboard.Worker, patterns pack.Packing) (exact bool)
	// Introduce, if set, traces what is special about the model that was built.
	Introduce func(worker *scoreboard.Worker, built *flow.Formulation)
}
