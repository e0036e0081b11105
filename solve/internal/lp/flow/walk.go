package flow

import "slices"

// walker takes a flow apart into paths from vertex 0.
type walker struct {
	arcs []Arc
	flow []float64
	into map[int64][]int
}

const trickle = 1e-7

func newWalker(arcs []Arc, flow []float64) *walker {
	w := &walker{arcs, slices.Clone(flow[:len(arcs)]), map[int64][]int{}}
	for i, a := range arcs {
		if flow[i] > trickle && a.Closes == Open {
			w.into[a.Head] = append(w.into[a.Head], i)
		}
	}
	return w
}

// extend continues bins back from a vertex to 0, splitting them where the flow does.
func (w *walker) extend(bins []Bins, from int64) (extended []Bins) {
	for _, b := range bins {
		for b.Amount > trickle {
			part, at := Bins{b.Amount, b.Type, slices.Clone(b.Items)}, from
			var path []int
			for at != 0 {
				next := slices.IndexFunc(w.into[at], func(i int) bool { return w.flow[i] > trickle })
				if next < 0 {
					break
				}
				i := w.into[at][next]
				path = append(path, i)
				part.Amount = min(part.Amount, w.flow[i])
				at = w.arcs[i].Tail
			}
			for _, i := range path {
				w.flow[i] -= part.Amount
				part.add(w.arcs[i].Kind)
			}
			extended = append(extended, part)
			b.Amount -= part.Amount
		}
	}
	return extended
}

// decompose follows each closing arc back from its tail and, in reflect, from its head too.
func decompose(arcs []Arc, flow []float64, reflected bool) (all []Bins) {
	w := newWalker(arcs, flow)
	for i, a := range arcs {
		if a.Closes == Open || flow[i] <= trickle {
			continue
		}
		bins := []Bins{{Amount: flow[i], Type: int(a.Closes)}}
		bins[0].add(a.Kind)
		bins = w.extend(bins, a.Tail)
		if reflected {
			bins = w.extend(bins, a.Head)
		}
		all = append(all, bins...)
	}
	return all
}
