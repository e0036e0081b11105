package local

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/effort"
	"github.com/binstep/binstep/solve/internal/core/pack"
)

// MostItems is the size up to which the tabu search, which handles items one by one, is worth running.
const MostItems = 50_000

// Tabu looks for a packing with one bin fewer, after Buljubašić and Vasquez's
// consistent neighbourhood search. All bins but two stay feasible, and the other
// items wait in a pool. A move swaps up to two items of a bin with up to two of
// the pool; it prefers to lighten the pool, and then to break it into more items.
// The search succeeds when the pool fits the last two bins.
type Tabu struct {
	// Meter, if set, is charged for each move.
	Meter *effort.Meter

	problem *pack.Problem
	random  *rand.Rand
	bins    []tabuBin
	pool    []int
	// offers lists the pool's singles and pairs by weight.
	offers []subset
	move   int
}

type tabuBin struct {
	items []placed
	free  int64
}

func (b *tabuBin) kinds() (kinds []int) {
	for _, item := range b.items {
		kinds = append(kinds, item.kind)
	}
	return kinds
}

// holds reports whether a subset of the bin, which is not empty, has an item of a kind.
func (b *tabuBin) holds(s subset, kind int) bool {
	return b.items[s.a].kind == kind || s.b >= 0 && b.items[s.b].kind == kind
}

type placed struct {
	kind int
	// heldUntil is the move before which the item may not leave its bin.
	heldUntil int
}

// subset is up to two places in a list; an unused one is −1.
type subset struct {
	weight int64
	a, b   int
}

func (s subset) size() int { return 2 + min(s.a, 0) + min(s.b, 0) }

const spareBins = 2

// NewTabu starts from a packing of at least three bins, whose emptiest go to the pool.
func NewTabu(p *pack.Problem, packing pack.Packing, random *rand.Rand) *Tabu {
	t := &Tabu{problem: p, random: random}
	for _, pattern := range packing {
		for range pattern.Count {
			bin := tabuBin{free: p.Capacity - p.Load(pattern.Items)}
			for _, entry := range pattern.Items {
				bin.items = append(bin.items, slices.Repeat([]placed{{kind: entry.Kind}}, int(entry.Count))...)
			}
			t.bins = append(t.bins, bin)
		}
	}
	slices.SortStableFunc(t.bins, func(a, b tabuBin) int { return cmp.Compare(a.free, b.free) })
	kept := len(t.bins) - spareBins - 1
	for _, bin := range t.bins[kept:] {
		t.pool = append(t.pool, bin.kinds()...)
	}
	t.bins = t.bins[:kept]
	return t
}

// Pool returns how many items wait outside the bins.
func (t *Tabu) Pool() int { return len(t.pool) }

// Search makes moves until it has looked at about work subsets, and returns the packing if it finds one.
func (t *Tabu) Search(work int, stopped func() bool) pack.Packing {
	for work > 0 && !stopped() {
		if last := t.splitPool(); last != nil {
			return append(t.packing(), last...)
		}
		t.listOffers()
		looked := 20 + len(t.offers) + t.step()
		work -= looked
		t.Meter.Spend(18 * looked)
	}
	return nil
}

func (t *Tabu) listOffers() {
	const mostPaired = 40
	weights := t.problem.Weights
	t.offers = t.offers[:0]
	for a, kind := range t.pool {
		if a > 0 && kind == t.pool[a-1] {
			continue
		}
		t.offers = append(t.offers, subset{weights[kind], a, -1})
		for b := a + 1; b < min(len(t.pool), a+mostPaired); b++ {
			if b == a+1 || t.pool[b] != t.pool[b-1] {
				t.offers = append(t.offers, subset{weights[kind] + weights[t.pool[b]], a, b})
			}
		}
	}
	slices.SortFunc(t.offers, func(x, y subset) int {
		return cmp.Or(cmp.Compare(x.weight, y.weight), y.size()-x.size(), x.a-y.a)
	})
}

type swap struct {
	bin     int
	out, in subset
	gain    int64
	ties    int
}

// step makes the best move that is not tabu, and returns the work that it took to find.
func (t *Tabu) step() (work int) {
	const mostPaired = 12
	t.move++
	best := swap{bin: -1}
	weights := t.problem.Weights
	for number := range t.bins {
		bin := &t.bins[number]
		if best.bin >= 0 && bin.free < best.gain {
			continue
		}
		t.consider(&best, number, subset{0, -1, -1})
		for a, first := range bin.items {
			if first.heldUntil > t.move {
				continue
			}
			t.consider(&best, number, subset{weights[first.kind], a, -1})
			for b := a + 1; b < min(len(bin.items), a+mostPaired); b++ {
				work++
				if bin.items[b].heldUntil <= t.move {
					t.consider(&best, number, subset{weights[first.kind] + weights[bin.items[b].kind], a, b})
				}
			}
		}
		work += 1 + len(bin.items)
	}
	if best.bin >= 0 {
		t.apply(best)
	}
	return work + len(t.bins)/4
}

// consider tries the heaviest offer that fits in place of some items of a bin.
func (t *Tabu) consider(best *swap, number int, out subset) {
	bin := &t.bins[number]
	at, end := 0, len(t.offers)
	for at < end {
		if middle := int(uint(at+end) >> 1); t.offers[middle].weight <= out.weight+bin.free {
			at = middle + 1
		} else {
			end = middle
		}
	}
	for at--; at >= 0; at-- {
		in := t.offers[at]
		gain := in.weight - out.weight
		if best.bin >= 0 && gain < best.gain {
			return
		}
		if gain == 0 && in.size() == out.size() && bin.holds(out, t.pool[in.a]) {
			continue // The same weights change places.
		}
		order := 1
		if best.bin >= 0 && gain == best.gain {
			order = out.size() - in.size() - (best.out.size() - best.in.size())
		}
		if order > 0 {
			*best = swap{bin: number, out: out, in: in, gain: gain, ties: 1}
		} else if order == 0 {
			best.ties++
			if t.random.IntN(best.ties) == 0 {
				best.bin, best.out, best.in = number, out, in
			}
		}
		return
	}
}

func (t *Tabu) apply(s swap) {
	bin := &t.bins[s.bin]
	bin.free -= s.gain
	for _, at := range []int{s.in.b, s.in.a} {
		if at >= 0 {
			bin.items = append(bin.items, placed{t.pool[at], t.move + 2 + t.random.IntN(4+len(t.bins))})
			t.pool = slices.Delete(t.pool, at, at+1)
		}
	}
	for _, at := range []int{s.out.b, s.out.a} {
		if at >= 0 {
			t.pool = append(t.pool, bin.items[at].kind)
			bin.items = slices.Delete(bin.items, at, at+1)
		}
	}
}

// splitPool sorts the pool, and returns it in the spare bins if a short search fits it there.
func (t *Tabu) splitPool() pack.Packing {
	slices.Sort(t.pool)
	spare := spareBins * t.problem.Capacity
	for _, kind := range t.pool {
		spare -= t.problem.Weights[kind]
		if spare < 0 {
			return nil
		}
	}
	var sides [spareBins][]int
	nodes := 500 + len(t.pool)
	var place func(pool []int, loads [spareBins]int64) bool
	place = func(pool []int, loads [spareBins]int64) bool {
		nodes--
		if len(pool) == 0 || nodes < 0 {
			return len(pool) == 0
		}
		for side := range loads {
			after := loads
			after[side] += t.problem.Weights[pool[0]]
			if after[side] <= t.problem.Capacity && (side == 0 || loads[0] != loads[1]) && place(pool[1:], after) {
				sides[side] = append(sides[side], pool[0])
				return true
			}
		}
		return false
	}
	if !place(t.pool, [spareBins]int64{}) {
		return nil
	}
	packing := pack.Packing{}
	for _, kinds := range sides {
		if len(kinds) > 0 {
			packing = append(packing, pack.One(kinds...))
		}
	}
	return packing
}

func (t *Tabu) packing() (packing pack.Packing) {
	for _, bin := range t.bins {
		packing = append(packing, pack.One(bin.kinds()...))
	}
	return packing
}
