package verify

import (
	"math/big"
	"slices"

	"github.com/binstep/binstep/instances"
)

// checkPartial rechecks a packing of some of the items, and the claim that no more weight can be packed.
func (v *verifier) checkPartial(bound int64) error {
	r := v.result
	if !v.in.Partial {
		return reject("it leaves items out, which only Instance.Partial allows")
	} else if r.Shortfall == nil || len(r.Unpacked) == 0 {
		return reject(`it says partial, but it has no "unpacked" or no "shortfall"`)
	}
	packed, left, err := v.withoutUnpacked()
	if err != nil {
		return err
	}
	if err := v.about(packed, r).checkObjective(bound); err != nil {
		return err
	}
	packed.Items = slices.DeleteFunc(packed.Items, func(item instances.Item) bool { return item.Count == 0 })
	if len(packed.Items) > 0 {
		if err := v.about(packed, r).checkBound(big.NewInt(bound)); err != nil {
			return err
		}
	}
	if !left.IsInt64() || !v.isSize(r.Shortfall.Weight, left.Int64()) {
		return reject("it says that %s is left out, but those items weigh %s",
			r.Shortfall.Weight, v.in.WrittenTotal(left))
	}
	if err := v.checkPurchases(); err != nil {
		return err
	}
	return v.checkShortfall(left)
}

// withoutUnpacked returns the instance with the counts that are to be packed, and the weight of the rest.
func (v *verifier) withoutUnpacked() (packed *instances.Instance, left *big.Int, err error) {
	packed, left = new(*v.in), new(big.Int)
	packed.Items = slices.Clone(v.in.Items)
	for _, item := range v.result.Unpacked {
		if item.Index < 0 || item.Index >= len(packed.Items) || item.Count < 1 ||
			item.Count > packed.Items[item.Index].Count || !v.isSize(item.Weight, packed.Items[item.Index].Weight) {
			return nil, nil, reject("it leaves out %d of index %d and weight %s, which the instance does not have",
				item.Count, item.Index, item.Weight)
		}
		packed.Items[item.Index].Count -= item.Count
		left.Add(left, product(item.Count, packed.Items[item.Index].Weight))
	}
	return packed, left, nil
}

// checkShortfall rechecks the least weight that must be left out. That is the weight of the items that fit no bin,
// plus a part of the items that fit only bins in limited stock: their excess over those bins, or what the proof shows.
func (v *verifier) checkShortfall(left *big.Int) error {
	claim := v.result.Shortfall
	selection, tooLong, excess := v.selection()
	least := new(big.Int).Add(tooLong, excess)
	isUnchecked := false
	if claim.Proof.Kind != "" && len(selection.Items) > 0 {
		proven, exact := claim.Proof.Bound.In(v.in.Decimals)
		if !exact || proven < 0 {
			return reject("the shortfall's bound %s is not a possible weight", claim.Proof.Bound)
		}
		inner := v.about(selection, &result{Bound: claim.Proof.Bound, Proof: claim.Proof})
		inner.report = &Report{}
		if err := inner.checkBound(big.NewInt(proven)); err != nil {
			return err
		}
		least, isUnchecked = least.Add(tooLong, big.NewInt(proven)), len(inner.report.Unchecked) > 0
	} else if claim.Proof.Bound.Units != 0 {
		return reject("its shortfall has a proof for the bound %s, which shows nothing", claim.Proof.Bound)
	}
	switch {
	case least.Cmp(left) > 0 || !v.isSize(claim.Bound, least.Int64()):
		return reject("it claims that every packing leaves out %s, but its proof shows %s",
			claim.Bound, v.in.WrittenTotal(least))
	case isUnchecked:
		v.unchecked("That every packing leaves out %s or more: its proof has no certificate that can be rechecked.",
			claim.Bound)
	default:
		v.confirm("That every packing leaves out %s or more; this one leaves out %s.", claim.Bound, claim.Weight)
	}
	return nil
}

// selection returns the choice of what to leave out as a problem of several bin types, which a shortfall's proof is
// for. The bins in limited stock cost nothing, and the others are absent. Leaving an item out is modelled by one more
// type for each weight, the heaviest first, which holds just that weight and costs as much.
func (v *verifier) selection() (selection *instances.Instance, tooLong, excess *big.Int) {
	in := v.in
	var longest, unlimited int64
	for _, binType := range v.binTypes() {
		if binType.Available != 0 {
			longest = max(longest, binType.Capacity-in.Trim)
		}
		if binType.Available == instances.Unlimited {
			unlimited = max(unlimited, binType.Capacity-in.Trim)
		}
	}
	selection = &instances.Instance{
		Problem: instances.VariableSize, Kerf: in.Kerf, Trim: in.Trim, MaxPieces: in.MaxPieces,
		Decimals: in.Decimals, CostDecimals: in.Decimals,
	}
	tooLong, excess = new(big.Int), new(big.Int)
	lightest := longest
	for _, item := range in.Items {
		lightest = min(lightest, item.Weight)
		if item.Weight > longest {
			tooLong.Add(tooLong, product(item.Weight, item.Count))
		} else if item.Weight > unlimited {
			selection.Items = append(selection.Items, item)
			excess.Add(excess, product(item.Weight, item.Count))
		}
	}
	for _, binType := range v.binTypes() {
		free := instances.BinType{Capacity: binType.Capacity}
		if holds := binType.Capacity - in.Trim; holds > unlimited && holds >= lightest && binType.Available > 0 {
			free.Available = binType.Available
			excess.Sub(excess, product(holds, binType.Available))
		}
		selection.BinTypes = append(selection.BinTypes, free)
	}
	counts := v.about(selection, nil).items()
	for _, withKerf := range descending(counts) {
		weight := withKerf - in.Kerf
		own := instances.BinType{Capacity: weight + in.Trim, Cost: weight, Available: instances.Unlimited}
		if count := counts[withKerf]; count.IsInt64() {
			own.Available = count.Int64()
		}
		selection.BinTypes = append(selection.BinTypes, own)
	}
	return selection, tooLong, largest(excess, new(big.Int))
}

// checkPurchases rejects a list of bars to buy that is too short in total, or has no bar as long as some item. The
// result has no packing into those bars, so nothing more can be checked.
func (v *verifier) checkPurchases() error {
	var bought, needed, longest big.Rat
	for _, b := range v.result.Buy {
		if b.Capacity == nil || b.Count < 1 {
			return reject("it says to buy bars with no length, or a count that is not positive")
		}
		length := rational(*b.Capacity)
		if length.Cmp(&longest) > 0 {
			longest.Set(length)
		}
		bought.Add(&bought, length.Mul(length, big.NewRat(b.Count, 1)))
	}
	for _, item := range v.result.Unpacked {
		length := rational(item.Weight)
		if length.Cmp(&longest) > 0 {
			return reject("no bar that it says to buy is as long as the item of %s", item.Weight)
		}
		needed.Add(&needed, length.Mul(length, big.NewRat(item.Count, 1)))
	}
	// A size that was truncated for writing is wrong by less than one part in a million.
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
