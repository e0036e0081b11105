package beam

import (
	"math"
	"sort"
)

// pattern is a bin that wastes little enough. Copies of a weight count as different items.
type pattern struct {
	// places holds its items, and then the first of them again.
	places [mostPieces]uint16
	pieces int32
	waste  int64
	// prior is how likely such a bin is, beside a full one.
	prior float32
}

func (p *pattern) items() []uint16 { return p.places[:p.pieces] }

const (
	// mostItems is the number of items up to which listing their patterns is worth trying.
	mostItems = 2000
	// mostPieces is the longest pattern listed.
	mostPieces = 6
	// longPerItem limits the patterns of one piece more than the mean, most of which no packing can use.
	longPerItem = 60
)

// Reach is how many patterns a search takes on.
type Reach struct {
	// perItem and most limit the patterns, and work the steps spent on listing those of one length.
	perItem, most, work int
}

var (
	// Few is for packings that are so rare that no other method finds one.
	Few = Reach{perItem: 12, most: 24_000, work: 4_000_000}
	// Many is for when other methods have had their chance.
	Many = Reach{perItem: 1000, most: 500_000, work: 600_000_000}
)

// listPatterns lists those of up to the mean number of pieces in a bin, and returns how
// many they are. Longer ones follow while there is room. It reports false if there is none for the first.
func (s *Search) listPatterns(bins int64, reach Reach) (usual int, ok bool) {
	mean := int((int64(len(s.weights)) + bins - 1) / bins)
	// The spare room is spread over the bins as evenly as chance would: each unit is less likely by this much.
	if s.spare > 0 {
		s.wasteCost = math.Log1p(float64(bins) / float64(s.spare))
	}
	l := lister{Search: s, allowed: min(s.spare, 1+int64(min(8/max(s.wasteCost, 1e-18), 1e18)))}
	for pieces := 1; pieces <= min(mean+1, mostPieces); pieces++ {
		before := len(s.patterns)
		l.most, l.work = min(reach.most, reach.perItem*len(s.weights)), reach.work
		if pieces > mean {
			l.most, l.work = before+longPerItem*len(s.weights), Few.work
		}
		if !l.extend(0, s.worker.Problem.Capacity, pieces) {
			s.patterns = s.patterns[:before]
			return usual, pieces > mean
		}
		if pieces <= mean {
			usual = len(s.patterns)
		}
	}
	return usual, mean <= mostPieces
}

type lister struct {
	*Search
	// allowed is the most that a listed pattern wastes.
	allowed int64
	taken   []uint16
	// most limits the patterns, and work the steps left.
	most, work int
}

// extend lists every way to add so many more items, from an index on, and reports whether it had the room and the time.
func (l *lister) extend(from int, room int64, more int) bool {
	heaviest := room - int64(more-1)*l.weights[len(l.weights)-1]
	from += sort.Search(len(l.weights)-from, func(i int) bool { return l.weights[from+i] <= heaviest })
	if more == 2 {
		return l.endWithPairs(from, room)
	}
	for item := from; item < len(l.weights) && int64(more)*l.weights[item] >= room-l.allowed; item++ {
		l.taken = append(l.taken, uint16(item))
		if more == 1 {
			l.record(room - l.weights[item])
		} else if !l.extend(item+1, room-l.weights[item], more-1) {
			l.taken = l.taken[:len(l.taken)-1]
			return false
		}
		l.taken = l.taken[:len(l.taken)-1]
	}
	return true
}

// endWithPairs is extend for the last two items. As one gets lighter the other gets heavier, so both go one way.
func (l *lister) endWithPairs(from int, room int64) bool {
	weights, item := l.weights, from
	fits := len(weights)
	for ; item < len(weights) && 2*weights[item] >= room-l.allowed; item++ {
		left := room - weights[item]
		for fits > item+1 && weights[fits-1] <= left {
			fits--
		}
		for last := max(fits, item+1); last < len(weights) && left-weights[last] <= l.allowed; last++ {
			l.taken = append(l.taken, uint16(item), uint16(last))
			l.record(left - weights[last])
			l.taken = l.taken[:len(l.taken)-2]
		}
	}
	steps := 8 + item - from + len(weights) - fits
	l.work -= steps
	l.worker.Meter.Spend(3 * steps)
	return l.work > 0 && len(l.patterns) <= l.most && !l.worker.Stopped()
}

func (l *lister) record(waste int64) {
	if len(l.patterns) <= l.most {
		prior := float32(math.Exp(-l.wasteCost * float64(waste)))
		p := pattern{pieces: int32(len(l.taken)), waste: waste, prior: prior}
		for at := copy(p.places[:], l.taken); at < mostPieces; at++ {
			p.places[at] = l.taken[0]
		}
		l.patterns = append(l.patterns, p)
		l.worker.Meter.Spend(60)
	}
}
