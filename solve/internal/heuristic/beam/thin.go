package beam

import (
	"cmp"
	"slices"
)

// thinned closes the likeliest bins of a node, some at a time, until its patterns have at most so many
// edges. While patterns are that many almost any choice leads on, and the beliefs favour the items that
// have the fewest. It returns nil if an item is left with none.
func (s *Search) thinned(n *node, edges int) *node {
	const thinningSweeps = 8
	for len(n.messages) > edges && !s.worker.Done() {
		s.index(n)
		parent := n
		n = s.child(parent, s.likeliest(parent)...)
		if n == nil || !s.enter(parent, n) {
			return nil
		}
		s.settle(thinningSweeps)
		n.promise = s.entropy() + s.wasteCost*float64(n.spare)
		s.save(n)
	}
	return n
}

// likeliest returns patterns that share no item, and hold about a twentieth of those that a node has left.
func (s *Search) likeliest(n *node) (chosen []int32) {
	copy(s.chances, n.chances)
	s.load(n, n.spare)
	s.entropy()
	s.worker.Meter.Spend(40 * len(s.edges))
	// Each item puts forward its likeliest pattern.
	best := make([]option, len(s.weights))
	for i, p := range s.open {
		own := option{pattern: p.id, promise: float64(s.beliefs[i]) * (1 + 0.2*s.random.Float64())}
		for _, item := range s.patterns[p.id].items() {
			if own.promise > best[item].promise {
				best[item] = own
			}
		}
	}
	slices.SortStableFunc(best, func(a, b option) int { return cmp.Compare(b.promise, a.promise) })
	taken, spare := 0, n.spare
	for _, o := range best {
		p := &s.patterns[o.pattern]
		if taken > n.left/20 {
			break
		}
		if o.promise > 0 && p.waste <= spare && !s.clashes(p) {
			for _, item := range p.items() {
				s.chances[item] = covered
			}
			chosen = append(chosen, o.pattern)
			taken += int(p.pieces)
			spare -= p.waste
		}
	}
	return chosen
}
