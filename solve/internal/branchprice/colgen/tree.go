package colgen

import (
	"math"

	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/core/steps"
	"github.com/binstep/binstep/solve/trace"
)

// Verdict is how a search for a packing within a target ended.
type Verdict int

// The verdicts.
const (
	// Refuted proves that there is no such packing.
	Refuted Verdict = iota
	Found
	Undecided
)

// Node is a problem's part in the tree search: the packings within a target that keep some rules.
type Node interface {
	// Evaluate solves the node's LP, and tries to round it to a packing.
	Evaluate() Verdict
	// Branches divides a node that Evaluate left undecided. If it cannot, the verdict is the node's.
	Branches() ([]Branch, Verdict)
}

// Branch is one part of a node.
type Branch struct {
	// Open makes the child, and tells the trace. Any goroutine of a team may call it, so it only reads the parent.
	Open func() Node
	// Key names the rule in Tree.Refutations.
	Key [2]int64
}

// Tree is a depth-first search that remembers, from one search to the next, which rules refuted nodes.
type Tree struct {
	Worker  *scoreboard.Worker
	Stopped func() bool
	// Nodes counts the LPs solved. A search gives up when it reaches Limit.
	Nodes, Limit int
	// Refutations counts the children that their own LP refuted, by the Key of their branch.
	Refutations map[[2]int64]int
	// FewBinsFirst makes ChoosePair prefer pairs that share few bins. That suits large demands, but hides the short
	// proofs of some instances, so a search that starts again should switch it.
	FewBinsFirst bool
	// Team, if set, shares the searches. Adopt then makes another member's new node this tree's own.
	Team  *Team
	Adopt func(Node) Node
	joint *joint
}

// NewTree returns a tree with no history.
func NewTree(worker *scoreboard.Worker, stopped func() bool) *Tree {
	return &Tree{Worker: worker, Stopped: stopped, Refutations: map[[2]int64]int{}}
}

// Spent reports whether the search has to give up.
func (t *Tree) Spent() bool {
	return t.Nodes >= t.Limit || t.Stopped() || t.joint != nil && t.joint.failed.Load()
}

// Search goes through the subtree of a node that Evaluate left undecided.
// It backtracks in the trace only from what it refutes.
func (t *Tree) Search(node Node) Verdict {
	branches, verdict := node.Branches()
	depth := t.Worker.Trace.Depth()
	t.offer(branches[min(1, len(branches)):])
	for i := range branches {
		branch := &branches[i]
		if t.Spent() {
			return Undecided
		}
		if i > 0 && !t.reclaim(branch) {
			continue
		}
		verdict = t.settle(branch, branch.Open())
		if verdict != Refuted {
			break
		}
		t.Worker.Trace.Backtrack(depth)
	}
	return verdict
}

// settle evaluates the child of a branch, and searches it if it has to.
func (t *Tree) settle(branch *Branch, child Node) Verdict {
	verdict := child.Evaluate()
	switch verdict {
	case Undecided:
		return t.Search(child)
	case Refuted:
		t.Refutations[branch.Key]++
	}
	return verdict
}

// Pair is two items, and how many bins of an LP's solution hold both.
type Pair struct {
	Items  [2]int
	Shared float64
	// Uses is for the trace: some of the patterns that hold either item.
	Uses []trace.Share
}

// RyanFoster returns the two branches on a pair, of these weights: a bin holds both items, or none does.
func (t *Tree) RyanFoster(pair Pair, weights, key [2]int64, together, apart func() Node) []Branch {
	side := func(reason string, open func() Node) Branch {
		return Branch{Key: key, Open: func() Node {
			if tracer := t.Worker.Trace; tracer != nil {
				items := []trace.Entry{{Weight: weights[0], Count: 1}, {Weight: weights[1], Count: 1}}
				step := steps.PairBranch{Reason: reason, Items: items, Shared: pair.Shared, Uses: pair.Uses}
				scoreboard.Tell(tracer, step)
			}
			return open()
		}}
	}
	return []Branch{side(reasons.Together, together), side(reasons.Apart, apart)}
}

// Pairs sums the bins that each two items share. The zero value is empty.
type Pairs struct {
	list  []Pair
	index map[[2]int]int
}

// Add counts so many bins for two items.
func (p *Pairs) Add(a, b int, bins float64) {
	if p.index == nil {
		p.index = map[[2]int]int{}
	}
	items := [2]int{a, b}
	if _, known := p.index[items]; !known {
		p.index[items] = len(p.list)
		p.list = append(p.list, Pair{Items: items})
	}
	p.list[p.index[items]].Shared += bins
}

// All lists the pairs.
func (p *Pairs) All() []Pair { return p.list }

// Best returns the first pair of the highest score, if there is any pair.
func (p *Pairs) Best(score func(Pair) float64) (best Pair, found bool) {
	highest := math.Inf(-1)
	for _, pair := range p.list {
		if own := score(pair); own > highest {
			best, highest = pair, own
		}
	}
	return best, len(p.list) > 0
}

// ChoosePair returns the pair to branch on. It prefers the most fractional, and those whose key has refuted nodes
// before. noise returns the share by which chance raises a score.
func (t *Tree) ChoosePair(pairs *Pairs, key func(Pair) [2]int64, noise func() float64) (Pair, bool) {
	return pairs.Best(func(pair Pair) float64 {
		score := Fraction(pair.Shared)
		if t.FewBinsFirst {
			// A branch merges one copy of each, so a pair that shares many bins takes as many branches to move the LP.
			score /= max(1, math.Ceil(pair.Shared))
		}
		return score * float64(1+t.Refutations[key(pair)]) * (1 + noise())
	})
}

// Fraction returns the distance to the nearest whole number.
func Fraction(value float64) float64 {
	part := value - math.Floor(value)
	return min(part, 1-part)
}
