// Package cover is branch-and-price for problems whose bins draw on shared resources:
// scenarios, and fragmentation. It gives package colgen an LP that covers single items with sets:
//
//	minimise    z
//	subject to  Σ x(s) over the sets s that hold i ≥ 1   for each item i
//	            Σ use(r, s) x(s) ≤ limit(r)              for each resource r that has a limit
//	            Σ use(r, s) x(s) + offset ≤ z            for each other resource
//	            x ≥ 0
//
// An Oracle says which sets there are, and what they use.
package cover

import (
	"math/rand/v2"

	"github.com/binstep/binstep/solve/internal/colgen"
	"github.com/binstep/binstep/solve/internal/pack"
	"github.com/binstep/binstep/solve/internal/reasons"
	"github.com/binstep/binstep/solve/internal/scoreboard"
	"github.com/binstep/binstep/solve/internal/simplex"
)

// MostItems is the number of items up to which they each get a row of an LP.
const MostItems = 3000

// Objective is the limit of a resource that z bounds.
const Objective = -1

// Use is a set's draw on one resource.
type Use struct {
	Resource int
	Amount   int64
}

// Group is items that a branch has joined, with their price.
type Group struct {
	Items []int
	Value int64
	// Apart lists the groups that it may not share a set with.
	Apart []int
}

// Oracle is what a problem tells the engine. A subset must never use more than its set.
type Oracle interface {
	// Weights has an entry for each item, and Limits one for each resource.
	Weights() []int64
	Limits() []int64
	// Offset is the part of the objective that is spent before any set.
	Offset() int64
	// Centre returns prices, of the items and then of the resources, that no set violates.
	Centre() []float64
	// Uses returns what a feasible set draws on.
	Uses(items []int) []Use
	// Price returns sets of groups whose value passes the price of their uses by more than
	// margin. With insist it returns none only if there is none, or if stopped.
	Price(groups []Group, prices []int64, margin int64, insist bool) [][]int
	// Complete packs the items that the sets leave, and offers the worker the result.
	Complete(sets [][]int)
}

// Engine keeps one LP for all its searches.
type Engine struct {
	oracle Oracle
	worker *scoreboard.Worker
	random *rand.Rand
	master colgen.Master
	tree   *colgen.Tree
	items  int
	limits []int64
	centre []float64
}

// New returns an engine whose first columns are the given sets.
func New(worker *scoreboard.Worker, oracle Oracle, sets [][]int) *Engine {
	e := &Engine{oracle: oracle, worker: worker, random: worker.Random(2), tree: colgen.NewTree(worker, worker.Done)}
	e.items, e.limits, e.centre = len(oracle.Weights()), oracle.Limits(), oracle.Centre()
	var rows []colgen.Row
	for range e.items {
		row := colgen.Row{Least: e.demand(), Most: simplex.Inf, Soft: true, Penalty: 1000, Place: simplex.Basic}
		rows = append(rows, row)
	}
	for _, limit := range e.limits {
		most := float64(limit)
		if limit == Objective {
			most = -float64(oracle.Offset())
		}
		rows = append(rows, colgen.Row{Least: -simplex.Inf, Most: most, Place: simplex.Basic})
	}
	e.master.Coefficients, e.master.Meter = e.coefficients, worker.Meter
	z := &colgen.Column{Type: colgen.NoBin}
	e.master.Load(rows, []colgen.Use{{Column: z}})
	for item := range e.items {
		e.master.Add(columnOf([]int{item}))
	}
	for _, set := range sets {
		e.master.Add(columnOf(set))
	}
	return e
}

// demand is how often the LP covers an item: a shade under once, so that ties break.
func (e *Engine) demand() float64 { return 1 - 1e-7*(1+e.random.Float64()) }

func columnOf(set []int) *colgen.Column {
	column := &colgen.Column{Items: make([]pack.Entry, len(set))}
	for i, item := range set {
		column.Items[i] = pack.Entry{Kind: item, Count: 1}
	}
	return column
}

func setOf(column *colgen.Column) []int {
	set := make([]int, len(column.Items))
	for i, entry := range column.Items {
		set[i] = entry.Kind
	}
	return set
}

func (e *Engine) coefficients(column *colgen.Column, entries []simplex.Entry) (float64, []simplex.Entry) {
	if column.Type == colgen.NoBin {
		for r, limit := range e.limits {
			if limit == Objective {
				entries = append(entries, simplex.Entry{Index: int32(e.items + r), Value: -1})
			}
		}
		return 1, entries
	}
	for _, entry := range column.Items {
		entries = append(entries, simplex.Entry{Index: int32(entry.Kind), Value: 1})
	}
	for _, use := range e.oracle.Uses(setOf(column)) {
		entries = append(entries, simplex.Entry{Index: int32(e.items + use.Resource), Value: float64(use.Amount)})
	}
	return 0, entries
}

// Stages lists, for each of the first rounds, the percentages of the heaviest items that bounds are taken
// from. Light items add little to a bound, and they are what makes exact pricing slow.
type Stages [][]int

// Run searches until the worker is done.
func (e *Engine) Run(stages Stages) {
	for round := 0; !e.worker.Done(); round++ {
		e.Round(round, stages)
	}
}

// Round is one turn of the search: the bounds of its stage, a dive and, after the stages, a tree search.
func (e *Engine) Round(round int, stages Stages) {
	if round >= len(stages) {
		e.dive(round)
		e.branch(10 << min(round-len(stages), 30))
		return
	}
	for _, percent := range stages[round] {
		e.relaxFirst(e.items * percent / 100)
	}
	e.dive(round)
}

// relaxFirst raises the worker's bound to that of the LP which covers only the first so many items.
func (e *Engine) relaxFirst(items int) {
	for item := items; item < e.items; item++ {
		e.master.LimitRow(item, -1, simplex.Inf)
		e.centre[item] = 0
	}
	root := node{Engine: e, target: e.worker.Upper() - 1}
	bound := root.relax(float64(e.worker.Lower()), true)
	e.worker.Raise(scoreboard.Proof{Kind: reasons.Model, Bound: bound})
	for item := items; item < e.items; item++ {
		e.master.LimitRow(item, e.demand(), simplex.Inf)
	}
}
