package solve

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/instances/generate"
	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/internal/proof/certificate"
	"github.com/binstep/binstep/solve/verify"
)

func pick[T int | int64](t *rapid.T, count T) T { return T(brute.Spread(t, 0, int64(count)-1, "pick")) }

// nudge moves a number by a little, or a lot.
func nudge(t *rapid.T, number *int64) {
	by := []int64{1, 2, *number / 50, *number / 8, *number / 2, *number}[pick(t, 6)]
	*number += by * (2*pick(t, int64(2)) - 1)
}

func nudgeOne(t *rapid.T, numbers []int64) {
	if len(numbers) > 0 {
		nudge(t, &numbers[pick(t, len(numbers))])
	}
}

// forgePricing changes one thing, often in the way that would help a higher bound.
func forgePricing(t *rapid.T, p *certificate.Pricing) {
	if len(p.Cuts) > 0 && pick(t, 2) == 0 {
		forgeCut(t, &p.Cuts[pick(t, len(p.Cuts))])
		return
	}
	switch choice := pick(t, 8); {
	case choice == 0:
		nudgeOne(t, p.Prices)
	case choice == 1:
		nudgeOne(t, p.BinPrices)
	case choice == 2:
		p.Waste = new(pick(t, int64(4)))
	case choice == 3 && p.LimitPrices != nil:
		nudgeOne(t, p.LimitPrices)
	case choice == 4 && p.Odd != nil:
		nudge(t, &p.Odd.Bonus)
	case choice == 5:
		p.Odd = &certificate.Odd{Modulus: 2, Items: make([]int64, len(p.Prices))}
		p.Odd.Types = make([]int64, len(p.BinPrices))
		p.Odd.Items[pick(t, len(p.Prices))], p.Odd.Bonus = pick(t, int64(2)), slices.Max(p.BinPrices)
		p.Odd.Types[pick(t, len(p.BinPrices))], p.Odd.Cost = pick(t, int64(2)), pick(t, int64(2))
	default:
		part := 1 + pick(t, int64(8))
		for i := range p.BinPrices { // Only skiving gains by a higher bin price.
			p.BinPrices[i] += p.BinPrices[i] / part * []int64{-1, -1, 1}[choice%3]
		}
	}
}

// forgeTree drops, repeats, swaps or alters a step, or alters an item.
func forgeTree(t *rapid.T, tree *certificate.Tree) {
	at := pick(t, len(tree.Steps))
	step := &tree.Steps[at]
	switch choice := pick(t, 10); {
	case choice == 0 && len(tree.Steps) > 1:
		tree.Steps = slices.Delete(tree.Steps, at, at+1)
	case choice == 1 && at+2 < len(tree.Steps):
		tree.Steps = slices.Delete(tree.Steps, at, at+2) // A split and one leaf, which leaves a whole tree.
	case choice == 2:
		other := &tree.Steps[pick(t, len(tree.Steps))]
		*step, *other = *other, *step
	case choice == 3:
		nudge(t, &tree.Items[pick(t, len(tree.Items))].Count)
	case choice == 4:
		nudge(t, &tree.Items[pick(t, len(tree.Items))].Weight)
	case choice == 5:
		tree.Paired = append(tree.Paired, tree.Items[pick(t, len(tree.Items))])
	case step.Pair != nil:
		step.Pair[pick(t, 2)] = pick(t, len(tree.Items)+2)
	case step.Count != nil && choice%2 == 0:
		step.Count.Types = []int{pick(t, 4)}
	case step.Count != nil:
		nudge(t, &step.Count.AtMost)
	case step.Cost != nil:
		nudge(t, step.Cost)
	case step.Shortlist != nil:
		forgePricing(t, step.Shortlist)
	default:
		for _, step := range tree.Steps[at:] {
			if step.Leaf != nil {
				forgePricing(t, step.Leaf)
			}
		}
	}
}

// forged returns a copy of a result's proof with up to three changes.
func forged(t *rapid.T, r *Result) *certificate.Proof {
	proof := &certificate.Proof{}
	if text, _ := json.Marshal(r.solution.ProofJSON()); json.Unmarshal(text, proof) != nil {
		t.Fatalf("cannot read %s", text)
	}
	for range pick(t, 4) {
		part := proof
		if proof.Inner != nil && pick(t, 4) > 0 {
			part = proof.Inner
		}
		switch {
		case part.Tree != nil:
			forgeTree(t, part.Tree)
		case part.Duals != nil && pick(t, 2) == 0:
			nudge(t, &part.Duals[pick(t, len(part.Duals))].Value)
		case part.Threshold != nil && pick(t, 2) == 0:
			nudge(t, &part.Threshold.Units)
		case pick(t, 2) == 0:
			nudge(t, &part.Step)
		default:
			nudge(t, &part.Bound.Units)
		}
	}
	return proof
}

// eased changes an instance in a way that may better its optimum, and the proof's items with it.
func eased(t *rapid.T, original *instances.Instance, proof *certificate.Proof) *instances.Instance {
	in := new(*original)
	in.Items, in.BinTypes = slices.Clone(in.Items), slices.Clone(in.BinTypes)
	row, by := pick(t, len(in.Items)), 1+pick(t, int64(12))
	switch item, choice := &in.Items[row], pick(t, 6); {
	case choice == 0:
		in.Items = slices.Delete(in.Items, row, row+1)
	case choice == 1 && proof.Tree != nil:
		for i := range proof.Tree.Items {
			if proof.Tree.Items[i].Weight == item.Weight {
				proof.Tree.Items[i].Weight -= by
				break
			}
		}
		item.Weight -= by
	case choice == 2 && in.MaxBins != nil:
		in.MaxBins = new(*in.MaxBins + 1)
	case choice == 2 && in.MaxFragmentations != nil:
		in.MaxFragmentations = new(*in.MaxFragmentations + 1)
	case choice == 2 && item.Scenarios != nil:
		item.Scenarios = item.Scenarios[1:]
	case choice == 3:
	case in.Bins > 0:
		in.Bins++
	case in.Maximises() && choice == 4:
		in.Items = append(in.Items, *item)
	case in.Maximises():
		in.Capacity -= by
	case in.BinTypes != nil:
		binType := &in.BinTypes[pick(t, len(in.BinTypes))]
		nudge(t, []*int64{&binType.Capacity, &binType.Cost, &binType.Available}[pick(t, 3)])
	default:
		in.Capacity += by
	}
	return in
}

// accepts reports whether the checker confirms a bound by a proof, or with brute.None that there is no packing.
func accepts(in *instances.Instance, proof *certificate.Proof, bound int64) (bool, string) {
	status := Unknown
	if bound == brute.None {
		status, bound = Infeasible, 0
	}
	proof.Bound = in.Cost(bound)
	text, _ := json.Marshal(proof)
	claim := fmt.Sprintf(`{"version":1,"status":%q,"bound":%s,"proof":%s}`, status, proof.Bound, text)
	report, err := verify.Check(in, "", []byte(claim))
	return err == nil && report.Proven, claim
}

// pastOptimum is the weakest bound that is false.
func pastOptimum(in *instances.Instance, optimum int64) int64 {
	if in.Maximises() {
		return optimum - 1
	}
	return optimum + 1
}

func TestNoForgeryProvesAFalseBound(t *testing.T) {
	stillTrue := 0
	brute.Check(t, 1500, func(t *rapid.T) {
		original := brute.Any(t, 7)
		r, err := Solve(context.Background(), original, Options{Certify: true})
		if err == nil && pick(t, 4) > 0 {
			err = searched(r)
		}
		if err != nil {
			t.Skip("some item fits no bin in stock")
		}
		for range 4 {
			proof := forged(t, r)
			in := eased(t, original, proof)
			if in.Validate() != nil {
				continue
			}
			best := brute.Best(in)
			if accepted, _ := accepts(in, proof, best); accepted {
				stillTrue++
			}
			proven := r.solution.Problem.Rules.Objective(r.solution.Proof.Bound)
			for _, bound := range []int64{pastOptimum(in, best), proven, brute.None} {
				isFalse := in.Prefers(best, bound) || bound == brute.None && best != brute.None
				if accepted, claim := accepts(in, proof, bound); accepted && isFalse {
					t.Fatalf("the optimum of %+v is %d, and this passes: %s", in, best, claim)
				}
			}
		}
	})
	if stillTrue == 0 {
		t.Error("no forgery came near: each was refused for a true bound too")
	}
}

// deepProofs returns results whose certificates have every kind of step between them. Small random instances
// seldom need a split, but a core's LP is a bin short in any of the problems.
func deepProofs(t *testing.T) (results []*Result) {
	var all []*instances.Instance
	for seed := range uint64(2) {
		plain, _ := generate.New("ani", 15, seed)
		plain.Capacity = 2*plain.Capacity + 1
		for i := range plain.Items {
			plain.Items[i].Weight *= 2
		}
		chains, scenarios, stocked := *plain, *plain, *plain
		chains.Problem, chains.MaxBins = instances.Fragmentation, new(int64(3))
		scenarios.Problem, scenarios.Items = instances.Scenarios, slices.Clone(plain.Items)
		for i := range scenarios.Items {
			scenarios.Items[i].Scenarios = []int{1, 2 + i%2}
		}
		stocked.Problem, stocked.Capacity = instances.VariableSize, 0
		stocked.BinTypes = []instances.BinType{{Capacity: plain.Capacity, Cost: 5, Available: 3 + int64(seed)}}
		skiving, balance := *plain, *plain
		skiving.Problem, skiving.Capacity = instances.Skiving, plain.Capacity-2
		balance.Problem, balance.Capacity, balance.Bins = instances.Balance, 0, 3
		all = append(all, plain, &chains, &scenarios, &stocked, &skiving, &balance)
	}
	for _, job := range []string{
		`[{"capacity":65},{"capacity":60},{"capacity":40},{"capacity":45}],
		"items":[{"weight":10,"count":941},{"weight":47,"count":324},{"weight":17,"count":857}]`,
		`[{"capacity":2400,"cost":2295},{"capacity":1032},{"capacity":988},{"capacity":1527,"available":16}],
		"kerf":3,"items":[{"weight":1528,"count":27},{"weight":655,"count":84},{"weight":1187,"count":21}]`,
	} {
		text := `{"problem":"variable-size","bin_types":` + job + "}"
		in, err := instances.Read(strings.NewReader(text), "a.json", instances.ReadOptions{})
		if err != nil {
			t.Fatal(err)
		}
		all = append(all, in)
	}
	for _, in := range all {
		r, err := Solve(t.Context(), in, Options{})
		if err != nil || errors.Join(searched(r), strictly(r)) != nil {
			t.Fatalf("%+v: %v, %v", in, err, strictly(r))
		}
		results = append(results, r)
	}
	return results
}

func TestNoForgeryOfADeepProofPassesItsOwnPacking(t *testing.T) {
	results, keys := deepProofs(t), map[string]bool{}
	for _, r := range results {
		text, _ := json.Marshal(r.solution.ProofJSON())
		for key := range strings.SplitSeq(string(text), `"`) {
			keys[key], keys[fmt.Sprint(key, " ", r.Instance.Kind())] = true, true
		}
	}
	for _, key := range []string{
		"at_most", "cost", "shortlist", "waste", "fees", "odd",
		"pair bin-packing", "pair variable-size", "pair scenarios", "pair fragmentation", "pair skiving",
	} {
		if !keys[key] {
			t.Fatalf("no proof has %s", key)
		}
	}
	results = slices.DeleteFunc(results, func(r *Result) bool { return !r.Packed() })
	brute.Check(t, 250, func(t *rapid.T) {
		r := results[pick(t, len(results))]
		if accepted, claim := accepts(r.Instance, forged(t, r), pastOptimum(r.Instance, r.Objective)); accepted {
			t.Fatalf("%+v has a packing of %d, and this passes: %.2000s", r.Instance, r.Objective, claim)
		}
	})
}
