// Package shortage chooses what to pack when the stock cannot hold everything. Only weights may decide what fits.
//
// Leaving the least weight out is a variable-sized bin packing problem. The real bins cost nothing, and each weight w
// gets a dummy bin type that holds w and costs w. An item in a dummy bin is left out. Putting other items in that bin
// never pays, since they weigh w at most. So the solvers and their proofs apply unchanged.
package shortage

import (
	"cmp"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/rules"
	"github.com/binstep/binstep/solve/internal/heuristic/fit"
)

// The tuning numbers of Greedy.
const (
	mostKinds = 50_000  // Each bin's search passes over every weight, so with more weights first fit takes over.
	fillSteps = 100_000 // The budget of one bin's search, which would otherwise take exponential time.
)

// Shortage classifies an instance's rows by the stock that they fit.
type Shortage struct {
	in *instances.Instance
	// stock is the instance's bin types, with a kerf added to each capacity.
	stock []pack.BinType
	// largest is the largest capacity in stock, and largestUnlimited the largest of a type that never runs out.
	largest, largestUnlimited int64
}

// Of classifies an instance, which must be one that ValidateJob accepts.
func Of(in *instances.Instance) *Shortage {
	p, _ := rules.Prepare(in)
	s := &Shortage{in: in, stock: p.Types}
	for _, binType := range p.Types {
		if binType.Available > 0 {
			s.largest = max(s.largest, binType.Capacity)
		}
		if binType.Available == pack.Unlimited {
			s.largestUnlimited = max(s.largestUnlimited, binType.Capacity)
		}
	}
	return s
}

// between returns each row's count if its items need more room than least and no more than most, and otherwise 0.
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

// Certain counts the items that fit a type that never runs out, and so are always packed.
func (s *Shortage) Certain() []int64 { return s.between(0, s.largestUnlimited) }

// Scarce counts the items that fit only types in limited supply.
func (s *Shortage) Scarce() []int64 { return s.between(s.largestUnlimited, s.largest) }

// Weight returns the total weight, given a count for each row.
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
		if binType.Capacity > s.largestUnlimited {
			room = room.Add(arith.Product(binType.Available, binType.Capacity-s.in.Kerf))
		}
	}
	return s.Weight(s.Scarce()).Sub(room)
}

// Part returns the instance with other counts, without the rows whose count is 0. rows has each row's original index.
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
	// Rows has the job's index for each of this instance's rows. The first RealTypes bin types are the job's own.
	Rows      []int
	RealTypes int
}

// Choice returns the problem for the scarce items, of which there must be some.
func (s *Shortage) Choice() Choice {
	in, rows := Part(s.in, s.Scarce())
	in.Problem, in.Capacity, in.Keep = instances.VariableSize, 0, 0
	in.BinTypes, in.CostDecimals = nil, in.Decimals
	for t, binType := range s.stock {
		if binType.Capacity <= s.largestUnlimited {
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

// Greedy fills the real bins, the smallest first, and puts the remaining items in dummy bins.
func (c Choice) Greedy(p *pack.Problem, stopped func() bool) (packing pack.Packing) {
	rest := p.Without(nil)
	for _, t := range fit.TypesBy(p, func(a, b pack.BinType) int { return cmp.Compare(a.Capacity, b.Capacity) }) {
		if t < c.RealTypes {
			packing = append(packing, fillType(rest, t, stopped)...)
		}
	}
	for kind, left := range rest.Demands {
		if left > 0 {
			packing = append(packing, pack.Pattern{Count: left, Type: c.RealTypes + kind, Items: pack.Entries(kind)})
		}
	}
	return packing
}

// fillType fills the bins of one type, and takes them out of the problem.
func fillType(rest *pack.Problem, t int, stopped func() bool) (packing pack.Packing) {
	for binType := &rest.Types[t]; binType.Available > 0; {
		if len(rest.Weights) > mostKinds || stopped() {
			return append(packing, fit.FillType(rest, t)...)
		}
		items := fit.Fullest(rest, fit.Decreasing(rest), binType.Capacity, fillSteps)
		if len(items) == 0 {
			break
		}
		pattern := pack.Pattern{Count: min(pack.Repeats(items, rest.Demands), binType.Available), Items: items, Type: t}
		rest.Take(pattern)
		packing = append(packing, pattern)
	}
	return packing
}
