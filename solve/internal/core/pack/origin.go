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

// From reads a valid instance as bin packing. Use rules.Prepare for an instance of any problem.
func From(in *instances.Instance) (*Problem, *Origin) { return Under(Whole{}, in) }

// Under reads a valid instance under some rules, whose Identity decides which rows merge into one kind. One kerf is
// added to every weight and to the capacity, which turns k pieces and k − 1 kerfs into an ordinary packing.
func Under(rules Rules, in *instances.Instance) (*Problem, *Origin) {
	type keyedRow struct {
		weight        int64
		identity, row int32
	}
	sorted := make([]keyedRow, 0, len(in.Items))
	for row := range in.Items {
		if weight := in.Items[row].Weight; weight > 0 { // The solvers never see an item of no weight.
			sorted = append(sorted, keyedRow{weight + in.Kerf, int32(rules.Identity(row)), int32(row)})
		}
	}
	slices.SortFunc(sorted, func(a, b keyedRow) int {
		if a.weight != b.weight {
			return cmp.Compare(b.weight, a.weight)
		}
		return int(cmp.Or(a.identity-b.identity, a.row-b.row))
	})
	p := Empty(in.Room(in.LargestCapacity()))
	p.Rules = rules
	if lightest := sorted[len(sorted)-1].weight; in.MaxPieces < p.Capacity/lightest {
		p.MostPieces = in.MaxPieces // A limit that no bin could reach is dropped.
	}
	origin := &Origin{rows: make([]int32, len(sorted))}
	for at, s := range sorted {
		origin.rows[at] = s.row
		count, last := in.Items[s.row].Count, len(p.Weights)-1
		alike := at > 0 && sorted[at-1].weight == s.weight && sorted[at-1].identity == s.identity
		if alike && p.Demands[last] < math.MaxInt64/2-count {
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
