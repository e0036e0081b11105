package beam

import (
	"math"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/core/steps"
)

// Exhausted reports whether every option has been tried.
func (s *Search) Exhausted() bool { return s.exhausted }

// Widen runs a wider beam than the last, and offers the worker the packing that it finds.
func (s *Search) Widen() {
	if s.start == nil && !s.restart() {
		return
	}
	s.width = min(max(firstWidth, s.width+s.width/widthDivisor), mostEdges/(1+len(s.start.messages)))
	scoreboard.Tell(s.worker.Trace, steps.Beam{Width: int64(s.width), Patterns: int64(len(s.root.open))})
	s.worker.Meter.Spend(levelWork * int(s.bins))
	packing := s.run()
	s.worker.Trace.Fix(reasons.Beam, packing...)
	s.worker.Offer(packing)
	exhausted := s.frontier.end()
	switch {
	case s.start == s.root:
		s.exhausted = exhausted
	case exhausted || s.width >= restartWidth*s.restarts:
		s.start = nil // The bins that decimation closed may be in no packing.
	}
}

// restart chooses the node that the next beams start from, and reports whether it found one.
func (s *Search) restart() bool {
	s.restarts++
	s.start, s.width = s.decimate(s.root), 0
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

// run takes one beam through every level, which is a number of closed bins, and returns a packing or nil.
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

// follow returns the node that an option leads to, or nil if that node is a dead end or has been made before.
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
	s.worker.Meter.Spend(nodeWork + (nodeEdgeWork+sweepEdgeWork*sweeps)*len(s.edges))
	change := s.entropy() + s.wastePenalty*float64(n.spare) - o.score
	if math.IsNaN(change) {
		change = 0
	}
	n.score = o.score + min(change, mostScoreRise)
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

// Run widens beams to find a packing that meets the worker's bound, and starts again whenever the bound rises. While
// it has nothing to search, it yields its time to the other methods.
func Run(worker *scoreboard.Worker, reach Reach, team *Team) {
	for !worker.Done() {
		bins := worker.Lower()
		var s *Search
		// An instance that is within the reach Few is left to the Run that has that reach.
		if reach == Few || New(worker, bins, Few, team) == nil {
			s = New(worker, bins, reach, team)
		}
		for s != nil && !s.exhausted && !worker.Done() && worker.Lower() == bins {
			s.Widen()
		}
		for worker.Lower() == bins && !worker.Done() {
			if !worker.Meter.Rest() {
				return
			}
		}
	}
}
