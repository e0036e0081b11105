package steps

import (
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/trace"
)

// Range bounds the final load of the bin with this Number, which counts from 0.
type Range struct{ Number, Low, High int64 }

// Stored encodes the range as an entry of a step's Ranges.
func (r Range) Stored() trace.Bin {
	return trace.Bin{Count: r.Number, Items: []trace.Entry{{Weight: r.Low, Count: 1}, {Weight: r.High, Count: 1}}}
}

// RangeOf decodes an entry of a step's Ranges. It fails for anything that is not a range within the capacity.
func RangeOf(stored trace.Bin, capacity int64) (r Range, ok bool) {
	if len(stored.Items) != 2 {
		return r, false
	}
	r = Range{Number: stored.Count, Low: stored.Items[0].Weight, High: stored.Items[1].Weight}
	return r, r.Number >= 0 && 0 <= r.Low && r.Low <= r.High && r.High <= capacity
}

// Loads starts the search for a packing into so many Bins.
type Loads struct {
	Bins   int64
	Ranges []trace.Bin
}

func (s *Loads) form() form {
	return form{kind: trace.Note, reason: new(reasons.Loads), value: &s.Bins, packing: &s.Ranges}
}

// Narrowing moves one end of a Bin's range from the load From to the load To. Its Reason is Coherence or NoSum.
type Narrowing struct {
	Reason        string
	Bin, From, To int64
	Ranges        []trace.Bin
}

func (s *Narrowing) form() form {
	return form{kind: trace.Note, reason: &s.Reason, bin: &s.Bin, count: &s.From, value: &s.To, packing: &s.Ranges}
}

// Barring rules an Item out of a Bin. With the Reason Eliminated, Cases counts all the weights that are ruled out of
// the bin. With Symmetry, it counts all the bins that the item is ruled out of.
type Barring struct {
	Reason     string
	Item       []trace.Entry
	Bin, Cases int64
	Ranges     []trace.Bin
}

func (s *Barring) form() form {
	return form{kind: trace.Note, reason: &s.Reason, items: &s.Item, bin: &s.Bin, count: &s.Cases, packing: &s.Ranges}
}

// Assignment puts an Item into a Bin. The Ranges are those from before the assignment.
type Assignment struct {
	Reason string
	Choice bool
	Item   []trace.Entry
	Bin    int64
	Ranges []trace.Bin
}

func (s *Assignment) form() form {
	return form{
		kind: trace.Place, reason: &s.Reason, choice: &s.Choice, items: &s.Item, bin: &s.Bin, packing: &s.Ranges,
	}
}

// Contradiction ends propagation. With the Reason Coherence, the ranges cannot add up to the total weight. With NoSum,
// no subset sum lies in the Bin's range. With NoBin, the Item has no bin left.
type Contradiction struct {
	Reason string
	Item   []trace.Entry
	Bin    int64
	Ranges []trace.Bin
}

func (s *Contradiction) form() form {
	return form{kind: trace.Prune, reason: &s.Reason, items: &s.Item, bin: &s.Bin, packing: &s.Ranges}
}

// PartialL2 prunes a partial packing that Needs more bins, by the bound L2, than the Bins that it may use.
type PartialL2 struct {
	Needs, Bins int64
	Ranges      []trace.Bin
}

func (s *PartialL2) form() form {
	return form{kind: trace.Prune, reason: new(reasons.PartialL2), value: &s.Needs, count: &s.Bins, packing: &s.Ranges}
}

// Neighbourhood has repacked some Bins, and the load of the lightest has fallen from From to To. The Sample has the
// emptiest of those bins, in the roles Before and After.
type Neighbourhood struct {
	Bins, From, To int64
	Sample         []trace.Bin
}

func (s *Neighbourhood) form() form {
	return form{
		kind: trace.Note, reason: new(reasons.Neighbourhood),
		bin: &s.Bins, count: &s.From, value: &s.To, packing: &s.Sample,
	}
}
