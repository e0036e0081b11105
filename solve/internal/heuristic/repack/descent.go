package repack

import (
	"math"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/effort"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/heuristic/fit"
	"github.com/binstep/binstep/solve/internal/heuristic/grid"
)

// descent packs some items, a share of the LP's plan at a time.
type descent struct {
	*Search
	// left is the items that are not yet in packed.
	left   pack.Part
	packed pack.Packing
	// enough is the number of bins to stop at, and most the number past which a packing is of no use.
	enough, most int64
	// offers is how many of the first passes offer a packing. The items must then be all of the worker's.
	offers int
	// pairsFirst fills bins of two items early, while each has close partners. It leaves the LP less choice.
	pairsFirst bool
}

const (
	// itemsPerCell is what a grid needs for its shapes to come to whole bins.
	itemsPerCell = 8
	// firstKinds is the number of weights that is left to the exact method, and firstWork its work, with no care.
	firstKinds = 120
	firstWork  = 60 * effort.Millisecond
)

// run returns the packing, or nil if it gives up.
func (d *descent) run() pack.Packing {
	if pairs := takePairs(d.left.Problem); len(pairs) > 0 {
		d.close(pairs)
	}
	d.pairsFirst = d.random.IntN(2) == 0
	var lp *grid.LP
	for level := min(d.level, 1+d.care/2); !d.ready() && !d.worker.Done(); {
		for level > 0 && d.left.Items() < itemsPerCell*int64(grid.Cells(level)) {
			level, lp = level-1, nil
		}
		if lp == nil {
			lp = grid.New(d.worker, d.left.Problem, grid.Cells(level), d.scale)
		}
		lp.Solve(d.left.Problem, tolerance)
		if d.worker.Done() || math.Floor(lp.Bins()) > float64(d.most-d.packed.Bins()) {
			return nil
		}
		filled := d.fill(lp)
		if d.worker.Done() {
			return nil
		}
		if len(filled) == 0 && level == 0 {
			break
		}
		if len(filled) == 0 {
			level, lp = level-1, nil
		}
		d.close(filled)
		d.offerSoFar()
	}
	if d.worker.Done() {
		return nil
	}
	if len(d.left.Weights) == 0 {
		return d.packed
	}
	rest := d.finish(d.left.Problem, d.enough-d.packed.Bins(), d.finishWork())
	return append(d.packed, d.left.InWhole(rest)...)
}

// close keeps some bins, whose items have been taken off the demands.
func (d *descent) close(bins pack.Packing) {
	d.packed = append(d.packed, d.left.InWhole(bins)...)
	d.left = d.left.Left()
	d.worker.Meter.Spend(30*len(bins) + 20*len(d.left.Weights))
}

// offerSoFar completes the packing by first fit, so that a deadline finds a good one.
func (d *descent) offerSoFar() {
	if d.offers > 0 && !d.worker.Done() {
		d.offers--
		rest := d.left.InWhole(fit.FirstDecreasing(d.left.Problem))
		d.worker.Meter.Spend(300*len(d.left.Weights) + 30*len(d.worker.Problem.Weights))
		if !d.worker.Done() {
			d.worker.Offer(slices.Concat(d.packed, rest))
		}
	}
}

// lastKinds is how many weights are left to the exact method.
func (d *descent) lastKinds() int { return firstKinds + 20*min(d.care, 12) }

// ready reports whether what is left suits the exact method. Weights that have many copies run out
// slowly, and each bin that is not full is repeated, so with those it takes over sooner.
func (d *descent) ready() bool {
	kinds := len(d.left.Weights)
	return kinds <= d.lastKinds() || kinds <= 160*min(1+d.care, 5) && d.left.Items() >= 3*int64(kinds)
}

// finishWork is what the exact method may spend on what is left.
func (d *descent) finishWork() int64 {
	size := int64(min(max(firstKinds, len(d.left.Weights)), 1000))
	return firstWork * size * size / (firstKinds * firstKinds) * int64(2+d.care) / 2
}

// share returns how much of a plan to fill before the LP is solved again. It falls as the end nears.
func (d *descent) share() float64 {
	return min(0.7, max(0.3, 1-1.5*math.Sqrt(float64(d.lastKinds())/float64(d.left.Items()))))
}

// draws returns how many bins to make for each that is kept. Many weights give full bins at the first draw.
func (d *descent) draws() int {
	return min(2<<min(d.care, 5), 1+(20_000<<min(d.care, 3))/len(d.left.Weights))
}
