package beam

import "slices"

// decimate closes the likeliest bins of a node, several in each round, until its graph has at most startEdges edges.
// While the patterns are that many, almost any choice can be completed, and the beliefs favour the items that have the
// fewest patterns. It returns nil if an item is left with no pattern.
func (s *Search) decimate(n *node) *node {
	for len(n.messages) > startEdges && !s.worker.Done() {
		s.index(n)
		parent := n
		n = s.child(parent, s.likeliest(parent)...)
		if n == nil || !s.enter(parent, n) {
			return nil
		}
		s.converge(decimationSweeps)
		n.score = s.entropy() + s.wastePenalty*float64(n.spare)
		s.save(n)
	}
	return n
}

// likeliest returns the disjoint patterns that one round of decimation closes.
func (s *Search) likeliest(n *node) (chosen []int32) {
	copy(s.openCounts, n.openCounts)
	s.load(n, n.spare)
	s.entropy()
	s.worker.Meter.Spend(rankEdgeWork * len(s.edges))
	// Each item proposes its likeliest pattern.
	best := make([]option, len(s.weights))
	for i, p := range s.open {
		own := option{pattern: p.id, score: float64(s.beliefs[i]) * (1 + decimationNoise*s.random.Float64())}
		for _, item := range s.patterns[p.id].items() {
			if own.score > best[item].score {
				best[item] = own
			}
		}
	}
	slices.SortStableFunc(best, highestScoreFirst)
	taken, spare := 0, n.spare
	for _, o := range best {
		p := &s.patterns[o.pattern]
		if taken > n.left/decimationDivisor {
			break
		}
		if o.score > 0 && p.waste <= spare && !s.clashes(p) {
			for _, item := range p.items() {
				s.openCounts[item] = covered
			}
			chosen = append(chosen, o.pattern)
			taken += int(p.pieces)
			spare -= p.waste
		}
	}
	return chosen
}
