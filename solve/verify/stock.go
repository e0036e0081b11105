package verify

import (
	"math"
	"math/big"
	"slices"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/proof/checker"
)

// binTypes returns the stock, of which plain bin packing has one type.
func (v *verifier) binTypes() []instances.BinType {
	if v.in.Kind() == instances.VariableSize {
		return v.in.BinTypes
	}
	return []instances.BinType{{Capacity: v.in.Capacity, Cost: 1, Available: instances.Unlimited}}
}

// room is a bin's capacity for items that each carry one kerf.
func (v *verifier) room(capacity int64) int64 { return max(0, capacity-v.in.Trim) + v.in.Kerf }

// usefulTypes returns the bin types that hold any value, each with that as its price, the best price for cost first.
func (v *verifier) usefulTypes(holds func(room int64) int64) (types []checker.BinType) {
	items := atMost(v.items().count(), math.MaxInt64)
	for _, s := range v.stock() {
		if held := holds(s.room); held > 0 {
			types = append(types, checker.BinType{Cost: s.cost, Most: min(s.left, items), Price: held})
		}
	}
	slices.SortFunc(types, func(a, b checker.BinType) int {
		return product(a.Cost, b.Price).Cmp(product(b.Cost, a.Price))
	})
	return types
}

// fractionalCost is the least cost of fractional bins that hold a total, rounded up. It is nil if none do.
func fractionalCost(types []checker.BinType, total *big.Int) *big.Int {
	cost, left := new(big.Int), new(big.Int).Set(total)
	for _, t := range types {
		held := product(t.Most, t.Price)
		if isUnlimited := t.Most == math.MaxInt64; isUnlimited || held.Cmp(left) >= 0 {
			return cost.Add(cost, ceilDiv(times(left, t.Cost), big.NewInt(t.Price)))
		}
		cost.Add(cost, product(t.Most, t.Cost))
		left.Sub(left, held)
	}
	if left.Sign() > 0 {
		return nil
	}
	return cost
}

// costOfHolding returns the claimed bound if no cheaper bins hold the total, and otherwise a lower bound.
// If that would take too long, it says so in the report and returns nil.
func (v *verifier) costOfHolding(types []checker.BinType, total *big.Int) *big.Int {
	least := fractionalCost(types, total)
	if least == nil {
		return v.claimed
	}
	if v.result.Status == "infeasible" {
		return least
	}
	budget := new(big.Int).Sub(v.claimed, big.NewInt(1))
	switch isProven, err := checker.FallsShort(types, budget, total, binCountNodes); {
	case err != nil:
		v.unchecked("The bound: there are too many possible bin counts to recheck.")
		return nil
	case !isProven:
		return least
	}
	return v.claimed
}

// boundByLength finds the cheapest bins that are long enough in total for the items from the proof's threshold up.
func (v *verifier) boundByLength(items multiset) *big.Int {
	threshold, _ := v.result.Proof.threshold().In(v.in.Decimals)
	from := func(size int64) int64 {
		if size < threshold {
			return 0
		}
		return size
	}
	total := items.sum(func(weight int64) *big.Int { return big.NewInt(from(weight)) })
	return v.costOfHolding(v.usefulTypes(from), total)
}

// supply is a bin type, with its room and the number of bins that are left.
type supply struct{ room, cost, left int64 }

func (v *verifier) stock() (stock []supply) {
	for _, binType := range v.binTypes() {
		if binType.Available == instances.Unlimited {
			binType.Available = math.MaxInt64
		}
		stock = append(stock, supply{v.room(binType.Capacity), binType.Cost, binType.Available})
	}
	return stock
}
