package steps

import (
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/trace"
)

// PatternArcs starts reflect on the item Arcs of so many Patterns. Its Reason is UsedArcs or PricedArcs.
type PatternArcs struct {
	Reason         string
	Arcs, Patterns int64
	// Sample has some of the patterns, with no values.
	Sample []trace.Share
}

func (s *PatternArcs) form() form {
	return form{kind: trace.Note, reason: &s.Reason, count: &s.Arcs, value: &s.Patterns, shares: &s.Sample}
}

// Restricted starts reflect on so many item Arcs, of All that the graph has.
// Its Reason is ActiveArcs, AllArcs or, with a Target, CheapArcs.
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

// Splits adds so many Variables that split an item's place. If there are any,
// one gives the place of the weight Whole to the weight First and the weight that makes up the rest.
type Splits struct{ Variables, Whole, First int64 }

func (s *Splits) form() form {
	return form{kind: trace.Note, reason: new(reasons.Splits), count: &s.Variables, value: &s.Whole, bin: &s.First}
}

// Split is such a split, made once in each of so many Bins of a solution, which had the Items and the Type.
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

// Folded is the graph of reflect for chains. Of its item Arcs, so many are Cutting their item.
type Folded struct{ Arcs, Cutting int64 }

func (s *Folded) form() form {
	return form{kind: trace.Note, reason: new(reasons.Folded), count: &s.Arcs, value: &s.Cutting}
}

// Walks is the whole Chains in a solution on that graph. The longest has the Items, and so many Cuts.
type Walks struct {
	Chains int64
	Items  []trace.Entry
	Cuts   int
}

func (s *Walks) form() form {
	return form{kind: trace.Note, reason: new(reasons.Walks), count: &s.Chains, items: &s.Items, binType: &s.Cuts}
}
