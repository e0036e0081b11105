package vectorpack

// The tuning numbers of the searches.
const (
	// Annealing, in which a sweep is one move for each item.
	firstSweeps                 = 50      // Runs start short, and each is half as long again as the last.
	sweepsPerPair, mostRunItems = 10, 200 // The longest run grows as the square of the items, up to a cap.
	repairDivisor               = 8       // A packing from the LP is mostly right, so its repair is a shorter run.
	hot                         = 0.09    // A high temperature decides which light items share a bin.
	warm                        = 0.02    // A repair starts cooler, so that it keeps most of the packing.
	cold                        = 0.002   // A low temperature decides where items of similar weight go.
	coolingPower                = 2.5     // The temperature falls fast at first, so most of a run is cool.
	shiftOneIn, swapDivisor     = 4, 4    // Most moves are swaps, within a quarter of the items, since those fit best.

	reach, steepness       = 4, 1.3     // Within reach bins of the target, each bin costs more than the one before.
	guidedOver, guidedRest = 2, 20      // A guided run raises the factors over the target, and divides the others.
	reweighSweeps          = 8          // Reweighing passes over all scenarios, so it is done only this often.
	firstWeight, addWeight = 0.01, 0.05 // All scenarios start light, and those over the target soon outweigh them.
	memory                 = 0.997      // The share of a weight that outlasts a reweighing, so that old ones fade.
	watchedDivisor         = 2000       // A scenario with a smaller part of the total weight is skipped, for speed.
	meanShare, evenCost    = 0.1, 0.07  // Small costs for the mean scenario's bins and for even loads break ties.

	// Pricing, and the variable neighbourhood search.
	quickNodes, middleNodes, longNodes = 300, 2000, 40_000 // Budgets for each first group: cheap searches go first.
	fullWorkPerNode                    = 20_000            // A full search this cheap replaces one with a budget.
	nodesPerListed                     = 2000              // Listing gives up where sets are this slow to find.
	fitnessTolerance                   = 1e-12             // A smaller gain in fitness may be a rounding error.

	// The work charged to the meter, in units of about a nanosecond.
	drawWork, evaluateWork, applyWork = 40, 80, 100 // Drawing a move of annealing, evaluating it, and making it.
	scenariosPerWork                  = 4           // The scenarios that evaluating a move covers for one unit.
	groupWork, roomWordWork           = 300, 3      // Preparing a group for pricing, and updating a word of rooms.
	nodeWork, wordWork, candidateWork = 40, 5, 12   // A node of pricing, each word of its sets, and each candidate.
)
