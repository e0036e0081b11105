package checker

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/internal/proof/certificate"
)

// drawCuts returns none half of the time.
func drawCuts(t *rapid.T, r proofCase) (cuts []certificate.Cut) {
	for range max(0, brute.Spread(t, -2, 3, "cuts")) {
		cut := certificate.Cut{Denominator: brute.Spread(t, 2, 5, "denominator")}
		cut.Price = brute.Spread(t, 0, 20, "price")
		for item, multiplier := range numbers(t, len(r.items), 0, cut.Denominator-1, "multiplier") {
			if multiplier > 0 {
				cut.Items, cut.Multipliers = append(cut.Items, item), append(cut.Multipliers, multiplier)
			}
		}
		if cut.Items != nil {
			cuts = append(cuts, cut)
		}
	}
	return cuts
}

func chargeOf(bin []int, cuts []certificate.Cut) (charge int64) {
	for _, cut := range cuts {
		sum := sumOver(bin, func(item int) int64 {
			if at := slices.Index(cut.Items, item); at >= 0 {
				return cut.Multipliers[at]
			}
			return 0
		})
		charge += cut.Price * (sum / cut.Denominator)
	}
	return charge
}

func TestNoDivisionOfTheItemsIsChargedMoreThanOneBinOfAll(t *testing.T) {
	brute.Check(t, 300, func(t *rapid.T) {
		r := afterSplits(t, rootOf(t, brute.Plain(t, 8)))
		cuts := drawCuts(t, r)
		var bins [3][]int
		for item, count := range r.counts() {
			for range count {
				at := index(t, len(bins))
				bins[at] = append(bins[at], item)
			}
		}
		_, most, err := deriveCuts(&r, cuts)
		charged := chargeOf(bins[0], cuts) + chargeOf(bins[1], cuts) + chargeOf(bins[2], cuts)
		if err != nil || charged > most.Int64() || most.Int64() != chargeOf(slices.Concat(bins[:]...), cuts) {
			t.Fatalf("%v are charged %d by %+v, and the most is %s: %v", bins, charged, cuts, most, err)
		}
	})
}
