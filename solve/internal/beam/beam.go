// Package beam looks for a packing that wastes next to nothing, where few patterns are that full.
//
// Such a packing is an exact cover. Belief propagation estimates how many covers a
// partial packing leads to, at a small part of an LP's cost, and a beam search keeps
// the partial packings with the most. It is a heuristic: a failure proves nothing.
package beam

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/binstep/binstep/solve/internal/arith"
	"github.com/binstep/binstep/solve/internal/pack"
	"github.com/binstep/binstep/solve/internal/reasons"
	"github.com/binstep/binstep/solve/internal/scoreboard"
	"github.com/binstep/binstep/solve/internal/steps"
)

// Search holds the patterns for one number of bins, so that beams of several widths can follow one another.
type Search struct {
	worker *scoreboard.Worker
	random *rand.Rand
	// weights descend, with an entry for each item. Items of one kind share a key.
	weights []int64
	kinds   []int
	keys    []uint64
	// spare is the room that the bins have over the items' weight, and wasteCost what a unit of it is worth in entropy.
	spare     int64
	wasteCost float64
	patterns  []pattern
	root      *node
	// width is that of the last beam, and exhaustive says that it left no option out.
	width      int
	exhaustive bool

	graph
	// chances counts each item's open patterns, and lastChances the items that have only one.
	chances     []int32
	lastChances int
}

const (
	firstWidth = 16
	// sweeps is how often a child's messages are updated, starting from its parent's.
	sweeps = 3
	// surprise bounds a child's promise over its parent's forecast: an unsettled estimate can be far too high.
	surprise = 4
	// noise is added to each promise, so that two beams of one width differ.
	noise = 0.15
	// rare is the belief under which a pattern of more than the usual pieces is dropped.
	rare = 0.05
	// mostEdges keeps one level of the beam within about 60 MB.
	mostEdges = 12_000_000
)

// New lists the patterns for a packing into so many bins. It returns nil if they are too many, or leave an item out.
func New(worker *scoreboard.Worker, bins int64) *Search {
	p := worker.Problem
	if p.Items() > mostItems {
		return nil
	}
	spare := arith.Product(bins, p.Capacity).Sub(p.Total()).Capped()
	s := &Search{worker: worker, random: worker.Random(3), spare: spare}
	s.weights, s.kinds = p.Singles()
	for _, demand := range p.Demands {
		s.keys = append(s.keys, slices.Repeat([]uint64{s.random.Uint64()}, int(demand))...)
	}
	usual, listed := s.listPatterns(bins)
	if !listed || !s.makeRoot(usual) {
		return nil
	}
	return s
}

// makeRoot keeps the usual patterns, and those of the longer ones that a packing is at all likely to use.
func (s *Search) makeRoot(usual int) bool {
	s.sums, s.chances = make([]float32, len(s.weights)), make([]int32, len(s.weights))
	all := &node{}
	for id, p := range s.patterns {
		all.open = append(all.open, int32(id))
		all.messages = append(all.messages, slices.Repeat([]float32{0.3}, len(p.items))...)
	}
	s.load(all)
	s.settle(200)
	s.entropy()
	likely := &node{}
	for edges, id := s.edges, 0; id < len(s.open); id++ {
		pieces := s.open[id].pieces
		if id < usual || s.beliefs[id] > rare {
			likely.open = append(likely.open, int32(id))
			for _, e := range edges[:pieces] {
				likely.messages = append(likely.messages, e.message)
			}
		}
		edges = edges[pieces:]
	}
	s.root = &node{left: len(s.weights), spare: s.spare}
	s.load(likely)
	if s.dropClashes(s.spare) < len(s.weights) {
		return false
	}
	s.settle(50)
	s.root.promise = s.entropy() + s.wasteCost*float64(s.spare)
	s.save(s.root)
	return true
}

func (s *Search) settle(sweeps int) {
	for ; sweeps > 0 && !s.worker.Done(); sweeps-- {
		s.propagate(1)
	}
}

// AtWidest reports whether a wider beam would take too much memory, or hold nothing more.
func (s *Search) AtWidest() bool { return s.exhaustive || s.width*len(s.root.messages) >= mostEdges }

// Widen runs a beam twice as wide as the last, and offers the worker the packing that it finds.
func (s *Search) Widen() {
	s.width = min(max(firstWidth, 2*s.width), 1+mostEdges/len(s.root.messages))
	scoreboard.Tell(s.worker.Trace, steps.Beam{Width: int64(s.width), Patterns: int64(len(s.root.open))})
	packing := s.run(s.width)
	s.worker.Trace.Fix(reasons.Beam, packing...)
	s.worker.Offer(packing)
}

// Width returns how many partial packings the last beam kept for each number of closed bins.
func (s *Search) Width() int { return s.width }

func (s *Search) run(width int) pack.Packing {
	levels := make([][]*node, len(s.weights)+1)
	levels[0] = []*node{s.root}
	s.exhaustive = true
	seen := map[uint64]bool{}
	var options []option
	for bins, level := range levels {
		slices.SortStableFunc(level, func(a, b *node) int { return cmp.Compare(b.promise, a.promise) })
		clear(options)
		clear(seen)
		options = options[:0]
		levels[bins] = nil
		for _, n := range level[:min(width, len(level))] {
			options = append(options, n.options...)
		}
		s.exhaustive = s.exhaustive && max(len(level), len(options)) <= width
		slices.SortStableFunc(options, func(a, b option) int { return cmp.Compare(b.promise, a.promise) })
		for i, made := 0, 0; i < len(options) && made < width+2; i++ {
			if s.worker.Done() {
				return nil
			}
			n := s.child(options[i])
			if n == nil || seen[n.key] {
				continue
			}
			if n.left == 0 {
				return s.packing(n)
			}
			s.judge(n, options[i].promise)
			levels[n.bins] = append(levels[n.bins], n)
			seen[n.key] = true
			made++
		}
	}
	return nil
}

// judge gives a child, whose patterns are in the graph, its promise and its options.
func (s *Search) judge(n *node, forecast float64) {
	s.propagate(sweeps)
	change := s.entropy() + s.wasteCost*float64(n.spare) - forecast
	if math.IsNaN(change) {
		change = 0
	}
	n.promise = forecast + min(change, surprise) + noise*s.random.NormFloat64()
	s.save(n)
}

func (s *Search) packing(n *node) (packing pack.Packing) {
	for bin := n.closed; bin != nil; bin = bin.earlier {
		packing = append(packing, pack.OfSet(s.patterns[bin.pattern].items, s.kinds))
	}
	slices.Reverse(packing)
	return packing
}
