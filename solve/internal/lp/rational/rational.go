// Package rational solves small linear systems exactly, by Gaussian elimination in rational numbers.
package rational

import (
	"cmp"
	"math/big"
	"slices"
)

// Equation is a row of coefficients, followed by the right-hand side. A nil entry is zero.
type Equation []*big.Rat

// Of returns a whole number as a rational.
func Of(n int64) *big.Rat { return new(big.Rat).SetInt64(n) }

// zero stands in for a nil entry, and is never changed.
var zero = new(big.Rat)

func isZero(r *big.Rat) bool { return r == nil || r.Sign() == 0 }

// Solve returns the solution of a square system, or nil if the system is singular or stopped returns true.
// It overwrites the system. It pivots on the sparsest equation first.
func Solve(system []Equation, stopped func() bool) []*big.Rat {
	n := len(system)
	nonZeros := func(e Equation) (count int) {
		for _, value := range e[:n] {
			if !isZero(value) {
				count++
			}
		}
		return count
	}
	sizes, pivots := make([]int, n), make([]int, n)
	for i, e := range system {
		sizes[i] = nonZeros(e)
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
				sizes[i] = nonZeros(system[i])
			}
		}
	}
	solution := make([]*big.Rat, n)
	for k, e := range slices.Backward(system) {
		value := new(big.Rat).Set(cmp.Or(e[n], zero))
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
		if !isZero(value) {
			product := new(big.Rat).Mul(multiple, value)
			from[j] = product.Sub(cmp.Or(from[j], zero), product)
		}
	}
}

// Floor rounds down a value that is not negative and fits int64.
func Floor(r *big.Rat) int64 { return new(big.Int).Quo(r.Num(), r.Denom()).Int64() }

// Integers scales values by one factor so that the largest is at most limit, and replaces negative ones by
// 0. The result is exact if the common denominator is small enough, and is rounded down otherwise.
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
