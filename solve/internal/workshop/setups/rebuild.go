package setups

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/heuristic/fit"
)

// rebuild packs the items into all of the stock with at most so many patterns, or returns nil. After Haessler,
// it takes the pattern that can be cut most often without wasting more than its share. The last few are searched for.
func (s *search) rebuild(most int, random *rand.Rand) (built pack.Packing) {
	const searched = 3
	thrift := random.Float64()
	for len(built) < most && len(s.items) > 0 {
		if len(built) > 0 && most-len(built) <= searched {
			return s.finish(built, most)
		}
		s.shuffle(random)
		pattern := s.mostRepeated(s.types[random.IntN(len(s.types))], thrift)
		if pattern.Count == 0 {
			return nil
		}
		built = append(built, pattern)
		s.take(pattern)
		if len(s.types) == 0 {
			break
		}
	}
	if len(s.items) > 0 || len(s.types) > 0 {
		return nil
	}
	return built
}

func (s *search) finish(built pack.Packing, most int) pack.Packing {
	s.items = pack.Tidy(s.items)
	s.steps = max(s.steps, 0) + subsetSteps/4
	for patterns := 1; len(built)+patterns <= most; patterns++ {
		if rest := s.find(patterns); rest != nil {
			return append(built, rest...)
		}
	}
	return nil
}

func (s *search) mostRepeated(t int, thrift float64) pack.Pattern {
	const fillSteps = 200
	var bins, room int64
	for _, other := range s.types {
		bins += s.stock[other].Available
		room += s.stock[other].Available * s.stock[other].Capacity
	}
	offered := slices.Clone(s.items)
	highest := slices.MaxFunc(s.items, func(a, b pack.Entry) int { return cmp.Compare(a.Count, b.Count) }).Count
	for count := min(highest, s.stock[t].Available); count > 0; {
		// next is the highest count at which some item has another copy to offer.
		var next int64
		for i, item := range s.items {
			offered[i].Count = item.Count / count
			next = max(next, item.Count/(offered[i].Count+1))
		}
		s.step(fillSteps/4 + len(offered))
		items := fit.Fullest(s.p, offered, s.stock[t].Capacity, fillSteps)
		waste := float64(count * (s.stock[t].Capacity - s.p.Load(items)))
		share := float64(room-s.weight) * math.Pow(float64(count)/float64(bins), thrift)
		hasRoom := count*(s.stock[t].Capacity-s.p.Load(items)) <= room-s.weight
		if len(items) > 0 && (waste <= share || count == 1) && hasRoom {
			return pack.Pattern{Count: count, Type: t, Items: items}
		}
		// Huge demands have too many such counts to try them all.
		count = min(next, count-count/50-1)
	}
	return pack.Pattern{}
}

func (s *search) take(pattern pack.Pattern) {
	for i, item := range s.items {
		if at := slices.IndexFunc(pattern.Items, func(e pack.Entry) bool { return e.Kind == item.Kind }); at >= 0 {
			s.items[i].Count -= pattern.Count * pattern.Items[at].Count
		}
	}
	s.items = slices.DeleteFunc(s.items, func(item pack.Entry) bool { return item.Count == 0 })
	s.weight -= pattern.Count * s.p.Load(pattern.Items)
	s.cost -= pattern.Count * s.stock[pattern.Type].Cost
	s.stock[pattern.Type].Available -= pattern.Count
	s.types = slices.DeleteFunc(s.types, func(t int) bool { return s.stock[t].Available == 0 })
}
