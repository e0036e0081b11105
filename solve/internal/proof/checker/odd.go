package checker

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"

	"github.com/binstep/binstep/solve/internal/proof/certificate"
)

// oddBin confirms that the marks of any packing of a case are no multiple of the modulus, so that some bin's are none.
// A leaf with no marks gets some that change nothing.
func oddBin(r *rules, m market, odd *certificate.Odd) (*certificate.Odd, error) {
	const mostModulus = 8
	if odd == nil {
		items, types := make([]int64, len(r.items)), make([]int64, len(m.offers))
		return &certificate.Odd{Modulus: 1, Items: items, Types: types}, nil
	}
	if odd.Modulus < 2 || odd.Modulus > mostModulus || odd.Bonus < 0 || odd.Bonus > mostWorth {
		return nil, fmt.Errorf("the modulus must be from 2 to %d, and the bonus from 0 to 2^60", mostModulus)
	}
	err := cmp.Or(
		expect("marks of items", odd.Items, len(r.items), 0, odd.Modulus-1),
		expect("marks of types", odd.Types, len(m.offers), 0, odd.Modulus-1),
		expect("marks of cost", []int64{odd.Cost}, 1, 0, odd.Modulus-1))
	if err != nil {
		return nil, err
	}
	sum, err := marksOfBins(r, m, odd)
	if err != nil {
		return nil, err
	}
	if sum.Mod(sum.Add(sum, r.total(odd.Items)), big.NewInt(odd.Modulus)).Sign() == 0 {
		return nil, errors.New("the marks add up to a multiple of the modulus, so no bin need be odd")
	}
	return odd, nil
}

// marksOfBins returns what the types' marks add up to, but for a multiple of the modulus.
// The bins of a settled type can be counted. Those of the others are marked by their cost, which must then be settled.
func marksOfBins(r *rules, m market, odd *certificate.Odd) (*big.Int, error) {
	sum, settledCost, step := new(big.Int), new(big.Int), new(big.Int)
	for t, o := range m.offers {
		if o.least == o.most && o.most != endless {
			sum.Add(sum, product(o.least, odd.Types[t]))
			settledCost.Add(settledCost, product(o.least, o.cost))
		} else {
			step.GCD(nil, nil, step, big.NewInt(o.cost))
		}
	}
	for t, o := range m.offers {
		mark := o.cost / max(1, step.Int64()) % odd.Modulus * odd.Cost % odd.Modulus
		if (o.least != o.most || o.most == endless) && odd.Types[t] != mark {
			return nil, fmt.Errorf("the bins of type %d are not settled, so its mark must be that of its cost", t)
		}
	}
	if odd.Cost == 0 || step.Sign() == 0 {
		return sum, nil
	}
	steps := new(big.Int).Div(minus(m.budget, settledCost), step)
	nextCheaper := plus(settledCost, times(minus(steps, big.NewInt(1)), step.Int64()))
	if isOver(nextCheaper, r.leastCost-1) {
		return nil, errors.New("the cost has a mark, but the case allows more than one cost")
	}
	return sum.Add(sum, times(steps, odd.Cost)), nil
}
