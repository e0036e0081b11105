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

	// chances counts each item's open patterns. It is negative for the items of the closed bins.
	chances  []int32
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
	// parent is nil once the option has had to wait. closed is the parent's.
	parent  *node
	closed  *closedBin
	pattern int32
	promise float64
}

// covered stands in chances for an item of a closed bin. No count of lost patterns brings it near 0.
const covered = -1 << 30

// index lists the open patterns of each item of a node, for it and all that come from it.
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
	// The places past its pieces name the first item again, so there is no loop to mispredict.
	chances, at := s.chances, &p.places
	return chances[at[0]]|chances[at[1]]|chances[at[2]]|chances[at[3]]|chances[at[4]]|chances[at[5]] < 0
}

// child closes some bins, and then each that is some item's last chance. It returns nil if an item has none.
func (s *Search) child(parent *node, bins ...int32) *node {
	n := node{closed: parent.closed, bins: parent.bins, left: parent.left, spare: parent.spare, key: parent.key}
	copy(s.chances, parent.chances)
	s.pressed = s.pressed[:0]
	for _, id := range bins {
		s.close(&n, id, parent.spare)
	}
	for i := 0; i < len(s.pressed) && n.spare >= 0; i++ {
		item := s.pressed[i]
		if s.chances[item] < 0 {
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

// close adds a bin to a node, and takes its items' patterns off the chances. Those counted waste at most spare.
func (s *Search) close(n *node, id int32, spare int64) {
	bin := &s.patterns[id]
	for _, item := range bin.items() {
		s.worker.Meter.Spend(40 + 12*len(s.patternsOf[item]))
		for _, lost := range s.patternsOf[item] {
			p := &s.patterns[lost]
			if s.clashes(p) || p.waste > spare {
				continue
			}
			for _, other := range p.items() {
				s.chances[other]--
				if s.chances[other] == 1 {
					s.pressed = append(s.pressed, other)
				}
			}
		}
		s.chances[item] = covered
		n.key += s.keys[item]
	}
	n.closed = &closedBin{id, n.closed}
	n.bins++
	n.left -= int(bin.pieces)
	n.spare -= bin.waste
}

// load puts a parent's patterns in the graph, but for those that clash or waste more than spare.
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

// recount sets the chances from the graph, and reports whether each item that is left has any.
func (s *Search) recount() bool {
	for item, chances := range s.chances {
		s.chances[item] = min(chances, 0)
	}
	for _, e := range s.edges {
		s.chances[e.item]++
	}
	return !slices.Contains(s.chances, 0)
}

// enter loads the graph of the newest child, and reports whether its patterns can still cover its items.
func (s *Search) enter(parent, child *node) bool {
	s.load(parent, child.spare)
	if s.isMixed && child.left > 0 {
		if fewest, most := s.pieceRange(child.left, s.bins-int64(child.bins)); fewest > most {
			return false
		}
	}
	// Only a bin that wastes room takes patterns away that close has not counted.
	return child.spare == parent.spare || s.recount()
}

// save keeps the graph in a node, with the options of the item whose patterns' beliefs are the least even.
func (s *Search) save(n *node) {
	if len(s.open) == 0 {
		return
	}
	n.chances = slices.Clone(s.chances)
	n.open, n.messages = make([]int32, len(s.open)), make([]float32, len(s.edges))
	for i, p := range s.open {
		n.open[i] = p.id
	}
	for at, e := range s.edges {
		n.messages[at] = e.message
	}
	sureness := s.sureness
	surest := int32(0)
	for item, sure := range sureness {
		if sure > sureness[surest] {
			surest = int32(item)
		}
	}
	i, end := 0, int(s.open[0].pieces)
	for at, e := range s.edges {
		if e.item != surest {
			continue
		}
		for end <= at {
			i++
			end += int(s.open[i].pieces)
		}
		n.options = append(n.options, option{n, n.closed, s.open[i].id, n.promise + math.Log(float64(s.beliefs[i]))})
	}
}
