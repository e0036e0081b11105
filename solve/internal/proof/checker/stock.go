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

// stock checks leaves for whole items in bins of one type or several. A bin pays its type's rent.
type stock struct {
	// rooms has what each type offers to items that each carry one kerf.
	rooms  []int64
	market market
	sizes  scale
	search knapsack
}

func newStock(in *instances.Instance, items []item, target *big.Int, sizes scale, meter *meter) *stock {
	types := in.BinTypes
	if in.Kind() == instances.BinPacking {
		types = []instances.BinType{{Capacity: in.Capacity, Cost: 1, Available: instances.Unlimited}}
	}
	s := &stock{market: market{budget: target, meter: meter}, sizes: sizes}
	// No bin is empty, so there are no more bins than items, and none that is too small for all.
	copies, lightest := int64(0), int64(math.MaxInt64)
	for _, it := range items {
		copies += min(it.count, endless-copies)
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
		s.market.offers = append(s.market.offers, offer{cost: t.Cost, most: most})
	}
	s.search = knapsack{capacity: slices.Max(s.rooms), mostPieces: cmp.Or(in.MaxPieces, endless), meter: meter}
	return s
}

// admit fails unless a split names each of its types once.
func (s *stock) admit(count *certificate.Count) error {
	previous := -1
	for _, t := range count.Types {
		if t <= previous || t >= len(s.rooms) {
			return fmt.Errorf("the types of a count must ascend, and be under %d", len(s.rooms))
		}
		previous = t
	}
	if count.AtMost < 0 || count.AtMost >= endless-1 || len(count.Types) == 0 {
		return errors.New("a count needs a type, and a limit from 0 to 2^63 − 3")
	}
	return nil
}

func (s *stock) close(r *rules, leaf *certificate.Pricing) error {
	if err := s.checkRanges(r, leaf); err != nil {
		return err
	}
	market := s.market.within(r)
	waste, err := s.waste(r, market, leaf.Waste)
	if err != nil {
		return err
	}
	odd, err := oddBin(r, market, leaf.Odd)
	if err != nil {
		return err
	}
	tolls, charged, err := deriveCuts(r, leaf.Cuts)
	if err != nil {
		return err
	}
	total := minus(plus(r.total(leaf.Prices), big.NewInt(odd.Bonus)), charged)
	if !market.fallsShort(withFees(r.limits, leaf, total)) {
		return affordable(total)
	}
	s.search.tolls = tolls
	s.search.load(r, leaf.Prices, waste, odd)
	for t, o := range market.offers {
		if o.most > 0 && !s.search.clears(s.rooms[t], leaf.BinPrices[t], odd.Types[t]) {
			return passingBin(s.search.taken)
		}
	}
	return nil
}

func (s *stock) checkRanges(r *rules, leaf *certificate.Pricing) error {
	err := cmp.Or(
		expect("prices", leaf.Prices, len(r.items), 0, mostWorth),
		expect("rents", leaf.BinPrices, len(s.rooms), 0, 2*mostWorth))
	if err == nil && leaf.LimitPrices != nil {
		err = expect("fees", leaf.LimitPrices, len(r.limits), 0, 2*mostWorth)
	}
	if err != nil {
		return err
	}
	if isOver(magnitude(leaf.LimitPrices), 2*mostWorth) {
		return errors.New("the fees add up to more than 2^61")
	}
	for i, price := range leaf.Prices {
		if isLess(mostWorth, r.items[i].weight, price, s.search.capacity) {
			return fmt.Errorf("at the price %d of item %d, a full bin is worth more than 2^60", price, i)
		}
	}
	return nil
}

// waste returns the most room that one bin can leave: a leaf's limit, if no packing has more in all its bins.
func (s *stock) waste(r *rules, market market, given *int64) (int64, error) {
	if given == nil {
		return s.search.capacity, nil
	}
	waste, err := s.sizes.of(*given)
	if err != nil {
		return 0, err
	}
	waste = min(waste, s.search.capacity)
	if !market.fallsShort(s.rooms, plus(r.weight(), big.NewInt(waste+1))) {
		return 0, fmt.Errorf("a packing under the bound can have more room to spare than %d", *given)
	}
	return waste, nil
}

// withFees adds each limit on the path, times its fee, to "the rents come to at least the total".
// Every packing of the case keeps that sum too.
func withFees(limits []limit, leaf *certificate.Pricing, total *big.Int) ([]int64, *big.Int) {
	rents := slices.Clone(leaf.BinPrices)
	for i, fee := range leaf.LimitPrices {
		if !limits[i].atLeast {
			fee = -fee
		}
		total = plus(total, product(fee, limits[i].bins))
		for _, t := range limits[i].types {
			rents[t] += fee
		}
	}
	return rents, total
}
