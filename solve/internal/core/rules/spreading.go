package rules

import (
	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/pack"
)

// spreading is the rules of balance. The problem's one bin type has the number of bins as its stock.
// Its capacity is the even share of the weight, which bins may pass: it only gives pictures their scale.
type spreading struct{ pack.Whole }

func prepareSpreading(in *instances.Instance) (*pack.Problem, *pack.Origin) {
	p, origin := pack.Under(spreading{}, in)
	p.Capacity = p.Total().CeilDiv(in.Bins)
	p.Types = []pack.BinType{{Capacity: p.Capacity, Cost: 1, Available: in.Bins}}
	return p, origin
}

// Cost is the load of the fullest bin.
func (s spreading) Cost(p *pack.Problem, packing pack.Packing) (fullest int64) {
	for _, pattern := range packing {
		fullest = max(fullest, s.Load(p, pattern.Items).Capped())
	}
	return fullest
}

// Most is a load that no method need exceed: some bin is always under the even share, and can take the next item.
func (spreading) Most(p *pack.Problem, _ int) int64 {
	return arith.AddCapped(p.Capacity-1, p.Weights[0])
}

func (s spreading) Fits(p *pack.Problem, pattern pack.Pattern) bool {
	return s.Load(p, pattern.Items).Capped() <= s.Most(p, 0)
}

func (spreading) Spend(in *instances.Instance, _ int, bins int64) { in.Bins = max(1, in.Bins-bins) }
