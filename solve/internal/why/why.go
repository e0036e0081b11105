// Package why names the reasons that solvers give in their events. The names
// are part of the trace format: add to them, and never change one.
package why

// Reasons of the triplet method.
const (
	// Forced is a triplet with no rival.
	Forced = "forced"
	// AfterGuess is a triplet with no rival once the guessed pieces are set aside.
	AfterGuess = "after-guess"
	// Core is a bin from the exact search of the residual.
	Core = "core"
	// Pieces is a guess; Items are the pieces.
	Pieces = "pieces"
	// NoForcedTriplet is a stall.
	NoForcedTriplet = "no-forced-triplet"
	// NoGuessLeft is a stall with no untried set of pieces.
	NoGuessLeft = "no-guess-left"
	// Orphans is a dead end: Value large items have no pair.
	Orphans = "orphans"
	// CoreTooBig is a residual of Count bins' weight that needs Value bins.
	CoreTooBig = "core-too-big"
	// OutOfBudget ends a search that used up its nodes.
	OutOfBudget = "out-of-budget"
	// NoPerfectPacking is the bound D + 1.
	NoPerfectPacking = "triplets"
)

// Reasons of bounds.
const (
	L1 = "l1"
	// L2 has its threshold in Count.
	L2 = "l2"
)

// Reasons of the fit heuristics: which bin takes the item.
const (
	NextFit  = "next-fit"
	FirstFit = "first-fit"
	BestFit  = "best-fit"
)
