package beam

import (
	"cmp"
	"slices"
	"sync"
)

// frontier holds the options that no beam has yet had room for, so that a wider beam continues from them and repeats
// nothing. Several searches of one root may share it.
type frontier struct {
	mutex sync.Mutex
	// waiting has the options for each number of closed bins, the highest score first.
	waiting [][]option
	seen    map[uint64]bool
	// beams counts the beams that are running.
	beams int
	begun bool
}

func newFrontier(items int) *frontier {
	return &frontier{waiting: make([][]option, items+1), seen: map[uint64]bool{}}
}

// begin registers a beam, and reports whether it is the first, which starts from the root.
func (f *frontier) begin() (first bool) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	first, f.begun = !f.begun, true
	f.beams++
	return first
}

// end unregisters a beam, and reports whether nothing is left to try.
func (f *frontier) end() (exhausted bool) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	f.beams--
	return f.beams == 0 && !slices.ContainsFunc(f.waiting, func(options []option) bool { return len(options) > 0 })
}

func highestScoreFirst(a, b option) int { return cmp.Compare(b.score, a.score) }

// choose returns the best width options of a level, new or waiting. The others wait, and release their parents.
func (f *frontier) choose(bins int, fresh []option, width int) (chosen []option) {
	slices.SortFunc(fresh, highestScoreFirst)
	f.mutex.Lock()
	defer f.mutex.Unlock()
	old := f.waiting[bins]
	rest := make([]option, 0, min(mostWaiting, max(0, len(old)+len(fresh)-width)))
	for len(old)+len(fresh) > 0 && len(rest) < mostWaiting {
		var next option
		if len(old) == 0 || len(fresh) > 0 && fresh[0].score > old[0].score {
			next, fresh = fresh[0], fresh[1:]
		} else {
			next, old = old[0], old[1:]
		}
		if len(chosen) < width {
			chosen = append(chosen, next)
		} else {
			next.parent = nil
			rest = append(rest, next)
		}
	}
	f.waiting[bins] = rest
	return chosen
}

// isNew records a node's key, and reports whether the key was unknown.
func (f *frontier) isNew(key uint64) bool {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	if len(f.seen) == mostSeen {
		clear(f.seen)
	}
	known := f.seen[key]
	f.seen[key] = true
	return !known
}

// Team lets the searches of one problem, each on its own goroutine, share their frontiers. The zero value is ready.
type Team struct {
	mutex    sync.Mutex
	bins     int64
	frontier *frontier
}

func (t *Team) frontierFor(bins int64, items int) *frontier {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if t.bins != bins {
		t.bins, t.frontier = bins, newFrontier(items)
	}
	return t.frontier
}
