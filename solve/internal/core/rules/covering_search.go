package rules

import (
	"slices"

	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/pack"
)

// NextBest fills as many bins as possible without being perfect, by an exhaustive search.
// The items must weigh less than 2^63 in all.
func (Covering) NextBest(p *pack.Problem, _ pack.SlackSearch, nodes int) (packing pack.Packing, decided bool) {
	part := p.AsPart()
	s := &exhaustive{Problem: part.Problem, nodes: nodes}
	total := part.Total().Capped()
	for bins := (total - 1) / p.Capacity; bins > 0; bins-- {
		if s.open(bins, total-bins*p.Capacity) {
			slices.Reverse(s.filled)
			return part.InWhole(s.filled), true
		}
		if s.nodes <= 0 {
			return nil, false
		}
	}
	return pack.Packing{}, true
}

// exhaustive fills one bin at a time. Each bin takes the heaviest item left, which could replace any other item.
type exhaustive struct {
	*pack.Problem
	nodes int
	// filled is the packing that was found, from its last bin to its first.
	filled pack.Packing
}

// open reports whether so many bins can be filled with a total excess of at most slack.
func (s *exhaustive) open(bins, slack int64) bool {
	if bins == 0 {
		return true
	}
	heaviest := slices.IndexFunc(s.Demands, func(left int64) bool { return left > 0 })
	return s.add(nil, heaviest, s.Capacity, bins, slack)
}

// add puts copies of a kind into a bin that still needs some weight, and then lighter items, until the bin is filled.
func (s *exhaustive) add(bin []pack.Entry, kind int, need, bins, slack int64) bool {
	weight := s.Weights[kind]
	for copies := min(s.Demands[kind], arith.CeilDiv(need, weight)); copies > 0 && s.nodes > 0; copies-- {
		s.nodes--
		s.Demands[kind] -= copies
		with, short := append(slices.Clip(bin), pack.Entry{Kind: kind, Count: copies}), need-copies*weight
		if short <= 0 && -short <= slack && s.open(bins-1, slack+short) {
			s.filled = append(s.filled, pack.Pattern{Count: 1, Items: with})
			return true
		}
		for next := kind + 1; short > 0 && next < len(s.Weights); next++ {
			if s.add(with, next, short, bins, slack) {
				return true
			}
		}
		s.Demands[kind] += copies
	}
	return false
}
