package checker

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/proof/certificate"
)

// stock checks leaves for whole items in bins of one type or several. Each type has a bin price.
type stock struct {
	// rooms has each type's capacity for items that each carry one kerf.
	rooms  []int64
	limits stockLimits
	sizes  scale
	search knapsack
}

func newStock(in *instances.Instance, items []item, target *big.Int, sizes scale, meter *meter) *stock {
	types := in.BinTypes
	if in.Kind() == instances.BinPacking {
		types = []instances.BinType{{Capacity: in.Capacity, Cost: 1, Available: instances.Unlimited}}
	}
	s := &stock{limits: stockLimits{budget: target, meter: meter}, sizes: sizes}
	// No bin is empty, so there are no more bins than items, and no bins that are too small for every item.
	copies, lightest := int64(0), int64(math.MaxInt64)
	for _, it := range items {
		copies += min(it.count, unlimited-copies)
		lightest = min(lightest, it.weight)
	}
	for _, t := range types {
		room, most := max(0, t.Capacity-in.Trim)+in.Kerf, copies
		if t.Available != instances.Unlimited {
			most = min(most, t.Available)
		}
		if room < lightest {
			most = 0
		}
		s.rooms = append(s.rooms, room)
		s.limits.types = append(s.limits.types, BinType{Cost: t.Cost, Most: most})
	}
	s.search.bundleSearch = bundleSearch{capacity: slices.Max(s.rooms), meter: meter}
	s.search.mostPieces = cmp.Or(in.MaxPieces, unlimited)
	return s
}

// checkCount fails unless a split on a count names each of its types once, and has a limit in range.
func (s *stock) checkCount(count *certificate.Count) error {
	previous := -1
	for _, t := range count.Types {
		if t <= previous || t >= len(s.rooms) {
			return fmt.Errorf("the types of a count must ascend, and be under %d", len(s.rooms))
		}
		previous = t
	}
	if count.AtMost < 0 || count.AtMost >= unlimited-1 || len(count.Types) == 0 {
		return errors.New("a count needs a type, and a limit from 0 to 2^63 − 3")
	}
	return nil
}

func (s *stock) checkLeaf(r *proofCase, leaf *certificate.Pricing) error {
	if err := s.checkRanges(r, leaf); err != nil {
		return err
	}
	limits := s.limits.within(r)
	waste, err := s.waste(r, limits, leaf.Waste)
	if err != nil {
		return err
	}
	odd, err := oddBin(r, limits, leaf.Odd)
	if err != nil {
		return err
	}
	cutPrices, charged, err := deriveCuts(r, leaf.Cuts)
	if err != nil {
		return err
	}
	total := minus(plus(r.total(leaf.Prices), big.NewInt(odd.Bonus)), charged)
	if !limits.fallsShort(withLimitPrices(r.limits, leaf, total)) {
		return noContradiction(total)
	}
	s.search.cutPrices = cutPrices
	s.search.load(r, leaf.Prices, waste, odd)
	for t, o := range limits.types {
		if o.Most > 0 && !s.search.confirms(s.rooms[t], leaf.BinPrices[t], odd.Types[t]) {
			return binOverPrice(s.search.contents.items)
		}
	}
	return nil
}

func (s *stock) checkRanges(r *proofCase, leaf *certificate.Pricing) error {
	err := cmp.Or(
		expect("prices", leaf.Prices, len(r.items), 0, mostValue),
		expect(binPricesName, leaf.BinPrices, len(s.rooms), 0, 2*mostValue))
	if err == nil && leaf.LimitPrices != nil {
		err = expect(`limit prices ("fees")`, leaf.LimitPrices, len(r.limits), 0, 2*mostValue)
	}
	if err != nil {
		return err
	}
	if isOver(magnitude(leaf.LimitPrices), 2*mostValue) {
		return errors.New("the limit prices add up to more than 2^61")
	}
	for i, price := range leaf.Prices {
		if isLess(mostValue, r.items[i].weight, price, s.search.capacity) {
			return fmt.Errorf("at the price %d of item %d, a full bin has a value over 2^60", price, i)
		}
	}
	return nil
}

// waste returns the most room that one bin can leave. It accepts a leaf's limit if no whole packing wastes more.
func (s *stock) waste(r *proofCase, limits stockLimits, given *int64) (int64, error) {
	if given == nil {
		return s.search.capacity, nil
	}
	waste, err := s.sizes.of(*given)
	if err != nil {
		return 0, err
	}
	waste = min(waste, s.search.capacity)
	if !limits.fallsShort(s.rooms, plus(r.weight(unlimited), big.NewInt(waste+1))) {
		return 0, fmt.Errorf("a packing under the bound can have more room to spare than %d", *given)
	}
	return waste, nil
}

// withLimitPrices takes the inequality "the bins' prices add up to at least the total", and adds to it each limit on
// the path times that limit's dual price. It returns the new prices and total, which every packing of the case meets.
func withLimitPrices(limits []limit, leaf *certificate.Pricing, total *big.Int) ([]int64, *big.Int) {
	binPrices := slices.Clone(leaf.BinPrices)
	for i, price := range leaf.LimitPrices {
		if !limits[i].atLeast {
			price = -price
		}
		total = plus(total, product(price, limits[i].bins))
		for _, t := range limits[i].types {
			binPrices[t] += price
		}
	}
	return binPrices, total
}
