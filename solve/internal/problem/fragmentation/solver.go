// Package fragmentation is the problem in which items may be cut. Its objective is the
// bins, under a limit on cuts, or the cuts, under a limit on bins.
package fragmentation

import (
	"fmt"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/bound"
	"github.com/binstep/binstep/solve/internal/branchprice/itemsets"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/portfolio"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/problem/binpacking"
	"github.com/binstep/binstep/solve/internal/problem/fragmentation/chain"
	"github.com/binstep/binstep/solve/internal/problem/variant"
)

// Variant is what the problem supplies.
var Variant = &variant.Variant{Problem: instances.Fragmentation, Solver: solver{}, Layout: layout{}, Words: words{}}

const (
	// The solver takes items and bins one by one, so Admit limits them, and keeps the total weight from overflowing.
	mostItems, mostWeight = 1_000_000, 1 << 61
	// uncutRounds is the rounds of branch-and-price that the problem without cuts gets.
	uncutRounds = 2
	// Dives alternate with tree searches, whose node budget starts at firstNodes and doubles up to mostDoublings times.
	firstNodes, mostDoublings = 10, 30
)

type solver struct{ variant.SolverDefaults }

func (solver) Admit(p *pack.Problem) error {
	if max(p.Items(), bound.L1(p).Bound) > mostItems || p.Total().Capped() > mostWeight {
		return fmt.Errorf("with fragmentation, %d items are past the limit of 10^6 items or bins, "+
			"or of 2^61 in total weight", p.AllItems().Big())
	}
	return nil
}

func (solver) RaiseBounds(worker *scoreboard.Worker) { worker.Raise(chain.Bound(worker.Problem)) }

func (solver) OfferFirst(worker *scoreboard.Worker) { chain.New(worker, true).Complete(nil) }

func (solver) Bounds() []variant.Bound {
	return []variant.Bound{variant.Quick(reasons.Chains, chain.Bound)}
}

func (s solver) BranchAndPrice(worker *scoreboard.Worker) error {
	s.Auto(worker)
	return nil
}

func (s solver) Auto(worker *scoreboard.Worker) {
	portfolio.NoteRefusal(worker, worker.Problem.AdmitItems(itemsets.MostItems))
	worker.Begin("chains")
	variant.Prime(s, worker)
	if worker.Done() {
		return
	}
	packer := chain.New(worker, true)
	// The LP starts from the loose first packing, since on tight, short chains it is so degenerate that it stalls.
	first := packer.Sets(worker.Outcome().Packing)
	tooMany := len(packer.Weights()) > itemsets.MostItems
	packUncut(worker)
	portfolio.InTurn(worker,
		portfolio.Turn{Method: "branch-and-price", Skip: tooMany, Run: packer.AsStock},
		portfolio.Turn{Method: "chains", Run: packer.ShortChains})
	if tooMany {
		return
	}
	portfolio.Race(worker, func(racer *scoreboard.Worker) []portfolio.Task {
		search := func() {
			engine := itemsets.New(racer, chain.New(racer, true), first, 2)
			engine.Dive()
			engine.Relax(100) // The LP starts with all the items.
			for round := 0; !racer.Done(); round++ {
				engine.Dive()
				engine.Branch(firstNodes << min(round, mostDoublings))
			}
		}
		return []portfolio.Task{{Method: "branch-and-price", Share: 1, Exact: true, Run: search}}
	})
}

func (solver) Certify(worker *scoreboard.Worker, proof scoreboard.Proof) (scoreboard.Proof, error) {
	if proof.Inner != nil {
		return binpacking.CertifyInner(worker, proof)
	}
	if quick := chain.Bound(worker.Problem); quick.Bound >= proof.Bound {
		return quick, nil
	}
	if err := worker.Problem.AdmitItems(itemsets.MostItems); err != nil {
		return proof, fmt.Errorf("it takes branch-and-price, and %w", err)
	}
	packer := chain.New(worker, true)
	engine := itemsets.New(worker, packer, packer.Sets(worker.Outcome().Packing), 2)
	return variant.CertifyBy(engine, worker, proof.Bound)
}

// packUncut solves the plain problem, whose optimum bounds bins and cuts together, and starts from its packing.
func packUncut(worker *scoreboard.Worker) {
	plain := chain.Uncut(worker.Problem)
	if plain.Weights[0] > plain.Capacity {
		return
	}
	uncut := binpacking.SolveBriefly(worker.Context, plain, uncutRounds)
	worker.Raise(chain.BoundFrom(worker.Problem, uncut.Proof))
	offerChains(worker, uncut.Packing)
}
