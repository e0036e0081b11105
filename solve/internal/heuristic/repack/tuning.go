package repack

import "github.com/binstep/binstep/solve/internal/core/effort"

// The tuning numbers of Run and of Repack. Several of Run's grow with its intensity, up to a cap.
const (
	lpTolerance           = 0.002  // The LP is solved to within this many bins, since only whole bins count.
	levelCostRatio        = 8      // A finer grid costs about eight times as much, so the pools first get as much.
	firstPool, poolGrowth = 100, 4 // Pools start with few patterns, which is cheap, and grow to the whole packing.
	earlyOffers           = 2      // The first descent offers a packing after its first passes, in case time runs out.
	intensityPerLevel     = 2      // A descent uses a finer grid only after the coarser one has had two tries.
	itemsPerCell          = 8      // With fewer items than this, a grid's shapes do not come to whole bins.

	// Handing the rest to the exact method, whose work grows as the square of the distinct weights.
	baseKinds, baseWork        = 120, 60 * effort.Millisecond // What it gets at the lowest intensity.
	extraKinds, mostExtraSteps = 20, 12                       // Each step of intensity hands it more weights.
	repeatedKinds, mostRepeats = 160, 5                       // Weights with many copies are handed over sooner.
	manyCopies                 = 3                            // The mean demand that counts as many copies.
	mostWorkKinds              = 1000                         // Its work stops growing here, to leave time for pools.

	// Filling a part of the LP's bins before it is solved again.
	leastShare, mostShare, shareSlope = 0.3, 0.7, 1.5 // The share falls near the end, where repairs get harder.
	pairShare                         = 0.9           // Pairs are filled early, while their items have close partners.
	mostDrawDoublings                 = 5             // Each step of intensity doubles the draws, for fuller bins.
	drawKinds, mostKindDoublings      = 20_000, 3     // With this many weights, one draw already gives a full bin.
	neighbours                        = 24            // Limits the search for a bin's last two items.
	batches                           = 16            // A shape's copies are spread over this many different bins.
	mostFailures                      = 8             // A shape that fails this often in a row has run out of items.

	// The pools of Repack.
	smallestPool, largestPool = 12, 150                // In patterns, few enough for branch-and-price to be quick.
	growthDivisor             = 8                      // After a failure, the next pool is an eighth larger.
	workPerPattern            = 2 * effort.Millisecond // The work that a pool may take grows with its size.

	// The work charged to the meter, in units of about a nanosecond.
	placeWork, neighbourWork      = 150, 30 // Drawing an item for a place, and trying a neighbour.
	closeBinWork, closeKindWork   = 30, 20  // Closing a bin, and each weight that is left afterwards.
	firstFitKindWork              = 300     // A weight in first fit decreasing.
	poolPatternWork, scanKindWork = 100, 30 // A pattern in drawing a pool, and a weight in a pass over the problem.
)
