// Package itemsets is branch-and-price for problems whose bins draw on shared resources:
// scenarios, and fragmentation. It gives package colgen an LP that covers single items with sets:
//
//	minimise    z
//	subject to  Σ x(s) over the sets s that hold i ≥ 1   for each item i
//	            Σ use(r, s) x(s) ≤ limit(r)              for each resource r that has a limit
//	            Σ use(r, s) x(s) + offset ≤ z            for each other resource
//	            x ≥ 0
//
// An Oracle says which sets there are, and what they use. Of hundreds of resources
// few matter, so a resource gets its row only once the LP's solution violates that row.
//
// The master LP, the purge, the tree search and the search for a certificate are colgen's. The dive is this package's
// own: the objective is a maximum and not a sum of bins, so it compares children by their LPs and never backtracks.
package itemsets

import (
	"math/rand/v2"
	"slices"

	"github.com/binstep/binstep/solve/internal/branchprice/colgen"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/lp/simplex"
	"github.com/binstep/binstep/solve/internal/proof/certificate"
)

// Objective is the limit of a resource that z bounds.
const Objective = -1

// Group is items that branches have joined, with their dual value.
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
	// Centre returns prices, of the items and then of the resources, under which no set has a negative reduced cost.
	Centre() []float64
	// Uses appends what a feasible set draws on each of some resources.
	Uses(into []int64, items, resources []int) []int64
	// Price returns sets of groups whose reduced cost, the price of their uses less their value, is under -margin.
	// It may lower the groups' values. feasible says that no set has such a reduced cost under the values
	// that it leaves. With insist, it returns some sets or feasible, unless it is stopped.
	Price(groups []Group, prices []int64, margin int64, insist bool) (sets [][]int, feasible bool)
	// Complete packs the items that the sets leave, and offers the worker the result.
	Complete(sets [][]int)
	// Declare returns a certificate with the items, and no steps yet.
	Declare() *certificate.Tree
	// Prepaid is the price of what an item draws in any set. Uses leaves that out, and a certificate does not.
	Prepaid(item int, prices []int64) int64
}

// Engine holds the root of one problem, so that searches can follow one another cheaply.
type Engine struct {
	oracle Oracle
	worker *scoreboard.Worker
	random *rand.Rand
	master master
	tree   *colgen.Tree
	items  int
	limits []int64
	// resources holds the number of every resource.
	resources []int
	root      *node
	dives     int
	// pseudocosts holds the last result of strong branching on each pair.
	pseudocosts map[[2]int]pseudocost
	// reach is how far under the target an LP may be for a shortlist to be tried.
	reach float64
}

// New returns an engine whose first columns are the given sets. Its random choices depend on the stream.
func New(worker *scoreboard.Worker, oracle Oracle, sets [][]int, stream uint64) *Engine {
	e := &Engine{oracle: oracle, worker: worker, random: worker.Random(stream), reach: firstReach}
	e.pseudocosts = map[[2]int]pseudocost{}
	e.tree = colgen.NewTree(worker, worker.Done)
	e.items, e.limits = len(oracle.Weights()), oracle.Limits()
	e.master.Coefficients, e.master.Meter = e.master.coefficients, worker.Meter
	e.root = &node{Engine: e, counted: e.items, covered: make([]bool, e.items), centre: oracle.Centre()}
	e.root.spent = make([]int64, len(e.limits))
	e.root.itemPlaces = slices.Repeat([]simplex.Place{simplex.Basic}, e.items)
	for resource, limit := range e.limits {
		e.resources = append(e.resources, resource)
		if limit != Objective || len(e.root.watched) < newRows {
			e.root.watched = append(e.root.watched, watch{resource, simplex.Basic})
		}
	}
	e.root.broadPlace = simplex.Basic
	e.root.add(objective)
	e.root.add(broadSets)
	for item := range e.items {
		e.root.add(columnOf([]int{item}))
	}
	for _, set := range sets {
		e.root.add(columnOf(set))
	}
	return e
}

func columnOf(set []int) *colgen.Column {
	column := &colgen.Column{Items: make([]pack.Entry, len(set))}
	for i, item := range set {
		column.Items[i] = pack.Entry{Kind: item, Count: 1}
	}
	return column
}

// columnsOf returns a column for each set of groups.
func columnsOf(sets [][]int, groups []Group) (columns []*colgen.Column) {
	for _, members := range sets {
		var set []int
		for _, g := range members {
			set = append(set, groups[g].Items...)
		}
		columns = append(columns, columnOf(set))
	}
	return columns
}

func setOf(column *colgen.Column) []int {
	return pack.AppendKinds(make([]int, 0, len(column.Items)), column.Items)
}
