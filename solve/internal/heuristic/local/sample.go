package local

import (
	"math/rand/v2"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/pack"
)

// sample splits a packing into bins that are few enough to search item by item, and the rest, which is kept. Each
// sampled bin stands for times identical bins of the packing, so one move changes all of those.
type sample struct {
	bins, kept pack.Packing
	times      int64
}

// drawSample takes the whole of a packing of up to MostItems items. Of a larger packing, it takes the emptiest bins
// and some random ones, among the patterns that are cut at least times times.
func drawSample(p *pack.Problem, packing pack.Packing, random *rand.Rand) *sample {
	if p.Items() <= MostItems {
		return &sample{bins: packing, times: 1}
	}
	s := &sample{times: max(1, packing[random.IntN(len(packing))].Count>>random.IntN(timesHalvings))}
	common := make(pack.Packing, 0, len(packing))
	s.kept = make(pack.Packing, 0, len(packing))
	for _, pattern := range packing {
		if pattern.Count >= s.times {
			common = append(common, pattern)
		} else {
			s.kept = append(s.kept, pattern)
		}
	}
	common.LowestToFront(emptiestPatterns, func(bin pack.Pattern) int64 { return p.Load(bin.Items) })
	others := common[min(emptiestPatterns, len(common)):]
	pack.DrawToFront(others, min(sampleItems, len(others)), random)
	copies, room := int64(1+sampleItems/copiesDivisor/len(common)), int64(sampleItems)
	for _, pattern := range common {
		taken, pieces := pattern, pack.Pieces(pattern.Items)
		taken.Count = min(pattern.Count/s.times, copies, room/pieces)
		if taken.Count > 0 {
			s.bins = append(s.bins, taken)
			room -= taken.Count * pieces
		}
		pattern.Count -= taken.Count * s.times
		if pattern.Count > 0 {
			s.kept = append(s.kept, pattern)
		}
	}
	return s
}

func (s *sample) wholePacking() pack.Packing {
	if s.times == 1 && s.kept == nil {
		return s.bins
	}
	for i := range s.bins {
		s.bins[i].Count *= s.times
	}
	return slices.Concat(s.bins, s.kept).Merged()
}
