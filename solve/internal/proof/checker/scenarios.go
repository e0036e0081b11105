package checker

import (
	"cmp"
	"errors"
	"math/big"
	"slices"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/proof/certificate"
)

// scenarios checks leaves for bins that serve several scenarios. Each scenario has a bin price, and a bin is charged
// that of every scenario in which it is used. Its surplus is its value less those charges: the negated reduced cost.
type scenarios struct {
	capacity int64
	target   *big.Int
	meter    *meter

	binPrices []int64
	contents  contents
	// loads has the load of the contents in each scenario.
	loads []int64
	// visit is given each bin whose surplus is over the floor, and says whether to go on.
	floor int64
	visit func(surplus int64) bool
}

// candidate is an item that a bin may take, and the scenarios that it is in.
type candidate struct {
	item
	number int
	in     []int
	// net is the price less the item's share, by weight, of the bin prices. The sum of the nets bounds a surplus.
	price, net int64
}

func newScenarios(in *instances.Instance, target *big.Int, meter *meter) *scenarios {
	capacity := max(0, in.Capacity-in.Trim) + in.Kerf
	return &scenarios{capacity: capacity, target: target, meter: meter, loads: make([]int64, len(in.ScenarioNumbers()))}
}

// slack is the greatest total of bin prices in a packing within the target, less the items' total price.
func (s *scenarios) slack(r *proofCase, p *certificate.Pricing) (*big.Int, error) {
	err := cmp.Or(
		expect("prices", p.Prices, len(r.items), -mostValue, mostValue),
		expect(binPricesName, p.BinPrices, len(s.loads), 0, mostValue))
	switch {
	case err != nil:
		return nil, err
	case p.Waste != nil || p.LimitPrices != nil || p.Odd != nil:
		return nil, errors.New("with scenarios, a step has no waste, no limit prices and no marks")
	case isOver(magnitude(p.Prices), mostValue) || isOver(magnitude(p.BinPrices), mostValue):
		return nil, errors.New("the item prices, or the bin prices, add up to more than 2^60")
	}
	return minus(new(big.Int).Mul(magnitude(p.BinPrices), s.target), r.total(p.Prices)), nil
}

func (s *scenarios) checkLeaf(r *proofCase, leaf *certificate.Pricing) error {
	slack, err := s.slack(r, leaf)
	switch {
	case err != nil:
		return err
	case slack.Sign() >= 0:
		return noContradiction(r.total(leaf.Prices))
	case r.hasList:
		return s.filterList(r, leaf, 0)
	}
	return s.search(r, leaf, 0, func(int64) bool { return false })
}

// search visits every bin whose surplus is over a floor. If a visit returns false, it reports that bin as a flaw.
func (s *scenarios) search(r *proofCase, p *certificate.Pricing, floor int64, visit func(surplus int64) bool) error {
	s.binPrices, s.contents, s.floor, s.visit = p.BinPrices, r.emptyBin(), floor, visit
	clear(s.loads)
	var all []*candidate
	for i, count := range r.counts() {
		// A bin with a positive surplus still has one without the items whose price is not positive.
		matters := p.Prices[i] > 0 || floor < 0
		if count > 0 && matters && slices.Max(r.items[i].loads) <= s.capacity {
			all = append(all, s.candidate(r.items[i], i, p.Prices[i]))
		}
	}
	slices.SortStableFunc(all, func(a, b *candidate) int { return cmp.Compare(b.weight, a.weight) })
	if s.extend(all, 0, 0) {
		return nil
	}
	return binOverPrice(s.contents.items)
}

func (s *scenarios) candidate(it item, number int, price int64) *candidate {
	c := &candidate{item: it, number: number, price: price, net: price}
	for scenario, load := range it.loads {
		if load > 0 {
			c.in = append(c.in, scenario)
			c.net -= scaled(s.binPrices[scenario], load, s.capacity)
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
	return s.contents.blocked[c.number] == 0
}

// put adds a candidate to the bin, and returns the bin prices of the scenarios in which the bin was unused.
func (s *scenarios) put(c *candidate) (binPrice int64) {
	for _, scenario := range c.in {
		if s.loads[scenario] == 0 {
			binPrice += s.binPrices[scenario]
		}
		s.loads[scenario] += c.loads[scenario]
	}
	s.contents.push(c.number)
	return binPrice
}

func (s *scenarios) takeOut(c *candidate) {
	for _, scenario := range c.in {
		s.loads[scenario] -= c.loads[scenario]
	}
	s.contents.pop()
}

// A shortlist is reduced-cost fixing. No bin's surplus is positive, and the surpluses of a packing within the target
// add up to at least −slack. So such a packing has no bin whose surplus is under −slack, and the rest can be listed.

// listedBin names each of its items by the field first, so a joined item keeps the name of its first part. Each item
// has one copy with scenarios, so a bin that is still listed has both parts or neither.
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

// shortlist makes a case's list of bins or, if the case has a list, shortens it.
func (s *scenarios) shortlist(r *proofCase, p *certificate.Pricing) error {
	slack, err := s.slack(r, p)
	switch {
	case err != nil:
		return err
	case isOver(slack, mostValue):
		return errors.New("the slack of a shortlist is past the limit of 2^60")
	case slack.Sign() < 0:
		slack.SetInt64(0)
	}
	if r.hasList {
		return s.filterList(r, p, slack.Int64())
	}
	bytesLeft := 8 * mostCells
	r.hasList = true
	return s.search(r, p, -slack.Int64()-1, func(surplus int64) bool {
		bin := &listedBin{used: make([]bool, len(s.loads))}
		for scenario, load := range s.loads {
			bin.used[scenario] = load > 0
		}
		for _, number := range s.contents.items {
			bin.firsts = append(bin.firsts, r.items[number].first)
		}
		r.listed = append(r.listed, bin)
		bytesLeft -= 100 + len(bin.used) + 16*len(bin.firsts)
		if bytesLeft < 0 {
			s.meter.giveUp("a shortlist is past the limit of 192 MiB")
		}
		return surplus <= 0 && bytesLeft >= 0
	})
}

// filterList confirms that no listed bin has a positive surplus, and drops the bins whose surplus is under −slack.
func (s *scenarios) filterList(r *proofCase, p *certificate.Pricing, slack int64) (flaw error) {
	prices := make([]int64, len(r.items))
	for i, count := range r.counts() {
		prices[r.items[i].first] += count * p.Prices[i]
	}
	var priced []int
	for scenario, binPrice := range p.BinPrices {
		if binPrice > 0 {
			priced = append(priced, scenario)
		}
	}
	r.listed = keep(r.listed, func(bin *listedBin) bool {
		var surplus int64
		for _, first := range bin.firsts {
			surplus += prices[first]
		}
		for _, scenario := range priced {
			if bin.used[scenario] {
				surplus -= p.BinPrices[scenario]
			}
		}
		if surplus > 0 {
			flaw = binOverPrice(bin.firsts)
		}
		return surplus >= -slack
	})
	return flaw
}
