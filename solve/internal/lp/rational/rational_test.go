package rational

import (
	"math/big"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/solve/internal/brute"
)

// determinant expands along the first row.
func determinant(matrix [][]int64) (sum int64) {
	if len(matrix) == 0 {
		return 1
	}
	for j, value := range matrix[0] {
		var minor [][]int64
		for _, row := range matrix[1:] {
			minor = append(minor, slices.Concat(row[:j], row[j+1:]))
		}
		sum += int64(1-j%2*2) * value * determinant(minor)
	}
	return sum
}

func TestSolveAgreesWithCramersRule(t *testing.T) {
	brute.Check(t, 500, func(t *rapid.T) {
		n := int(brute.Spread(t, 1, 5, "size"))
		rows := rapid.SliceOfN(rapid.SliceOfN(rapid.Int64Range(-4, 4), n+1, n+1), n, n).Draw(t, "rows")
		// withSideAt returns the coefficients, with the right-hand side in the place of one column.
		withSideAt := func(column int) (matrix [][]int64) {
			for _, row := range rows {
				changed := slices.Clone(row)
				changed[column] = row[n]
				matrix = append(matrix, changed[:n])
			}
			return matrix
		}
		system := make([]Equation, n)
		for i, row := range rows {
			system[i] = make(Equation, n+1)
			for j, value := range row {
				if value != 0 {
					system[i][j] = Of(value)
				}
			}
		}
		solution, whole := Solve(system, func() bool { return false }), determinant(withSideAt(n))
		if (solution == nil) != (whole == 0) {
			t.Fatalf("got %v, and the determinant is %d", solution, whole)
		}
		for j, got := range solution {
			if want := big.NewRat(determinant(withSideAt(j)), whole); got.Cmp(want) != 0 {
				t.Fatalf("unknown %d is %s, want %s", j, got, want)
			}
		}
	})
}

func TestIntegersKeepTheProportions(t *testing.T) {
	brute.Check(t, 500, func(t *rapid.T) {
		// In sixtieths, every value is whole.
		sixtieths := rapid.SliceOfN(rapid.Int64Range(-60, 600), 1, 5).Draw(t, "sixtieths")
		limit, largest := brute.Spread(t, 1, 900, "limit"), max(1, slices.Max(sixtieths))
		var values []*big.Rat
		for _, n := range sixtieths {
			values = append(values, big.NewRat(n, 60))
		}
		integers := Integers(values, limit)
		top := slices.Max(integers)
		for i, got := range integers {
			share := max(0, sixtieths[i]) * top
			mustBeExact := largest <= limit || top < limit
			if top > limit || got != share/largest || mustBeExact && share%largest != 0 || top == 0 && largest > 1 {
				t.Fatalf("got %v", integers)
			}
		}
	})
}
