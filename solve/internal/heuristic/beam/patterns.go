package beam

import (
	"math"
	"sort"
)

// pattern is a set of items that nearly fills a bin. Copies of a weight count as different items.
type pattern struct {
	// places holds the items. Unused places repeat the first item.
	places [mostPieces]uint16
	pieces int32
	waste  int64
	// prior is how likely a bin with this waste is, relative to a full bin.
	prior float32
}

func (p *pattern) items() []uint16 { return p.places[:p.pieces] }

// listPatterns lists the short patterns, which have up to the mean number of pieces in a bin, and returns their count.
// It adds those of one more piece if they are few enough. It reports false if the short ones are too many.
func (s *Search) listPatterns(bins int64, reach Reach) (shortCount int, ok bool) {
	mean := int((int64(len(s.weights)) + bins - 1) / bins)
	// If the spare room falls on the bins at random, a bin's waste is geometrically distributed, at this rate.
	if s.spare > 0 {
		s.wastePenalty = math.Log1p(float64(bins) / float64(s.spare))
	}
	l := lister{Search: s, allowed: min(s.spare, 1+int64(min(mostPenalty/max(s.wastePenalty, 1e-18), 1e18)))}
	for pieces := 1; pieces <= min(mean+1, mostPieces); pieces++ {
		before := len(s.patterns)
		l.most, l.steps = min(reach.most, reach.perItem*len(s.weights)), reach.steps
		if pieces > mean {
			l.most, l.steps = before+longPerItem*len(s.weights), Few.steps
		}
		if !l.extend(make([]uint16, 0, mostPieces), 0, s.worker.Problem.Capacity, pieces) {
			s.patterns = s.patterns[:before]
			return shortCount, pieces > mean
		}
		if pieces <= mean {
			shortCount = len(s.patterns)
		}
	}
	return shortCount, mean <= mostPieces
}

type lister struct {
	*Search
	// allowed is the most that a listed pattern wastes.
	allowed int64
	// most limits the patterns, and steps is the budget that is left.
	most, steps int
}

// extend lists every way to add more items to taken, from an index on. It reports false if a limit or time runs out.
func (l *lister) extend(taken []uint16, from int, room int64, more int) bool {
	heaviest := room - int64(more-1)*l.weights[len(l.weights)-1]
	from += sort.Search(len(l.weights)-from, func(i int) bool { return l.weights[from+i] <= heaviest })
	if more == 2 {
		return l.endWithPairs(taken, from, room)
	}
	for item := from; item < len(l.weights) && int64(more)*l.weights[item] >= room-l.allowed; item++ {
		if more == 1 {
			l.record(append(taken, uint16(item)), room-l.weights[item])
		} else if !l.extend(append(taken, uint16(item)), item+1, room-l.weights[item], more-1) {
			return false
		}
	}
	return true
}

// endWithPairs is extend for the last two items. As one gets lighter the other gets heavier, so one scan is enough.
func (l *lister) endWithPairs(taken []uint16, from int, room int64) bool {
	weights, item := l.weights, from
	fits := len(weights)
	for ; item < len(weights) && 2*weights[item] >= room-l.allowed; item++ {
		left := room - weights[item]
		for fits > item+1 && weights[fits-1] <= left {
			fits--
		}
		for last := max(fits, item+1); last < len(weights) && left-weights[last] <= l.allowed; last++ {
			l.record(append(taken, uint16(item), uint16(last)), left-weights[last])
		}
	}
	steps := pairScanSteps + item - from + len(weights) - fits
	l.steps -= steps
	l.worker.Meter.Spend(listStepWork * steps)
	return l.steps > 0 && len(l.patterns) <= l.most && !l.worker.Stopped()
}

func (l *lister) record(taken []uint16, waste int64) {
	if len(l.patterns) <= l.most {
		prior := float32(math.Exp(-l.wastePenalty * float64(waste)))
		p := pattern{pieces: int32(len(taken)), waste: waste, prior: prior}
		for at := copy(p.places[:], taken); at < mostPieces; at++ {
			p.places[at] = taken[0]
		}
		l.patterns = append(l.patterns, p)
		l.worker.Meter.Spend(patternWork)
	}
}
