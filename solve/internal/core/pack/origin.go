package pack

import (
	"cmp"
	"math"
	"slices"

	"github.com/binstep/binstep/instances"
)

// Origin lists, for each kind, the input rows that it stands for.
type Origin struct {
	rows  []int32
	start []int32
}

// Rows returns the rows of one kind, in input order.
func (o *Origin) Rows(kind int) []int32 { return o.rows[o.start[kind]:o.start[kind+1]] }

// New returns the problem with one item for each weight.
func New(capacity int64, weights ...int64) *Problem {
	p, _ := From(instances.New(capacity, weights...))
	return p
}

// From reads a valid instance as bin packing; package rules knows the other problems. One kerf
// is added to every weight and to the capacity, which makes k pieces and k − 1 kerfs an ordinary packing.
func From(in *instances.Instance) (*Problem, *Origin) { return from(in, true) }

// FromRows is From with each row as a kind of its own.
func FromRows(in *instances.Instance) (*Problem, *Origin) { return from(in, false) }

func from(in *instances.Instance, merge bool) (*Problem, *Origin) {
	type keyedRow struct {
		weight int64
		row    int32
	}
	sorted := make([]keyedRow, 0, len(in.Items))
	for row := range in.Items {
		if weight := in.Items[row].Weight; weight > 0 { // An item of no weight is of no kind.
			sorted = append(sorted, keyedRow{weight + in.Kerf, int32(row)})
		}
	}
	slices.SortFunc(sorted, func(a, b keyedRow) int {
		if a.weight != b.weight {
			return cmp.Compare(b.weight, a.weight)
		}
		return int(a.row - b.row)
	})
	p := Empty(in.Room(in.LargestCapacity()))
	if lightest := sorted[len(sorted)-1].weight; in.MaxPieces < p.Capacity/lightest {
		p.MostPieces = in.MaxPieces // A limit that no bin could reach is no limit.
	}
	origin := &Origin{rows: make([]int32, len(sorted))}
	for at, s := range sorted {
		origin.rows[at] = s.row
		count, last := in.Items[s.row].Count, len(p.Weights)-1
		if merge && last >= 0 && p.Weights[last] == s.weight && p.Demands[last] < math.MaxInt64/2-count {
			p.Demands[last] += count
			continue
		}
		p.Add(s.weight, count)
		origin.start = append(origin.start, int32(at))
	}
	origin.start = append(origin.start, int32(len(sorted)))
	return p, origin
}

// Add appends a kind, which must not be heavier than the last.
func (p *Problem) Add(weight, demand int64) {
	p.Weights = append(p.Weights, weight)
	p.Demands = append(p.Demands, demand)
}
