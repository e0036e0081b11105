// Package reasons names the reasons that solvers give in their events. The names
// are part of the trace format: add to them, and never change one. docs/formats.md
// gives the fields of each, and a test keeps it complete.
package reasons

// Reasons that every method has.
const (
	// Found is a bin of a better packing, which the method finished without a step for each bin.
	Found = "found"
	// Best is a bin of the packing that is returned, laid out again at the end; or the Backtrack before those.
	Best = "best"
	// Unfinished is a Backtrack from decisions that were neither refuted nor searched to the end.
	Unfinished = "unfinished"
	// Rework is a Backtrack from bins that a better packing has in another form.
	Rework = "rework"
	// Undo is a Backtrack by the user.
	Undo = "undo"
)

// Reasons of the triplet method.
const (
	// Forced is a triplet with no rival.
	Forced = "forced"
	// AfterGuess is a triplet with no rival once the guessed pieces are set aside.
	AfterGuess = "after-guess"
	// Core is a bin from the exact search of the residual.
	Core = "core"
	// Pieces is a guess, whose Items are the pieces; or the bound by the limit on pieces in a bin.
	Pieces = "pieces"
	// NoForcedTriplet is a stall.
	NoForcedTriplet = "no-forced-triplet"
	// NoGuessLeft is a stall with no untried set of pieces.
	NoGuessLeft = "no-guess-left"
	// Orphans is a dead end: Value large items have no pair, or were left to the core.
	Orphans = "orphans"
	// CoreTooBig is a residual of Count bins' weight that needs Value bins.
	CoreTooBig = "core-too-big"
	// OutOfBudget ends a search after Value tests or, with a Count of 1, the exact search of a residual after Value nodes.
	OutOfBudget = "out-of-budget"
	// FewestPairs is a choice of the search on pair counts; Value is how many pairs the item has.
	FewestPairs = "fewest-pairs"
	// Imperfect is a residual that does not fill its Count bins.
	Imperfect = "imperfect"
	// Chosen is a bin of the user's that was not forced, and Rest one that a solver packed after those.
	Chosen = "chosen"
	Rest   = "rest"
	// NoPerfectPacking is the bound D + 1.
	NoPerfectPacking = "triplets"
)

// Reasons of bounds.
const (
	L1 = "l1"
	// L2 has its threshold in Count.
	L2 = "l2"
	L3 = "l3"
	// DFF is a dual feasible function, with its threshold in Count and its step in Bin.
	DFF = "dff"
	// LP is a bound by integer duals.
	LP = "lp"
	// Search is a bound by exhausting a tree.
	Search = "search"
)

// Reasons of the fit heuristics: which bin takes the item.
const (
	NextFit  = "next-fit"
	FirstFit = "first-fit"
	BestFit  = "best-fit"
)

// Reasons of the reductions and the other heuristics.
const (
	// Dominant is a bin that Martello and Toth's criterion fixes, for the item that weighs Value.
	Dominant = "dominant"
	// LeastSlack is a bin of the minimum bin slack heuristic.
	LeastSlack = "least-slack"
	// Swapped is a bin of the packing that the local search ends with.
	Swapped = "swapped"
	// Attempt starts the local search for Value bins, with Count items outside them.
	Attempt = "attempt"
	// Beam starts a beam of the width Value over Count patterns, or is a bin of the packing that one finds.
	Beam = "beam"
)

// Reasons of the branch-and-bound methods.
const (
	// Assign puts the next item into a bin.
	Assign = "assign"
	// ExactFit is an item that fills a bin, so no other bin needs trying.
	ExactFit = "exact-fit"
	// Completion closes the bin of the heaviest item; Value is how many ways were found.
	Completion = "completion"
	// NoGain is a node whose bound, Value, is no better than the best packing, Count.
	NoGain = "no-gain"
	// NoCompletion is an item with no completion that wastes at most Value.
	NoCompletion = "no-completion"
	// Nogood is a completion that holds a set already tried with an earlier item.
	Nogood = "nogood"
)

// Reasons of column generation and branch-and-price.
const (
	// Column is a round of pricing: Count patterns are added, Items the best,
	// and Value its worth in millionths of its cost.
	Column = "column"
	// Relaxed is a node whose LP needs no more patterns.
	Relaxed = "relaxed"
	// Target starts the search for a packing worth Value.
	Target = "target"
	// RoundDown fixes the whole part of a pattern's use.
	RoundDown = "round-down"
	// RoundUp fixes one bin of a pattern that the LP uses only in part.
	RoundUp = "round-up"
	// Together and Apart branch on two items; each may be several merged before.
	Together = "together"
	Apart    = "apart"
	// OverTarget is a node whose proven bound is over the target, Count.
	OverTarget = "over-target"
	// Parity is a node where the cost Count leaves no room for a bin that every packing must have.
	Parity = "parity"
)

// Reasons for several bin types, and for few weights.
const (
	// Mix is the bound by the cheapest bins that hold the items of at least the weight in Count.
	Mix = "mix"
	// AtMost and AtLeast branch on the number of bins, Value, of the event's Type.
	AtMost  = "at-most"
	AtLeast = "at-least"
	// Hull lists, as its Packing, the vertices of the convex hull of the patterns.
	Hull = "hull"
	// Facet is the part of that hull that the demand ray crosses: its patterns, its bound, or the bins made of it.
	Facet = "facet"
)

// Reasons of the formulations.
const (
	// Model is the LP value of a formulation; with a Count, the start of one with that many variables and Value rows.
	Model = "model"
	// VariableUp and VariableDown hold the variable numbered Bin at Value or above, or at Value or below.
	VariableUp   = "variable-up"
	VariableDown = "variable-down"
	// Backend is a bound on an outside solver's word.
	Backend = "backend"
)

// Reasons for scenarios and fragmentation.
const (
	// Scenario is the bound from the scenario numbered Bin, alone.
	Scenario = "scenario"
	// Chains is the bound on bins and cuts that needs no search.
	Chains = "chains"
)
