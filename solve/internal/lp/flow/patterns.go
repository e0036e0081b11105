package flow

import (
	"slices"

	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/heuristic/fit"
	"github.com/binstep/binstep/solve/internal/lp/mip"
)

// GilmoreGomory has a variable for each pattern to which no item can be added.
func GilmoreGomory(p *pack.Problem, stopped func() bool) (*Formulation, error) {
	return overPatterns(p, slices.Repeat([]int64{pack.Unlimited}, len(p.Weights)), stopped)
}

// Proper is GilmoreGomory with no more copies in a pattern than are demanded.
func Proper(p *pack.Problem, stopped func() bool) (*Formulation, error) {
	return overPatterns(p, p.Demands, stopped)
}

// eachMaximal visits the patterns that have no room for any item that they leave out, while proceed returns true.
func eachMaximal(p *pack.Problem, limits []int64, visit func([]pack.Entry), proceed func() bool) {
	var taken []pack.Entry
	var extend func(from int, room, lightestLeft int64) bool
	extend = func(from int, room, lightestLeft int64) bool {
		first := max(from, p.FirstAtMost(room))
		if first == len(p.Weights) && room < lightestLeft {
			visit(taken)
		}
		for kind := first; kind < len(p.Weights); kind++ {
			for copies := min(limits[kind], room/p.Weights[kind]); copies > 0; copies-- {
				left := lightestLeft
				if copies < limits[kind] {
					left = p.Weights[kind]
				}
				taken = append(taken, pack.Entry{Kind: kind, Count: copies})
				if !proceed() || !extend(kind+1, room-copies*p.Weights[kind], left) {
					return false
				}
				taken = taken[:len(taken)-1]
				if kind == len(p.Weights)-1 {
					break // Fewer copies of the lightest kind would leave room for another.
				}
			}
			lightestLeft = p.Weights[kind]
		}
		return true
	}
	extend(0, p.Capacity, pack.Unlimited)
}

func overPatterns(p *pack.Problem, limits []int64, stopped func() bool) (*Formulation, error) {
	count, terms, steps := 0, 0, 0
	eachMaximal(p, limits, func(items []pack.Entry) { count, terms = count+1, terms+len(items) }, func() bool {
		steps++
		return steps < mostPatternSteps && terms < mostPatternTerms && !isLate(steps, stopped)
	})
	if err := sizeError(count, steps >= mostPatternSteps || terms >= mostPatternTerms, stopped); err != nil {
		return nil, err
	}
	f := newFormulation(p)
	eachMaximal(p, limits, func(items []pack.Entry) {
		terms := make([]mip.Term, len(items))
		for i, entry := range items {
			terms[i] = mip.Term{Row: int32(entry.Kind), Value: entry.Count}
		}
		f.Add(1, terms...)
	}, func() bool { return true })
	f.Decode = func(values []float64) (all []Bins) {
		for j, value := range values {
			if value > zeroFlow {
				bins := Bins{Amount: value}
				for _, term := range f.Variables[j].Terms {
					bins.Items = append(bins.Items, pack.Entry{Kind: int(term.Row), Count: term.Value})
				}
				all = append(all, bins)
			}
		}
		return all
	}
	return f, nil
}

// Assignment is the textbook model. For as many bins as first fit decreasing needs, its variables say
// whether the bin is used, and how many items of each kind it holds.
func Assignment(p *pack.Problem, stopped func() bool) (*Formulation, error) {
	bins, kinds := fit.FirstDecreasing(p).Bins(), len(p.Weights)
	variables := min(arith.Product(bins, int64(kinds+1)).Capped(), largestSize)
	if err := sizeError(int(variables), false, stopped); err != nil {
		return nil, err
	}
	f := newFormulation(p)
	for bin := range bins {
		// One row is the bin's capacity. The other breaks symmetry: a bin is used if the next one is.
		room, order := f.AddRow(-mip.Free, 0), f.AddRow(0, mip.Free)
		terms := []mip.Term{{Row: room, Value: -p.Capacity}, {Row: order, Value: 1}}
		if bin > 0 {
			terms = append(terms, mip.Term{Row: order - 2, Value: -1})
		}
		used := f.Add(1, terms...)
		used.Upper, used.First = 1, true
		for kind, weight := range p.Weights {
			f.Add(0, mip.Term{Row: int32(kind), Value: 1}, mip.Term{Row: room, Value: weight})
		}
	}
	f.Decode = func(values []float64) (all []Bins) {
		for own := range slices.Chunk(values, kinds+1) {
			bin := Bins{Amount: 1}
			for kind, count := range own[1:] {
				copies := int64(min(count+wholeTolerance, float64(p.Capacity/p.Weights[kind])))
				bin.Items = append(bin.Items, pack.Entry{Kind: kind, Count: copies})
			}
			all = append(all, bin)
		}
		return all
	}
	return f, nil
}
