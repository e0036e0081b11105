// Package certificate is the "proof" of a result as data: docs/certificates.md in Go types.
// It has no logic, so the solvers that write a proof and the checker that reads it can both use it.
package certificate

import "github.com/binstep/binstep/instances"

// The versions of a Tree. A tree has the lowest version that can hold it, so that older checkers can read it.
const (
	Version         = 1
	VersionWithCuts = 2
)

// The limits of a proof.
const (
	MostItems   = 10_000     // Entries in a tree's Items.
	MostDepth   = 10_000     // Steps on a path.
	MostEntries = 1_000_000  // Entries in any one list, such as the Steps.
	MostValues  = 30_000_000 // Entries in all lists and objects together.
)

// Proof is what a bound rests on. Its sizes include one kerf, so they may need a Unit of their own.
type Proof struct {
	Kind      string                `json:"kind,omitempty"`
	Unit      string                `json:"unit,omitempty"`
	Bound     instances.Decimal     `json:"bound"`
	Threshold *instances.Decimal    `json:"threshold,omitempty"`
	Triplets  [][]instances.Decimal `json:"triplets,omitempty"`
	Step      int64                 `json:"step,omitempty"`
	Duals     []Dual                `json:"duals,omitempty"`
	Points    []int64               `json:"points,omitempty"`
	// Inner is a proof for plain bin packing: of the scenario numbered Step, or of the items uncut.
	Inner *Proof `json:"inner,omitempty"`
	Tree  *Tree  `json:"certificate,omitempty"`
	// Uncertified says why there is no certificate, though one was asked for.
	Uncertified string `json:"uncertified,omitempty"`
}

// Dual is the integer dual value of each item of a weight.
type Dual struct {
	Weight instances.Decimal `json:"weight"`
	Value  int64             `json:"value"`
}

// Tree is a branch-and-bound tree that shows, case by case, that no packing is better than the bound.
type Tree struct {
	Version int `json:"version"`
	// Decimals says that each size here is to be divided by 10^Decimals.
	Decimals int `json:"decimals,omitempty"`
	// CostDecimals says the same of each cost.
	CostDecimals int `json:"cost_decimals,omitempty"`
	// Items are a subset of the instance's items. The steps number them from 0.
	Items []Item `json:"items"`
	// Paired is for fragmentation. Each of these further items has a bin with one other item that fills it.
	Paired []Item `json:"paired,omitempty"`
	// Steps are in depth-first order.
	Steps []Step `json:"steps"`
}

// Item is Count items of a weight. With scenarios, Index is their row in the instance.
type Item struct {
	Weight int64 `json:"weight"`
	Count  int64 `json:"count"`
	Index  *int  `json:"index,omitempty"`
}

// Step is a node of the tree. Exactly one of its fields is set.
type Step struct {
	// Pair splits a case in two: some bin holds both of two items, or no bin does.
	Pair []int `json:"pair,omitempty"`
	// Count splits a case in two: there are at most so many bins, or there are more.
	Count *Count `json:"count,omitempty"`
	// Cost splits a case in two: a packing costs at most this, or it costs more.
	Cost *int64 `json:"cost,omitempty"`
	// Shortlist allows a case only the bins whose reduced cost is small enough. It is for scenarios.
	Shortlist *Pricing `json:"shortlist,omitempty"`
	// Leaf ends a case with a dual solution whose objective rules out every packing better than the bound.
	Leaf *Pricing `json:"leaf,omitempty"`
}

// Count is a limit on the bins of some types together.
type Count struct {
	Types  []int `json:"types"`
	AtMost int64 `json:"at_most"`
}

// Pricing is an integer dual solution. A bin's value is the sum of its items' Prices, and must be at most its bin
// price or, in skiving, at least that.
type Pricing struct {
	Prices []int64 `json:"prices"`
	// BinPrices has the dual price of each bin type; or of each scenario; or, for a chain, of a bin and of a cut.
	BinPrices []int64 `json:"rents"`
	// Waste, if set, is the most room that a packing has to spare. A bin that leaves more need not be checked.
	Waste *int64 `json:"waste,omitempty"`
	// LimitPrices, if set, has the dual price of each Count on the path.
	LimitPrices []int64 `json:"fees,omitempty"`
	Odd         *Odd    `json:"odd,omitempty"`
	Cuts        []Cut   `json:"cuts,omitempty"`
}

// Cut is a Chvátal-Gomory cut. A bin counts the sum of its items' multipliers over the denominator, rounded down. All
// the bins of a packing together count no more than a single bin with all the items would.
type Cut struct {
	// Items ascend, and each has one of the Multipliers, from 1 to under the Denominator. Other items have 0.
	Items       []int   `json:"items"`
	Multipliers []int64 `json:"multipliers"`
	Denominator int64   `json:"denominator"`
	// Price is the cut's dual price. It is taken off a bin's value as many times as the bin counts.
	Price int64 `json:"toll"`
}

// Odd is a parity argument. It marks the items and bin types so that, in any packing, the marks of some bin add up to
// no multiple of the Modulus. The Bonus is added to the value of each such bin, and once to the items' total.
type Odd struct {
	Modulus int64   `json:"modulus"`
	Items   []int64 `json:"items"`
	Types   []int64 `json:"types"`
	Bonus   int64   `json:"bonus"`
	// Cost is the mark of one step of cost. A type whose number of bins is not fixed is marked by its cost.
	Cost int64 `json:"cost,omitempty"`
}
