package colgen

import (
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
)

// Team lets the trees of one problem, each on its own goroutine, share a search. The zero value is ready.
type Team struct {
	mutex sync.Mutex
	// open is the search under way, or nil.
	open *joint
}

// joint is one shared search. The team's mutex guards it.
type joint struct {
	// offered holds the branches that nobody has begun, the shallowest first. A branch is its taker's to settle.
	offered []*Branch
	// searching counts the trees at work on a branch.
	searching int
	// failed says that some branch was not refuted, which ends the search.
	failed atomic.Bool
}

// SearchTogether is Search, with the help of the team. If another member's search is under way,
// it helps with that instead, and leaves its own node undecided.
func (t *Tree) SearchTogether(node Node) Verdict {
	if t.Team == nil {
		return t.Search(node)
	}
	j, own := t.Team.join()
	t.joint = j
	defer func() { t.joint = nil }()
	verdict := Undecided
	if own {
		verdict = t.Search(node)
		t.Team.leave(j, verdict)
	}
	for !t.Stopped() {
		branch, child, over := t.Team.take(j)
		if over {
			break
		}
		if branch == nil {
			t.Worker.Meter.Spend(1000) // The others will offer a branch within a node or two.
			runtime.Gosched()
			continue
		}
		t.Team.leave(j, t.settle(branch, t.Adopt(child)))
	}
	if verdict == Refuted && (j.failed.Load() || t.Stopped()) {
		return Undecided
	}
	return verdict
}

// join returns the search under way, and whether it is a new one, in which the caller is counted as at work.
func (team *Team) join() (j *joint, own bool) {
	team.mutex.Lock()
	defer team.mutex.Unlock()
	own = team.open == nil
	if own {
		team.open = &joint{searching: 1}
	}
	return team.open, own
}

// take returns a branch to settle and its child, if one is offered, and whether the search is over.
// The child is made under the lock, since its parent may change once the search is over.
func (team *Team) take(j *joint) (branch *Branch, child Node, over bool) {
	team.mutex.Lock()
	defer team.mutex.Unlock()
	over = j.searching == 0 || j.failed.Load()
	if !over && len(j.offered) > 0 {
		branch, j.offered = j.offered[0], j.offered[1:]
		child = branch.Open()
		j.searching++
	}
	return branch, child, over
}

// leave counts a tree out, with the verdict on its part.
func (team *Team) leave(j *joint, verdict Verdict) {
	team.mutex.Lock()
	defer team.mutex.Unlock()
	j.searching--
	if verdict != Refuted {
		j.failed.Store(true)
	}
	if team.open == j && (j.searching == 0 || j.failed.Load()) {
		team.open = nil
	}
}

// offer lets other trees take some branches.
func (t *Tree) offer(branches []Branch) {
	if t.joint == nil {
		return
	}
	t.Team.mutex.Lock()
	defer t.Team.mutex.Unlock()
	for i := range branches {
		t.joint.offered = append(t.joint.offered, &branches[i])
	}
}

// reclaim takes an offered branch back, and reports false if another tree has taken it.
func (t *Tree) reclaim(branch *Branch) bool {
	if t.joint == nil {
		return true
	}
	t.Team.mutex.Lock()
	defer t.Team.mutex.Unlock()
	at := slices.Index(t.joint.offered, branch)
	if at >= 0 {
		t.joint.offered = slices.Delete(t.joint.offered, at, at+1)
	}
	return at >= 0
}
