package colgen

import (
	"math"

	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/proof/certificate"
	"github.com/binstep/binstep/solve/internal/proof/certify"
)

// Verdict is how a search for a packing within a target cost ended.
type Verdict int

const (
	// Refuted proves that there is no such packing.
	Refuted Verdict = iota
	// Found says that the worker has been offered such a packing.
	Found
	// Undecided says neither.
	Undecided
)

// Node stands for the packings within a target cost that keep the branching rules on its path.
type Node interface {
	// Evaluate solves the node's LP, and tries to round the solution to a packing.
	Evaluate() Verdict
	// Split divides a node that Evaluate left undecided. If it returns no branches, the verdict is the node's.
	Split() (Split, Verdict)
	// Leaf returns the step of a certificate that shows why Evaluate refuted the node.
	Leaf() certificate.Step
}

// Split is the branches that together cover a node, and the step of a certificate that stands for them.
type Split struct {
	Branches []Branch
	Step     certificate.Step
}

// Branch is one part of a node.
type Branch struct {
	// Open makes the child and traces the branch. Any goroutine of a team may call it, so it only reads the parent.
	Open func() Node
	// Key names the branching rule in Tree.Refutations.
	Key [2]int64
}

// Tree is the depth-first search of branch-and-price. With a Writer, it is also the search that makes a certificate.
// It remembers, from one search to the next, which branching rules have refuted nodes.
type Tree struct {
	Worker  *scoreboard.Worker
	Stopped func() bool
	// Nodes counts the LPs solved. A search gives up when that reaches Limit.
	Nodes, Limit int
	// Refutations counts the children that their own LP refuted, by the Key of their branch.
	Refutations map[[2]int64]int
	// FewBinsFirst makes ChoosePair prefer pairs that share few bins. That suits large demands, but hides the short
	// proofs of some instances, so restarts should alternate between the two settings.
	FewBinsFirst bool
	// Writer, if set, records each split and each refuted node. A tree with a Writer must have no Team.
	Writer *certify.Writer
	// Team, if set, shares the searches. Adopt then makes a node that another member opened into this tree's own.
	Team   *Team
	Adopt  func(Node) Node
	shared *sharedSearch
}

// NewTree returns a tree with no history.
func NewTree(worker *scoreboard.Worker, stopped func() bool) *Tree {
	return &Tree{Worker: worker, Stopped: stopped, Refutations: map[[2]int64]int{}}
}

// Certify turns the tree into a search for a certificate that no packing is within a target.
// That search has no node limit. It stops if the certificate grows too large, or if a packing disproves the claim.
func (t *Tree) Certify(target int64, w *certify.Writer) {
	stopped := t.Stopped
	t.Stopped = func() bool { return stopped() || w.TooLarge || t.Worker.Upper() <= target }
	t.Writer, t.Limit = w, math.MaxInt
}

// Allow gives the next search a budget of nodes.
func (t *Tree) Allow(nodes int) { t.Limit = t.Nodes + nodes }

// Spent reports whether the search has to give up.
func (t *Tree) Spent() bool {
	return t.Nodes >= t.Limit || t.Stopped() || t.shared != nil && t.shared.failed.Load()
}

// Search goes through the subtree of a node that Evaluate left undecided.
// The trace shows a backtrack only from a child that was refuted.
func (t *Tree) Search(node Node) Verdict {
	split, verdict := node.Split()
	if len(split.Branches) == 0 {
		return verdict
	}
	if t.Writer != nil {
		t.Writer.Enter(split.Step)
		defer t.Writer.Leave()
	}
	depth := t.Worker.Trace.Depth()
	t.offer(split.Branches[1:])
	for i := range split.Branches {
		branch := &split.Branches[i]
		if t.Spent() {
			return Undecided
		}
		if i > 0 && !t.reclaim(branch) {
			continue
		}
		verdict = t.explore(branch.Open(), branch.Key)
		if verdict != Refuted {
			break
		}
		t.Worker.Trace.Backtrack(depth)
	}
	return verdict
}

// Explore evaluates a node, and searches its subtree if that leaves it undecided.
func (t *Tree) Explore(node Node) Verdict { return t.explore(node, [2]int64{}) }

func (t *Tree) explore(node Node, key [2]int64) Verdict {
	verdict := node.Evaluate()
	switch verdict {
	case Undecided:
		return t.Search(node)
	case Refuted:
		t.Refutations[key]++
		if t.Writer != nil && !t.Writer.TooLarge {
			t.Writer.Add(node.Leaf())
		}
	}
	return verdict
}
