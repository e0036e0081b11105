package solve

import (
	"cmp"
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/methods/runner"
	"github.com/binstep/binstep/solve/internal/problem/registry"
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

// drawKnown draws a small instance that has a packing, with its optimum by brute force.
func drawKnown(t *rapid.T, draw func(*rapid.T, int) *instances.Instance) known {
	in := draw(t, 8)
	optimum := brute.Best(in)
	if optimum == brute.None {
		t.Skip("there is no packing")
	}
	return known{in, arith.Widen(optimum), true}
}

// factorUpTo favours the limit itself, and otherwise takes each number of digits as often.
func factorUpTo(t *rapid.T, most int64) int64 {
	power := float64(brute.Spread(t, 0, 1500, "thousandths of the digits")) / 1000
	if power >= 1 {
		return most
	}
	return max(1, min(most, int64(math.Pow(float64(most), power))))
}

// withLargerSizes keeps the optimum: all that it takes off the weights
// and adds to the bins comes to less than one old unit. In skiving it is the other way round.
func (k known) withLargerSizes(t *rapid.T) known {
	in := *k.in
	in.Items, in.BinTypes = slices.Clone(in.Items), slices.Clone(in.BinTypes)
	if in.Kind() == instances.Balance {
		return k.withHeavierItems(t)
	}
	factor := factorUpTo(t, sizeLimit/(2*in.LargestCapacity()+1))
	noise := func() int64 { return brute.Spread(t, 0, factor/64, "noise") }
	if in.Maximises() {
		noise = func() int64 { return -brute.Spread(t, 0, factor/64, "noise") }
	}
	for i := range in.Items {
		in.Items[i].Weight = in.Items[i].Weight*factor - noise()
	}
	if in.BinTypes == nil {
		in.Capacity = in.Capacity*factor + noise()
		return known{&in, k.value, k.isOptimum}
	}
	costFactor := factorUpTo(t, sizeLimit/max(20, k.in.LargestCapacity()))
	for i := range in.BinTypes {
		in.BinTypes[i].Capacity = in.BinTypes[i].Capacity*factor + noise()
		in.BinTypes[i].Cost *= costFactor
	}
	return known{&in, arith.Product(k.value.Capped(), costFactor), k.isOptimum}
}

// withHeavierItems scales balance up. Noise moves its optimum, so brute force finds that again.
func (k known) withHeavierItems(t *rapid.T) known {
	in := *k.in
	in.Items = slices.Clone(in.Items)
	heaviest := slices.MaxFunc(in.Items, func(a, b instances.Item) int { return cmp.Compare(a.Weight, b.Weight) })
	factor := factorUpTo(t, sizeLimit/(heaviest.Weight+1))
	for i := range in.Items {
		in.Items[i].Weight = in.Items[i].Weight*factor + brute.Spread(t, 0, factor/64, "noise")
	}
	return known{&in, arith.Widen(brute.Best(&in)), true}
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
	if in.Kind() == instances.Balance && times%2 == 0 {
		in.Bins *= times // The same bins again, or else fuller ones.
		return known{&in, k.value, false}
	}
	return known{&in, arith.Product(k.value.Capped(), times), times == 1 && k.isOptimum}
}

// mostCopies gives counts up to the limit, or else about as many as the methods that take items one by one allow.
func (k known) mostCopies(t *rapid.T) int64 {
	if kind := k.in.Kind(); kind == instances.Scenarios || kind == instances.Fragmentation {
		return []int64{1, 1, 3, 200}[brute.Spread(t, 0, 3, "copies")]
	}
	most := []int64{1, 12_000, sizeLimit, sizeLimit}[brute.Spread(t, 0, 3, "copies")]
	return min(most, sizeLimit/max(1, k.in.Bins), math.MaxInt64/2/max(1, k.value.Capped()))
}

// hold fails if a method, in the time that it gets, says anything that the known packing or the checker refutes.
func (k known) hold(t rapid.TB, options Options, limit time.Duration) *Result {
	t.Helper()
	ctx, cancel := context.WithTimeout(context.Background(), limit)
	defer cancel()
	result, err := Solve(ctx, k.in, options)
	value := k.value.Capped()
	nearLimit := err != nil && strings.Contains(err.Error(), runner.PastLimit) && value > math.MaxInt64/4
	overflowed := foundPastLimit(err) && k.in.Kind() == instances.VariableSize
	if errors.Is(err, ErrNotApplicable) || nearLimit || overflowed {
		return nil
	}
	if err != nil {
		t.Fatalf("%+v on %s: %v", options, asJSON(k.in), err)
	}
	tooGood := k.isOptimum && result.Packed() && k.in.Prefers(result.Objective, value)
	if result.Status == Infeasible || k.in.Prefers(value, result.Bound) || tooGood {
		t.Fatalf("%+v on %s: %s, %d..%d, but %d is known",
			options, asJSON(k.in), result.Status, result.Bound, result.Objective, value)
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
	if testing.Short() {
		t.Skip("it is slow")
	}
	brute.Check(t, 120, func(t *rapid.T) {
		k := drawKnown(t, brute.Any)
		if brute.Spread(t, 0, 4, "larger") > 0 {
			k = k.withLargerSizes(t)
		}
		k = k.withMoreCopies(factorUpTo(t, k.mostCopies(t)))
		threads := rapid.IntRange(1, 2).Draw(t, "threads")
		for _, method := range Methods() {
			k.hold(t, Options{Method: method.Name, Threads: threads}, shortRun)
		}
		k.holdEstimates(t)
	})
}

func (k known) holdEstimates(t rapid.TB) {
	t.Helper()
	ctx, cancel := context.WithTimeout(context.Background(), shortRun)
	defer cancel()
	estimates, err := Bounds(ctx, k.in, Options{})
	overflowed := foundPastLimit(err) && k.in.Kind() == instances.VariableSize
	if err != nil && k.value.Capped() > math.MaxInt64/4 || overflowed {
		return
	}
	if err != nil {
		t.Fatalf("%s: %v", asJSON(k.in), err)
	}
	bounds, _ := estimates.ByRole(k.in)
	for _, bound := range bounds {
		if bound.Known && k.in.Prefers(k.value.Capped(), bound.Value) || strings.Contains(bound.Reason, "Too little") {
			t.Fatalf("%s: %+v, but %d is known", asJSON(k.in), bound, k.value.Capped())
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
	if testing.Short() {
		t.Skip("it is slow")
	}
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
	in := counted(200*unit, [][2]int64{
		{102 * unit, 6 * copies}, {54 * unit, 6 * copies}, {52 * unit, 6 * copies}, {46 * unit, 12 * copies},
	})
	wantOptimum(t, in, Options{Method: "bin-completion"}, 9*copies)
}

// Rows of one weight become several kinds once they hold 2^62 items.
func TestMoreItemsThan64BitsCount(t *testing.T) {
	if testing.Short() {
		t.Skip("it is slow")
	}
	const rows = 10_000
	light, heavy := [][2]int64{{7, sizeLimit}}, [][2]int64{{11, sizeLimit}}
	in := counted(100, slices.Concat(slices.Repeat(light, 3*rows), slices.Repeat(heavy, rows/10)))
	// Bins of 8×7 + 4×11 take all the heavier items, and bins of 14×7 the rest.
	k := known{in, arith.Widen(rows/40*sizeLimit + rows*28/10/14*sizeLimit), false}
	for _, method := range Methods() {
		k.hold(t, Options{Method: method.Name}, 5*shortRun)
	}
	k.holdEstimates(t)
	_, err := Solve(context.Background(), in, Options{Method: "mtp"})
	if err == nil || !strings.Contains(err.Error(), "31000000000000000000") {
		t.Errorf("got %v", err)
	}
}

func TestABoundPastTheLimitIsNotInfeasibility(t *testing.T) {
	in := overHalves(10_000)
	for _, method := range Methods() {
		ctx, cancel := context.WithTimeout(context.Background(), 5*shortRun)
		result, err := Solve(ctx, in, Options{Method: method.Name})
		cancel()
		if err == nil && result.Status != Unknown || err != nil && strings.Contains(err.Error(), "internal") {
			t.Errorf("%s: got %+v, %v", method.Name, result, err)
		}
	}
	for _, bound := range registry.Of(in).Bounds()[1:4] {
		estimate := boundEstimate(context.Background(), in, bound)
		if estimate.Known || !strings.Contains(estimate.Reason, "2^63") {
			t.Errorf("got %+v", estimate)
		}
	}
}

// First fit takes the expensive bins, whose cost passes 2^63, though free ones would do.
func TestAnExpensiveFirstPackingIsNotTakenForTheOptimum(t *testing.T) {
	in := &instances.Instance{
		Problem: instances.VariableSize, Items: []instances.Item{{Weight: 3, Count: 1e15}, {Weight: 1, Count: 1e15}},
		BinTypes: []instances.BinType{
			{Capacity: 6, Cost: 3e14, Available: instances.Unlimited}, {Capacity: 3, Available: instances.Unlimited},
		},
	}
	result, err := Solve(context.Background(), in, Options{Method: "branch-and-price"})
	if err != nil || result.Status != Optimal || result.Objective != 0 {
		t.Errorf("branch-and-price gives %+v, %v; want the cost 0", result, err)
	}
	_, err = Solve(context.Background(), in, Options{Method: "ffd"})
	if !foundPastLimit(err) {
		t.Errorf("ffd gives %v; want it to speak only of its own packing", err)
	}
	if _, err := Bounds(context.Background(), in, Options{}); err != nil {
		t.Errorf("one expensive packing stops all the estimates: %v", err)
	}
}
