// Package reasons names the reasons that solvers give in their events. The names are part of the trace
// format: add to them, and never change one. docs/formats.md lists them, and a test keeps it complete.
package reasons

// Reasons that every method has.
const (
	Found      = "found"      // A bin of a better packing, which the method finished without a step for each bin.
	Best       = "best"       // A bin of the returned packing, laid out again at the end; the Backtrack before those.
	Unfinished = "unfinished" // A Backtrack from decisions that were neither refuted nor searched to the end.
	Rework     = "rework"     // A Backtrack from bins that a better packing has in another form.
	Undo       = "undo"       // A Backtrack by the user.
)

// Reasons of the triplet method.
const (
	Forced          = "forced"            // A triplet with no rival.
	AfterGuess      = "after-guess"       // A triplet with no rival once the guessed pieces are set aside.
	Hypothesis      = "hypothesis"        // The assumption that a large item with one pair belongs with it.
	OnePair         = "one-pair"          // A triplet fixed on that assumption.
	NoSinglePair    = "no-single-pair"    // A stall under that assumption.
	Core            = "core"              // A bin from the exact search of the residual.
	Pieces          = "pieces"            // A guess of the pieces; the bound by the limit on pieces in a bin.
	NoForcedTriplet = "no-forced-triplet" // A stall.
	NoGuessLeft     = "no-guess-left"     // A stall with no untried set of pieces.
	Chosen          = "chosen"            // A bin of the user's that was not forced.
	Rest            = "rest"              // A bin for the items that the user, or a facet, left over.
)

// Reasons of bounds.
const (
	L1               = "l1"
	L2               = "l2"
	L3               = "l3"
	DFF              = "dff"      // By a dual feasible function.
	LP               = "lp"       // By integer duals.
	Grid             = "grid"     // By integer duals at the points of a grid.
	Search           = "search"   // By exhausting a tree.
	NoPerfectPacking = "triplets" // D + 1, by forced triplets.
	Mix              = "mix"      // By the cheapest bins that hold the items from a threshold up.
	Scenario         = "scenario" // By one scenario alone.
	Chains           = "chains"   // On bins and cuts, with no search.
	Backend          = "backend"  // On an outside solver's word.
)

// Reasons of the heuristics and the combinatorial searches.
const (
	NextFit    = "next-fit"
	FirstFit   = "first-fit"
	BestFit    = "best-fit"
	LeastSlack = "least-slack" // A bin of the minimum bin slack heuristic.
	Swapped    = "swapped"     // A bin of the packing that the local search ends with.
	Beam       = "beam"        // The start of a beam; a bin of the packing that one finds.
	Assign     = "assign"      // The next item, tried in a bin.
	ExactFit   = "exact-fit"   // An item that fills a bin, so that no other bin needs trying.
	Nogood     = "nogood"      // A completion that holds a set already tried with an earlier item.
	Hull       = "hull"        // The vertices of the convex hull of the patterns, as a Packing.
	Facet      = "facet"       // Where the demand ray crosses that hull: the patterns, their bound, or their bins.
)

// Reasons of the bin packing constraint, which package steps explains.
const (
	Loads         = "loads"
	Coherence     = "coherence"
	NoSum         = "no-sum"
	Eliminated    = "eliminated"
	Symmetry      = "symmetry"
	NoBin         = "no-bin"
	PartialL2     = "partial-l2"
	Neighbourhood = "neighbourhood"
	Tightest      = "tightest"  // The heaviest item, tried in the fullest bin that may take it.
	Committed     = "committed" // An item without which its bin cannot reach its range.
	OnlyBin       = "only-bin"  // An item whose other bins are ruled out, or are just like this one.
	LastItem      = "last-item" // The heaviest item that fits a bin with room for only one more.
)

// Reasons of BISON, the genetic algorithm and weight annealing, which package steps explains.
const (
	Overload    = "overload"
	TabuMove    = "tabu-move"
	MaximalLoad = "maximal-load"
	LocalBound  = "local-bound"
	Crowded     = "crowded"
	Population  = "population"
	Crossover   = "crossover"
	Mutation    = "mutation"
	Distortion  = "distortion"
	Exchange    = "exchange"
)

// Reasons of the steps that carry numbers, which package steps explains.
const (
	Orphans      = "orphans"
	CoreTooBig   = "core-too-big"
	OutOfBudget  = "out-of-budget"
	FewestPairs  = "fewest-pairs"
	Imperfect    = "imperfect"
	Dominant     = "dominant"
	Attempt      = "attempt"
	Pool         = "pool"
	Completion   = "completion"
	NoGain       = "no-gain"
	NoCompletion = "no-completion"
	Column       = "column"
	Relaxed      = "relaxed"
	Target       = "target"
	OverTarget   = "over-target"
	Parity       = "parity"
	RoundDown    = "round-down" // The whole part of a pattern's use.
	RoundUp      = "round-up"   // One bin of a pattern that the LP uses only in part.
	Together     = "together"
	Apart        = "apart"
	AtMost       = "at-most"
	AtLeast      = "at-least"
	TierAtMost   = "tier-at-most"
	TierAtLeast  = "tier-at-least"
	Model        = "model" // Also the bound by a formulation's LP.
	VariableUp   = "variable-up"
	VariableDown = "variable-down"
)
