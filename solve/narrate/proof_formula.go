package narrate

import (
	"slices"

	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/rules"
	"github.com/binstep/binstep/solve/internal/core/steps"
	"github.com/binstep/binstep/solve/internal/knapsack/pricing"
	"github.com/binstep/binstep/solve/internal/proof/certificate"
	"github.com/binstep/binstep/solve/internal/proof/certify"
	"github.com/binstep/binstep/solve/trace"
)

// followFormula adds a proof that has no tree. It is told as the steps of a solver that found it.
func (a *argument) followFormula(p *certificate.Proof) {
	bound := steps.Bound{Reason: p.Kind, Lower: a.bound, Step: p.Step}
	if !slices.Contains(a.terms.Formulas, p.Kind) || p.Kind == reasons.Facet && p.Duals == nil {
		bound.Reason = a.terms.Formulas[0] // Package verify falls back in the same way.
	}
	if sufficient := a.formulaThatSuffices(p); sufficient != nil {
		bound = *sufficient
	}
	if p.Threshold != nil {
		bound.Threshold, _ = p.Threshold.In(a.Instance.Decimals)
	}
	if bound.Reason == reasons.Scenario {
		bound.Step = a.fullestScenario()
	}
	parent := a.last()
	switch bound.Reason {
	case reasons.LP, reasons.Facet:
		a.followTree(a.leafOf(p.Duals))
		return
	case reasons.NoPerfectPacking:
		a.log.Append(trace.Event{Kind: trace.Start, Reason: "triplet"})
		for depth, triplet := range p.Triplets {
			fix := trace.Event{Kind: trace.Fix, Reason: reasons.Forced, Count: 1, Depth: int32(depth)}
			for _, size := range triplet {
				weight, _ := size.In(a.Instance.Decimals)
				fix.Items = append(fix.Items, trace.Entry{Weight: weight, Count: 1})
			}
			a.addEvent(parent, fix)
		}
	}
	event := steps.Event(bound)
	event.Depth = int32(max(0, a.log.Len()-1))
	leaf := a.addEvent(parent, event)
	leaf.Label, leaf.Closes = formulaNames[bound.Reason], true
}

// formulaThatSuffices returns one of the problem's quick bounds, if one proves the claim. Package verify tries those
// before it looks at a proof's kind, so it may not have checked the rest of the proof, which must then not be told.
func (a *argument) formulaThatSuffices(p *certificate.Proof) *steps.Bound {
	if a.terms.QuickProofs == nil {
		return nil
	}
	problem, _ := rules.Prepare(a.Instance)
	for _, proof := range a.terms.QuickProofs(problem, p.Step) {
		if bound := proof.AsStep(problem.Rules); !a.Instance.Prefers(bound.Lower, a.bound) {
			return &bound
		}
	}
	return nil
}

// fullestScenario returns the scenario with the most weight, which is the one that package verify uses.
func (a *argument) fullestScenario() (fullest int64) {
	weights := map[int64]arith.Wide{}
	for _, item := range a.Instance.Items {
		for _, number := range item.Scenarios {
			own := int64(number)
			weights[own] = weights[own].Add(arith.Product(item.Weight+a.Instance.Kerf, item.Count))
			if weights[fullest].Less(weights[own]) {
				fullest = own
			}
		}
	}
	return fullest
}

var formulaNames = map[string]string{
	reasons.L1: "by the total weight", reasons.L2: "by the bound L2", reasons.DFF: "by rounded weights",
	reasons.Pieces: "by the limit on pieces", reasons.Grid: "by prices on a grid",
	reasons.BinCounts:        "by the total length",
	reasons.NoPerfectPacking: "the rest is imperfect", reasons.Chains: "by the items' lengths",
	reasons.Scenario: "by one scenario's weight", reasons.Weight: "by the total weight",
	reasons.Fewest: "by the items in a bin", reasons.Share: "by an even share", reasons.Crowd: "by the heaviest items",
}

func (a *argument) addEvent(parent int, event trace.Event) *ProofNode {
	step := a.log.Len()
	a.log.Append(event)
	return a.add(parent, Label(a.log, step, step), func() Told {
		state := trace.NewState(a.log)
		state.Seek(step)
		told := Told{State: state, Story: Step(state), Figure: Show(state)}
		told.Story.More = nil
		told.Figure.Course, told.Figure.Rounds = false, false // A proof has no run to chart.
		return told
	})
}

// leafOf makes a tree of one leaf from duals. The bin price of each type is the greatest value of such a bin.
func (a *argument) leafOf(duals []certificate.Dual) *certificate.Tree {
	p, _ := rules.Prepare(a.Instance)
	leaf := &certificate.Pricing{Prices: make([]int64, len(p.Weights))}
	values := map[int64]int64{}
	for _, dual := range duals {
		weight, _ := dual.Weight.In(a.Instance.Decimals)
		values[weight] = dual.Value
	}
	k := &pricing.Knapsack{Capacity: p.Capacity, Waste: p.Capacity, Pieces: p.PieceLimit()}
	for kind, weight := range p.Weights {
		leaf.Prices[kind] = pricing.Affordable(values[weight], weight, p.Capacity)
		if leaf.Prices[kind] > 0 {
			limit := min(p.Demands[kind], p.Capacity/weight)
			k.Items = append(k.Items, pricing.Item{Weight: weight, Value: leaf.Prices[kind], Limit: limit, Pieces: 1})
		}
	}
	pricer := pricing.Pricer{Stopped: func() bool { return a.ctx.Err() != nil }}
	pricer.Load(k)
	for _, binType := range p.Types {
		_, binPrice := pricer.Best(binType.Capacity, 0, true)
		leaf.BinPrices = append(leaf.BinPrices, binPrice)
	}
	tree := &certificate.Tree{Items: certify.Items(p.Weights, p.Demands), Steps: []certificate.Step{{Leaf: leaf}}}
	tree.Decimals = a.Instance.Decimals
	return tree
}
