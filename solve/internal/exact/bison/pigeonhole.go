package bison

import (
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/steps"
)

// pigeonhole refutes a number of bins by counting items.
type pigeonhole struct {
	// totals[i] is the weight of the i heaviest items.
	totals []arith.Wide
}

func (h *pigeonhole) load(p *pack.Problem) {
	h.totals = append(h.totals[:0], arith.Wide{})
	for kind, demand := range p.Demands {
		for range demand {
			h.totals = append(h.totals, h.totals[len(h.totals)-1].Add(arith.Widen(p.Weights[kind])))
		}
	}
}

// refutes looks at the heaviest q × bins + r items, for each q and each r from 1 to bins. Some r bins must
// take at least r × (q + 1) of those items, and even the lightest that many may weigh more than r bins hold.
func (h *pigeonhole) refutes(bins, capacity int64) (proof steps.Crowded, refuted bool) {
	for heaviest := bins + 1; bins > 0 && heaviest < int64(len(h.totals)); heaviest++ {
		each, fuller := (heaviest-1)/bins+1, (heaviest-1)%bins+1
		if arith.Product(fuller, capacity).Less(h.totals[heaviest].Sub(h.totals[heaviest-fuller*each])) {
			return steps.Crowded{Bins: bins, Heaviest: heaviest, Fuller: fuller}, true
		}
	}
	return proof, false
}
