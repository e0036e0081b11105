// Package branchprice is the branch-and-price driver for bins of whole items (survey, section 5).
// For packing, with one bin type or several, its master is the Gilmore-Gomory LP over proper patterns:
//
//	minimise    Σ cost(type of p) x(p)
//	subject to  Σ copies(i, p) x(p) ≥ demand(i)                    for each item i
//	            least(t) ≤ Σ x(p) over the p of type t ≤ most(t)   for each type t, if types are counted
//	            x ≥ 0
//
// A pattern is proper if it fits its bin, and has no more copies of an item than are demanded. For skiving,
// the patterns fill their bins, the number of bins is maximised, and the items' rows are ≤.
//
// A Formulation plugs in the pricing, the bound and the rounding heuristic. Packing's is in packing.go, and skiving's
// in package skiving. Everything else is shared:
//
//	relax.go     column generation at one node; master.go builds its LP, and exactduals.go handles huge demands
//	search.go    the rounds of dives and restarts; dive.go is the dive, and branch.go the branching
//	certify.go   the search that writes a certificate; leaf.go words its leaves for packing
//	ranges.go    with several bin types, the best-first search on the number of bins of each type
//	cutter.go    the hook through which package cuts adds cutting planes
//	pool.go      what engines on several threads share
package branchprice

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/binstep/binstep/solve/internal/branchprice/colgen"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/knapsack/pricing"
	"github.com/binstep/binstep/solve/internal/knapsack/stock"
	"github.com/binstep/binstep/solve/internal/lp/simplex"
	"github.com/binstep/binstep/solve/internal/proof/certificate"
)

// Sense says on which side of the capacity a bin's load must be.
type Sense int64

const (
	// Pack minimises the cost of bins that hold every item, each within its capacity.
	Pack Sense = 1
	// Fill maximises the bins that are filled to at least their capacity. Each bin then lowers the cost by one.
	Fill Sense = -1
)

// Formulation is the part of branch-and-price that differs from one problem to the next. An engine has its own.
type Formulation interface {
	Sense() Sense
	// Waste returns the most by which one bin's load can differ from its capacity, in any packing of a node within
	// a target cost. It reports false if the weight of the items alone rules that target out.
	Waste(n *Node, target int64) (waste int64, possible bool)
	// Price looks for columns of negative reduced cost, and raises the relaxation's bound by what the prices prove.
	// binPrices has an entry for each bin type, and duals one for each item and then each cut. None is negative.
	Price(r *Relaxation, binPrices, duals []float64) Priced
	// PriceExactly raises the bound by integer prices that come from an exact solution of the LP's basis.
	PriceExactly(r *Relaxation, bins []int64, item func(int) int64)
	// Coarse reports whether exact pricing is expensive, as it is when the capacity is large.
	Coarse() bool
	// Complete extends some bins to a whole packing by a quick heuristic. It reports false if the stock runs out.
	Complete(e *Engine, fixed pack.Packing) (pack.Packing, bool)
	// Leaf is the step of a certificate for prices that rule out a target at a node, in numbers as small as will do.
	Leaf(n *Node, p *certificate.Pricing, target int64) certificate.Step
}

// Admit refuses a problem whose LP would be too large to be of use.
func Admit(p *pack.Problem) error {
	if len(p.Weights) > mostKinds {
		return fmt.Errorf("its LP has a row for each weight, up to %d, and there are %d", mostKinds, len(p.Weights))
	}
	return nil
}

// Engine holds the columns and the root of one problem, so that searches can follow one another cheaply.
type Engine struct {
	// Forced are bins that some perfect packing has, if there is one.
	Forced pack.Packing
	Worker *scoreboard.Worker

	formulation Formulation
	tracer      *scoreboard.Tracer
	problem     *pack.Problem
	random      *rand.Rand
	tree        *colgen.Tree
	master      master
	root        *Node
	// start is the root under the waste limit of startTarget.
	start       *Node
	startTarget int64
	// converging keeps the work going after the worker's bounds have met.
	converging bool
	smoothing  []float64

	// These serve the search with several bin types.
	ranges  rangeSearch
	queue   *queue
	countDP stock.CountDP

	// pool is nil unless other engines race with this one. traded counts the pool's columns that this one has had.
	pool   *Pool
	traded int
	// cutter is nil except in branch-and-cut.
	cutter Cutter

	// These describe the knapsack that was last priced, and are kept to save allocations.
	knapsack pricing.Knapsack
	// byWeight lists the node's items, heaviest first, and knapsackItems lists those that are in the knapsack.
	byWeight, knapsackItems []int
	// values holds the integer dual value of each item, and cutPrices that of each cut.
	values, cutPrices []int64
}

// New returns an engine that minimises the number of bins, all of one type.
// Its first columns are those of the worker's best packing.
func New(worker *scoreboard.Worker) *Engine { return newEngine(worker, newPacking, false) }

// NewCounting is New for bins with costs. It counts the bins of each type, and branches on those counts first.
func NewCounting(worker *scoreboard.Worker) *Engine { return newEngine(worker, newPacking, true) }

// NewFor is New for another formulation, which is made from a pricer that stops with the engine.
func NewFor(worker *scoreboard.Worker, formulate func(pricing.Pricer) Formulation) *Engine {
	return newEngine(worker, formulate, false)
}

func newEngine(worker *scoreboard.Worker, formulate func(pricing.Pricer) Formulation, countsTypes bool) *Engine {
	e := &Engine{Worker: worker, tracer: worker.Trace, problem: worker.Problem, queue: &queue{}}
	e.formulation = formulate(pricing.Pricer{Stopped: e.Stopped, Meter: worker.Meter})
	e.random = worker.Random(1)
	e.tree = colgen.NewTree(worker, e.Stopped)
	e.smoothing = smoothingFactors(0)
	e.master.init(worker, countsTypes)
	e.root = e.newRoot()
	return e
}

func (e *Engine) newRoot() *Node {
	p := e.problem
	n := &Node{
		problem: p, sense: e.formulation.Sense(), Demands: slices.Clone(p.Demands), FixedCost: p.Cost(nil),
		least:      make([]int64, len(p.Types)),
		rowPlaces:  slices.Repeat([]simplex.Place{simplex.Basic}, len(p.Weights)),
		typePlaces: slices.Repeat([]simplex.Place{simplex.Basic}, len(p.Types)),
	}
	// Pricing every unit of weight at the cheapest rate is dual feasible, so that is the first centre.
	rate := simplex.Inf
	for t, binType := range p.Types {
		if e.master.countsTypes {
			// No packing has more bins than items. Without this limit, no bound could show that there is no packing.
			binType.Available = min(binType.Available, p.Items())
		}
		n.most = append(n.most, binType.Available)
		n.centre = append(n.centre, e.master.cost(t))
		rate = min(rate, e.master.cost(t)/float64(max(1, binType.Capacity)))
	}
	for kind, weight := range p.Weights {
		n.addItem(weight, pack.Entries(kind))
		n.centre = append(n.centre, rate*float64(n.items[kind].weight))
	}
	best := e.Worker.Outcome().Packing
	for _, pattern := range best[:min(len(best), firstColumnsPerRow*len(p.Weights))] {
		n.addColumn(pattern.Type, pattern.Items)
	}
	return n
}

// Stopped reports whether time is up, or there is nothing left to prove.
func (e *Engine) Stopped() bool { return e.Worker.Stopped() || !e.converging && e.Worker.Done() }

// Converge solves the root LP to optimality, raising the worker's bound on the way, and returns its objective value.
func (e *Engine) Converge() (value float64, solved bool) {
	e.converging = true
	defer func() { e.converging = false }()
	e.relax(e.root, goal{target: scoreboard.PastLimit, IsRoot: true, wholeBins: true})
	e.master.load(e.root, e.problem.Capacity)
	e.master.unperturb()
	solved = e.master.Solve(e.Stopped) && !e.master.usesArtificials()
	return e.root.objective(e.master.value()), solved
}

// Prices returns each kind's dual value, in units of cost, once Converge has solved the LP.
func (e *Engine) Prices() []float64 {
	prices := slices.Clone(e.root.centre[len(e.problem.Types):])
	for kind := range prices {
		prices[kind] *= e.master.unit
	}
	return prices
}

// Relax raises the worker's bound to that of the root LP. It stops once the LP's rounded value is settled.
func (e *Engine) Relax() {
	e.relax(e.root, goal{
		target: e.Worker.Upper() - 1, known: e.Worker.Lower(),
		stopEarly: !e.master.countsTypes, IsRoot: true, wholeBins: true, tracePricing: true,
	})
	e.traceRelaxed(e.root)
}

// Patterns returns the patterns that the root LP's solution uses, and all of its columns.
func (e *Engine) Patterns() (used, all pack.Packing) {
	for _, v := range e.root.columns {
		pattern := pack.Pattern{Count: 1, Items: v.Items, Type: v.Type}
		all = append(all, pattern)
		if v.IsUsed() {
			used = append(used, pattern)
		}
	}
	return used, all
}
