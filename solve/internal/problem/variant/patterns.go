package variant

import (
	"errors"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/branchprice"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/heuristic/fit"
	"github.com/binstep/binstep/solve/internal/lp/flow"
)

// PatternLP is what a problem supplies to be solved by the Gilmore-Gomory LP, which has a column for each pattern.
// Its methods are the techniques that are built on that LP.
type PatternLP struct {
	Starter
	// NewEngine returns branch-and-price with the problem's pricing and branching.
	NewEngine func(*scoreboard.Worker) *branchprice.Engine
	// The fields below are needed only by the models and heuristics that assume pack.CuttingStock.

	// Costing says how the flow models charge for a bin.
	Costing flow.Costing
	// FirstFit returns the packing of first fit decreasing. TraceFirstFit offers it, and traces its steps.
	FirstFit      func(*pack.Problem) pack.Packing
	TraceFirstFit func(*scoreboard.Worker)
	// ChooseTypes gives each bin of a packing its cheapest type.
	ChooseTypes func(*pack.Problem, pack.Packing) pack.Packing
}

// isOver reports whether a search is pointless: the worker is done, or every packing so far was past the limit.
func isOver(worker *scoreboard.Worker) bool {
	return worker.Done() || worker.Overflowed() && worker.Upper() == scoreboard.NoPacking
}

// Relax primes a worker and solves the LP. The engine is nil when there is nothing to search.
func (lp *PatternLP) Relax(worker *scoreboard.Worker) (*branchprice.Engine, error) {
	if err := branchprice.Admit(worker.Problem); err != nil {
		return nil, err
	}
	Prime(lp, worker)
	if worker.Overflowed() {
		worker.Offer(lp.LeastSlack(worker)) // First fit takes the largest bins, which may cost far more.
	}
	if isOver(worker) {
		return nil, nil
	}
	engine := lp.NewEngine(worker)
	engine.Relax()
	return engine, nil
}

// BranchAndPrice searches until the worker is done.
func (lp *PatternLP) BranchAndPrice(worker *scoreboard.Worker) error {
	engine, err := lp.Relax(worker)
	if engine != nil {
		engine.Search()
	}
	return err
}

// LeastSlack returns the packing of the minimum bin slack heuristic, or nil.
func (lp *PatternLP) LeastSlack(worker *scoreboard.Worker) pack.Packing {
	return lp.ChooseTypes(worker.Problem, fit.LeastSlack(worker.Problem, worker.Stopped))
}

// Bound returns the LP's bound. describe puts the LP's value into a sentence.
func (lp *PatternLP) Bound(words Words, describe func(in *instances.Instance, value float64) string) Bound {
	prove := func(worker *scoreboard.Worker, in *instances.Instance) (scoreboard.Proof, string, error) {
		if err := branchprice.Admit(worker.Problem); err != nil {
			return scoreboard.Proof{}, "", err
		}
		lp.OfferFirst(worker)
		value, solved := lp.NewEngine(worker).Converge()
		proof := worker.Outcome().Proof
		if solved && proof.LP > 0 {
			proof.LP = min(value, float64(proof.Bound)) // The first duals that proved the bound had a lower value.
		}
		switch {
		case solved:
			return proof, describe(in, value), nil
		case proof.Kind == "":
			return proof, "", errors.New("time ran out")
		}
		return proof, "Time ran out before the LP was solved. " + words.DescribeBound(in, proof), nil
	}
	return Bound{Name: reasons.LP, Prove: prove}
}

// Model returns a model whose solutions are cut down to the demands, and completed by a heuristic.
func (lp *PatternLP) Model(build flow.Builder) Model {
	offer := func(worker *scoreboard.Worker, patterns pack.Packing) bool {
		kept, rest := worker.Problem.Trim(patterns)
		packed := fit.LeastSlack(rest, worker.Stopped)
		if packed == nil {
			packed = lp.FirstFit(rest)
		}
		if packed != nil {
			worker.Offer(lp.ChooseTypes(worker.Problem, append(kept, packed...)))
		}
		return rest.Items() == 0
	}
	return Model{Build: build, Offer: offer}
}
