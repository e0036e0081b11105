package local

// The tuning numbers of the tabu search.
const (
	MostItems     = 50_000    // The search handles items one by one, so a larger packing is sampled.
	poolBins      = 2         // The pool must end up in this many bins, which a short exact search can decide.
	splitNodes    = 500       // The node budget of that search, on top of one node for each item.
	firstBudget   = 1_000_000 // The subsets that Run first looks at to remove one bin, so that it starts cheaply.
	budgetDivisor = 4         // Each failure raises that budget by a quarter.

	poolPairSpan, binPairSpan = 40, 12 // Pairs grow quadratically, so an item is paired only with its next few.
	leastTenure, tenureRange  = 2, 4   // An item stays put for a random time, longer with more bins, to avoid cycles.

	sampleItems      = 3000 // The items in a sample, which are few enough for quick moves.
	emptiestPatterns = 100  // A sample takes these patterns for their free room, which removing a bin needs.
	copiesDivisor    = 4    // Where patterns are few, each gives several bins, up to a quarter of sampleItems in all.
	timesHalvings    = 8    // A sample's multiplier is a count halved up to 7 times, to vary the size of a change.
	tracedBins       = 8    // Keeps a step of the trace small.

	// The work charged to the meter, in units of about a nanosecond.
	sampleWork, patternWork    = 20_000, 300 // Drawing a sample, and each pattern that is sampled or loaded.
	subsetWork                 = 18          // Looking at one subset of a bin or of the pool.
	moveSubsets, binsPerSubset = 20, 4       // A move's fixed cost in subsets, and the bins that cost as much as one.
)
