package checker

import (
	"errors"
	"slices"

	"github.com/binstep/binstep/solve/internal/proof/certificate"
)

// No bin's surplus is positive, and those of a packing within the target add up to at least minus the slack.
// So that packing has no bin whose surplus alone is less, and the others can be listed.

// listedBin names its items by their first parts. An item that two are joined into keeps the name of the first.
// Each item has one copy here, so a bin that is still listed has both of those or neither.
type listedBin struct {
	firsts []int
	used   []bool
}

func (b *listedBin) holds(it item) bool { return slices.Contains(b.firsts, it.first) }

// keep moves the wanted bins to the front, and returns them. The parent's list has the same bins as before.
func keep(bins []*listedBin, wanted func(*listedBin) bool) []*listedBin {
	kept := 0
	for i, bin := range bins {
		if wanted(bin) {
			bins[kept], bins[i] = bin, bins[kept]
			kept++
		}
	}
	return bins[:kept]
}

// shorten gives a case its shortlist, or strikes bins off the one that it has.
func (s *scenarios) shorten(r *rules, p *certificate.Pricing) error {
	slack, err := s.slack(r, p)
	switch {
	case err != nil:
		return err
	case isOver(slack, mostWorth):
		return errors.New("the slack of a shortlist is past the limit of 2^60")
	case slack.Sign() < 0:
		slack.SetInt64(0)
	}
	if r.hasList {
		return s.strike(r, p, slack.Int64())
	}
	bytesLeft := 8 * mostCells
	r.hasList = true
	return s.search(r, p, -slack.Int64()-1, func(surplus int64) bool {
		bin := &listedBin{used: make([]bool, len(s.loads))}
		for scenario, load := range s.loads {
			bin.used[scenario] = load > 0
		}
		for _, c := range s.taken {
			bin.firsts = append(bin.firsts, c.first)
		}
		r.listed = append(r.listed, bin)
		bytesLeft -= 100 + len(bin.used) + 16*len(bin.firsts)
		if bytesLeft < 0 {
			s.meter.giveUp("a shortlist is past the limit of 192 MiB")
		}
		return surplus <= 0 && bytesLeft >= 0
	})
}

// strike confirms that no listed bin passes its rent, and drops those that lack more than the slack.
func (s *scenarios) strike(r *rules, p *certificate.Pricing, slack int64) (flaw error) {
	prices := make([]int64, len(r.items))
	for i, count := range r.counts() {
		prices[r.items[i].first] += count * p.Prices[i]
	}
	var rented []int
	for scenario, rent := range p.BinPrices {
		if rent > 0 {
			rented = append(rented, scenario)
		}
	}
	r.listed = keep(r.listed, func(bin *listedBin) bool {
		var surplus int64
		for _, first := range bin.firsts {
			surplus += prices[first]
		}
		for _, scenario := range rented {
			if bin.used[scenario] {
				surplus -= p.BinPrices[scenario]
			}
		}
		if surplus > 0 {
			flaw = passingBin(bin.firsts)
		}
		return surplus >= -slack
	})
	return flaw
}
