package vectorpack

import (
	"slices"

	"github.com/binstep/binstep/solve/internal/core/pack"
)

// layout is a packing with the load of every bin in every scenario, kept up to date move by move.
type layout struct {
	*Solver
	binOf []int
	bins  [][]int
	loads [][]int64
	// used counts each scenario's bins, and squares sums the squares of their loads.
	used    []int64
	squares []float64
}

func (s *Solver) newLayout(sets [][]int) *layout {
	l := &layout{Solver: s, binOf: slices.Repeat([]int{-1}, len(s.weights))}
	l.used, l.squares = make([]int64, s.scenarios), make([]float64, s.scenarios)
	for _, set := range sets {
		bin := l.emptyBin()
		for _, item := range set {
			l.move(item, bin)
		}
	}
	return l
}

func (l *layout) emptyBin() int {
	if at := slices.IndexFunc(l.bins, func(items []int) bool { return len(items) == 0 }); at >= 0 {
		return at
	}
	l.bins, l.loads = append(l.bins, nil), append(l.loads, make([]int64, l.scenarios))
	return len(l.bins) - 1
}

func (l *layout) fits(item, bin int) bool {
	loads, room := l.loads[bin], l.capacity-l.weights[item]
	for _, k := range l.in[item] {
		if loads[k] > room {
			return false
		}
	}
	return true
}

// move takes an item out of its bin, if it has one, and puts it in the bin to, unless that is −1.
func (l *layout) move(item, to int) {
	for side, bin := range [2]int{l.binOf[item], to} {
		if bin < 0 {
			continue
		}
		change, loads := int64(2*side-1)*l.weights[item], l.loads[bin]
		for _, k := range l.in[item] {
			before := loads[k]
			loads[k] += change
			l.used[k] += min(loads[k], 1) - min(before, 1)
			l.squares[k] += float64(change) * float64(before+loads[k])
		}
		if at := slices.Index(l.bins[bin], item); side == 0 {
			l.bins[bin] = slices.Delete(l.bins[bin], at, at+1)
		} else {
			l.bins[bin] = append(l.bins[bin], item)
		}
	}
	l.binOf[item] = to
}

func (l *layout) firstFit(item, except int) {
	for bin, items := range l.bins {
		if bin != except && len(items) > 0 && l.fits(item, bin) {
			l.move(item, bin)
			return
		}
	}
	l.move(item, l.emptyBin())
}

func (l *layout) value() int64 { return slices.Max(l.used) }

func (l *layout) offer() {
	if l.value() >= l.worker.Upper() {
		return
	}
	var packing pack.Packing
	for _, items := range l.bins {
		if len(items) > 0 {
			packing = append(packing, pack.OfSet(items, l.kinds))
		}
	}
	l.worker.Offer(packing)
}

// excess sums, over the scenarios, the bins that would have to go for the layout to beat the incumbent.
func (l *layout) excess() (bins int64) {
	for _, used := range l.used {
		bins += max(0, used+1-l.worker.Upper())
	}
	return bins
}
