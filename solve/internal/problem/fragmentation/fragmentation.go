// Package fragmentation is the variant in which items may be cut. Its objective is the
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

// Variant answers for bin packing with item fragmentation.
var Variant variant.Variant = answers{}

type answers struct{ variant.Defaults }

func (answers) Problem() instances.Problem { return instances.Fragmentation }

func (answers) Admit(p *pack.Problem) error {
	if max(p.Items(), bound.L1(p).Bound) > 1_000_000 || p.Total().Capped() > 1<<61 {
		return fmt.Errorf("with fragmentation, %d items are past the limit of 10^6 items or bins, "+
			"or of 2^61 in total weight", p.AllItems().Big())
	}
	return nil
}

func (answers) RaiseBounds(worker *scoreboard.Worker) { worker.Raise(chain.Bound(worker.Problem)) }

func (answers) OfferFirst(worker *scoreboard.Worker) { chain.New(worker, true).Complete(nil) }

func (answers) Bounds() []variant.Bound {
	return []variant.Bound{variant.Quick(reasons.Chains, chain.Bound)}
}

func (a answers) BranchAndPrice(worker *scoreboard.Worker) error {
	a.Auto(worker)
	return nil
}

func (a answers) Auto(worker *scoreboard.Worker) {
	portfolio.NoteRefusal(worker, worker.Problem.AdmitItems(itemsets.MostItems))
	worker.Begin("chains")
	variant.Prime(a, worker)
	if worker.Done() {
		return
	}
	s := chain.New(worker, true)
	// The LP starts from the looser first packing: on tight short chains it is so degenerate that it stalls.
	first := s.Sets(worker.Outcome().Packing)
	tooMany := len(s.Weights()) > itemsets.MostItems
	packUncut(worker)
	portfolio.InTurn(worker,
		portfolio.Turn{Method: "branch-and-price", Skip: tooMany, Run: s.AsStock},
		portfolio.Turn{Method: "chains", Run: s.ShortChains})
	if tooMany {
		return
	}
	portfolio.Race(worker, func(racer *scoreboard.Worker) []portfolio.Task {
		search := func() {
			engine := itemsets.New(racer, chain.New(racer, true), first, 2)
			engine.Dive()
			engine.Relax(100)
			for round := 0; !racer.Done(); round++ {
				engine.Dive()
				engine.Branch(10 << min(round, 30))
			}
		}
		return []portfolio.Task{{Method: "branch-and-price", Share: 1, Exact: true, Run: search}}
	})
}

func (answers) Certify(worker *scoreboard.Worker, proof scoreboard.Proof) (scoreboard.Proof, error) {
	if proof.Inner != nil {
		return binpacking.CertifyInner(worker, proof)
	}
	if quick := chain.Bound(worker.Problem); quick.Bound >= proof.Bound {
		return quick, nil
	}
	if err := worker.Problem.AdmitItems(itemsets.MostItems); err != nil {
		return proof, fmt.Errorf("it takes branch-and-price, and %w", err)
	}
	s := chain.New(worker, true)
	return variant.CertifyBy(itemsets.New(worker, s, s.Sets(worker.Outcome().Packing), 2), worker, proof.Bound)
}

// packUncut solves the plain problem, whose optimum bounds bins and cuts together, and starts from its packing.
func packUncut(worker *scoreboard.Worker) {
	plain := chain.Uncut(worker.Problem)
	if plain.Weights[0] > plain.Capacity {
		return
	}
	uncut := binpacking.SolveBriefly(worker.Context, plain, 2)
	worker.Raise(chain.BoundFrom(worker.Problem, uncut.Proof))
	offerChains(worker, uncut.Packing)
}
