package narrate

import (
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/prose"
	"github.com/binstep/binstep/solve/internal/core/steps"
	"github.com/binstep/binstep/solve/trace"
)

func tellFolded(t *teller) {
	step := steps.Read[steps.Folded](t.Event)
	t.say("A chain of bins folds like a carpenter's rule, at each bin's middle and ends, into half a bin.")
	t.add("An arc counts a bin where it turns at the middle, and a cut where it turns at the end.")
	t.add("The graph has %s, of which %d %s.",
		prose.Count(step.Arcs, "item arc"), step.Cutting, prose.Verb(step.Cutting, "cuts its item", "cut their item"))
	t.more("A chain of any length is a walk to and fro, so the model holds every packing, and its bound is a true one.")
}

// showFolded lays the heaviest items end to end, up to the first that passes the end of a bin.
func showFolded(t *teller) Figure {
	chain, capacity := trace.Bin{Count: 1}, t.log.Capacity()
	for _, item := range t.allItems() {
		if chain.Load() > capacity {
			break
		}
		item.Count = min(item.Count, (capacity-chain.Load())/item.Weight+1)
		chain.Items = append(chain.Items, item)
	}
	// A trace may be anyone's, and where items are whole a type means something else.
	if _, extent := t.terms.Container(1); extent != "" {
		chain.Type = int(arith.CeilDiv(chain.Load(), capacity) - 1)
	}
	stack := Stack{Title: "The heaviest items, laid end to end", Ways: []Way{{Bin: chain}}}
	return Figure{Stacks: []Stack{stack}, FillGauge: t.pourAll()}
}

func labelWalks(t *teller) string {
	return "unfold " + prose.Count(steps.Read[steps.Walks](t.Event).Chains, "chain")
}

func tellWalks(t *teller) {
	step := steps.Read[steps.Walks](t.Event)
	t.say("The whole part of the flow makes closed walks, which unfold into %s.", prose.Count(step.Chains, "chain"))
	t.add("The longest holds %s, in %s.", t.sum(), prose.Count(step.Cuts+1, "bin"))
	t.more("A heuristic packs any items that they leave, and joins chains as far as the limit asks or allows.")
}

func showWalks(t *teller) Figure {
	step := steps.Read[steps.Walks](t.Event)
	longest := Way{Bin: trace.Bin{Count: 1, Items: step.Items, Type: step.Cuts}}
	return stacked(t, Stack{Title: "The longest walk, unfolded", Ways: []Way{longest}})
}
