package bison

import (
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/steps"
)

// crowding refutes a number of bins by counting items.
type crowding struct {
	// totals[i] is the weight of the i heaviest items.
	totals []arith.Wide
}

func (c *crowding) weigh(p *pack.Problem) {
	c.totals = append(c.totals[:0], arith.Wide{})
	for kind, demand := range p.Demands {
		for range demand {
			c.totals = append(c.totals, c.totals[len(c.totals)-1].Add(arith.Widen(p.Weights[kind])))
		}
	}
}

// refutes looks at the heaviest q × bins + r items, for each q and each r from 1 to bins. The r bins that have
// most of them have at least q + 1 each on average, and even the lightest r × (q + 1) may be too much for those.
func (c *crowding) refutes(bins, capacity int64) (proof steps.Crowded, refuted bool) {
	for heaviest := bins + 1; bins > 0 && heaviest < int64(len(c.totals)); heaviest++ {
		each, fuller := (heaviest-1)/bins+1, (heaviest-1)%bins+1
		if arith.Product(fuller, capacity).Less(c.totals[heaviest].Sub(c.totals[heaviest-fuller*each])) {
			return steps.Crowded{Bins: bins, Heaviest: heaviest, Fuller: fuller}, true
		}
	}
	return proof, false
}
