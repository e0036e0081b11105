package bound

import (
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/knapsack/stock"
)

// Mix is the cost of the cheapest bins whose capacities add up to the total
// weight. Its bound is scoreboard.NoPacking if the stock is too little, for all the
// items or for those too heavy for the smaller bins; Threshold is then the lightest of those.
func Mix(p *pack.Problem) scoreboard.Proof {
	market := stock.Whole(p)
	var total arith.Wide
	holds := make([]int64, len(market.Types))
	var proof scoreboard.Proof
	for kind, weight := range p.Weights {
		total = total.Add(arith.Product(weight, p.Demands[kind]))
		lighter, last := int64(0), kind == len(p.Weights)-1
		if !last {
			lighter = p.Weights[kind+1]
		}
		// A check is due where the next weight fits a type that this one does not.
		due := last
		for t, binType := range market.Types {
			holds[t] = 0
			if binType.Capacity >= weight {
				holds[t] = binType.Capacity
			} else if binType.Capacity >= lighter {
				due = true
			}
		}
		if !due {
			continue
		}
		if cost, _ := market.Cheapest(holds, total, 100_000/len(holds)); cost > proof.Bound || proof.Kind == "" {
			proof = scoreboard.Proof{Kind: reasons.Mix, Bound: cost, Threshold: weight}
		}
	}
	return proof
}

// Pieces is the number of items over the most that a bin may hold.
func Pieces(p *pack.Problem) scoreboard.Proof {
	bins := p.AllItems().CeilDiv(p.PieceLimit())
	return scoreboard.Proof{Kind: reasons.Pieces, Bound: min(bins, scoreboard.PastLimit)}
}
