package beam

import (
	"math"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/core/steps"
)

const (
	firstWidth = 16
	// mostEdges keeps one level of the beam within about 60 MB.
	mostEdges = 8_000_000
	// thinEdges is the most edges that a beam starts from.
	thinEdges = 12_000
	// thinnedWidth is the widest beam before the first thinning is given up for another.
	thinnedWidth = 128
	// A child's messages start from its parent's and get nearSweeps, or from the start's and get farSweeps.
	nearSweeps, farSweeps = 3, 10
	// surprise bounds a child's promise over its parent's forecast: an unsettled estimate can be far too high.
	surprise = 1.5
)

// Width returns how many partial packings the last beam kept for each number of closed bins.
func (s *Search) Width() int { return s.width }

// Exhausted reports whether every option has been tried.
func (s *Search) Exhausted() bool { return s.exhausted }

// Widen runs a wider beam than the last, and offers the worker the packing that it finds.
func (s *Search) Widen() {
	if s.start == nil && !s.restart() {
		return
	}
	s.width = min(max(firstWidth, s.width+s.width/4), mostEdges/(1+len(s.start.messages)))
	scoreboard.Tell(s.worker.Trace, steps.Beam{Width: int64(s.width), Patterns: int64(len(s.root.open))})
	s.worker.Meter.Spend(500 * int(s.bins))
	packing := s.run()
	s.worker.Trace.Fix(reasons.Beam, packing...)
	s.worker.Offer(packing)
	exhausted := s.frontier.end()
	switch {
	case s.start == s.root:
		s.exhausted = exhausted
	case exhausted || s.width >= thinnedWidth*s.restarts:
		s.start = nil // The bins that the thinning closed may be to blame.
	}
}

// restart chooses the node that the next beams start from, and reports whether it found one.
func (s *Search) restart() bool {
	s.restarts++
	s.start, s.width = s.thinned(s.root, thinEdges), 0
	if s.start == nil || s.worker.Done() {
		s.start = nil
		return false
	}
	s.frontier = newFrontier(len(s.weights))
	if s.start == s.root {
		s.frontier = s.team.frontierFor(s.bins, len(s.weights))
	}
	s.index(s.start)
	return true
}

// run takes one beam through every number of closed bins.
func (s *Search) run() pack.Packing {
	fresh := make([][]option, len(s.weights)+1)
	if s.frontier.begin() {
		fresh[s.start.bins] = s.start.options
	}
	if s.start.left == 0 {
		return s.packing(s.start)
	}
	for bins := range s.bins {
		chosen := s.frontier.choose(int(bins), fresh[bins], s.width)
		fresh[bins] = nil
		for _, o := range chosen {
			if s.worker.Done() {
				return nil
			}
			n := s.follow(o)
			if n != nil && n.left == 0 {
				return s.packing(n)
			}
			if n != nil {
				fresh[n.bins] = append(fresh[n.bins], n.options...)
				n.options = nil
			}
		}
	}
	return nil
}

// follow returns the node that an option leads to, with its own options. It is nil if that is a dead end, or known.
func (s *Search) follow(o option) *node {
	parent, sweeps := o.parent, nearSweeps
	s.closing = append(s.closing[:0], o.pattern)
	if parent == nil {
		parent, sweeps = s.start, farSweeps
		for bin := o.closed; bin != s.start.closed; bin = bin.earlier {
			s.closing = append(s.closing, bin.pattern)
		}
	}
	n := s.child(parent, s.closing...)
	if n == nil || n.left == 0 {
		return n
	}
	if !s.frontier.isNew(n.key) || !s.enter(parent, n) {
		return nil
	}
	for range sweeps {
		s.propagate()
	}
	s.worker.Meter.Spend(1500 + (26+5*sweeps)*len(s.edges))
	change := s.entropy() + s.wasteCost*float64(n.spare) - o.promise
	if math.IsNaN(change) {
		change = 0
	}
	n.promise = o.promise + min(change, surprise)
	s.save(n)
	return n
}

func (s *Search) packing(n *node) (packing pack.Packing) {
	for bin := n.closed; bin != nil; bin = bin.earlier {
		packing = append(packing, pack.OfSet(s.patterns[bin.pattern].items(), s.kinds))
	}
	slices.Reverse(packing)
	return packing
}
