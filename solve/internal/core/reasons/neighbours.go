package reasons

// Reasons of skiving. Its bounds are upper ones.
const (
	Weight      = "weight"       // The bound by the total weight.
	Fewest      = "fewest"       // The bound by the fewest items that fill a bin.
	CoverLP     = "cover-lp"     // The bound by integer duals; an LP that is solved.
	CoverSearch = "cover-search" // The bound by exhausting a tree.
	Unfilled    = "unfilled"     // The bound D − 1, since bin packing needs more than D bins.
	LeastExcess = "least-excess" // A bin of that heuristic.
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
