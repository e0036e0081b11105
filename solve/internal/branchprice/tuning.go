package branchprice

import "github.com/binstep/binstep/solve/internal/branchprice/colgen"

// These numbers tune the search. Changing one can make it faster or slower, but cannot make a result wrong.

// The master LP.
const (
	// mostKinds limits the LP's rows, since its time grows about as the cube of their number.
	mostKinds = 10_000
	// firstColumnsPerRow limits the patterns that the root takes from the best packing.
	firstColumnsPerRow = 4
	// An artificial column starts at firstPenalty times the most expensive bin, which is low enough to keep the first
	// dual values small. While the LP still uses one, the penalty grows by a factor, up to mostPenalty.
	firstPenalty, penaltyFactor, mostPenalty = 4, 8, 1e5
	// tierPenalty makes the artificial column of a tier too expensive to use where any bin will do.
	tierPenalty = 100
	// An artificial column under this value counts as unused.
	artificialTolerance = 1e-5
	// costTolerance is the error that is allowed in the LP's value and dual values, in units of the highest cost.
	costTolerance = 1e-7
	// Demands over largestDemand are scaled down, to suit the tolerances of the simplex method. A column's value
	// may then be off by leastError bins, plus one for each scalePerError of the scale.
	largestDemand             = 1e5
	leastError, scalePerError = 50, 100
	// mostExactRows limits the bases whose dual values are solved again in rationals, which is slow.
	mostExactRows = 600
	// The LP is purged once its columns pass spareColumns + max(purgeAt × rows, purgeAtPerItem × items).
	// A purge keeps (spareColumns + purgeAt × rows) / 2 of them, so that the next is not due soon.
	spareColumns, purgeAt, purgeAtPerItem = 200, 5, 3
	// Solving a node is charged nodeWork, and itemWork for each item, beside the work of its LP and its pricing.
	nodeWork, itemWork = 5000, 500
)

// Pricing.
const (
	// BinValue is the integer dual price of the most expensive bin. It leaves 13 bits for sums.
	BinValue = 1 << 50
	// ColumnsPerRound is how many patterns pricing looks for, and leastPerType the least for one bin type of many.
	ColumnsPerRound, leastPerType = 200, 4
	// Margin is the reduced cost, as a share of a bin's price, that a new column must pass. It is over
	// the simplex tolerance, so that the column does enter. leastMargin does the same for a bin that is free.
	Margin, leastMargin = 2e-8, BinValue >> 28
	// leastBinPrice keeps a free bin from causing a division by zero.
	leastBinPrice = 1e-9
	// With one bin type, a round prices the next blend too if it has found under one pattern for so many rows.
	rowsPerNewColumn = 15
	// The smoothing factor of the i-th blend of a round is i² times smoothingDecay under that of the first.
	smoothingDecay = 0.15
)

// firstSmoothing is the factor of the first blend, for each member of a pool.
// They differ, so that the members find different patterns.
var firstSmoothing = [...]float64{0.7, 0.4, 0.85, 0.55}

// Dives and restarts. A node budget is counted in units of one node for each item, plus spareNodes.
const (
	spareNodes = 20
	// A dive's budget doubles every roundsPerDoubling rounds; that of a tree search doubles in each.
	roundsPerDoubling = 3
	// mostDoublings keeps a budget from overflowing. No run lasts long enough to reach it.
	mostDoublings = 30
	// A dive of round r may fail 1 + r times deep down before it gives up, and at most mostDiscrepancies times.
	mostDiscrepancies = 3
	// triesPerNode is how many patterns a dive tries to round up at one node.
	triesPerNode = 4
	// smallNoise reorders only patterns that are used about equally. From round noisyRound on, a dive adds
	// a random amount of up to largeNoise, since dives that follow the LP have failed by then.
	smallNoise, largeNoise, noisyRound = 0.3, 8, 3
	// restartNoise makes each restart branch on different pairs. Round r has 2^r / restartDivisor restarts.
	restartNoise, restartDivisor = 4, 4
	// quickDives are added to round 0 when pricing is coarse. Later rounds solve every LP
	// to optimality, which then costs as much as twenty of these dives.
	quickDives = 4
	// Rounding takes one more bin of a pattern whose value has a fractional part over roundUpFrom.
	roundUpFrom = 0.55
)

// Several bin types.
const (
	// A count of bins is branched on only if it is this far from whole, because it sums the errors of many columns.
	leastFraction = 10 * colgen.Tolerance
	// firstRangeNodes is the node budget of the first round of the search on count ranges. Each round doubles it.
	firstRangeNodes = 200
	// After nodesBetweenAttempts, a packing is sought in a range even though its LP's counts are fractional.
	nodesBetweenAttempts = 300
	// mostRangeColumns bounds the memory of the open ranges: past it, a range keeps only its basis.
	mostRangeColumns = 2_000_000
	// These are the node budgets of the search for the cheapest whole bin counts: after each round
	// of pricing, for a bound that will be kept, and for the next cost over a refuted one.
	quickCountNodes, fullCountNodes, nextCostNodes = 50, 3000, 20_000
	// mostCountStates bounds the dynamic program over bin counts. Each time that the program runs out of
	// states, the next gets half as many, up to mostHalvings times, because it would probably fail too.
	mostCountStates, mostHalvings = 1_000_000, 4
	// That program is charged typeWork for each bin type, and stateWork for each state.
	typeWork, stateWork = 200, 12
	// A search for an easy improvement aims from leastAim to leastAim + aimRange of the way
	// from the bound to the incumbent, and leaves from fewestFree to mostFree of the types' counts free.
	leastAim, aimRange   = 0.1, 0.7
	fewestFree, mostFree = 2, 18
	// The parity argument has this budget at first, and each failure doubles it, up to mostParityDoublings times.
	firstParityBudget, mostParityDoublings = 20, 10
)

// Certificates.
const (
	// firstParityNodes is the number of nodes after which parity is first tried on the whole case.
	firstParityNodes = 50
	// An expensive test is skipped once more between runs for every failuresPerSkip times that it has failed.
	failuresPerSkip = 20
	// The test by weight seldom closes a case, so it gets fewer states than that by the LP's prices.
	statesByWeight = mostCountStates / 10
)

// A step of a trace carries about as many prices and patterns as a pane can show, so that a long log stays small.
const (
	mostTracedPrices = 64
	// MostTracedPatterns is the limit on patterns.
	MostTracedPatterns = 16
	// mostTracedPrice caps the price of an item as a share of its bin's, for a bin that is nearly free.
	mostTracedPrice = 1e6
)
