package bound

import (
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/knapsack/stock"
)

// CheapestStock is the cost of the cheapest bins whose capacities add up to the total weight. It does the
// same for the items that are too heavy for the smaller bins, and returns the best bound, with the lightest
// item that it counted as the Threshold. The bound is scoreboard.NoPacking if the stock is too small.
func CheapestStock(p *pack.Problem) scoreboard.Proof {
	limits := stock.Whole(p)
	var total arith.Wide
	contents := make([]int64, len(limits.Types))
	var proof scoreboard.Proof
	for kind, weight := range p.Weights {
		total = total.Add(arith.Product(weight, p.Demands[kind]))
		lighter, last := int64(0), kind == len(p.Weights)-1
		if !last {
			lighter = p.Weights[kind+1]
		}
		// The bound can only peak at the last weight, or where the next weight fits a type that this one does not.
		mustCheck := last
		for t, binType := range limits.Types {
			contents[t] = 0
			if binType.Capacity >= weight {
				contents[t] = binType.Capacity
			} else if binType.Capacity >= lighter {
				mustCheck = true
			}
		}
		if !mustCheck {
			continue
		}
		cost, _ := limits.Cheapest(contents, total, stockWork/len(contents))
		if cost > proof.Bound || proof.Kind == "" {
			proof = scoreboard.Proof{Kind: reasons.BinCounts, Bound: cost, Threshold: weight}
		}
	}
	return proof
}

// Pieces is the number of items divided by the most that a bin may hold, rounded up.
func Pieces(p *pack.Problem) scoreboard.Proof {
	bins := p.AllItems().CeilDiv(p.PieceLimit())
	return scoreboard.Proof{Kind: reasons.Pieces, Bound: min(bins, scoreboard.PastLimit)}
}
