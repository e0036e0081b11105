package scenario

import (
	"math/bits"
	"slices"
)

// kiln is a packing as annealing needs it. What a move changes comes from a few operations on sets of scenarios.
type kiln struct {
	*Solver
	binOf []int
	bins  []*kilnBin
	// used counts each scenario's bins.
	used []int64
	// more and fewer are the scenarios in which the move in hand uses a bin more, and a bin fewer.
	more, fewer set
}

type kilnBin struct {
	items  []int
	weight int64
	// These are the scenarios that have any of its items, just one of them, and all of them.
	some, one, all set
	// loads is worked out only when a move needs it. It is stale if known is not set.
	loads []int64
	peak  int64
	known bool
}

// absent stands for no item.
const absent = -1

func (s *Solver) newKiln(sets [][]int) *kiln {
	k := &kiln{Solver: s, binOf: make([]int, len(s.weights)), used: make([]int64, s.scenarios)}
	k.more, k.fewer = newSet(s.scenarios, nil), newSet(s.scenarios, nil)
	for _, items := range sets {
		bin := k.emptyBin()
		k.bins[bin].items = slices.Clone(items)
		k.refresh(bin)
		for scenario := range k.used {
			k.used[scenario] += k.bins[bin].some.count(scenario)
		}
	}
	return k
}

// emptyBin returns a bin with no items, which it adds if there is none.
func (k *kiln) emptyBin() int {
	if at := slices.IndexFunc(k.bins, func(b *kilnBin) bool { return len(b.items) == 0 }); at >= 0 {
		return at
	}
	empty := func() set { return newSet(k.scenarios, nil) }
	k.bins = append(k.bins, &kilnBin{some: empty(), one: empty(), all: empty()})
	return len(k.bins) - 1
}

// refresh brings a bin up to date with its items.
func (k *kiln) refresh(bin int) {
	b := k.bins[bin]
	b.weight, b.known = 0, false
	for _, item := range b.items {
		b.weight += k.weights[item]
		k.binOf[item] = bin
	}
	for word := range b.some {
		some, several, all := uint64(0), uint64(0), ^uint64(0)
		for _, item := range b.items {
			own := k.sets[item][word]
			some, several, all = some|own, several|some&own, all&own
		}
		b.some[word], b.one[word], b.all[word] = some, some&^several, all
	}
}

// admits reports whether a bin can take one item in place of another, which may be absent.
func (k *kiln) admits(b *kilnBin, in, out int) bool {
	room := k.capacity - k.weights[in]
	var freed int64
	if out != absent {
		freed = k.weights[out]
	}
	if b.weight-freed <= room {
		return true
	}
	if b.all.meets(k.sets[in]) {
		return false
	}
	if !b.known {
		b.loads, b.known = k.appendLoads(b.loads[:0], b.items), true
		b.peak = slices.Max(b.loads)
	}
	if b.peak <= room {
		return true
	}
	for _, scenario := range k.in[in] {
		load := b.loads[scenario]
		if load > room && (out == absent || load-freed*k.sets[out].count(int(scenario)) > room) {
			return false
		}
	}
	return true
}

// consider sets more and fewer, for sending an item from one bin to another and, unless it is absent, another back.
func (k *kiln) consider(item, other int, from, to *kilnBin) {
	for word, own := range k.sets[item] {
		var back uint64
		if other != absent {
			back = k.sets[other][word]
		}
		there, back := own&^back, back&^own
		opened := there&^to.some[word] | back&^from.some[word]
		closed := there&from.one[word] | back&to.one[word]
		k.more[word], k.fewer[word] = opened&^closed, closed&^opened
	}
}

// swap makes the move that was considered last.
func (k *kiln) swap(item, other, from, to int) {
	source, target := k.bins[from], k.bins[to]
	at := slices.Index(source.items, item)
	if other == absent {
		source.items = slices.Delete(source.items, at, at+1)
		target.items = append(target.items, item)
	} else {
		source.items[at] = other
		target.items[slices.Index(target.items, other)] = item
	}
	k.refresh(from)
	k.refresh(to)
	k.count(k.more, 1)
	k.count(k.fewer, -1)
}

func (k *kiln) count(scenarios set, change int64) {
	for word, rest := range scenarios {
		for ; rest != 0; rest &= rest - 1 {
			k.used[64*word+bits.TrailingZeros64(rest)] += change
		}
	}
}

// packed returns the bins that have items.
func (k *kiln) packed() (sets [][]int) {
	for _, b := range k.bins {
		if len(b.items) > 0 {
			sets = append(sets, slices.Clone(b.items))
		}
	}
	return sets
}
