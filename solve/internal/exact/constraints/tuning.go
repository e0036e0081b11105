package constraints

import "github.com/binstep/binstep/solve/internal/core/effort"

const (
	// MostItems bounds the trail, which can hold every bin for every item, and keeps the room in all bins within int64.
	MostItems = 2000

	firstWork         int64 = 5 * effort.Millisecond // The slower bounds run only if this much search is not enough.
	neighbourhoodWork       = 300_000                // The work budget for one pool, after which another is drawn.

	smallestPool, largestPool = 3, 12 // The bins in a neighbourhood are few, so that a short search can repack them.
	perturbedItems            = 2     // The items that perturb tries to place at random.
	randomStream              = 20    // Each method draws from a stream of its own.
	rangesTraced              = 12    // A step carries only this many bins' ranges, to keep the trace small.

	// These estimate running times, in the units of package effort.
	newBinWork, newKindsPerWork        = 50, 8
	drawWork, drawWorkPerBin           = 500, 100
	coherenceWork, coherenceWorkPerBin = 20, 8
	reviseWork, scanWork               = 150, 3
	filterWorkPerKind                  = 100
	l2WorkPerSize                      = 40
	dominanceWorkPerBin                = 30
)
