package repack

import (
	"math"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/heuristic/fit"
	"github.com/binstep/binstep/solve/internal/heuristic/grid"
)

// descent packs some items, by filling a share of the LP's solution at a time.
type descent struct {
	*search
	// left is the items that are not yet in packed.
	left   pack.Part
	packed pack.Packing
	// A packing of enough bins meets the bound, and one of more than most bins is no improvement.
	enough, most int64
	// offers is how many more passes offer a packing. It may be positive only if the descent packs all the items.
	offers int
	// pairsFirst fills bins of two items early, while each item has close partners. That leaves the LP less choice.
	pairsFirst bool
}

// run returns the packing, or nil if it gives up.
func (d *descent) run() pack.Packing {
	if pairs := takePairs(d.left.Problem); len(pairs) > 0 {
		d.close(pairs)
	}
	d.pairsFirst = d.random.IntN(2) == 0
	var lp *grid.LP
	for level := min(d.level, 1+d.intensity/intensityPerLevel); !d.suitsExact() && !d.worker.Done(); {
		for level > 0 && d.left.Items() < itemsPerCell*int64(grid.Cells(level)) {
			level, lp = level-1, nil
		}
		if lp == nil {
			lp = grid.New(d.worker, d.left.Problem, grid.Cells(level), d.scale)
		}
		lp.Solve(d.left.Problem, lpTolerance)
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

// close adds some bins to packed. Their items must already be off the demands.
func (d *descent) close(bins pack.Packing) {
	d.packed = append(d.packed, d.left.InWhole(bins)...)
	d.left = d.left.Left()
	d.worker.Meter.Spend(closeBinWork*len(bins) + closeKindWork*len(d.left.Weights))
}

// offerSoFar completes the packing by first fit and offers it, so that an early deadline still gets a good packing.
func (d *descent) offerSoFar() {
	if d.offers > 0 && !d.worker.Done() {
		d.offers--
		rest := d.left.InWhole(fit.FirstDecreasing(d.left.Problem))
		d.worker.Meter.Spend(firstFitKindWork*len(d.left.Weights) + scanKindWork*len(d.worker.Problem.Weights))
		if !d.worker.Done() {
			d.worker.Offer(slices.Concat(d.packed, rest))
		}
	}
}

// exactKinds returns how many distinct weights are left to the exact method.
func (d *descent) exactKinds() int { return baseKinds + extraKinds*min(d.intensity, mostExtraSteps) }

// suitsExact reports whether the exact method should take over. It does so sooner where weights have many copies,
// because those run out slowly, and each bin that is not full would be repeated many times.
func (d *descent) suitsExact() bool {
	kinds := len(d.left.Weights)
	return kinds <= d.exactKinds() ||
		kinds <= repeatedKinds*min(1+d.intensity, mostRepeats) && d.left.Items() >= manyCopies*int64(kinds)
}

// finishWork returns what the exact method may spend. Each step of intensity adds half of the base amount.
func (d *descent) finishWork() int64 {
	size := int64(min(max(baseKinds, len(d.left.Weights)), mostWorkKinds))
	return baseWork * size * size / (baseKinds * baseKinds) * int64(2+d.intensity) / 2
}

// share returns how much of the LP's solution to fill before the LP is solved again.
func (d *descent) share() float64 {
	return min(mostShare, max(leastShare, 1-shareSlope*math.Sqrt(float64(d.exactKinds())/float64(d.left.Items()))))
}

// draws returns how many bins to try for each that is kept.
func (d *descent) draws() int {
	useful := 1 + (drawKinds<<min(d.intensity, mostKindDoublings))/len(d.left.Weights)
	return min(2<<min(d.intensity, mostDrawDoublings), useful)
}

// takePairs takes every two items that fill a bin exactly out of a problem. Some optimal packing has those bins, and a
// grid is too coarse to find such exact partners.
func takePairs(p *pack.Problem) (pairs pack.Packing) {
	light := len(p.Weights) - 1
	for heavy := 0; heavy < light; heavy++ {
		for light > heavy && p.Weights[heavy]+p.Weights[light] < p.Capacity {
			light--
		}
		if light > heavy && p.Weights[heavy]+p.Weights[light] == p.Capacity {
			pair := pack.One(heavy, light)
			pair.Count = pack.Repeats(pair.Items, p.Demands)
			pair.Take(p.Demands, 1)
			pairs = append(pairs, pair)
			light--
		}
	}
	return pairs
}
