// Package reasons names the reasons that solvers give in their events. The names are part of the trace
// format: add to them, and never change one. docs/formats.md lists them, and a test keeps it complete.
package reasons

// Reasons that every method has.
const (
	Found      = "found"      // A bin of a better packing, which the method finished without a step for each bin.
	Best       = "best"       // A bin of the returned packing, laid out at the end; also the Backtrack before it.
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
	Pieces          = "pieces"            // A guess of the pieces; also the bound by the limit on pieces.
	NoForcedTriplet = "no-forced-triplet" // A stall of peeling.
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
	NoPerfectPacking = "triplets" // One bin more than the total weight, by forced triplets.
	BinCounts        = "mix"      // By the cheapest bins that hold the items from a threshold up.
	Scenario         = "scenario" // By one scenario alone.
	Chains           = "chains"   // By counting bins and cuts, with no search.
	Backend          = "backend"  // As an outside solver reports it, unchecked.
)

// Reasons of the heuristics and the combinatorial searches.
const (
	NextFit    = "next-fit"
	FirstFit   = "first-fit"
	BestFit    = "best-fit"
	LeastSlack = "least-slack" // A bin of the minimum bin slack heuristic.
	Swapped    = "swapped"     // A bin of the packing that the local search ends with.
	Beam       = "beam"        // The start of a beam search; also a bin of the packing that it finds.
	Assign     = "assign"      // The next item, tried in a bin.
	ExactFit   = "exact-fit"   // An item that fills a bin, so that no other bin needs trying.
	Nogood     = "nogood"      // A completion that holds a set already tried with an earlier item.
	Hull       = "hull"        // The vertices of the convex hull of the patterns, as a Packing.
	Facet      = "facet"       // The facet of that hull on the demand ray: its patterns, bound or bins.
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

// Reasons of branch-and-cut, whose numbers package steps explains.
const (
	Cut    = "cut"     // A round of Chvátal-Gomory cuts.
	CutOff = "cut-off" // A dead end whose bound rests on cuts.
)

// Reasons of reflect+, and of reflect where items may be cut. Package steps explains their numbers.
const (
	UsedArcs   = "used-arcs"   // A model on the arcs of the patterns that the pattern LP uses.
	PricedArcs = "priced-arcs" // A model on the arcs of all the patterns that pricing has generated.
	ActiveArcs = "active-arcs" // A model on the arcs from the vertices that the whole graph's LP uses.
	CheapArcs  = "cheap-arcs"  // A model on the arcs whose reduced costs allow a target.
	AllArcs    = "all-arcs"    // A model on the whole graph.
	Splits     = "splits"
	Split      = "split"
	Folded     = "folded"
	Walks      = "walks"
)

// Reasons of skiving, whose bounds are upper bounds.
const (
	Weight      = "weight"       // The bound by the total weight.
	Fewest      = "fewest"       // The bound by the fewest items that fill a bin.
	CoverLP     = "cover-lp"     // The bound by integer duals; also the Note of a solved LP.
	CoverSearch = "cover-search" // The bound by exhausting a tree.
	Unfilled    = "unfilled"     // One bin under the total weight, since no packing is perfect.
	LeastExcess = "least-excess" // A bin of the least excess heuristic.
	Reshuffle   = "reshuffle"
	CoverColumn = "cover-column"
	FillTarget  = "fill-target"
	UnderTarget = "under-target"
)

// Reasons of balance.
const (
	Share     = "share"     // The bound by the even share of the weight.
	Crowd     = "crowd"     // The bound by the heaviest items, of which some bin must take several.
	TooSmall  = "too-small" // The bound by a capacity at which bin packing needs more bins.
	Lightest  = "lightest"  // An item that goes into the lightest bin.
	Rebalance = "rebalance" // Two bins before and after their items are split again, as a Packing.
	Multifit  = "multifit"
	Probe     = "probe"
)
