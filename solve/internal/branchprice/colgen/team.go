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
	open *sharedSearch
}

// sharedSearch is one search that several trees work on. The team's mutex guards it.
type sharedSearch struct {
	// offered holds the branches that nobody has begun, the shallowest first.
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
	search, own := t.Team.join()
	t.shared = search
	defer func() { t.shared = nil }()
	verdict := Undecided
	if own {
		verdict = t.Search(node)
		t.Team.leave(search, verdict)
	}
	for !t.Stopped() {
		branch, child, over := t.Team.take(search)
		if over {
			break
		}
		if branch == nil {
			t.Worker.Meter.Spend(waitWork) // The others will offer a branch within a node or two.
			runtime.Gosched()
			continue
		}
		t.Team.leave(search, t.explore(t.Adopt(child), branch.Key))
	}
	if verdict == Refuted && (search.failed.Load() || t.Stopped()) {
		return Undecided
	}
	return verdict
}

// join returns the search under way. If there was none, it opens one that is the caller's own.
func (team *Team) join() (search *sharedSearch, own bool) {
	team.mutex.Lock()
	defer team.mutex.Unlock()
	own = team.open == nil
	if own {
		team.open = &sharedSearch{searching: 1}
	}
	return team.open, own
}

// take returns a branch to explore and its child, if one is offered, and whether the search is over.
// The child is made under the lock, since its parent may change once the search is over.
func (team *Team) take(search *sharedSearch) (branch *Branch, child Node, over bool) {
	team.mutex.Lock()
	defer team.mutex.Unlock()
	over = search.searching == 0 || search.failed.Load()
	if !over && len(search.offered) > 0 {
		branch, search.offered = search.offered[0], search.offered[1:]
		child = branch.Open()
		search.searching++
	}
	return branch, child, over
}

// leave records that a tree has finished its branch, with a verdict.
func (team *Team) leave(search *sharedSearch, verdict Verdict) {
	team.mutex.Lock()
	defer team.mutex.Unlock()
	search.searching--
	if verdict != Refuted {
		search.failed.Store(true)
	}
	if team.open == search && (search.searching == 0 || search.failed.Load()) {
		team.open = nil
	}
}

// offer lets other trees take some branches.
func (t *Tree) offer(branches []Branch) {
	if t.shared == nil {
		return
	}
	t.Team.mutex.Lock()
	defer t.Team.mutex.Unlock()
	for i := range branches {
		t.shared.offered = append(t.shared.offered, &branches[i])
	}
}

// reclaim takes an offered branch back, and reports false if another tree has taken it.
func (t *Tree) reclaim(branch *Branch) bool {
	if t.shared == nil {
		return true
	}
	t.Team.mutex.Lock()
	defer t.Team.mutex.Unlock()
	at := slices.Index(t.shared.offered, branch)
	if at >= 0 {
		t.shared.offered = slices.Delete(t.shared.offered, at, at+1)
	}
	return at >= 0
}
