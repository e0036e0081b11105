// Package shortage chooses what to pack when the stock cannot hold everything.
//
// To leave the least weight out is a problem of several bin types: the real bins are free, and each weight w
// gets a bin of its own that holds just w and costs w. An item in such a bin is left out. To put other items
// in it never pays, since they weigh w at most. So the solvers, and their proofs, serve unchanged.
package shortage

import (
	"slices"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/rules"
	"github.com/binstep/binstep/solve/internal/heuristic/fit"
)

// Shortage sorts an instance's rows by the stock that they fit.
type Shortage struct {
	in *instances.Instance
	// stock is the instance's, with a kerf in each capacity.
	stock []pack.BinType
	// largest is the most room of any bin in stock, and endless that of any that never runs out.
	largest, endless int64
}

// Of takes an instance that ValidateJob accepts.
func Of(in *instances.Instance) *Shortage {
	p, _ := rules.Prepare(in)
	s := &Shortage{in: in, stock: p.Types}
	for _, binType := range p.Types {
		if binType.Available > 0 {
			s.largest = max(s.largest, binType.Capacity)
		}
		if binType.Available == pack.Unlimited {
			s.endless = max(s.endless, binType.Capacity)
		}
	}
	return s
}

// between returns the count of each row whose items need more room than least and no more than most, or else 0.
func (s *Shortage) between(least, most int64) []int64 {
	counts := make([]int64, len(s.in.Items))
	for row, item := range s.in.Items {
		if room := item.Weight + s.in.Kerf; room > least && room <= most {
			counts[row] = item.Count
		}
	}
	return counts
}

// Fitting counts the items that fit some bin in stock.
func (s *Shortage) Fitting() []int64 { return s.between(0, s.largest) }

// Certain counts those that fit a bin that never runs out, and so are always packed.
func (s *Shortage) Certain() []int64 { return s.between(0, s.endless) }

// Scarce counts the rest of those that fit.
func (s *Shortage) Scarce() []int64 { return s.between(s.endless, s.largest) }

// Weight returns the total of so many items of each row.
func (s *Shortage) Weight(counts []int64) (total arith.Wide) {
	for row, count := range counts {
		total = total.Add(arith.Product(count, s.in.Items[row].Weight))
	}
	return total
}

// TooLong returns the weight of the items that fit no bin.
func (s *Shortage) TooLong() arith.Wide { return s.Weight(s.between(s.largest, pack.Unlimited)) }

// Excess returns by how much the scarce items outweigh the bins that they could fill.
func (s *Shortage) Excess() arith.Wide {
	var room arith.Wide
	for _, binType := range s.stock {
		if binType.Capacity > s.endless {
			room = room.Add(arith.Product(binType.Available, binType.Capacity-s.in.Kerf))
		}
	}
	if scarce := s.Weight(s.Scarce()); room.Less(scarce) {
		return scarce.Sub(room)
	}
	return arith.Wide{}
}

// Part returns the instance with other counts, less the rows that then have none, and the row that each of its own is.
func Part(in *instances.Instance, counts []int64) (part *instances.Instance, rows []int) {
	part = new(*in)
	part.Items, part.Partial = nil, false
	for row, item := range in.Items {
		if counts[row] > 0 {
			item.Count = counts[row]
			part.Items, rows = append(part.Items, item), append(rows, row)
		}
	}
	return part, rows
}

// Choice is the problem of what to leave out.
type Choice struct {
	*instances.Instance
	// Rows has the job's row for each of the instance's. Its first RealTypes are the job's own.
	Rows      []int
	RealTypes int
}

// Choice returns the problem for the scarce items, of which there must be some.
func (s *Shortage) Choice() Choice {
	in, rows := Part(s.in, s.Scarce())
	in.Problem, in.Capacity, in.Keep = instances.VariableSize, 0, 0
	in.BinTypes, in.CostDecimals = nil, in.Decimals
	for t, binType := range s.stock {
		if binType.Capacity <= s.endless {
			binType.Available = 0
		}
		free := instances.BinType{Capacity: s.in.BinTypes[t].Capacity, Available: binType.Available}
		in.BinTypes = append(in.BinTypes, free)
	}
	p, _ := pack.From(in)
	for kind, room := range p.Weights {
		weight := room - in.Kerf
		own := instances.BinType{Capacity: weight + in.Trim, Cost: weight, Available: p.Demands[kind]}
		in.BinTypes = append(in.BinTypes, own)
	}
	return Choice{in, rows, len(s.stock)}
}

// Greedy fills the real bins, the smallest first, and leaves the rest of the items out.
func (c Choice) Greedy(p *pack.Problem, stopped func() bool) (packing pack.Packing) {
	order := make([]int, c.RealTypes)
	for t := range order {
		order[t] = t
	}
	slices.SortStableFunc(order, func(a, b int) int { return int(p.Types[a].Capacity - p.Types[b].Capacity) })
	rest := p.WithDemands(slices.Clone(p.Demands))
	for _, t := range order {
		packing = append(packing, fillType(rest, t, stopped)...)
	}
	for kind, left := range rest.Demands {
		if left > 0 {
			packing = append(packing, pack.Pattern{Count: left, Type: c.RealTypes + kind, Items: pack.Entries(kind)})
		}
	}
	return packing
}

// fillType fills the bins of one type, and takes their items off the demands.
func fillType(rest *pack.Problem, t int, stopped func() bool) (packing pack.Packing) {
	const mostKinds, steps = 50_000, 100_000
	binType := rest.Types[t]
	add := func(pattern pack.Pattern) {
		pattern.Count, pattern.Type = min(pattern.Count, binType.Available), t
		if pattern.Count > 0 {
			pattern.Take(rest.Demands, 1)
			binType.Available -= pattern.Count
			packing = append(packing, pattern)
		}
	}
	for binType.Available > 0 && len(rest.Weights) <= mostKinds && !stopped() {
		items := fit.Fullest(rest, fit.Decreasing(rest), binType.Capacity, steps)
		if len(items) == 0 {
			return packing
		}
		add(pack.Pattern{Count: pack.Repeats(items, rest.Demands), Items: items})
	}
	if binType.Available == 0 {
		return packing
	}
	one := *rest
	one.Capacity = binType.Capacity
	isTooLong := func(entry pack.Entry) bool { return rest.Weights[entry.Kind] > one.Capacity }
	if order := slices.DeleteFunc(fit.Decreasing(rest), isTooLong); len(order) > 0 {
		for _, pattern := range fit.Pack(&one, fit.First, order) {
			add(pattern)
		}
	}
	return packing
}
