package verify

import (
	"fmt"
	"math/big"
)

// checkBalanced returns the load of the fullest bin of a packing for balance.
func (v *verifier) checkBalanced() (*big.Int, error) {
	bins, fullest := new(big.Int), new(big.Int)
	packed, err := v.weighBins(func(b bin, load, _ *big.Int) string {
		if b.Capacity != nil {
			if capacity, exact := b.Capacity.In(v.in.Decimals); !exact || exceeds(load, capacity) {
				return fmt.Sprintf("holds %s, which is over its capacity %s", v.cost(load), b.Capacity)
			}
		}
		bins.Add(bins, big.NewInt(b.Count))
		fullest = largest(fullest, load)
		return ""
	})
	if err != nil {
		return nil, err
	}
	if exceeds(bins, v.in.Bins) {
		return nil, reject("it uses %s bins, and there are only %d", bins, v.in.Bins)
	}
	return fullest, v.checkCounts(packed)
}

// balanceBound rechecks a lower bound on the load of the fullest bin.
func (v *verifier) balanceBound() (*big.Int, string, error) {
	items, p, unit := v.items(), &v.result.Proof, new(big.Int)
	for weight := range items {
		unit.GCD(nil, nil, unit, big.NewInt(weight))
	}
	// Every load is a multiple of the unit.
	roundedUp := func(load *big.Int) *big.Int { return new(big.Int).Mul(ceilDiv(load, unit), unit) }
	proven := roundedUp(ceilDiv(items.sum(big.NewInt), big.NewInt(v.in.Bins)))
	how := "some bin holds at least an even share of the total weight"
	for _, step := range []int64{0, max(0, p.Step)} {
		if heaviest := v.pigeonholeLoad(items, step); heaviest.Cmp(proven) > 0 {
			proven, how = heaviest, "some bin holds as much of the heaviest items alone"
		}
	}
	if p.Inner == nil || proven.Cmp(v.claimed) >= 0 {
		return proven, how, nil
	}
	const largestCapacity = 1 << 57
	tooSmall, exact := p.threshold().In(v.in.Decimals)
	plain := v.inBinsOf(tooSmall)
	if !exact || plain == nil || tooSmall > largestCapacity {
		return nil, "", reject("its inner proof is for the capacity %s, which is under an item or past 2^57",
			p.threshold())
	}
	needed, innerHow, err := v.recheckInner(plain)
	if innerHow == "" {
		return nil, "", err
	} else if needed <= v.in.Bins {
		return proven, how, nil
	}
	how = fmt.Sprintf("the items do not fit %d bins of %s (%s)", v.in.Bins, p.threshold(), innerHow)
	return roundedUp(big.NewInt(tooSmall + 1)), how, nil
}

// pigeonholeLoad weighs the lightest k + 1 of the kN + 1 heaviest items, since one of the N bins holds k + 1 of those
// items. It is 0 if there are fewer items.
func (v *verifier) pigeonholeLoad(items multiset, k int64) *big.Int {
	heavier, wanted := product(k, v.in.Bins-1), new(big.Int).Add(big.NewInt(k), big.NewInt(1))
	load := new(big.Int)
	for _, weight := range descending(items) {
		passed := smallest(items[weight], heavier)
		taken := smallest(new(big.Int).Sub(items[weight], passed), wanted)
		load.Add(load, times(taken, weight))
		heavier, wanted = new(big.Int).Sub(heavier, passed), new(big.Int).Sub(wanted, taken)
		if wanted.Sign() == 0 {
			return load
		}
	}
	return new(big.Int)
}
