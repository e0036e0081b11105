package flow

import (
	"math"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/pack"
)

// walker decomposes a flow into paths from vertex 0.
type walker struct {
	arcs []Arc
	flow []float64
	into map[int64][]int
}

// extend traces some bins back from a vertex to 0, and divides their amounts wherever the flow divides.
func (w *walker) extend(bins []Bins, from int64) (extended []Bins) {
	for _, b := range bins {
		for b.Amount > zeroFlow {
			part, at := Bins{b.Amount, b.Type, slices.Clone(b.Items)}, from
			var path []int
			for at != 0 {
				next := slices.IndexFunc(w.into[at], func(i int) bool { return w.flow[i] > zeroFlow })
				if next < 0 {
					break
				}
				i := w.into[at][next]
				path = append(path, i)
				part.Amount = min(part.Amount, w.flow[i])
				at = w.arcs[i].Tail
			}
			for _, i := range path {
				w.flow[i] -= part.Amount
				part.add(w.arcs[i].Kind)
			}
			extended = append(extended, part)
			b.Amount -= part.Amount
		}
	}
	return extended
}

// decompose turns a flow into bins. It follows each closing arc back from its tail and, in reflect, from its head too.
func decompose(arcs []Arc, flow []float64, reflected bool) (all []Bins) {
	w := &walker{arcs, slices.Clone(flow[:len(arcs)]), map[int64][]int{}}
	for i, a := range arcs {
		if flow[i] > zeroFlow && a.Closes == Open {
			w.into[a.Head] = append(w.into[a.Head], i)
		}
	}
	for i, a := range arcs {
		if a.Closes == Open || flow[i] <= zeroFlow {
			continue
		}
		bins := []Bins{{Amount: flow[i], Type: int(a.Closes)}}
		bins[0].add(a.Kind)
		bins = w.extend(bins, a.Tail)
		if reflected {
			bins = w.extend(bins, a.Head)
		}
		all = append(all, bins...)
	}
	return all
}

// cycles decomposes a circulation into cycles. Each cycle is a chain of bins, whether or not it passes through 0.
func cycles(arcs []Arc, values []float64) (all []Bins) {
	flow, from := slices.Clone(values), map[int64][]int{}
	for i, a := range arcs {
		if flow[i] > zeroFlow {
			from[a.Tail] = append(from[a.Tail], i)
		}
	}
	for start := range arcs {
		for flow[start] > zeroFlow {
			path, reached := []int{start}, map[int64]int{arcs[start].Tail: 0}
			at := arcs[start].Head
			for _, closed := reached[at]; !closed; _, closed = reached[at] {
				next := slices.IndexFunc(from[at], func(i int) bool { return flow[i] > zeroFlow })
				reached[at] = len(path)
				if next < 0 {
					reached[at] = len(path) - 1 // Rounding error has broken the flow here, so drop its last arc.
					break
				}
				path = append(path, from[at][next])
				at = arcs[from[at][next]].Head
			}
			chain := Bins{Amount: math.Inf(1)}
			for _, i := range path[reached[at]:] {
				chain.Amount = min(chain.Amount, flow[i])
				chain.add(arcs[i].Kind)
			}
			for _, i := range path[reached[at]:] {
				flow[i] -= chain.Amount
			}
			all = append(all, chain)
		}
	}
	return all
}

// onward returns the end by which a walk leaves a vertex after arriving by e. At 0 the walk turns back.
func (e end) onward() end { return end{e.at, !e.above || e.at == 0} }

// stride is an arc, walked from one of its ends.
type stride struct {
	arc  int
	from end
}

// closedWalks decomposes a flow on the folded graph, rounded down, into chains. A walk may use an arc once in
// each direction, so walks are found one unit at a time: dividing the flow by the uses could leave halves. An
// integer solution is used up entirely. If rounding leaves a walk at a dead end, its last arc is dropped.
func closedWalks(arcs []foldedArc, values []float64) (chains []Bins) {
	left, from := make([]int64, len(arcs)), map[end][]int{}
	for i, a := range arcs {
		left[i] = wholePart(values[i])
		if left[i] > 0 {
			from[a.tail] = append(from[a.tail], i)
			from[a.head] = append(from[a.head], i)
		}
	}
	for first := range arcs {
		var walk []stride
		at, reached := arcs[first].tail, map[end]int{}
		for len(walk) > 0 || left[first] > 0 {
			for len(from[at]) > 0 && left[from[at][0]] == 0 {
				from[at] = from[at][1:]
			}
			if len(from[at]) == 0 {
				last := walk[len(walk)-1]
				at, walk, left[last.arc] = last.from, walk[:len(walk)-1], 0
				delete(reached, at)
				continue
			}
			next := from[at][0]
			left[next]--
			reached[at], walk = len(walk), append(walk, stride{next, at})
			at = arcs[next].other(at).onward()
			if start, closed := reached[at]; closed {
				chains = append(chains, takeChain(arcs, walk[start:], left))
				for _, s := range walk[start:] {
					delete(reached, s.from)
				}
				walk = walk[:start]
			}
		}
	}
	return chains
}

func (a foldedArc) other(e end) end {
	if e == a.tail {
		return a.head
	}
	return a.tail
}

// takeChain repeats a closed walk, which has already taken one unit of flow, as often as the remaining flow allows.
func takeChain(arcs []foldedArc, walk []stride, left []int64) (chain Bins) {
	uses, more := map[int]int64{}, int64(pack.Unlimited)
	for _, s := range walk {
		uses[s.arc]++
		more = min(more, left[s.arc]/uses[s.arc])
		chain.add(arcs[s.arc].kind)
	}
	for _, s := range walk {
		left[s.arc] -= more
	}
	chain.Amount = float64(1 + more)
	return chain
}
