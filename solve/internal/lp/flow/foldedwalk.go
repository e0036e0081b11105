package flow

import "github.com/binstep/binstep/solve/internal/core/pack"

// onward returns the end by which a walk leaves the vertex that it has reached by this one. At 0 it turns.
func (e end) onward() end { return end{e.at, !e.above || e.at == 0} }

// stride is an arc, walked from one of its ends.
type stride struct {
	arc  int
	from end
}

// closedWalks takes the whole part of a flow on the folded graph apart into chains. A walk may use an arc once
// in each direction, so it is taken one unit at a time: dividing the flow by its uses could leave halves.
// A whole solution is used up. Where fractions leave a walk no way on, its last arc is given up.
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

// takeChain takes a closed walk, which has had one unit of flow, as many more times as what is left allows.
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
