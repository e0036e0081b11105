// Package rational solves small linear systems exactly.
package rational

import (
	"cmp"
	"math/big"
	"slices"
)

// Equation is its coefficients followed by its right-hand side. A nil entry is zero.
type Equation []*big.Rat

// Of returns a whole number as a rational.
func Of(n int64) *big.Rat { return new(big.Rat).SetInt64(n) }

func isZero(r *big.Rat) bool { return r == nil || r.Sign() == 0 }

// Solve returns the solution of a square system, which it destroys, or nil if
// that is singular or stopped says so. It eliminates with the sparsest equation first.
func Solve(system []Equation, stopped func() bool) []*big.Rat {
	n := len(system)
	filled := func(e Equation) (count int) {
		for _, value := range e[:n] {
			if !isZero(value) {
				count++
			}
		}
		return count
	}
	sizes, pivots := make([]int, n), make([]int, n)
	for i, e := range system {
		sizes[i] = filled(e)
	}
	for k := range system {
		at := k + slices.Index(sizes[k:], slices.Min(sizes[k:]))
		system[k], system[at] = system[at], system[k]
		sizes[at] = sizes[k]
		pivots[k] = slices.IndexFunc(system[k][:n], func(r *big.Rat) bool { return !isZero(r) })
		if pivots[k] < 0 || stopped() {
			return nil
		}
		for i := k + 1; i < n; i++ {
			if !isZero(system[i][pivots[k]]) {
				subtract(system[i], new(big.Rat).Quo(system[i][pivots[k]], system[k][pivots[k]]), system[k])
				sizes[i] = filled(system[i])
			}
		}
	}
	solution := make([]*big.Rat, n)
	for k, e := range slices.Backward(system) {
		value := new(big.Rat).Set(cmp.Or(e[n], new(big.Rat)))
		for j, known := range solution {
			if known != nil && !isZero(e[j]) {
				value.Sub(value, new(big.Rat).Mul(e[j], known))
			}
		}
		solution[pivots[k]] = value.Quo(value, e[pivots[k]])
	}
	return solution
}

func subtract(from Equation, multiple *big.Rat, other Equation) {
	for j, value := range other {
		if isZero(value) {
			continue
		}
		product := new(big.Rat).Mul(multiple, value)
		if from[j] == nil {
			from[j] = product.Neg(product)
		} else {
			from[j] = product.Sub(from[j], product)
		}
	}
}

// Floor rounds down a value that is not negative and fits.
func Floor(r *big.Rat) int64 { return new(big.Int).Quo(r.Num(), r.Denom()).Int64() }

// Integers scales values by one factor so that the largest is at most limit,
// with negative ones as 0. The result is exact if a common denominator allows, and rounded down otherwise.
func Integers(values []*big.Rat, limit int64) []int64 {
	denominator, largest := big.NewInt(1), new(big.Rat)
	for _, value := range values {
		if value.Sign() > 0 {
			shared := new(big.Int).GCD(nil, nil, denominator, value.Denom())
			denominator.Mul(denominator, shared.Quo(value.Denom(), shared))
		}
		if value.Cmp(largest) > 0 {
			largest = value
		}
	}
	factor := new(big.Rat).SetInt(denominator)
	if new(big.Rat).Mul(factor, largest).Cmp(Of(limit)) > 0 {
		factor.Quo(Of(limit), largest)
	}
	integers := make([]int64, len(values))
	for i, value := range values {
		if value.Sign() > 0 {
			integers[i] = Floor(new(big.Rat).Mul(value, factor))
		}
	}
	return integers
}
