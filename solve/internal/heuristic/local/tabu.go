package local

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"sort"

	"github.com/binstep/binstep/solve/internal/core/effort"
	"github.com/binstep/binstep/solve/internal/core/pack"
)

// tabuSearch looks for a packing with one bin fewer, after Buljubašić and Vasquez's consistent neighbourhood search.
// All bins but two stay feasible, and the other items wait in a pool, until they fit those two. A move swaps up to two
// items of a bin with up to two of the pool. It prefers to lighten the pool, and then to give it more, smaller items.
type tabuSearch struct {
	problem *pack.Problem
	random  *rand.Rand
	bins    []tabuBin
	pool    []int
	// poolSubsets lists the pool's single items and pairs, lightest first.
	poolSubsets []subset
	move        int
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

// holds reports whether a non-empty subset of the bin has an item of a kind.
func (b *tabuBin) holds(s subset, kind int) bool {
	return b.items[s.a].kind == kind || s.b >= 0 && b.items[s.b].kind == kind
}

type placed struct {
	kind int
	// tabuUntil is the move before which the item may not leave its bin.
	tabuUntil int
}

// subset is up to two indices into a list of items. An unused index is −1.
type subset struct {
	weight int64
	a, b   int
}

func (s subset) size() int { return 2 + min(s.a, 0) + min(s.b, 0) }

// newTabuSearch starts from a packing of at least three bins, and empties the three emptiest into the pool.
func newTabuSearch(p *pack.Problem, packing pack.Packing, random *rand.Rand) *tabuSearch {
	t := &tabuSearch{problem: p, random: random}
	bins := BinsOf(p, packing)
	SortByLoad(bins)
	kept := len(bins) - poolBins - 1
	for _, bin := range bins[:kept] {
		items := make([]placed, len(bin.Kinds))
		for i, kind := range bin.Kinds {
			items[i].kind = kind
		}
		t.bins = append(t.bins, tabuBin{items, p.Capacity - bin.Load})
	}
	for _, bin := range bins[kept:] {
		t.pool = append(t.pool, bin.Kinds...)
	}
	return t
}

// run makes moves until it has looked at about budget subsets, and returns the packing if it finds one.
func (t *tabuSearch) run(budget int, meter *effort.Meter, stopped func() bool) (packing pack.Packing) {
	for budget > 0 && !stopped() {
		if last := t.splitPool(); last != nil {
			for _, bin := range t.bins {
				packing = append(packing, pack.One(bin.kinds()...))
			}
			return append(packing, PackingOf(last)...)
		}
		t.listPoolSubsets()
		looked := moveSubsets + len(t.poolSubsets) + t.step()
		budget -= looked
		meter.Spend(subsetWork * looked)
	}
	return nil
}

func (t *tabuSearch) listPoolSubsets() {
	weights := t.problem.Weights
	t.poolSubsets = t.poolSubsets[:0]
	for a, kind := range t.pool {
		if a > 0 && kind == t.pool[a-1] {
			continue
		}
		t.poolSubsets = append(t.poolSubsets, subset{weights[kind], a, -1})
		for b := a + 1; b < min(len(t.pool), a+poolPairSpan); b++ {
			if b == a+1 || t.pool[b] != t.pool[b-1] {
				t.poolSubsets = append(t.poolSubsets, subset{weights[kind] + weights[t.pool[b]], a, b})
			}
		}
	}
	slices.SortFunc(t.poolSubsets, func(x, y subset) int {
		return cmp.Or(cmp.Compare(x.weight, y.weight), y.size()-x.size(), x.a-y.a)
	})
}

type swap struct {
	bin     int
	out, in subset
	gain    int64
	ties    int
}

// step makes the best move that is not tabu, and returns how many subsets it looked at.
func (t *tabuSearch) step() (looked int) {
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
			if first.tabuUntil > t.move {
				continue
			}
			t.consider(&best, number, subset{weights[first.kind], a, -1})
			for b := a + 1; b < min(len(bin.items), a+binPairSpan); b++ {
				looked++
				if bin.items[b].tabuUntil <= t.move {
					t.consider(&best, number, subset{weights[first.kind] + weights[bin.items[b].kind], a, b})
				}
			}
		}
		looked += 1 + len(bin.items)
	}
	if best.bin >= 0 {
		t.apply(best)
	}
	return looked + len(t.bins)/binsPerSubset
}

// consider tries the pool's heaviest subset that fits in place of some items of a bin.
func (t *tabuSearch) consider(best *swap, number int, out subset) {
	bin := &t.bins[number]
	room := out.weight + bin.free
	fitting := sort.Search(len(t.poolSubsets), func(i int) bool { return t.poolSubsets[i].weight > room })
	for at := fitting - 1; at >= 0; at-- {
		in := t.poolSubsets[at]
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

func (t *tabuSearch) apply(s swap) {
	bin := &t.bins[s.bin]
	bin.free -= s.gain
	for _, at := range []int{s.in.b, s.in.a} {
		if at >= 0 {
			tenure := leastTenure + t.random.IntN(tenureRange+len(t.bins))
			bin.items = append(bin.items, placed{t.pool[at], t.move + tenure})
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

// splitPool sorts the pool, and returns it packed into the last two bins, or nil if a short search cannot do that.
func (t *tabuSearch) splitPool() []Bin {
	slices.Sort(t.pool)
	spare := poolBins * t.problem.Capacity
	for _, kind := range t.pool {
		spare -= t.problem.Weights[kind]
		if spare < 0 {
			return nil
		}
	}
	sides := make([]Bin, poolBins)
	nodes := splitNodes + len(t.pool)
	var place func(pool []int, loads [poolBins]int64) bool
	place = func(pool []int, loads [poolBins]int64) bool {
		nodes--
		if len(pool) == 0 || nodes < 0 {
			return len(pool) == 0
		}
		for side := range loads {
			after := loads
			after[side] += t.problem.Weights[pool[0]]
			if after[side] <= t.problem.Capacity && (side == 0 || loads[0] != loads[1]) && place(pool[1:], after) {
				sides[side].Add(t.problem, pool[0])
				return true
			}
		}
		return false
	}
	if !place(t.pool, [poolBins]int64{}) {
		return nil
	}
	return sides
}
