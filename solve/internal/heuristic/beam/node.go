package beam

import (
	"math"
	"slices"
)

// node is a partial packing: some closed bins, and the open patterns, which are those that can still be used.
type node struct {
	closed *closedBin
	bins   int
	left   int
	spare  int64
	// key is the same for nodes that leave the same weights.
	key uint64
	// score estimates the logarithm of the number of ways to finish.
	score float64

	// openCounts counts each item's open patterns. It is negative for the items of the closed bins.
	openCounts []int32
	open       []int32
	messages   []float32
	// options are the node's branches: the open patterns of the item whose beliefs are the most concentrated.
	options []option
}

// closedBin is a linked list of bins, newest first. A node shares the tail with its parent.
type closedBin struct {
	pattern int32
	earlier *closedBin
}

// option is a branch that has not been followed yet: to close one more pattern in a parent node.
type option struct {
	// parent is nil once the option has had to wait. closed is the parent's list of bins, which can rebuild it.
	parent  *node
	closed  *closedBin
	pattern int32
	score   float64
}

// covered marks an item of a closed bin in openCounts. It is so low that no change of the count brings it near 0.
const covered = -1 << 30

// index lists the open patterns of each item of a node. The lists serve the node's descendants too.
func (s *Search) index(n *node) {
	s.patternsOf = make([][]int32, len(s.weights))
	for _, id := range n.open {
		for _, item := range s.patterns[id].items() {
			s.patternsOf[item] = append(s.patternsOf[item], id)
		}
	}
}

// clashes reports whether a pattern holds a covered item.
func (s *Search) clashes(p *pattern) bool {
	// The unused places repeat the first item, so there is no loop to mispredict.
	counts, at := s.openCounts, &p.places
	return counts[at[0]]|counts[at[1]]|counts[at[2]]|counts[at[3]]|counts[at[4]]|counts[at[5]] < 0
}

// child closes the given bins, and then each pattern that is the last one open for some item. It returns nil if an
// item is left with no pattern, or the bins waste too much.
func (s *Search) child(parent *node, bins ...int32) *node {
	n := node{closed: parent.closed, bins: parent.bins, left: parent.left, spare: parent.spare, key: parent.key}
	copy(s.openCounts, parent.openCounts)
	s.forced = s.forced[:0]
	for _, id := range bins {
		s.close(&n, id, parent.spare)
	}
	for i := 0; i < len(s.forced) && n.spare >= 0; i++ {
		item := s.forced[i]
		if s.openCounts[item] < 0 {
			continue
		}
		last := slices.IndexFunc(s.patternsOf[item], func(id int32) bool {
			return s.patterns[id].waste <= n.spare && !s.clashes(&s.patterns[id])
		})
		if last < 0 {
			return nil
		}
		s.close(&n, s.patternsOf[item][last], parent.spare)
	}
	if n.spare < 0 {
		return nil
	}
	return new(n)
}

// close adds a bin to a node, and takes the patterns that clash with it, and waste at most spare, off openCounts.
func (s *Search) close(n *node, id int32, spare int64) {
	bin := &s.patterns[id]
	for _, item := range bin.items() {
		s.worker.Meter.Spend(coverWork + coverPatternWork*len(s.patternsOf[item]))
		for _, lost := range s.patternsOf[item] {
			p := &s.patterns[lost]
			if s.clashes(p) || p.waste > spare {
				continue
			}
			for _, other := range p.items() {
				s.openCounts[other]--
				if s.openCounts[other] == 1 {
					s.forced = append(s.forced, other)
				}
			}
		}
		s.openCounts[item] = covered
		n.key += s.keys[item]
	}
	n.closed = &closedBin{id, n.closed}
	n.bins++
	n.left -= int(bin.pieces)
	n.spare -= bin.waste
}

// load puts a parent's patterns in the graph, except those that clash or waste more than spare.
func (s *Search) load(parent *node, spare int64) {
	clear(s.sums)
	open := slices.Grow(s.open[:0], len(parent.open))
	edges := slices.Grow(s.edges[:0], len(parent.messages))
	messages, sums := parent.messages, s.sums
	for _, id := range parent.open {
		p := &s.patterns[id]
		own := messages[:p.pieces]
		messages = messages[p.pieces:]
		if s.clashes(p) || p.waste > spare {
			continue
		}
		open = append(open, openPattern{id, p.pieces, p.prior})
		for i, message := range own {
			edges = append(edges, edge{int32(p.places[i]), message})
			sums[p.places[i]] += message
		}
	}
	s.open, s.edges = open, edges
}

// recount sets openCounts from the graph, and reports whether every uncovered item has an open pattern.
func (s *Search) recount() bool {
	for item, count := range s.openCounts {
		s.openCounts[item] = min(count, 0)
	}
	for _, e := range s.edges {
		s.openCounts[e.item]++
	}
	return !slices.Contains(s.openCounts, 0)
}

// enter loads the graph of the newest child, and reports whether its patterns can still cover its items.
func (s *Search) enter(parent, child *node) bool {
	s.load(parent, child.spare)
	if s.piecesVary && child.left > 0 {
		if fewest, most := s.pieceRange(child.left, s.bins-int64(child.bins)); fewest > most {
			return false
		}
	}
	// The counts from close are exact unless a bin wasted room, which rules out further patterns.
	return child.spare == parent.spare || s.recount()
}

// save copies the graph into a node, and lists the node's options.
func (s *Search) save(n *node) {
	if len(s.open) == 0 {
		return
	}
	n.openCounts = slices.Clone(s.openCounts)
	n.open, n.messages = make([]int32, len(s.open)), make([]float32, len(s.edges))
	for i, p := range s.open {
		n.open[i] = p.id
	}
	for at, e := range s.edges {
		n.messages[at] = e.message
	}
	mostCertain := int32(0)
	for item, own := range s.concentration {
		if own > s.concentration[mostCertain] {
			mostCertain = int32(item)
		}
	}
	i, end := 0, int(s.open[0].pieces)
	for at, e := range s.edges {
		if e.item != mostCertain {
			continue
		}
		for end <= at {
			i++
			end += int(s.open[i].pieces)
		}
		n.options = append(n.options, option{n, n.closed, s.open[i].id, n.score + math.Log(float64(s.beliefs[i]))})
	}
}
