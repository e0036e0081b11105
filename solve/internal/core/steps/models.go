package steps

import (
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/trace"
)

// PatternArcs starts a search of the reflect model on the item Arcs of some patterns. Arcs and Patterns count those.
// Its Reason is UsedArcs or PricedArcs.
type PatternArcs struct {
	Reason         string
	Arcs, Patterns int64
	// Sample has some of the patterns, with no values.
	Sample []trace.Share
}

func (s *PatternArcs) form() form {
	return form{kind: trace.Note, reason: &s.Reason, count: &s.Arcs, value: &s.Patterns, shares: &s.Sample}
}

// Restricted starts a search of the reflect model. Arcs counts the item arcs that it keeps, and All those of the whole
// graph. Its Reason is ActiveArcs, AllArcs or, with a Target, CheapArcs.
type Restricted struct {
	Reason            string
	Arcs, All, Target int64
	// Sample has, for ActiveArcs, some bins of the whole graph's LP and how often it uses each. For CheapArcs it
	// has some arcs that are left out, with their reduced costs: the load before the item, if any, and the item.
	Sample []trace.Share
}

func (s *Restricted) form() form {
	return form{kind: trace.Note, reason: &s.Reason, count: &s.Arcs, bin: &s.All, value: &s.Target, shares: &s.Sample}
}

// Splits adds Variables that each let two items take the place of one. As an example, the weight Whole may give its
// place to the weights First and Whole − First.
type Splits struct{ Variables, Whole, First int64 }

func (s *Splits) form() form {
	return form{kind: trace.Note, reason: new(reasons.Splits), count: &s.Variables, value: &s.Whole, bin: &s.First}
}

// Split applies one of the Splits, once in each of so many Bins of a solution. Items and Type are from before that.
type Split struct {
	Whole, First, Bins int64
	Items              []trace.Entry
	Type               int
}

func (s *Split) form() form {
	return form{
		kind: trace.Note, reason: new(reasons.Split), value: &s.Whole, bin: &s.First,
		count: &s.Bins, items: &s.Items, binType: &s.Type,
	}
}

// Folded describes the reflect graph for chains. Cutting counts those of its item Arcs that cut their item.
type Folded struct{ Arcs, Cutting int64 }

func (s *Folded) form() form {
	return form{kind: trace.Note, reason: new(reasons.Folded), count: &s.Arcs, value: &s.Cutting}
}

// Walks counts the whole Chains in a solution on the Folded graph. Items and Cuts describe the longest chain.
type Walks struct {
	Chains int64
	Items  []trace.Entry
	Cuts   int
}

func (s *Walks) form() form {
	return form{kind: trace.Note, reason: new(reasons.Walks), count: &s.Chains, items: &s.Items, binType: &s.Cuts}
}
