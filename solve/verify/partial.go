package verify

import (
	"maps"
	"math/big"
	"slices"

	"github.com/binstep/binstep/instances"
)

// checkPartial rechecks a packing of some of the items, and the claim that no more weight can be packed.
func (c *checker) checkPartial(bound int64) error {
	r := c.result
	if !c.in.Partial {
		return reject("it leaves items out, which only --partial allows")
	} else if r.Shortfall == nil || len(r.Unpacked) == 0 {
		return reject(`it says partial, but it has no "unpacked" or no "shortfall"`)
	}
	packed, left, err := c.withoutUnpacked()
	if err != nil {
		return err
	}
	if err := c.on(packed, r).checkObjective(bound); err != nil {
		return err
	}
	packed.Items = slices.DeleteFunc(packed.Items, func(item instances.Item) bool { return item.Count == 0 })
	if len(packed.Items) > 0 {
		err = c.on(packed, r).checkBound(big.NewInt(bound))
	}
	if err != nil {
		return err
	}
	if !left.IsInt64() || !c.isSize(r.Shortfall.Weight, left.Int64()) {
		return reject("it says that %s is left out, but those items weigh %s",
			r.Shortfall.Weight, c.in.WrittenTotal(left))
	}
	if err := c.checkPurchases(); err != nil {
		return err
	}
	return c.checkShortfall(left)
}

// on returns a checker of another instance and result, which adds to the same report.
func (c *checker) on(in *instances.Instance, r *result) *checker {
	return &checker{ctx: c.ctx, progress: c.progress, in: in, result: r, report: c.report}
}

// withoutUnpacked returns the instance with the counts that are to be packed, and the weight of the rest.
func (c *checker) withoutUnpacked() (packed *instances.Instance, left *big.Int, err error) {
	packed, left = new(*c.in), new(big.Int)
	packed.Items = slices.Clone(c.in.Items)
	for _, item := range c.result.Unpacked {
		if item.Index < 0 || item.Index >= len(packed.Items) || item.Count < 1 ||
			item.Count > packed.Items[item.Index].Count || !c.isSize(item.Weight, packed.Items[item.Index].Weight) {
			return nil, nil, reject("it leaves out %d of index %d and weight %s, which the instance does not have",
				item.Count, item.Index, item.Weight)
		}
		packed.Items[item.Index].Count -= item.Count
		left.Add(left, product(item.Count, packed.Items[item.Index].Weight))
	}
	return packed, left, nil
}

// checkShortfall rechecks the least weight that must be left out. Items that fit no bin are. Of those that
// fit only bins that run out, the excess over those bins is, or as much as the proof shows.
func (c *checker) checkShortfall(left *big.Int) error {
	claim := c.result.Shortfall
	choice, tooLong, excess := c.choice()
	least := new(big.Int).Add(tooLong, excess)
	rests := false
	if claim.Proof.Kind != "" && len(choice.Items) > 0 {
		proven, exact := claim.Proof.Bound.In(c.in.Decimals)
		if !exact || proven < 0 {
			return reject("no weight can be the shortfall's bound %s", claim.Proof.Bound)
		}
		inner := c.on(choice, &result{Bound: claim.Proof.Bound, Proof: claim.Proof})
		inner.report = &Report{}
		if err := inner.checkBound(big.NewInt(proven)); err != nil {
			return err
		}
		least, rests = least.Add(tooLong, big.NewInt(proven)), len(inner.report.Unchecked) > 0
	} else if claim.Proof.Bound.Units != 0 {
		return reject("its shortfall has a proof for the bound %s, which shows nothing", claim.Proof.Bound)
	}
	switch {
	case least.Cmp(left) > 0 || !c.isSize(claim.Bound, least.Int64()):
		return reject("it claims that every packing leaves out %s, but its proof shows %s",
			claim.Bound, c.in.WrittenTotal(least))
	case rests:
		c.leave("That every packing leaves out %s or more: its proof has no certificate that can be rechecked.",
			claim.Bound)
	default:
		c.confirm("That every packing leaves out %s or more; this one leaves out %s.", claim.Bound, claim.Weight)
	}
	return nil
}

// choice states what to leave out as a problem of several bin types, which a shortfall's proof is for. The
// bins that run out are free, and the others are absent. Then each weight, the heaviest first,
// has a bin that holds just that weight and costs as much.
func (c *checker) choice() (choice *instances.Instance, tooLong, excess *big.Int) {
	in := c.in
	var largest, endless int64
	for _, binType := range c.binTypes() {
		if binType.Available != 0 {
			largest = max(largest, binType.Capacity-in.Trim)
		}
		if binType.Available == instances.Unlimited {
			endless = max(endless, binType.Capacity-in.Trim)
		}
	}
	choice = &instances.Instance{
		Problem: instances.VariableSize, Kerf: in.Kerf, Trim: in.Trim, MaxPieces: in.MaxPieces,
		Decimals: in.Decimals, CostDecimals: in.Decimals,
	}
	tooLong, excess = new(big.Int), new(big.Int)
	weights, lightest := map[int64]bool{}, largest
	for _, item := range in.Items {
		lightest = min(lightest, item.Weight)
		if item.Weight > largest {
			tooLong.Add(tooLong, product(item.Weight, item.Count))
		} else if item.Weight > endless {
			choice.Items, weights[item.Weight] = append(choice.Items, item), true
			excess.Add(excess, product(item.Weight, item.Count))
		}
	}
	for _, binType := range c.binTypes() {
		free := instances.BinType{Capacity: binType.Capacity}
		if holds := binType.Capacity - in.Trim; holds > endless && holds >= lightest && binType.Available > 0 {
			free.Available = binType.Available
			excess.Sub(excess, product(holds, binType.Available))
		}
		choice.BinTypes = append(choice.BinTypes, free)
	}
	counts := c.on(choice, nil).items()
	for _, weight := range slices.Backward(slices.Sorted(maps.Keys(weights))) {
		own := instances.BinType{Capacity: weight + in.Trim, Cost: weight, Available: instances.Unlimited}
		if count := counts[weight+in.Kerf]; count.IsInt64() {
			own.Available = count.Int64()
		}
		choice.BinTypes = append(choice.BinTypes, own)
	}
	if excess.Sign() < 0 {
		excess.SetInt64(0)
	}
	return choice, tooLong, excess
}

// checkPurchases refuses a list of bars to buy that is too short in all, or has none long enough.
// The result has no packing into them, so that is all that can be checked.
func (c *checker) checkPurchases() error {
	var bought, needed, longest big.Rat
	for _, b := range c.result.Buy {
		if b.Capacity == nil || b.Count < 1 {
			return reject("it says to buy bars with no length, or a count that is not positive")
		}
		length := rational(*b.Capacity)
		if length.Cmp(&longest) > 0 {
			longest.Set(length)
		}
		bought.Add(&bought, length.Mul(length, big.NewRat(b.Count, 1)))
	}
	for _, item := range c.result.Unpacked {
		length := rational(item.Weight)
		if length.Cmp(&longest) > 0 {
			return reject("no bar that it says to buy is as long as the item of %s", item.Weight)
		}
		needed.Add(&needed, length.Mul(length, big.NewRat(item.Count, 1)))
	}
	// A size that was cut short is out by less than this.
	bought.Mul(&bought, big.NewRat(1_000_001, 1_000_000))
	if bought.Cmp(&needed) < 0 {
		return reject("the bars that it says to buy are shorter in all than the items left out")
	}
	return nil
}

func rational(d decimal) *big.Rat {
	value, _ := new(big.Rat).SetString(d.String())
	return value
}
