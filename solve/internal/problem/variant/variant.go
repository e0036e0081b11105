// Package variant is the questions that the solver puts to a problem. Each package
// below it answers them for one problem, and package registry finds an instance's.
package variant

import (
	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/rows"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/lp/flow"
)

// Variant is all that makes one problem differ from the others, but for its rules.
type Variant interface {
	Problem() instances.Problem
	// Admit refuses a problem that is past what the variant's tables or plans can hold.
	Admit(p *pack.Problem) error

	// RaiseBounds raises the worker's bound without a search, and OfferFirst gives it a packing.
	RaiseBounds(worker *scoreboard.Worker)
	OfferFirst(worker *scoreboard.Worker)
	// Auto runs the methods that are worth trying, the cheapest first.
	Auto(worker *scoreboard.Worker)
	// BranchAndPrice returns an error only to say why it does not apply.
	BranchAndPrice(worker *scoreboard.Worker) error
	// Certify proves a proof's bound again, in a way that can be rechecked, or says why it cannot.
	// The worker has the best packing, and no bound.
	Certify(worker *scoreboard.Worker, proof scoreboard.Proof) (scoreboard.Proof, error)
	// Bounds lists the lower bounds that can be compared, weakest first by reputation.
	Bounds() []Bound
	// Models holds the integer programs, by the name of their method.
	Models() map[string]Model

	// Lay finishes the user's bins, which come with one capacity and whole items.
	Lay(in *instances.Instance, bins []rows.Bin) []rows.Bin
	// NamesTypes reports whether a result gives each bin's type.
	NamesTypes() bool
	// CutsBars reports whether a bin is a bar, whose pattern is a set-up of the saw.
	CutsBars() bool
	rows.Judge

	// DescribeBound says in a sentence what a bound rests on, and DescribeInfeasible why there is no packing.
	DescribeBound(in *instances.Instance, proof scoreboard.Proof) string
	DescribeInfeasible(in *instances.Instance, proof scoreboard.Proof) string
	Terms(in *instances.Instance) Terms
}

// Bound is one way to prove a lower bound.
type Bound struct {
	Name string
	// Quick says that it is a formula, which takes no time to speak of.
	Quick bool
	// Prove returns the proof, and what to say of it if DescribeBound will not do.
	Prove func(worker *scoreboard.Worker, in *instances.Instance) (scoreboard.Proof, string, error)
}

// Quick makes a Bound of a formula.
func Quick(name string, prove func(*pack.Problem) scoreboard.Proof) Bound {
	bound := Slow(name, func(worker *scoreboard.Worker) scoreboard.Proof { return prove(worker.Problem) })
	bound.Quick = true
	return bound
}

// Slow makes a Bound of a proof that has to mind the time.
func Slow(name string, prove func(*scoreboard.Worker) scoreboard.Proof) Bound {
	unworded := func(worker *scoreboard.Worker, _ *instances.Instance) (scoreboard.Proof, string, error) {
		return prove(worker), "", nil
	}
	return Bound{Name: name, Prove: unworded}
}

// Model is an integer program for a problem.
type Model struct {
	Build flow.Builder
	// Offer makes a packing of a solution's patterns, which need not be right,
	// and reports whether they alone packed every item.
	Offer func(worker *scoreboard.Worker, patterns pack.Packing) (exact bool)
	// Introduce, if set, tells a watcher what is special about the model that was built.
	Introduce func(worker *scoreboard.Worker, built *flow.Formulation)
}

// Prime gives a search a bound and a packing to beat.
func Prime(v Variant, worker *scoreboard.Worker) {
	v.RaiseBounds(worker)
	v.OfferFirst(worker)
}

// Defaults has the answers that most problems share. A variant embeds it.
type Defaults struct{}

// Admit takes any size.
func (Defaults) Admit(*pack.Problem) error { return nil }

// Models has none.
func (Defaults) Models() map[string]Model { return nil }

// Lay changes nothing.
func (Defaults) Lay(_ *instances.Instance, bins []rows.Bin) []rows.Bin { return bins }

// NamesTypes says no.
func (Defaults) NamesTypes() bool { return false }

// CutsBars says no.
func (Defaults) CutsBars() bool { return false }

// Load is the sum.
func (Defaults) Load(in *instances.Instance, items []rows.Item) (load int64) {
	for _, item := range items {
		load += (item.Weight + in.Kerf) * item.Count
	}
	return load
}

// Takes anything up to the capacity.
func (Defaults) Takes(in *instances.Instance, bin rows.Bin, load int64) bool {
	return load <= in.Room(bin.Capacity)
}

// Worth is the number of bins.
func (Defaults) Worth(_ *instances.Instance, bins []rows.Bin) (count arith.Wide, _ error) {
	for _, bin := range bins {
		count = count.Add(arith.Widen(bin.Count))
	}
	return count, nil
}
