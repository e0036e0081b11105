package arith_test

import (
	"math"
	"math/big"
	"math/bits"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/internal/core/arith"
)

// draw favours both ends of the range, where carries and caps happen.
func draw(t *rapid.T, label string) int64 {
	n := rapid.Int64Min(0).Draw(t, label)
	if rapid.Bool().Draw(t, "from the top") {
		return math.MaxInt64 - n
	}
	return n
}

func drawWide(t *rapid.T) (arith.Wide, *big.Int) {
	a, b := draw(t, "a"), draw(t, "b")
	return arith.Product(a, b), new(big.Int).Mul(big.NewInt(a), big.NewInt(b))
}

func capped(n *big.Int) int64 {
	if n.IsInt64() {
		return n.Int64()
	}
	return math.MaxInt64
}

func ceilDiv(n *big.Int, divisor int64) int64 {
	sum := new(big.Int).Add(n, big.NewInt(divisor-1))
	return capped(sum.Div(sum, big.NewInt(divisor)))
}

func TestWideAgreesWithBigIntegers(t *testing.T) {
	brute.Check(t, 3000, func(t *rapid.T) {
		x, bigX := drawWide(t)
		y, bigY := drawWide(t)
		difference := new(big.Int).Sub(bigX, bigY)
		if difference.Sign() < 0 {
			difference.SetInt64(0)
		}
		if x.Add(y).Big().Cmp(new(big.Int).Add(bigX, bigY)) != 0 || x.Sub(y).Big().Cmp(difference) != 0 {
			t.Fatalf("%s ± %s: got %s and %s", bigX, bigY, x.Add(y).Big(), x.Sub(y).Big())
		}
		if x.Less(y) != (bigX.Cmp(bigY) < 0) || x.Compare(y) != bigX.Cmp(bigY) || x.Capped() != capped(bigX) {
			t.Fatalf("%s < %s: got %v; capped to %d", bigX, bigY, x.Less(y), x.Capped())
		}
		divisor := max(1, draw(t, "divisor"))
		wantQuotient, wantRemainder := new(big.Int).DivMod(bigX, big.NewInt(divisor), new(big.Int))
		quotient, remainder := x.DivMod(divisor)
		up := x.CeilDiv(divisor)
		if quotient != capped(wantQuotient) || remainder != wantRemainder.Int64() || up != ceilDiv(bigX, divisor) {
			t.Fatalf("%s / %d: got %d and %d over, or %d rounded up", bigX, divisor, quotient, remainder, up)
		}
	})
}

func TestNarrowNumbersAgreeWithBigIntegers(t *testing.T) {
	brute.Check(t, 3000, func(t *rapid.T) {
		a, b := draw(t, "a"), max(1, draw(t, "b"))
		bigA, bigB := big.NewInt(a), big.NewInt(b)
		got := [3]int64{arith.AddCapped(a, b), arith.CeilDiv(a, b), arith.GCD(a, b)}
		sum, divisor := new(big.Int).Add(bigA, bigB), new(big.Int).GCD(nil, nil, bigA, bigB)
		if want := [3]int64{capped(sum), ceilDiv(bigA, b), divisor.Int64()}; got != want {
			t.Fatalf("the sum, quotient and divisor are %v, want %v", got, want)
		}
	})
}

func TestTruncateTakesAnyFloat(t *testing.T) {
	const most = math.MaxInt64
	for value, want := range map[float64]int64{math.NaN(): 0, math.Inf(-1): 0, -3: 0, 2.9: 2, 1e19: most} {
		if got := arith.Truncate(value, most); got != want {
			t.Errorf("%g: got %d, want %d", value, got, want)
		}
	}
}

func TestBinarySplitMakesEveryCountFromFewParts(t *testing.T) {
	brute.Check(t, 3000, func(t *rapid.T) {
		count := draw(t, "count")
		parts, sum := slices.Collect(arith.BinarySplit(count)), int64(0)
		for _, part := range parts {
			// The earlier parts make every number up to their sum, so a part of at most sum + 1 leaves no gap.
			if part < 1 || part-1 > sum {
				t.Fatalf("the parts %v cannot make %d", parts, sum+1)
			}
			sum += part
		}
		if sum != count || len(parts) != bits.Len64(uint64(count)) {
			t.Fatalf("%d is split into %v", count, parts)
		}
	})
	for count, want := range map[int64][]int64{-1: nil, 0: nil, 1: {1}, 7: {1, 2, 4}, 10: {1, 2, 4, 3}} {
		if got := slices.Collect(arith.BinarySplit(count)); !slices.Equal(got, want) {
			t.Errorf("%d: got %v, want %v", count, got, want)
		}
	}
	for range arith.BinarySplit(10) {
		break // The runtime panics if the sequence goes on after this.
	}
}
