package cutstock

import (
	"cmp"
	"encoding/binary"
	"slices"
	"sync"
)

// queue holds the open boxes. The engines of a pool share one, and each works on a box of its own.
type queue struct {
	mutex sync.Mutex
	begun bool
	open  []*box
	// busy holds, for each box being worked on, the bound that it had when taken.
	busy map[*box]int64
	// tried holds the keys of the mixes that have had a dive.
	tried map[string]bool
}

// begin puts in the box of all packings, unless another engine has.
func (q *queue) begin(whole *box) {
	q.mutex.Lock()
	defer q.mutex.Unlock()
	if !q.begun {
		q.begun, q.open = true, []*box{whole}
		q.busy, q.tried = map[*box]int64{}, map[string]bool{}
	}
}

// take returns the free box of the lowest bound, or nil, and a bound on all packings that is at most upper.
func (q *queue) take(upper int64) (b *box, bound int64) {
	q.mutex.Lock()
	defer q.mutex.Unlock()
	q.open = slices.DeleteFunc(q.open, func(b *box) bool { return b.bound >= upper })
	bound = upper
	if len(q.open) > 0 {
		b = slices.MinFunc(q.open, func(a, b *box) int {
			return cmp.Or(cmp.Compare(a.bound, b.bound), a.tries-b.tries, len(b.limits)-len(a.limits))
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

// release puts back a box that was taken.
func (q *queue) release(b *box) {
	q.mutex.Lock()
	defer q.mutex.Unlock()
	delete(q.busy, b)
	q.open = append(q.open, b)
}

// add puts in a part of a box that is taken.
func (q *queue) add(b *box) {
	q.mutex.Lock()
	defer q.mutex.Unlock()
	q.open = append(q.open, b)
}

func (q *queue) size() int {
	q.mutex.Lock()
	defer q.mutex.Unlock()
	return len(q.open) + len(q.busy)
}

// isNew reports whether a mix has had no dive, and notes that it has.
func (q *queue) isNew(mix []int64) bool {
	var key []byte
	for _, bins := range mix {
		key = binary.AppendVarint(key, bins)
	}
	q.mutex.Lock()
	defer q.mutex.Unlock()
	known := q.tried[string(key)]
	q.tried[string(key)] = true
	return !known
}
