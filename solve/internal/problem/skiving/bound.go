package skiving

import (
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
)

// atMost returns a proof, of some kind, that no packing fills more than so many bins.
func atMost(p *pack.Problem, kind string, bins int64) scoreboard.Proof {
	return scoreboard.Proof{Kind: kind, Bound: max(0, p.Rules.Objective(bins))}
}

// byCount gives a bin to each item that fills one alone. Any other bin takes at least as many
// of the others as their heaviest need to fill it. The proof's Step is that number.
func byCount(p *pack.Problem) scoreboard.Proof {
	var alone, others arith.Wide
	var fewest int64
	need := p.Capacity
	for kind, weight := range p.Weights {
		if weight >= p.Capacity {
			alone = alone.Add(arith.Widen(p.Demands[kind]))
			continue
		}
		others = others.Add(arith.Widen(p.Demands[kind]))
		copies := min(p.Demands[kind], arith.CeilDiv(max(0, need), weight))
		fewest += copies
		need -= copies * weight
	}
	if need > 0 {
		fewest++ // Even all of them are too few.
	}
	proof := atMost(p, reasons.Fewest, arith.AddCapped(alone.Capped(), others.Div(fewest)))
	proof.Step = fewest
	return proof
}
