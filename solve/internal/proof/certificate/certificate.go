// Package certificate is the "proof" of a result as data: docs/certificates.md in Go types.
// It has no logic, so the solvers that write a proof and the checker that reads it can both use it.
package certificate

import "github.com/binstep/binstep/instances"

// The versions of a Tree. It has the first that can hold it, so that older checkers read all that they can.
const (
	Version         = 1
	VersionWithCuts = 2
)

// The limits of a proof.
const (
	MostItems   = 10_000     // In a tree's Items.
	MostDepth   = 10_000     // Steps on a path.
	MostEntries = 1_000_000  // In any one list, such as the Steps.
	MostValues  = 30_000_000 // The entries of all lists and objects together.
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

// Dual is the value of each item of a weight.
type Dual struct {
	Weight instances.Decimal `json:"weight"`
	Value  int64             `json:"value"`
}

// Tree shows, case by case, that no packing is worth less than the bound.
type Tree struct {
	Version int `json:"version"`
	// Decimals says that each size here stands for itself over 10^Decimals.
	Decimals int `json:"decimals,omitempty"`
	// CostDecimals says the same of each cost.
	CostDecimals int `json:"cost_decimals,omitempty"`
	// Items are some of the instance's. The steps number them from 0.
	Items []Item `json:"items"`
	// Paired are further items, each of which takes a bin with another that fills it. They are for fragmentation.
	Paired []Item `json:"paired,omitempty"`
	// Steps are in depth-first order.
	Steps []Step `json:"steps"`
}

// Item is Count items of a weight. With scenarios, they are of the instance's row Index.
type Item struct {
	Weight int64 `json:"weight"`
	Count  int64 `json:"count"`
	Index  *int  `json:"index,omitempty"`
}

// Step has just one of its fields.
type Step struct {
	// Pair splits a case in two: some bin holds both of two items, and then none does.
	Pair []int `json:"pair,omitempty"`
	// Count splits a case in two: at most so many bins, and then more.
	Count *Count `json:"count,omitempty"`
	// Cost splits a case in two: a packing costs at most this, and then more.
	Cost *int64 `json:"cost,omitempty"`
	// Shortlist leaves a case only the bins that nearly pay their rent. It is for scenarios.
	Shortlist *Pricing `json:"shortlist,omitempty"`
	// Leaf ends a case: its items are worth more than a packing can pay in rent.
	Leaf *Pricing `json:"leaf,omitempty"`
}

// Count is a limit on the bins of some types together.
type Count struct {
	Types  []int `json:"types"`
	AtMost int64 `json:"at_most"`
}

// Pricing gives each item a price, and each bin a rent that its items' prices never pass.
type Pricing struct {
	Prices []int64 `json:"prices"`
	// BinPrices has one for each bin type; or for each scenario; or for a bin and for a cut.
	BinPrices []int64 `json:"rents"`
	// Waste, if set, is the most room that a packing has to spare. A bin that leaves more need not pay.
	Waste *int64 `json:"waste,omitempty"`
	// LimitPrices, if set, has a multiplier for each Count on the path.
	LimitPrices []int64 `json:"fees,omitempty"`
	Odd         *Odd    `json:"odd,omitempty"`
	Cuts        []Cut   `json:"cuts,omitempty"`
}

// Cut is a Chvátal-Gomory cut. A bin counts the sum of its items' multipliers over the denominator, rounded down.
// All the bins of a packing then count no more than one bin of all the items would.
type Cut struct {
	// Items ascend, and each has one of the Multipliers, from 1 to under the Denominator. Other items have 0.
	Items       []int   `json:"items"`
	Multipliers []int64 `json:"multipliers"`
	Denominator int64   `json:"denominator"`
	// Price is taken off a bin's worth for each 1 that the bin counts.
	Price int64 `json:"toll"`
}

// Odd marks the items and bin types so that, in any packing, some bin's marks are no multiple of the Modulus.
// Each such bin is worth the Bonus on top of its prices.
type Odd struct {
	Modulus int64   `json:"modulus"`
	Items   []int64 `json:"items"`
	Types   []int64 `json:"types"`
	Bonus   int64   `json:"bonus"`
	// Cost is the mark of one step of cost, from which those of the types whose bins are not settled follow.
	Cost int64 `json:"cost,omitempty"`
}
