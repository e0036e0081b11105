package branchprice

import (
	"cmp"
	"encoding/binary"
	"slices"
	"sync"
)

// queue holds the open count ranges. The engines of a pool share one, and each works on a range of its own.
type queue struct {
	mutex sync.Mutex
	open  []*countRange
	// busy holds, for each range being worked on, the bound that it had when taken. It is nil before begin.
	busy map[*countRange]int64
	// tried holds the keys of the bin counts that have had a dive.
	tried map[string]bool
}

// begin puts in the range of all packings, unless another engine has.
func (q *queue) begin(whole *countRange) {
	q.mutex.Lock()
	defer q.mutex.Unlock()
	if q.busy == nil {
		q.open = []*countRange{whole}
		q.busy, q.tried = map[*countRange]int64{}, map[string]bool{}
	}
}

// take returns the free range of the lowest bound, or nil, and a bound on all packings that is at most upper.
func (q *queue) take(upper int64) (b *countRange, bound int64) {
	q.mutex.Lock()
	defer q.mutex.Unlock()
	q.open = slices.DeleteFunc(q.open, func(b *countRange) bool { return b.bound >= upper })
	bound = upper
	if len(q.open) > 0 {
		b = slices.MinFunc(q.open, func(a, b *countRange) int {
			return cmp.Or(cmp.Compare(a.bound, b.bound), a.attempts-b.attempts, len(b.limits)-len(a.limits))
		})
		at := slices.Index(q.open, b)
		q.open = slices.Delete(q.open, at, at+1)
		q.busy[b] = b.bound
	}
	for _, own := range q.busy {
		bound = min(bound, own)
	}
	return b, bound
}

// put makes a range free to take. It is one that was taken, or a part that was split off one.
func (q *queue) put(b *countRange) {
	q.mutex.Lock()
	defer q.mutex.Unlock()
	delete(q.busy, b)
	q.open = append(q.open, b)
}

func (q *queue) size() int {
	q.mutex.Lock()
	defer q.mutex.Unlock()
	return len(q.open) + len(q.busy)
}

// isNew reports whether some bin counts have had no dive yet, and notes that they now have.
func (q *queue) isNew(counts []int64) bool {
	var key []byte
	for _, bins := range counts {
		key = binary.AppendVarint(key, bins)
	}
	q.mutex.Lock()
	defer q.mutex.Unlock()
	known := q.tried[string(key)]
	q.tried[string(key)] = true
	return !known
}
