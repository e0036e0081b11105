package fragmentation

import (
	"cmp"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/core/steps"
	"github.com/binstep/binstep/solve/internal/lp/flow"
	"github.com/binstep/binstep/solve/internal/problem/fragmentation/chain"
	"github.com/binstep/binstep/solve/internal/problem/variant"
)

func (solver) Models() map[string]variant.Model {
	return map[string]variant.Model{
		"arc-flow": {Build: flow.TransposedArcFlow, Offer: offerChains},
		"reflect":  {Build: flow.ReflectChains, Offer: offerWalks, Introduce: tellFolded},
	}
}

// offerChains completes some chains, and reports whether they held every item.
func offerChains(worker *scoreboard.Worker, chains pack.Packing) bool {
	packer := chain.New(worker, false)
	sets := packer.Sets(chains)
	packer.Complete(sets)
	return int64(len(slices.Concat(sets...))) == worker.Problem.Items()
}

// offerWalks is offerChains, and first traces the chains that it keeps.
func offerWalks(worker *scoreboard.Worker, walks pack.Packing) bool {
	if worker.Trace != nil {
		tellWalks(worker, walks)
	}
	return offerChains(worker, walks)
}

func tellWalks(worker *scoreboard.Worker, walks pack.Packing) {
	p, packer := worker.Problem, chain.New(worker, false)
	_, kinds := p.Singles()
	var kept pack.Packing
	for _, set := range packer.Sets(walks) {
		kept = append(kept, pack.OfSet(set, kinds))
	}
	if kept == nil {
		return
	}
	byLoad := func(a, b pack.Pattern) int { return cmp.Compare(p.Load(a.Items), p.Load(b.Items)) }
	longest := slices.MaxFunc(kept, byLoad).Items
	cuts := int((p.Load(longest) - 1) / p.Capacity)
	scoreboard.Tell(worker.Trace, steps.Walks{Chains: kept.Bins(), Items: worker.Trace.Items(longest), Cuts: cuts})
}

func tellFolded(worker *scoreboard.Worker, built *flow.Formulation) {
	var step steps.Folded
	for i, arc := range built.Arcs {
		if arc.Kind != flow.Loss {
			step.Arcs++
			step.Cutting += min(1, built.Cuts[i])
		}
	}
	scoreboard.Tell(worker.Trace, step)
}
