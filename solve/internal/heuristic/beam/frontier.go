package beam

import (
	"cmp"
	"slices"
	"sync"
)

// frontier holds the options that no beam has yet had room for, so that a wider
// beam goes on from them and repeats nothing. Several searches of one root may share it.
type frontier struct {
	mutex sync.Mutex
	// waiting has the options for each number of closed bins, the most promising first.
	waiting [][]option
	seen    map[uint64]bool
	// beams counts those under way.
	beams int
	begun bool
}

const (
	// mostWaiting is the options kept for one number of bins.
	mostWaiting = 40_000
	// mostSeen is the partial packings that are remembered. Past it, one may be made twice.
	mostSeen = 2_000_000
)

func newFrontier(items int) *frontier {
	return &frontier{waiting: make([][]option, items+1), seen: map[uint64]bool{}}
}

// begin counts a beam in, and reports whether it is the first, which starts from the root.
func (f *frontier) begin() (first bool) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	first, f.begun = !f.begun, true
	f.beams++
	return first
}

// end counts a beam out, and reports whether nothing is left to try.
func (f *frontier) end() (exhausted bool) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	f.beams--
	return f.beams == 0 && !slices.ContainsFunc(f.waiting, func(options []option) bool { return len(options) > 0 })
}

func mostPromisingFirst(a, b option) int { return cmp.Compare(b.promise, a.promise) }

// choose returns the best so many of a level's options, new or waiting. The others wait, without their parents' graphs.
func (f *frontier) choose(bins int, fresh []option, width int) (chosen []option) {
	slices.SortFunc(fresh, mostPromisingFirst)
	f.mutex.Lock()
	defer f.mutex.Unlock()
	old := f.waiting[bins]
	rest := make([]option, 0, min(mostWaiting, max(0, len(old)+len(fresh)-width)))
	for len(old)+len(fresh) > 0 && len(rest) < mostWaiting {
		var next option
		if len(old) == 0 || len(fresh) > 0 && fresh[0].promise > old[0].promise {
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

// isNew reports whether no partial packing with this key has been made, and notes that one has.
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

// frontierFor returns the frontier for a packing into so many bins.
func (t *Team) frontierFor(bins int64, items int) *frontier {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if t.bins != bins {
		t.bins, t.frontier = bins, newFrontier(items)
	}
	return t.frontier
}
