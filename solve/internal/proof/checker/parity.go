package checker

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"

	"github.com/binstep/binstep/solve/internal/proof/certificate"
)

// oddBin checks a leaf's parity argument: the marks of any packing add up to no multiple of the modulus, so the marks
// of some bin do not either. For a leaf with no such argument, it returns marks that change nothing.
func oddBin(r *proofCase, stock stockLimits, odd *certificate.Odd) (*certificate.Odd, error) {
	const mostModulus = 8
	if odd == nil {
		items, types := make([]int64, len(r.items)), make([]int64, len(stock.types))
		return &certificate.Odd{Modulus: 1, Items: items, Types: types}, nil
	}
	if odd.Modulus < 2 || odd.Modulus > mostModulus || odd.Bonus < 0 || odd.Bonus > mostValue {
		return nil, fmt.Errorf("the modulus must be from 2 to %d, and the bonus from 0 to 2^60", mostModulus)
	}
	err := cmp.Or(
		expect("marks of items", odd.Items, len(r.items), 0, odd.Modulus-1),
		expect("marks of types", odd.Types, len(stock.types), 0, odd.Modulus-1),
		expect("marks of cost", []int64{odd.Cost}, 1, 0, odd.Modulus-1))
	if err != nil {
		return nil, err
	}
	sum, err := marksOfBins(r, stock, odd)
	if err != nil {
		return nil, err
	}
	if sum.Mod(sum.Add(sum, r.total(odd.Items)), big.NewInt(odd.Modulus)).Sign() == 0 {
		return nil, errors.New("the marks add up to a multiple of the modulus, so those of every bin may too")
	}
	return odd, nil
}

// marksOfBins returns a number that is congruent to the sum of the bins' own marks. A type is settled if the case
// fixes its number of bins. The other types are marked in proportion to cost, so the case must fix their total cost.
func marksOfBins(r *proofCase, stock stockLimits, odd *certificate.Odd) (*big.Int, error) {
	sum, settledCost, step := new(big.Int), new(big.Int), new(big.Int)
	for t, own := range stock.types {
		if own.Least == own.Most && own.Most != unlimited {
			sum.Add(sum, product(own.Least, odd.Types[t]))
			settledCost.Add(settledCost, product(own.Least, own.Cost))
		} else {
			step.GCD(nil, nil, step, big.NewInt(own.Cost))
		}
	}
	for t, own := range stock.types {
		mark := own.Cost / max(1, step.Int64()) % odd.Modulus * odd.Cost % odd.Modulus
		if (own.Least != own.Most || own.Most == unlimited) && odd.Types[t] != mark {
			return nil, fmt.Errorf("type %d has no fixed number of bins, so its mark must be that of its cost", t)
		}
	}
	if odd.Cost == 0 || step.Sign() == 0 {
		return sum, nil
	}
	steps := new(big.Int).Div(minus(stock.budget, settledCost), step)
	nextCheaper := plus(settledCost, times(minus(steps, big.NewInt(1)), step.Int64()))
	if isOver(nextCheaper, r.leastCost-1) {
		return nil, errors.New("the cost has a mark, but the case allows more than one cost")
	}
	return sum.Add(sum, times(steps, odd.Cost)), nil
}
