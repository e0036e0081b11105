package verify

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/proof/checker"
)

func (v *verifier) items() multiset {
	items := multiset{}
	for _, item := range v.in.Items {
		addAt(items, item.Weight+v.in.Kerf, big.NewInt(item.Count))
	}
	return items
}

// capacity is the room in the largest bin.
func (v *verifier) capacity() int64 { return v.room(v.in.LargestCapacity()) }

func (v *verifier) checkBound(claimed *big.Int) error {
	v.claimed, v.claim = claimed, "The bound "+v.result.Bound.String()
	if v.result.Status == "infeasible" {
		v.claim = "That no packing exists"
	}
	p, recheck := v.result.Proof, v.problem.checkBound
	if p.Tree != nil && v.in.Bins == 0 { // Balance has a tree only in its inner proof.
		recheck = (*verifier).boundByTree
	}
	proven, how, err := recheck(v)
	claim := strings.ToLower(v.claim)
	switch {
	case err != nil:
		return err
	case proven == nil && p.Bound.String() != v.result.Bound.String():
		return reject("the bound is given as %s, but its proof is for %s", v.result.Bound, p.Bound)
	case proven == nil && v.problem.firstFit == nil:
	case proven == nil:
		// A claim that could not be rechecked is still rejected if a greedy packing beats it.
		if value := v.problem.firstFit(v); value != nil && v.isBetter(value, claimed) {
			return reject("it claims %s, but first fit reaches the objective %s", claim, v.cost(value))
		}
	case v.isBetter(proven, claimed):
		return reject("it claims %s, but the proof shows only %s", claim, v.cost(proven))
	default:
		v.confirm("%s: %s.", v.claim, how)
		v.report.Proven = true
	}
	return nil
}

// boundOfBars rechecks a bound for bins of one type or several, by the kind of its proof.
func (v *verifier) boundOfBars() (proven *big.Int, how string, err error) {
	items, p, oneType := v.items(), v.result.Proof, v.in.Kind() == instances.BinPacking
	switch {
	case p.Kind == "l2" && oneType:
		proven, err = v.boundL2(items, p.threshold())
		return proven, "Martello and Toth's L2, recomputed", err
	case p.Kind == "dff" && oneType:
		proven, err = v.boundDFF(items)
		return proven, "a dual feasible function, recomputed", err
	case p.Kind == "triplets" && oneType:
		proven, err = v.boundByTriplets(items)
		return proven, fmt.Sprintf(byTriplets, len(p.Triplets)), err
	case p.Kind == "pieces" && oneType && v.in.MaxPieces > 0:
		return ceilDiv(items.count(), big.NewInt(v.in.MaxPieces)), "the limit on pieces needs that many bins", nil
	case p.Kind == "lp" || p.Kind == "facet" && len(p.Duals) > 0:
		proven, err = v.boundByDuals(items)
		return proven, "no cheaper bins can hold the total of the integer duals, by an exact knapsack", err
	case p.Kind == "grid" && oneType:
		proven, err = v.boundByGrid(items)
		return proven, "no fewer bins can hold the values of the grid, by an exact knapsack", err
	case uncertified[p.Kind] != "":
		v.unchecked("%s: it rests on %s, and has no certificate. %s", v.claim, uncertified[p.Kind], p.advice())
		return nil, "", nil
	}
	return v.boundByLength(items), "no cheaper bins can hold the weight", nil
}

// uncertified names the kinds of proof that cannot be rechecked without a tree.
var uncertified = map[string]string{
	"l3": "a reduction", "search": "an exhaustive search", "model": "the LP of a model",
	"backend": "an outside solver", "facet": "a facet with numbers past 64 bits",
}

// roundedBound counts each item under a threshold as nothing, and each item that leaves less room than the
// threshold as a whole bin. It applies a dual feasible function to those weights, and returns their sum in bins.
func (v *verifier) roundedBound(items multiset, given decimal, value func(weight int64) *big.Int) (*big.Int, error) {
	capacity := v.capacity()
	threshold, ok := given.In(v.in.Decimals)
	if !ok || threshold < 0 || threshold > capacity/2 {
		return nil, reject("the threshold %s is not between 0 and half the capacity", given)
	}
	return ceilDiv(items.sum(func(weight int64) *big.Int {
		switch {
		case weight > capacity-threshold:
			weight = capacity
		case weight < threshold:
			weight = 0
		}
		return value(weight)
	}), value(capacity)), nil
}

func (v *verifier) boundDFF(items multiset) (*big.Int, error) {
	step, capacity := v.result.Proof.Step, big.NewInt(v.capacity())
	if step < 1 || step > 1000 {
		return nil, reject("the step %d is not from 1 to 1000", step)
	}
	return v.roundedBound(items, v.result.Proof.threshold(), func(weight int64) *big.Int {
		parts, over := new(big.Int).DivMod(product(step+1, weight), capacity, new(big.Int))
		if over.Sign() == 0 {
			return product(step, weight)
		}
		return parts.Mul(parts, capacity)
	})
}

func (v *verifier) boundL2(items multiset, threshold decimal) (*big.Int, error) {
	capacity := v.capacity()
	counted, err := v.roundedBound(items, threshold, big.NewInt)
	if err != nil {
		return nil, err
	}
	overHalf := items.sum(func(weight int64) *big.Int { return big.NewInt(min(1, max(0, 2*weight-capacity))) })
	return largest(counted, overHalf), nil
}

// boundByTree has package checker recheck a certificate against the claimed bound.
func (v *verifier) boundByTree() (*big.Int, string, error) {
	tree, target := v.result.Proof.Tree, new(big.Int).Sub(v.claimed, big.NewInt(1))
	if v.in.Maximises() {
		target.Add(v.claimed, big.NewInt(1))
	}
	err := checker.Check(v.ctx, v.in, tree, target, func(steps int) {
		if v.progress != nil {
			v.progress(steps, len(tree.Steps))
		}
	})
	if errors.Is(err, checker.ErrUndecided) {
		v.unchecked("%s: in its certificate, %v.", v.claim, err)
		return nil, "", nil
	}
	if err != nil {
		return nil, "", reject("its certificate is wrong: %v", err)
	}
	leaves, cuts := 0, 0
	for _, step := range tree.Steps {
		if step.Leaf != nil {
			leaves++
			cuts += len(step.Leaf.Cuts)
		}
	}
	how := "the prices of its certificate rule out anything better, by an exact knapsack"
	if leaves > 1 {
		const cases = "its certificate's %d cases cover every packing, and in each an exact knapsack leaves none better"
		how = fmt.Sprintf(cases, leaves)
	}
	switch {
	case cuts == 1:
		how += "; its cut was derived again"
	case cuts > 1:
		how += fmt.Sprintf("; its %d cuts were derived again", cuts)
	}
	return v.claimed, how, nil
}

// boundByInner rechecks a bound for scenarios or fragmentation that follows from a bound for plain bin packing.
func (v *verifier) boundByInner() (*big.Int, string, error) {
	in, p := v.in, &v.result.Proof
	plain := &instances.Instance{Capacity: in.Capacity, Kerf: in.Kerf, Trim: in.Trim, Decimals: in.Decimals}
	for _, item := range in.Items {
		isWhole := in.Kind() == instances.Fragmentation && item.Weight <= in.Capacity
		if isWhole || slices.Contains(item.Scenarios, int(p.Step)) {
			plain.Items = append(plain.Items, instances.Item{Weight: item.Weight, Count: item.Count})
		}
	}
	bins, how, err := v.recheckInner(plain)
	if how == "" {
		return nil, "", err
	}
	if in.Kind() == instances.Scenarios {
		return big.NewInt(bins), fmt.Sprintf("scenario %d alone needs as many bins (%s)", p.Step, how), nil
	}
	// Giving each cut item a bin of its own leaves a packing with no cuts.
	limit := cmp.Or(in.MaxBins, in.MaxFragmentations)
	proven := new(big.Int).Sub(big.NewInt(bins), big.NewInt(*limit))
	return proven, fmt.Sprintf("a cut saves at most one of the %d bins that whole items need (%s)", bins, how), nil
}

// recheckInner returns the number of bins that the inner proof shows a plain instance to need, and how it shows that.
// how is empty if the proof is wrong, or if it cannot be rechecked, which the report then says.
func (v *verifier) recheckInner(plain *instances.Instance) (bins int64, how string, _ error) {
	p := &v.result.Proof
	bins, whole := p.Inner.Bound.In(0)
	if !whole || len(plain.Items) == 0 {
		return 0, "", reject("its inner proof is for no items, or for the bound %s", p.Inner.Bound)
	}
	inner := v.about(plain, &result{Bound: p.Inner.Bound, Proof: proof{Proof: *p.Inner}})
	inner.report = &Report{}
	if err := inner.checkBound(big.NewInt(bins)); err != nil {
		return 0, "", fmt.Errorf("%w, in its inner proof", err)
	}
	if !inner.report.Proven {
		v.unchecked("%s: it rests on a bound for plain bin packing. %s", v.claim, inner.report.Unchecked[0])
		return 0, "", nil
	}
	_, how, _ = strings.Cut(strings.TrimSuffix(inner.report.Checked[0], "."), ": ")
	return bins, how, nil
}

// inBinsOf returns the items of positive weight as plain bin packing, or nil if an item is over the capacity.
func (v *verifier) inBinsOf(capacity int64) *instances.Instance {
	plain := &instances.Instance{Capacity: capacity, Decimals: v.in.Decimals}
	for _, item := range v.in.Items {
		if item.Weight > capacity {
			return nil
		}
		if item.Weight > 0 {
			plain.Items = append(plain.Items, instances.Item{Weight: item.Weight, Count: item.Count})
		}
	}
	return plain
}
