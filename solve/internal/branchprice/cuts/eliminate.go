package cuts

import (
	"cmp"
	"slices"

	"github.com/binstep/binstep/solve/internal/branchprice"
	"github.com/binstep/binstep/solve/internal/core/pack"
)

// row is a sum of the items' rows, modulo a prime. Both lists ascend by Kind, and leave out zeros.
type row struct {
	// multipliers are by item, and remainders by use: what rounding down takes off that pattern's sum.
	multipliers, remainders []pack.Entry
}

// eliminate is Gaussian elimination modulo a prime, on the patterns of the LP's solution. A cut is violated where
// rounding takes less off those patterns than off its limit, so it clears the remainders of the most used first.
// Each row on the way is tried as a cut. One that ends with no remainder is violated as much as a cut can be.
func (s *separator) eliminate(prime int64) {
	s.work = searchWork
	// leading has the rows by the first use in which they leave a remainder.
	leading := make([][]row, len(s.uses))
	enter := func(r row) {
		if len(r.multipliers) > mostTerms {
			return
		}
		for factor := int64(1); factor < prime; factor++ {
			s.try(branchprice.Cut{Multipliers: combine(nil, r.multipliers, factor, prime), Denominator: prime})
		}
		if len(r.remainders) > 0 {
			leading[r.remainders[0].Kind] = append(leading[r.remainders[0].Kind], r)
		}
	}
	for item, holders := range s.holders {
		if holders != nil && s.spend(rowWork) {
			enter(row{pack.Entries(item), combine(nil, holders, 1, prime)})
		}
	}
	for use := range leading {
		rows := leading[use]
		slices.SortStableFunc(rows, func(a, b row) int { return cmp.Compare(len(a.multipliers), len(b.multipliers)) })
		for i := 1; i < len(rows); i++ {
			if !s.spend(stepWork + entryWork*len(rows[i].remainders)) {
				return
			}
			enter(rows[i].clearedBy(rows[0], prime))
		}
	}
}

// clearedBy adds the multiple of a pivot that clears the first remainder, which both have in the same use.
func (r row) clearedBy(pivot row, prime int64) row {
	factor := int64(1)
	for (r.remainders[0].Count+factor*pivot.remainders[0].Count)%prime != 0 {
		factor++
	}
	return row{
		multipliers: combine(r.multipliers, pivot.multipliers, factor, prime),
		remainders:  combine(r.remainders, pivot.remainders, factor, prime),
	}
}

// combine returns a + factor × b, modulo a prime.
func combine(a, b []pack.Entry, factor, prime int64) []pack.Entry {
	sum := make([]pack.Entry, 0, len(a)+len(b))
	for _, entry := range b {
		for len(a) > 0 && a[0].Kind < entry.Kind {
			sum, a = append(sum, a[0]), a[1:]
		}
		entry.Count *= factor
		if len(a) > 0 && a[0].Kind == entry.Kind {
			entry.Count += a[0].Count
			a = a[1:]
		}
		entry.Count %= prime
		if entry.Count > 0 {
			sum = append(sum, entry)
		}
	}
	return append(sum, a...)
}
