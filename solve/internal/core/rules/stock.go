package rules

import (
	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/core/pack"
)

// stock is the rules for several bin types.
type stock struct{ pack.Whole }

func prepareStock(in *instances.Instance) (*pack.Problem, *pack.Origin) {
	p, origin := pack.Under(stock{}, in)
	p.Types = nil
	for _, binType := range in.BinTypes {
		binType.Capacity = in.Room(binType.Capacity)
		switch {
		case binType.Capacity < p.Weights[len(p.Weights)-1]:
			binType.Available = 0 // No item fits this type, so a bound must not count on it.
		case binType.Available == instances.Unlimited:
			binType.Available = pack.Unlimited
		}
		p.Types = append(p.Types, pack.BinType(binType))
	}
	return p, origin
}

func (stock) Spend(in *instances.Instance, binType int, bins int64) {
	if in.BinTypes[binType].Available != instances.Unlimited {
		in.BinTypes[binType].Available -= bins
	}
}
