package beam

// The tuning numbers of the beam search.
const (
	// Listing the patterns.
	mostItems   = 2000 // Past this many items, listing their patterns is not worth trying.
	mostPieces  = 6    // The longest pattern listed. Search.clashes is written out for this length.
	longPerItem = 60   // Limits the patterns with one piece more than the mean, most of which no packing can use.
	leastBelief = 0.05 // Such a long pattern is dropped if the root's belief in it is lower than this.
	mostPenalty = 8    // A pattern whose waste makes its prior less than about e^−8 is too unlikely to list.

	// Belief propagation.
	damping                   = 0.85      // How far a message moves toward its new value. A whole step oscillates.
	firstMessage              = 0.3       // The root's messages all start at this guess.
	leastMessage, mostMessage = 1e-6, 1e6 // Products of a few messages in this range cannot overflow.
	leastOthers               = 1e-6      // Keeps graph.others positive where rounding cancels the sum.
	rootUpdates               = 4_000_000 // The root's message updates: many patterns converge in few sweeps.
	fewestSweeps, mostSweeps  = 20, 200   // The range of the sweeps that rootUpdates may come to.
	prunedRootDivisor         = 4         // The pruned root starts from converged messages, so it sweeps less.
	nearSweeps, farSweeps     = 3, 10     // A child needs more sweeps from the start's messages than its parent's.
	mostScoreRise             = 1.5       // An estimate that has not converged can be far above its forecast.

	// The beam.
	firstWidth, widthDivisor = 16, 4     // Beams start narrow and cheap, and each is a quarter wider than the last.
	mostEdges                = 8_000_000 // Keeps one level of the beam within about 60 MB.
	mostWaiting              = 40_000    // Limits the memory of the options that wait at one level.
	mostSeen                 = 2_000_000 // Limits the memory of the known nodes. Past it, one may be made twice.

	// Decimation.
	startEdges        = 12_000 // Each node copies the graph, so a larger one is decimated before a beam starts.
	decimationDivisor = 20     // A round covers a twentieth of the items, so that the beliefs stay valid.
	decimationSweeps  = 8      // Brings the beliefs up to date after a round.
	decimationNoise   = 0.2    // Perturbs the beliefs, so that each restart closes other bins.
	restartWidth      = 128    // The nth decimation is taken for a bad start once its beams are n times this wide.

	// The work charged to the meter, in units of about a nanosecond.
	listStepWork, patternWork   = 3, 60    // A step of the listing, and a pattern listed.
	pairScanSteps               = 8        // The steps that starting a scan for pairs counts as.
	sweepEdgeWork, rankEdgeWork = 5, 40    // An edge in a sweep, and in ranking the patterns for decimation.
	nodeWork, nodeEdgeWork      = 1500, 26 // A new node, and each edge that it loads and saves.
	coverWork, coverPatternWork = 40, 12   // Covering an item, and each pattern that holds the item.
	levelWork                   = 500      // A level of a beam.
)

// Reach limits the patterns that a search lists: for each item, in all, and by the steps spent on one length.
type Reach struct{ perItem, most, steps int }

var (
	// Few suits packings that are so rare that no other method finds one.
	Few = Reach{perItem: 12, most: 24_000, steps: 4_000_000}
	// Many is slower, and is meant for when the other methods have failed.
	Many = Reach{perItem: 1000, most: 500_000, steps: 600_000_000}
)
