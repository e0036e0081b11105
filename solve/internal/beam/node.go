package beam

import (
	"math"
	"slices"
)

// node is some closed bins, and the patterns that are still open beside them.
type node struct {
	closed *closedBin
	bins   int
	left   int
	spare  int64
	// key is the same for nodes that leave the same weights.
	key uint64
	// promise estimates the logarithm of the number of ways to finish.
	promise float64

	open     []int32
	messages []float32
	// options are the open patterns of the item that the beliefs are surest of.
	options []option
}

// closedBin is a list, newest first, whose tail nodes share.
type closedBin struct {
	pattern int32
	earlier *closedBin
}

type option struct {
	parent  *node
	pattern int32
	promise float64
}

// close adds a bin to a node, and reports whether its items and its waste were still to be had.
func (s *Search) close(n *node, id int32) bool {
	p := &s.patterns[id]
	for _, item := range p.items {
		if s.chances[item] == covered {
			return false
		}
		s.chances[item] = covered
		n.key += s.keys[item]
	}
	n.closed = &closedBin{id, n.closed}
	n.bins++
	n.left -= len(p.items)
	n.spare -= p.waste
	return n.spare >= 0
}

// covered stands in chances for an item that a bin has just taken.
const covered = -1

// child closes an option's bin, and then each that is some item's last chance. It
// leaves the open patterns in the graph, and returns nil if an item has none.
func (s *Search) child(o option) *node {
	parent := o.parent
	n := &node{closed: parent.closed, bins: parent.bins, left: parent.left, spare: parent.spare, key: parent.key}
	clear(s.chances)
	if !s.close(n, o.pattern) {
		return nil
	}
	s.load(parent)
	for forced := true; forced; {
		if s.dropClashes(n.spare) < n.left {
			return nil
		}
		forced = false
		for edges, i := s.edges, 0; s.lastChances > 0 && i < len(s.open); i++ {
			p := s.open[i]
			if slices.ContainsFunc(edges[:p.pieces], func(e edge) bool { return s.chances[e.item] == 1 }) {
				forced = true
				if !s.close(n, p.id) {
					return nil
				}
			}
			edges = edges[p.pieces:]
		}
	}
	return n
}

func (s *Search) load(n *node) {
	s.open, s.edges = s.open[:0], s.edges[:0]
	for _, id := range n.open {
		p := &s.patterns[id]
		s.open = append(s.open, openPattern{id, int32(len(p.items)), p.prior})
		for _, item := range p.items {
			s.edges = append(s.edges, edge{item, n.messages[len(s.edges)]})
		}
	}
}

// dropClashes drops the patterns that hold a covered item or waste too much, counts
// each item's chances among the rest, and returns how many items have any.
func (s *Search) dropClashes(spare int64) (items int) {
	for item, chances := range s.chances {
		s.chances[item] = min(chances, 0)
	}
	open, kept, edges := s.open[:0], s.edges[:0], s.edges
	for _, p := range s.open {
		own := edges[:p.pieces]
		edges = edges[p.pieces:]
		var clash int32
		for _, e := range own {
			clash |= s.chances[e.item]
		}
		if clash == covered || s.spare > 0 && s.patterns[p.id].waste > spare {
			continue
		}
		open = append(open, p)
		for _, e := range own {
			kept = append(kept, e)
			s.chances[e.item]++
		}
	}
	s.open, s.edges = open, kept
	s.lastChances = 0
	for _, chances := range s.chances {
		if chances > 0 {
			items++
		}
		if chances == 1 {
			s.lastChances++
		}
	}
	return items
}

// save keeps the graph in a node, with the options of the item whose patterns' beliefs are the least even.
func (s *Search) save(n *node) {
	n.open, n.messages = make([]int32, len(s.open)), make([]float32, len(s.edges))
	sureness, at := s.sums, 0
	clear(sureness)
	for i, p := range s.open {
		n.open[i] = p.id
		for range p.pieces {
			n.messages[at] = s.edges[at].message
			sureness[s.edges[at].item] += s.beliefs[i] * s.beliefs[i]
			at++
		}
	}
	surest := int32(0)
	for item, sure := range sureness {
		if sure > sureness[surest] {
			surest = int32(item)
		}
	}
	at = 0
	for i, p := range s.open {
		for range p.pieces {
			if s.edges[at].item == surest {
				n.options = append(n.options, option{n, p.id, n.promise + math.Log(float64(s.beliefs[i]))})
			}
			at++
		}
	}
}
