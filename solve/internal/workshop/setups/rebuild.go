package setups

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/heuristic/fit"
)

// rebuild packs the items into all of the stock with no more than most patterns, or returns nil. It follows Haessler's
// sequential heuristic: take the pattern that can be cut most often without using more than its share of the waste.
func (s *search) rebuild(most int, random *rand.Rand) (built pack.Packing) {
	exponent := random.Float64()
	for len(built) < most && len(s.items) > 0 && len(s.types) > 0 {
		if len(built) > 0 && most-len(built) <= searchedPatterns {
			return s.finish(built, most)
		}
		s.shuffle(random)
		pattern := s.mostRepeated(s.types[random.IntN(len(s.types))], exponent)
		if pattern.Count == 0 {
			return nil
		}
		built = append(built, pattern)
		s.take(pattern)
	}
	if len(s.items) > 0 || len(s.types) > 0 {
		return nil
	}
	return built
}

func (s *search) finish(built pack.Packing, most int) pack.Packing {
	s.items = pack.Tidy(s.items)
	s.steps = max(s.steps, 0) + retrySteps
	for patterns := 1; len(built)+patterns <= most; patterns++ {
		if rest := s.find(patterns); rest != nil {
			return append(built, rest...)
		}
	}
	return nil
}

// mostRepeated returns a pattern of type t with the highest count whose waste is allowed. A pattern that takes a part
// x of the bins may use x^exponent of the spare room, so a higher exponent is stricter.
func (s *search) mostRepeated(t int, exponent float64) pack.Pattern {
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
		s.step(fillCharge + len(offered))
		items := fit.Fullest(s.p, offered, s.stock[t].Capacity, fillSteps)
		waste := count * (s.stock[t].Capacity - s.p.Load(items))
		allowance := float64(room-s.weight) * math.Pow(float64(count)/float64(bins), exponent)
		if len(items) > 0 && (float64(waste) <= allowance || count == 1) && waste <= room-s.weight {
			return pack.Pattern{Count: count, Type: t, Items: items}
		}
		count = min(next, count-count/countDivisor-1)
	}
	return pack.Pattern{}
}

func (s *search) take(pattern pack.Pattern) {
	s.items = fit.Subtract(s.items, pattern.Items, pattern.Count)
	s.weight -= pattern.Count * s.p.Load(pattern.Items)
	s.cost -= pattern.Count * s.stock[pattern.Type].Cost
	s.stock[pattern.Type].Available -= pattern.Count
	s.types = slices.DeleteFunc(s.types, func(t int) bool { return s.stock[t].Available == 0 })
}
