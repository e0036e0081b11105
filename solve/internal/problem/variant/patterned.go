package variant

import (
	"errors"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/branchprice/cutstock"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/portfolio"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/heuristic/local"
	"github.com/binstep/binstep/solve/internal/lp/flow"
)

// Patterned is a variant whose bins are paid for one by one, so that the pattern LP is its own.
type Patterned interface {
	Variant
	NewEngine(worker *scoreboard.Worker) *cutstock.Engine
	Costing() flow.Costing
	// FirstFit offers first fit decreasing, and tells its steps.
	FirstFit(worker *scoreboard.Worker)
	// Settle gives each bin of a packing its best type.
	Settle(p *pack.Problem, packing pack.Packing) pack.Packing
}

// Relaxed primes a worker and solves its pattern LP. The engine is nil when there is nothing to search.
func Relaxed(v Patterned, worker *scoreboard.Worker) (*cutstock.Engine, error) {
	if err := cutstock.Admit(worker.Problem); err != nil {
		return nil, err
	}
	Prime(v, worker)
	if worker.Overflowed() {
		worker.Offer(LeastSlack(v, worker)) // First fit takes the largest bins, which may be far dearer.
	}
	if worker.Done() || worker.Overflowed() && worker.Upper() == scoreboard.NoPacking {
		return nil, nil
	}
	engine := v.NewEngine(worker)
	engine.Relax()
	return engine, nil
}

// BranchAndPrice searches on the pattern LP until the worker is done.
func BranchAndPrice(v Patterned, worker *scoreboard.Worker) error {
	engine, err := Relaxed(v, worker)
	for round := 0; engine != nil && !worker.Done(); round++ {
		engine.Round(round)
	}
	return err
}

// LeastSlack returns the packing of the minimum bin slack heuristic, or nil.
func LeastSlack(v Patterned, worker *scoreboard.Worker) pack.Packing {
	return v.Settle(worker.Problem, local.LeastSlack(worker.Problem, worker.Stopped))
}

// LeastSlackTurn offers that packing.
func LeastSlackTurn(v Patterned, worker *scoreboard.Worker) portfolio.Turn {
	return portfolio.Turn{Method: "mbs", Run: func() { worker.Offer(LeastSlack(v, worker)) }}
}

// Race ends auto. Each racer shares its time between branch-and-price and the others; their searches
// share patterns and trees. forced are bins that some perfect packing has, if there is one.
func Race(
	v Patterned, worker *scoreboard.Worker, forced pack.Packing, others func(racer *scoreboard.Worker) []portfolio.Task,
) {
	if worker.Done() || worker.Overflowed() && worker.Upper() == scoreboard.NoPacking {
		return
	}
	portfolio.NoteRefusal(worker, cutstock.Admit(worker.Problem))
	pool := &cutstock.Pool{}
	portfolio.Race(worker, func(racer *scoreboard.Worker) []portfolio.Task {
		exact := ExactTask(v, racer, func(engine *cutstock.Engine) {
			engine.Forced = forced
			engine.Join(pool, racer.Number)
		})
		return append([]portfolio.Task{exact}, others(racer)...)
	})
}

// LPBound is the bound of the pattern LP. describe words the LP's value.
func LPBound(v Patterned, describe func(in *instances.Instance, value float64) string) Bound {
	prove := func(worker *scoreboard.Worker, in *instances.Instance) (scoreboard.Proof, string, error) {
		if err := cutstock.Admit(worker.Problem); err != nil {
			return scoreboard.Proof{}, "", err
		}
		v.OfferFirst(worker)
		value, solved := v.NewEngine(worker).Converge()
		proof := worker.Outcome().Proof
		if solved && proof.LP > 0 {
			proof.LP = min(value, float64(proof.Bound)) // The first prices to prove the bound showed less.
		}
		switch {
		case solved:
			return proof, describe(in, value), nil
		case proof.Kind == "":
			return proof, "", errors.New("time ran out")
		}
		return proof, "Time ran out before the LP was solved. " + v.DescribeBound(in, proof), nil
	}
	return Bound{Name: reasons.LP, Prove: prove}
}

// ModelOf returns a model whose solutions are cut down to the demands, and completed by a heuristic.
func ModelOf(v Patterned, build flow.Builder, firstFit func(*pack.Problem) pack.Packing) Model {
	offer := func(worker *scoreboard.Worker, patterns pack.Packing) bool {
		kept, rest := worker.Problem.Trim(patterns)
		packed := local.LeastSlack(rest, worker.Stopped)
		if packed == nil {
			packed = firstFit(rest)
		}
		if packed != nil {
			worker.Offer(v.Settle(worker.Problem, append(kept, packed...)))
		}
		return rest.Items() == 0
	}
	return Model{Build: build, Offer: offer}
}
