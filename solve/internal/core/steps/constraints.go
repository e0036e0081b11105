package steps

import (
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/trace"
)

// Range is the least and the most load that the bin with a Number, from 0, may end with.
type Range struct{ Number, Low, High int64 }

// Stored returns the range as it stands among a step's Ranges.
func (r Range) Stored() trace.Bin {
	return trace.Bin{Count: r.Number, Items: []trace.Entry{{Weight: r.Low, Count: 1}, {Weight: r.High, Count: 1}}}
}

// RangeOf reads one of a step's Ranges. It fails for anything that is no range within the capacity.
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

// Narrowing moves one end of a Bin's range From one load To another, by Coherence or NoSum.
type Narrowing struct {
	Reason        string
	Bin, From, To int64
	Ranges        []trace.Bin
}

func (s *Narrowing) form() form {
	return form{kind: trace.Note, reason: &s.Reason, bin: &s.Bin, count: &s.From, value: &s.To, packing: &s.Ranges}
}

// Barring rules an Item out of a Bin. Cases counts, with that one, the weights
// that are Eliminated from the bin, or the bins that the item loses by Symmetry.
type Barring struct {
	Reason     string
	Item       []trace.Entry
	Bin, Cases int64
	Ranges     []trace.Bin
}

func (s *Barring) form() form {
	return form{kind: trace.Note, reason: &s.Reason, items: &s.Item, bin: &s.Bin, count: &s.Cases, packing: &s.Ranges}
}

// Assignment puts an Item into a Bin, which the Ranges show as it was before.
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

// Contradiction ends propagation: the ranges lack Coherence with the total weight,
// there is NoSum in the range of a Bin, or there is NoBin for an Item.
type Contradiction struct {
	Reason string
	Item   []trace.Entry
	Bin    int64
	Ranges []trace.Bin
}

func (s *Contradiction) form() form {
	return form{kind: trace.Prune, reason: &s.Reason, items: &s.Item, bin: &s.Bin, packing: &s.Ranges}
}

// PartialL2 is a partial packing that Needs more than the Bins that it may have.
type PartialL2 struct {
	Needs, Bins int64
	Ranges      []trace.Bin
}

func (s *PartialL2) form() form {
	return form{kind: trace.Prune, reason: new(reasons.PartialL2), value: &s.Needs, count: &s.Bins, packing: &s.Ranges}
}

// Neighbourhood has packed so many Bins again, and the load of the lightest has gone From one To another.
// The Sample has the emptiest of them Before and After.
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
