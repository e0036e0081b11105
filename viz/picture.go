package viz

import (
	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve"
)

// Picture is all that is drawn or worded differently from one problem to the next.
type Picture struct {
	// Badge names the problem, where it is not plain bin packing.
	Badge string
	// Stepwise says that the steps of a trace hold bins that can be drawn to scale, or laid on a
	// Graph. Otherwise only a whole result can be drawn.
	Stepwise bool
	// Grid says that a result is shown as its Loads, and not as one Layout.
	Grid bool

	in *instances.Instance
	// worth words a value of the objective, and stock the bins on offer.
	worth func(objective int64) string
	stock func() string
	// stockOf names a bin's type, where there are several.
	stockOf func(binType int) string
	// unit is what a bin of a trace stands for, and binsIn the bins that one of them takes.
	unit   string
	binsIn func(binType int) int64
	// weighsInBins says that a weight over the capacity is a number of bins.
	weighsInBins bool
	// folds says that the arc-flow graph has one middle to be folded at.
	folds bool
	plan  func(*solve.Result) plan
	// numbered names an item with no label by its row, since equal weights differ.
	numbered bool
	// positioned says that a piece has one place in its bin.
	positioned bool
}

// PictureOf chooses the picture for an instance. Nothing else that draws asks which problem it is.
func PictureOf(in *instances.Instance) Picture {
	capacity := func() string { return "capacity " + in.Size(in.Capacity).String() }
	p := Picture{
		Badge: string(in.Kind()), Stepwise: true, in: in,
		unit: "bin", weighsInBins: true, folds: true, positioned: true,
		worth:   func(bins int64) string { return count(bins, "bin") },
		stock:   capacity,
		stockOf: func(int) string { return "" },
		binsIn:  func(int) int64 { return 1 },
		plan:    func(r *solve.Result) plan { return cuttingPlan{r} },
	}
	switch in.Kind() {
	case instances.BinPacking:
		p.Badge = ""
		p.stock = func() string { return capacity() + ifPerfect(in) }
	case instances.VariableSize:
		p.worth = func(cost int64) string { return "cost " + in.Cost(cost).String() }
		p.stock = func() string { return count(len(in.BinTypes), "bin type") }
		p.stockOf = func(binType int) string { return "of " + in.Size(in.BinTypes[binType].Capacity).String() }
		p.weighsInBins, p.folds = false, false
	case instances.Scenarios:
		p.Stepwise, p.Grid = false, true
		p.worth = func(bins int64) string { return count(bins, "bin") + " in the worst scenario" }
		p.stock = func() string { return capacity() + " · " + count(len(in.ScenarioNumbers()), "scenario") }
		p.plan = func(r *solve.Result) plan { return LoadsOf(r) }
		p.numbered = true
		p.weighsInBins, p.positioned = false, false
	case instances.Fragmentation:
		p.Stepwise = false
		p.unit = "chain"
		p.binsIn = func(cuts int) int64 { return int64(cuts + 1) }
		if in.MaxBins != nil {
			p.worth = func(cuts int64) string { return count(cuts, "fragmentation") }
			p.stock = func() string { return capacity() + " · at most " + count(*in.MaxBins, "bin") }
		} else if in.MaxFragmentations != nil {
			p.stock = func() string { return capacity() + " · at most " + count(*in.MaxFragmentations, "cut") }
		}
	}
	return p
}
