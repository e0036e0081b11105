package colgen

import (
	"math"
	"runtime"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/proof/certificate"
)

// binary is a node of a full tree, numbered as in a heap. Its leaves are refuted, but for one that may be open.
type binary struct {
	number, firstLeaf, open int
	visits                  []atomic.Int32
}

func (b binary) Evaluate() Verdict {
	b.visits[b.number].Add(1)
	runtime.Gosched()
	if b.number >= b.firstLeaf && b.number != b.open {
		return Refuted
	}
	return Undecided
}

func (b binary) Split() (split Split, _ Verdict) {
	for side := 0; side < 2 && b.number < b.firstLeaf; side++ {
		child := b
		child.number = 2*b.number + side
		split.Branches = append(split.Branches, Branch{Open: func() Node { return child }})
	}
	return split, Undecided
}

func (binary) Leaf() certificate.Step { return certificate.Step{} }

// searchInTeam has a tree search the root while others help, and returns its verdict.
func searchInTeam(t *testing.T, root binary) Verdict {
	worker, release := scoreboard.New(t.Context(), pack.New(9, 4), nil, nil)
	defer release()
	team := &Team{}
	newTree := func(number uint64) *Tree {
		tree := NewTree(worker.Peer(number), worker.Stopped)
		tree.Limit, tree.Team, tree.Adopt = math.MaxInt, team, func(n Node) Node { return n }
		return tree
	}
	var helpers sync.WaitGroup
	defer helpers.Wait()
	defer worker.Stop()
	return newTree(0).SearchTogether(opening{root, func() {
		for number := range uint64(3) {
			// A helper that comes too late has only a leaf of its own to search.
			leaf := binary{number: 1, visits: root.visits}
			helpers.Go(func() { newTree(1 + number).SearchTogether(leaf) })
		}
	}})
}

// opening is a root that calls for help once its search is under way.
type opening struct {
	binary
	call func()
}

func (o opening) Split() (Split, Verdict) {
	o.call()
	return o.binary.Split()
}

func TestATeamVisitsEveryNodeOnce(t *testing.T) {
	for range 20 {
		root := binary{number: 1, firstLeaf: 256, visits: make([]atomic.Int32, 512)}
		if verdict := searchInTeam(t, root); verdict != Refuted {
			t.Fatalf("the verdict is %d", verdict)
		}
		for number := 2; number < len(root.visits); number++ {
			if visits := root.visits[number].Load(); visits != 1 {
				t.Fatalf("node %d had %d visits", number, visits)
			}
		}
	}
}

func TestOneOpenLeafKeepsATeamFromRefuting(t *testing.T) {
	for open := 256; open < 512; open += 17 {
		root := binary{number: 1, firstLeaf: 256, open: open, visits: make([]atomic.Int32, 512)}
		if verdict := searchInTeam(t, root); verdict != Undecided {
			t.Fatalf("with the leaf %d open, the verdict is %d", open, verdict)
		}
	}
}
