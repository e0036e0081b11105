// Package skive is branch-and-price for skiving. It gives package colgen the LP
//
//	maximise    Σ x(p)
//	subject to  Σ copies(i, p) x(p) ≤ demand(i)   for each item i
//	            x ≥ 0
//
// over the patterns p that fill a bin. Pricing looks for the cheapest of those. Under integer prices
// of the items, every filled bin costs at least some rent, and the price of all items over that rent is a bound.
package skive

import (
	"math/rand/v2"
	"slices"

	"github.com/binstep/binstep/solve/internal/branchprice/colgen"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/knapsack/topup"
	"github.com/binstep/binstep/solve/internal/lp/simplex"
)

// Engine holds the columns and the root of one problem, so that searches can follow one another cheaply.
type Engine struct {
	worker  *scoreboard.Worker
	tracer  *scoreboard.Tracer
	problem *pack.Problem
	random  *rand.Rand
	tree    *colgen.Tree
	master  master
	root    *node
	pricer  topup.Pricer
	// converging goes on when the worker's bounds have met.
	converging bool
}

// New returns an engine whose first columns are those of the worker's best packing.
func New(worker *scoreboard.Worker) *Engine {
	p := worker.Problem
	e := &Engine{worker: worker, tracer: worker.Trace, problem: p, random: worker.Random(1)}
	e.tree = colgen.NewTree(worker, e.stopped)
	e.pricer.Stopped, e.pricer.Meter, e.master.Meter = e.stopped, worker.Meter, worker.Meter
	allBasic := slices.Repeat([]simplex.Place{simplex.Basic}, len(p.Weights))
	e.root = &node{demand: slices.Clone(p.Demands), rowPlaces: allBasic}
	for kind, weight := range p.Weights {
		weight = min(weight, p.Capacity)
		e.root.items = append(e.root.items, item{weight: weight, parts: pack.Entries(kind)})
		e.root.centre = append(e.root.centre, float64(weight)/float64(p.Capacity))
	}
	best := worker.Outcome().Packing
	for _, pattern := range best[:min(len(best), 4*len(p.Weights))] {
		e.root.addColumn(pattern.Items)
	}
	return e
}

// Join has the engine share its tree searches with the other members of a team.
func (e *Engine) Join(team *colgen.Team) {
	e.tree.Team = team
	e.tree.Adopt = func(n colgen.Node) colgen.Node {
		s := n.(subproblem)
		s.Engine = e
		return s
	}
}

func (e *Engine) stopped() bool { return e.worker.Stopped() || !e.converging && e.worker.Done() }

// most is the bins that the worker's bound allows, and best those of its packing.
func (e *Engine) most() int64 { return e.problem.Rules.Objective(e.worker.Lower()) }
func (e *Engine) best() int64 { return e.problem.Rules.Objective(e.worker.Upper()) }

// Converge solves the root LP to the end, lowering the worker's bound on the way, and returns its value.
func (e *Engine) Converge() (value float64, solved bool) {
	e.converging = true
	defer func() { e.converging = false }()
	e.relax(e.root, goal{isRoot: true})
	e.master.load(e.root, 2*e.problem.Capacity)
	e.master.unperturb()
	solved = e.master.Solve(e.stopped)
	return e.master.rest(), solved
}

// Run solves the root LP, and searches until the worker is done.
func (e *Engine) Run() {
	e.relax(e.root, goal{target: e.best() + 1, eager: true, isRoot: true})
	e.tellRelaxed(e.root)
	for round := 0; !e.worker.Done(); round++ {
		e.searchRound(round)
	}
}
