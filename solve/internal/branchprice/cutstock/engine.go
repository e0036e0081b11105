// Package cutstock is branch-and-price for bins of whole items, of one type or several
// (survey, section 5). It gives package colgen the Gilmore-Gomory LP over proper patterns:
//
//	minimise    Σ cost(type of p) x(p)
//	subject to  Σ copies(i, p) x(p) ≥ demand(i)                   for each item i
//	            least(t) ≤ Σ x(p) over the p of type t ≤ most(t)   for each type t, if types are counted
//	            x ≥ 0
//
// A pattern is proper if it fits its bin, and has no more of an item than is demanded.
// Pricing is a knapsack. Under integer prices of the items, a bin of each type holds at
// most some value, and the cheapest bins that hold the value of all demands are a bound.
// A Cutter may add rows of its own: see Cut.
package cutstock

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
	"github.com/binstep/binstep/solve/internal/proof/certify"
)

// Admit refuses a problem whose LP is not worth building.
func Admit(p *pack.Problem) error {
	const mostKinds = 10_000
	if len(p.Weights) > mostKinds {
		return fmt.Errorf("its LP has a row for each weight, up to %d, and there are %d", mostKinds, len(p.Weights))
	}
	return nil
}

// Engine holds the columns and the root of one problem, so that searches can follow one another cheaply.
type Engine struct {
	// Forced are bins that some perfect packing has, if there is one.
	Forced pack.Packing

	worker  *scoreboard.Worker
	tracer  *scoreboard.Tracer
	problem *pack.Problem
	stock   []pack.BinType
	random  *rand.Rand
	tree    *colgen.Tree
	master  master
	root    *node
	// start is the root under the waste limit of startTarget.
	start       *node
	startTarget int64
	boxes       boxes
	queue       *queue
	mixer       stock.Mixer
	// converging goes on when the worker's bounds have met.
	converging bool

	leans []float64
	// pool is nil unless other engines race; traded counts the columns of it that this one has had.
	pool   *Pool
	traded int

	// cutter and writer are nil but for branch-and-cut.
	cutter Cutter
	writer *certify.Writer

	pricer   pricing.Pricer
	knapsack pricing.Knapsack
	// byWeight lists the node's items, and priced those in the knapsack; values holds their integer prices.
	byWeight, priced []int
	values           []int64
	// tolls holds the integer prices of the node's cuts.
	tolls []int64
}

// New returns an engine that minimises the number of bins, all of one type.
// Its first columns are those of the worker's best packing.
func New(worker *scoreboard.Worker) *Engine { return newEngine(worker, false) }

// NewCounting is New for a cost of bins: it counts those of each type, and branches on the counts first.
func NewCounting(worker *scoreboard.Worker) *Engine { return newEngine(worker, true) }

func newEngine(worker *scoreboard.Worker, counted bool) *Engine {
	p := worker.Problem
	e := &Engine{worker: worker, tracer: worker.Trace, problem: p, stock: p.Types, queue: &queue{}}
	e.random = worker.Random(1)
	e.tree = colgen.NewTree(worker, e.stopped)
	e.leans = leansFrom(smoothings[0])
	e.pricer.Stopped = e.stopped
	e.pricer.Meter, e.master.Meter = worker.Meter, worker.Meter
	e.master.init(e.stock, counted)
	e.root = e.newRoot()
	return e
}

func (e *Engine) newRoot() *node {
	p := e.problem
	n := &node{
		demand:     slices.Clone(p.Demands),
		least:      make([]int64, len(e.stock)),
		rowPlaces:  slices.Repeat([]simplex.Place{simplex.Basic}, len(p.Weights)),
		typePlaces: slices.Repeat([]simplex.Place{simplex.Basic}, len(e.stock)),
	}
	// Pricing every unit of weight at the cheapest rate violates no pattern.
	rate := simplex.Inf
	for t, binType := range e.stock {
		if e.master.counted {
			// No packing has more bins than items, and without this limit no bound could show that there is none.
			binType.Available = min(binType.Available, p.Items())
		}
		n.most = append(n.most, binType.Available)
		n.centre = append(n.centre, e.master.cost(t))
		rate = min(rate, e.master.cost(t)/float64(max(1, binType.Capacity)))
	}
	for kind, weight := range p.Weights {
		n.items = append(n.items, item{weight, pack.Entries(kind)})
		n.centre = append(n.centre, rate*float64(weight))
	}
	best := e.worker.Outcome().Packing
	for _, pattern := range best[:min(len(best), 4*len(p.Weights))] {
		n.addColumn(pattern.Type, pattern.Items)
	}
	return n
}

func (e *Engine) stopped() bool { return e.worker.Stopped() || !e.converging && e.worker.Done() }

// Converge solves the root LP to the end, raising the worker's bound on the way, and returns its value.
func (e *Engine) Converge() (value float64, solved bool) {
	e.converging = true
	defer func() { e.converging = false }()
	e.relax(e.root, goal{target: scoreboard.PastLimit, certify: true, wholeBins: true})
	e.master.load(e.root, e.problem.Capacity)
	e.master.unperturb()
	solved = e.master.Solve(e.stopped) && !e.master.short()
	return e.master.value(), solved
}

// Prices returns what each kind is worth, in units of cost, once Converge has solved the LP.
func (e *Engine) Prices() []float64 {
	prices := slices.Clone(e.root.centre[len(e.stock):])
	for kind := range prices {
		prices[kind] *= e.master.unit
	}
	return prices
}

// Relax raises the worker's bound to the LP's, with its certificate. It stops once the rounded value is settled.
func (e *Engine) Relax() {
	e.relax(e.root, goal{
		target: e.worker.Upper() - 1, known: e.worker.Lower(),
		eager: !e.master.counted, certify: true, wholeBins: true, tellColumns: true,
	})
	e.traceRelaxed(e.root)
}

// Patterns returns the patterns that the root LP uses, and all that it holds.
func (e *Engine) Patterns() (used, all pack.Packing) {
	for _, u := range e.root.columns {
		pattern := pack.Pattern{Count: 1, Items: u.Items, Type: u.Type}
		all = append(all, pattern)
		if u.Value > colgen.Whole {
			used = append(used, pattern)
		}
	}
	return used, all
}
