// Package pack is the solvers' view of an instance: rows of equal weight merged,
// the kerf folded into the sizes, and packings as repeated patterns.
package pack

import (
	"cmp"
	"math"
	"slices"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/arith"
)

// Problem is a cutting stock problem. An index into Weights is called a kind.
type Problem struct {
	Capacity int64
	// Weights descend. They are distinct unless a demand would pass 2^62, or there are scenarios.
	Weights []int64
	Demands []int64
	// Types is nil when all bins have the Capacity and cost 1. Otherwise Capacity is the largest of theirs.
	Types []BinType
	// MostPieces limits the items in a bin, unless it is 0.
	MostPieces int64
	// Scenarios lists those of each kind, of ScenarioCount in all. Each row is then a kind of its own.
	Scenarios     [][]int32
	ScenarioCount int
	Fragments     *Fragments
}

// BinType is one kind of stock.
type BinType struct {
	Capacity, Cost, Available int64
}

// Unlimited is the Available of stock that never runs out.
const Unlimited = math.MaxInt64

// Stock returns the bin types, of which plain bin packing has one.
func (p *Problem) Stock() []BinType {
	if p.Types == nil {
		return []BinType{{p.Capacity, 1, Unlimited}}
	}
	return p.Types
}

// PieceLimit returns the most items that a bin may hold.
func (p *Problem) PieceLimit() int64 {
	if p.MostPieces == 0 {
		return Unlimited
	}
	return p.MostPieces
}

// Origin lists, for each kind, the input rows that it stands for.
type Origin struct {
	rows  []int32
	start []int32
}

// Rows returns the rows of one kind, in input order.
func (o *Origin) Rows(kind int) []int32 {
	return o.rows[o.start[kind]:o.start[kind+1]]
}

// From merges a valid instance. One kerf is added to every weight and to the
// capacity, which makes k pieces and k − 1 kerfs an ordinary packing.
func From(in *instances.Instance) (*Problem, *Origin) {
	type keyedRow struct {
		weight int64
		row    int32
	}
	sorted := make([]keyedRow, len(in.Items))
	for row := range in.Items {
		sorted[row] = keyedRow{in.Items[row].Weight + in.Kerf, int32(row)}
	}
	slices.SortFunc(sorted, func(a, b keyedRow) int {
		if a.weight != b.weight {
			return cmp.Compare(b.weight, a.weight)
		}
		return int(a.row - b.row)
	})
	p := &Problem{Capacity: in.Room(in.LargestCapacity())}
	lightest := sorted[len(sorted)-1].weight
	for _, binType := range in.BinTypes {
		switch {
		case in.Room(binType.Capacity) < lightest:
			binType.Available = 0 // A bound would buy such bins to make up a cost that no packing has.
		case binType.Available == instances.Unlimited:
			binType.Available = Unlimited
		}
		p.Types = append(p.Types, BinType{in.Room(binType.Capacity), binType.Cost, binType.Available})
	}
	if in.MaxPieces < p.Capacity/lightest {
		p.MostPieces = in.MaxPieces // A limit that no bin could reach is no limit.
	}
	origin := &Origin{rows: make([]int32, len(sorted))}
	for at, s := range sorted {
		origin.rows[at] = s.row
		count, last := in.Items[s.row].Count, len(p.Weights)-1
		if last >= 0 && p.Weights[last] == s.weight && in.Kind() != instances.Scenarios && p.Demands[last] < math.MaxInt64/2-count {
			p.Demands[last] += count
			continue
		}
		p.Weights, p.Demands = append(p.Weights, s.weight), append(p.Demands, count)
		origin.start = append(origin.start, int32(at))
	}
	origin.start = append(origin.start, int32(len(sorted)))
	p.addVariant(in, origin)
	return p, origin
}

// New returns the problem with one item for each weight.
func New(capacity int64, weights ...int64) *Problem {
	p, _ := From(instances.New(capacity, weights...))
	return p
}

// WithDemands returns the same kinds with other demands, which may be zero.
func (p *Problem) WithDemands(demands []int64) *Problem {
	changed := *p
	changed.Demands = demands
	return &changed
}

// Without returns the problem that is left once a packing is taken out.
func (p *Problem) Without(packing Packing) *Problem {
	rest := p.WithDemands(slices.Clone(p.Demands))
	rest.Types = slices.Clone(p.Types)
	for _, pattern := range packing {
		pattern.Take(rest.Demands, 1)
		if rest.Types != nil && rest.Types[pattern.Type].Available != Unlimited {
			rest.Types[pattern.Type].Available -= pattern.Count
		}
	}
	return rest
}

// Items returns the number of items, or the largest int64 if there are more.
func (p *Problem) Items() int64 { return p.AllItems().Capped() }

// AllItems returns the number of items, however many.
func (p *Problem) AllItems() (items arith.Wide) {
	for _, demand := range p.Demands {
		items = items.Add(arith.Widen(demand))
	}
	return items
}

// Total returns the weight of all items.
func (p *Problem) Total() arith.Wide {
	var total arith.Wide
	for kind, weight := range p.Weights {
		total = total.Add(arith.Product(weight, p.Demands[kind]))
	}
	return total
}

// FirstAtMost returns the first kind that weighs at most limit, or len(Weights).
func (p *Problem) FirstAtMost(limit int64) int {
	low, high := 0, len(p.Weights)
	for low < high {
		if middle := int(uint(low+high) >> 1); p.Weights[middle] > limit {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return low
}

// KindOf returns the kind that has exactly this weight.
func (p *Problem) KindOf(weight int64) (kind int, ok bool) {
	kind = p.FirstAtMost(weight)
	return kind, kind < len(p.Weights) && p.Weights[kind] == weight
}

// LargeKinds returns how many kinds weigh at least half the capacity.
func (p *Problem) LargeKinds() int {
	return p.FirstAtMost((p.Capacity - 1) / 2)
}

// Plain reports whether only the one capacity limits a bin.
func (p *Problem) Plain() bool { return p.Types == nil && p.MostPieces == 0 && !p.IsVariant() }
