package checker

import (
	"cmp"
	"errors"
	"math/big"
	"slices"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/proof/certificate"
)

// scenarios checks leaves for bins that serve several scenarios. A bin pays the rent of each that it is used in.
// Its surplus is what its items are worth, less that.
type scenarios struct {
	capacity int64
	target   *big.Int
	meter    *meter

	rents  []int64
	blocks blocks
	// loads and taken are the bin in hand.
	loads []int64
	taken []*candidate
	// visit is given each bin whose surplus is over the floor, and says whether to go on.
	floor int64
	visit func(surplus int64) bool
}

// candidate is an item that a bin may take, and the scenarios that it is in.
type candidate struct {
	item
	number int
	in     []int
	// net is its price, less its share of the rents by weight. No bin's surplus is over the sum of its nets.
	price, net int64
}

func newScenarios(in *instances.Instance, target *big.Int, meter *meter) *scenarios {
	capacity := max(0, in.Capacity-in.Trim) + in.Kerf
	return &scenarios{capacity: capacity, target: target, meter: meter, loads: make([]int64, len(in.ScenarioNumbers()))}
}

// slack is the most rent that a packing within the target pays, less what the items are worth.
func (s *scenarios) slack(r *rules, p *certificate.Pricing) (*big.Int, error) {
	err := cmp.Or(
		expect("prices", p.Prices, len(r.items), -mostWorth, mostWorth),
		expect("rents", p.BinPrices, len(s.loads), 0, mostWorth))
	switch {
	case err != nil:
		return nil, err
	case p.Waste != nil || p.LimitPrices != nil || p.Odd != nil:
		return nil, errors.New("with scenarios, prices come with no waste, no fees and no marks")
	case isOver(magnitude(p.Prices), mostWorth) || isOver(magnitude(p.BinPrices), mostWorth):
		return nil, errors.New("the prices, or the rents, add up to more than 2^60")
	}
	return minus(new(big.Int).Mul(magnitude(p.BinPrices), s.target), r.total(p.Prices)), nil
}

func (s *scenarios) close(r *rules, leaf *certificate.Pricing) error {
	slack, err := s.slack(r, leaf)
	switch {
	case err != nil:
		return err
	case slack.Sign() >= 0:
		return affordable(r.total(leaf.Prices))
	case r.hasList:
		return s.strike(r, leaf, 0)
	}
	return s.search(r, leaf, 0, func(int64) bool { return false })
}

// search visits every bin whose surplus is over a floor. If a visit ends it, that bin is worth more than its rent.
func (s *scenarios) search(r *rules, p *certificate.Pricing, floor int64, visit func(surplus int64) bool) error {
	s.rents, s.blocks, s.floor, s.visit, s.taken = p.BinPrices, r.newBlocks(), floor, visit, nil
	clear(s.loads)
	var all []*candidate
	for i, count := range r.counts() {
		// If a bin passes its rent, it does so without the items that are worth nothing.
		matters := p.Prices[i] > 0 || floor < 0
		if count > 0 && matters && slices.Max(r.items[i].loads) <= s.capacity {
			all = append(all, s.candidate(r.items[i], i, p.Prices[i]))
		}
	}
	slices.SortStableFunc(all, func(a, b *candidate) int { return cmp.Compare(b.weight, a.weight) })
	if s.extend(all, 0, 0) {
		return nil
	}
	var items []int
	for _, c := range s.taken {
		items = append(items, c.number)
	}
	return passingBin(items)
}

func (s *scenarios) candidate(it item, number int, price int64) *candidate {
	c := &candidate{item: it, number: number, price: price, net: price}
	for scenario, load := range it.loads {
		if load > 0 {
			c.in = append(c.in, scenario)
			c.net -= scaled(s.rents[scenario], load, s.capacity)
		}
	}
	s.meter.spend(len(it.loads))
	return c
}

// extend adds each of some candidates that fit to the bin, and then those after it.
// It stops once the rest can lift neither the surplus nor the net over the floor.
func (s *scenarios) extend(fitting []*candidate, surplus, net int64) bool {
	var morePrice, moreNet int64
	for _, c := range fitting {
		morePrice, moreNet = morePrice+max(0, c.price), moreNet+max(0, c.net)
	}
	var later []*candidate
	for i, c := range fitting {
		if min(surplus+morePrice, net+moreNet) <= s.floor {
			break
		}
		own := surplus + c.price - s.put(c)
		if !s.meter.spend(len(c.in)+4*(len(fitting)-i)) || own > s.floor && !s.visit(own) {
			return false
		}
		later = later[:0]
		for _, next := range fitting[i+1:] {
			if s.fits(next) {
				later = append(later, next)
			}
		}
		if !s.extend(later, own, net+c.net) {
			return false
		}
		s.takeOut(c)
		morePrice, moreNet = morePrice-max(0, c.price), moreNet-max(0, c.net)
	}
	return true
}

func (s *scenarios) fits(c *candidate) bool {
	for _, scenario := range c.in {
		if s.loads[scenario]+c.loads[scenario] > s.capacity {
			return false
		}
	}
	return s.blocks.count[c.number] == 0
}

// put adds a candidate to the bin, and returns the rent of the scenarios that it is the first in.
func (s *scenarios) put(c *candidate) (rent int64) {
	for _, scenario := range c.in {
		if s.loads[scenario] == 0 {
			rent += s.rents[scenario]
		}
		s.loads[scenario] += c.loads[scenario]
	}
	s.blocks.add(c.number, 1)
	s.taken = append(s.taken, c)
	return rent
}

func (s *scenarios) takeOut(c *candidate) {
	for _, scenario := range c.in {
		s.loads[scenario] -= c.loads[scenario]
	}
	s.blocks.add(c.number, -1)
	s.taken = s.taken[:len(s.taken)-1]
}
