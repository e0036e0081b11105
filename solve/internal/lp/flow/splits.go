package flow

import (
	"slices"

	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/lp/mip"
)

// Split lets the place of one item hold two others of the same total weight. The fields are kinds, heaviest first.
type Split struct{ Whole, First, Second int }

// AllowSplits adds Delorme and Iori's variables (23), which turn the demand rows into their (22). It omits the
// splits of a kind that no arc and no other split provides, since those must be 0. It stops at mostVariables.
func (f *Formulation) AllowSplits(p *pack.Problem, stopped func() bool) {
	hasPlace := make([]bool, len(p.Weights))
	for _, a := range f.Arcs {
		if a.Kind != Loss {
			hasPlace[a.Kind] = true
		}
	}
	for whole := 0; whole < len(p.Weights) && !stopped(); whole++ {
		first, second := whole+1, len(p.Weights)-1
		for hasPlace[whole] && first <= second && len(f.Variables) < mostVariables {
			switch sum := p.Weights[first] + p.Weights[second]; {
			case sum > p.Weights[whole]:
				first++
			case sum < p.Weights[whole]:
				second--
			default:
				f.Splits = append(f.Splits, Split{whole, first, second})
				f.Add(0, mip.Term{Row: int32(whole), Value: -1},
					mip.Term{Row: int32(first), Value: 1}, mip.Term{Row: int32(second), Value: 1})
				hasPlace[first], hasPlace[second] = true, true
				first++
			}
		}
	}
}

// apply makes the split the given number of times, or as often as the packing has its item. No load
// changes. Splits must be made in order, since each may split an item that an earlier one made.
func (s Split) apply(packing pack.Packing, times int64, made func(Split, pack.Pattern)) pack.Packing {
	for i := 0; i < len(packing) && times > 0; i++ {
		at := slices.IndexFunc(packing[i].Items, func(entry pack.Entry) bool { return entry.Kind == s.Whole })
		if at < 0 {
			continue
		}
		before := packing[i]
		before.Count = min(before.Count, times)
		made(s, before)
		after := before
		after.Items = append(slices.Clone(before.Items), pack.Entries(s.First, s.Second)...)
		after.Items[at].Count--
		after.Items = pack.Tidy(after.Items)
		// The changed bins go to the end of the list, where the loop meets them again if they hold another copy.
		packing = append(packing, after)
		packing[i].Count -= before.Count
		if packing[i].Count == 0 {
			packing = slices.Delete(packing, i, i+1)
			i--
		}
		times -= before.Count
	}
	return packing
}
