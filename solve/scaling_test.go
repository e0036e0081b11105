package solve

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/arith"
	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/internal/pack"
	"github.com/binstep/binstep/solve/verify"
)

// sizeLimit is the most that a size, a cost or a count may be.
const sizeLimit = 1e15

// known is an instance, and the value of some packing of it.
type known struct {
	in    *instances.Instance
	value arith.Wide
	// isOptimum says that no packing is better.
	isOptimum bool
}

// smallKnown returns a small instance of each problem in turn, with its optimum by brute force.
func smallKnown(random *rand.Rand, round int) known {
	for {
		var in *instances.Instance
		var optimum int64
		switch p := brute.Random(random, 8); round % 6 {
		case 0, 1:
			in, optimum = shuffled(p, random), brute.Optimum(p)
		case 2:
			in = withRandomStock(shuffled(p, random), random)
			stocked, _ := pack.From(in)
			optimum = brute.Cheapest(stocked)
		default:
			in = randomVariant(random, round/6*3+round%3)
			optimum = variantOptimum(in)
		}
		if optimum < math.MaxInt64 {
			return known{in, arith.Widen(optimum), true}
		}
	}
}

func withRandomStock(in *instances.Instance, random *rand.Rand) *instances.Instance {
	for capacity := in.Capacity; len(in.BinTypes) < 3; capacity = 1 + random.Int64N(in.Capacity) {
		available := []int64{instances.Unlimited, random.Int64N(6)}[random.IntN(2)]
		in.BinTypes = append(in.BinTypes, instances.BinType{Capacity: capacity, Cost: 1 + random.Int64N(2*capacity), Available: available})
	}
	in.Problem, in.Capacity = instances.VariableSize, 0
	return in
}

// factorUpTo favours the limit itself, and otherwise takes each number of digits as often.
func factorUpTo(random *rand.Rand, most int64) int64 {
	if random.IntN(3) == 0 {
		return most
	}
	return max(1, min(most, int64(math.Pow(float64(most), random.Float64()))))
}

// withLargerSizes keeps the optimum: all that it takes off the weights and adds to the bins comes to less than one old unit.
func (k known) withLargerSizes(random *rand.Rand) known {
	in := *k.in
	in.Items, in.BinTypes = slices.Clone(in.Items), slices.Clone(in.BinTypes)
	factor := factorUpTo(random, sizeLimit/(2*in.LargestCapacity()+1))
	noise := func() int64 { return random.Int64N(1 + factor/64) }
	for i := range in.Items {
		in.Items[i].Weight = in.Items[i].Weight*factor - noise()
	}
	if in.BinTypes == nil {
		in.Capacity = in.Capacity*factor + noise()
		return known{&in, k.value, k.isOptimum}
	}
	costFactor := factorUpTo(random, sizeLimit/(2*k.in.LargestCapacity()))
	for t := range in.BinTypes {
		in.BinTypes[t].Capacity = in.BinTypes[t].Capacity*factor + noise()
		in.BinTypes[t].Cost *= costFactor
	}
	return known{&in, arith.Product(k.value.Capped(), costFactor), k.isOptimum}
}

// withMoreCopies repeats the packing, which then need not be the best.
func (k known) withMoreCopies(times int64) known {
	in := *k.in
	in.Items, in.BinTypes = slices.Clone(in.Items), slices.Clone(in.BinTypes)
	for i := range in.Items {
		in.Items[i].Count *= times
	}
	for t := range in.BinTypes {
		if in.BinTypes[t].Available != instances.Unlimited {
			in.BinTypes[t].Available *= times
		}
	}
	if in.MaxBins != nil {
		in.MaxBins = new(*in.MaxBins * times)
	}
	if in.MaxFragmentations != nil {
		in.MaxFragmentations = new(*in.MaxFragmentations * times)
	}
	return known{&in, arith.Product(k.value.Capped(), times), times == 1 && k.isOptimum}
}

// mostCopies gives counts up to the limit, or else about as many as the methods that take items one by one allow.
func (k known) mostCopies(random *rand.Rand) int64 {
	if kind := k.in.Kind(); kind == instances.Scenarios || kind == instances.Fragmentation {
		return []int64{1, 1, 3, 200}[random.IntN(4)]
	}
	most := []int64{1, 12_000, sizeLimit, sizeLimit}[random.IntN(4)]
	return min(most, math.MaxInt64/2/max(1, k.value.Capped()))
}

// hold fails if a method, in the time that it gets, says anything that the known packing or the checker refutes.
func (k known) hold(t *testing.T, options Options, limit time.Duration) *Result {
	t.Helper()
	ctx, cancel := context.WithTimeout(context.Background(), limit)
	defer cancel()
	result, err := Solve(ctx, k.in, options)
	if errors.Is(err, ErrNotApplicable) || err != nil && strings.Contains(err.Error(), pastLimit) && k.value.Capped() > math.MaxInt64/4 {
		return nil
	}
	if err != nil {
		t.Fatalf("%+v on %s: %v", options, asJSON(k.in), err)
	}
	value := k.value.Capped()
	if result.Status == Infeasible || result.Bound > value || k.isOptimum && result.Packed() && result.Objective < value {
		t.Fatalf("%+v on %s: %s, %d..%d, but %d is known", options, asJSON(k.in), result.Status, result.Bound, result.Objective, value)
	}
	if result.Status != Optimal && result.Warning == "" && ctx.Err() == nil {
		t.Fatalf("%+v on %s: it ends early, and does not say why", options, asJSON(k.in))
	}
	// Solve has checked the packing too, and a result of many thousand rows is slow to write and read.
	if len(k.in.Items) > 1000 && options.Method != "auto" {
		return result
	}
	data, _ := result.MarshalJSON()
	if _, err := verify.Check(k.in, "", data); err != nil {
		t.Fatalf("%+v on %s: %v", options, asJSON(k.in), err)
	}
	return result
}

func asJSON(in *instances.Instance) string {
	var text strings.Builder
	if err := instances.Write(&text, in, "json"); err != nil {
		return err.Error()
	}
	return strings.Join(strings.Fields(text.String()[:min(text.Len(), 2000)]), "")
}

// A run is cut short only to keep the test quick: what it has said by then must be true as well.
const shortRun = 20 * time.Millisecond

func TestNoBoundPassesAKnownPackingAtAnyScale(t *testing.T) {
	random := rand.New(rand.NewPCG(31, 31))
	for round := range brute.Rounds(120) {
		k := smallKnown(random, round)
		if round%5 > 0 {
			k = k.withLargerSizes(random)
		}
		k = k.withMoreCopies(factorUpTo(random, k.mostCopies(random)))
		for _, method := range Methods() {
			k.hold(t, Options{Method: method.Name, Threads: 1 + round%2}, shortRun)
		}
		k.holdEstimates(t)
	}
}

func (k known) holdEstimates(t *testing.T) {
	t.Helper()
	ctx, cancel := context.WithTimeout(context.Background(), shortRun)
	defer cancel()
	estimates, err := Bounds(ctx, k.in, Options{})
	if err != nil && k.value.Capped() > math.MaxInt64/4 {
		return
	}
	if err != nil {
		t.Fatalf("%s: %v", asJSON(k.in), err)
	}
	for _, lower := range estimates.Lower {
		if lower.Value > k.value.Capped() || strings.Contains(lower.Reason, "Too little") {
			t.Fatalf("%s: %+v, but %d is known", asJSON(k.in), lower, k.value.Capped())
		}
	}
}

// fullBins cuts each of some bins into a piece of just over half, and two others.
func fullBins(random *rand.Rand, shapes, copies int64) known {
	in := &instances.Instance{Capacity: sizeLimit}
	for range shapes {
		large := sizeLimit*51/100 + random.Int64N(sizeLimit*9/100)
		part := 1 + random.Int64N(sizeLimit-large-1)
		for _, weight := range []int64{large, part, sizeLimit - large - part} {
			in.Items = append(in.Items, instances.Item{Weight: weight, Count: copies})
		}
	}
	return known{in, arith.Widen(shapes * copies), true}
}

func TestTotalWeightsPast64Bits(t *testing.T) {
	random := rand.New(rand.NewPCG(32, 32))
	for _, k := range []known{fullBins(random, 2, 9000), fullBins(random, 5, 4000), fullBins(random, 12_000, 1)} {
		for _, method := range Methods() {
			k.hold(t, Options{Method: method.Name}, 5*shortRun)
		}
	}
}

// First fit needs 11 bins for every 9 here, so the search has to find the optimum itself.
func TestBinCompletionPast64Bits(t *testing.T) {
	const unit, copies = sizeLimit / 200, 2400
	in := &instances.Instance{Capacity: 200 * unit, Items: []instances.Item{
		{Weight: 102 * unit, Count: 6 * copies}, {Weight: 54 * unit, Count: 6 * copies}, {Weight: 52 * unit, Count: 6 * copies}, {Weight: 46 * unit, Count: 12 * copies}}}
	if result, _ := solveChecked(t, in, Options{Method: "bin-completion"}); result.Status != Optimal || result.Objective != 9*copies {
		t.Errorf("got %s, %d..%d; want %d", result.Status, result.Bound, result.Objective, 9*copies)
	}
}

// Rows of one weight become several kinds once they hold 2^62 items.
func TestMoreItemsThan64BitsCount(t *testing.T) {
	const rows = 10_000
	in := &instances.Instance{Capacity: 100, Items: slices.Concat(
		slices.Repeat([]instances.Item{{Weight: 7, Count: sizeLimit}}, 3*rows), slices.Repeat([]instances.Item{{Weight: 11, Count: sizeLimit}}, rows/10))}
	// Bins of 8×7 + 4×11 take all the heavier items, and bins of 14×7 the rest.
	k := known{in, arith.Widen(rows/40*sizeLimit + rows*28/10/14*sizeLimit), false}
	for _, method := range Methods() {
		k.hold(t, Options{Method: method.Name}, 5*shortRun)
	}
	k.holdEstimates(t)
	if _, err := Solve(context.Background(), in, Options{Method: "mtp"}); err == nil || !strings.Contains(err.Error(), "31000000000000000000") {
		t.Errorf("got %v", err)
	}
}

func TestABoundPastTheLimitIsNotInfeasibility(t *testing.T) {
	in := &instances.Instance{Capacity: sizeLimit, Items: slices.Repeat([]instances.Item{{Weight: sizeLimit * 6 / 10, Count: sizeLimit}}, 10_000)}
	for _, method := range Methods() {
		ctx, cancel := context.WithTimeout(context.Background(), 5*shortRun)
		result, err := Solve(ctx, in, Options{Method: method.Name})
		cancel()
		if err == nil && result.Status != Unknown || err != nil && strings.Contains(err.Error(), "internal") {
			t.Errorf("%s: got %+v, %v", method.Name, result, err)
		}
	}
	for _, b := range boundTable()[1:4] {
		if estimate := b.estimate(context.Background(), in); estimate.Known || !strings.Contains(estimate.Reason, "2^63") {
			t.Errorf("got %+v", estimate)
		}
	}
}
