package packing

import (
	"math/big"
	"strings"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/viz/internal/num"
)

// Picture holds all that is drawn or worded differently from one problem to the next.
type Picture struct {
	// Badge names the problem, unless it is plain bin packing.
	Badge string
	// Plain says that a bin of a trace is one bin whose weights add up, so that it is a path in an arc-flow graph.
	Plain bool
	// Grid says that a result is shown as its Loads, and not as one List.
	Grid bool
	// Level is set if bins may be filled past their capacity, and names the load that they are compared with. Such bins
	// are drawn as long as their loads, with a line at the level.
	Level string

	Objective func(value int64) string // Objective writes a value of the objective, as in "11 bins".
	StockName func(binType int) string // StockName names a bin's type, if there are several.
	BinsIn    func(binType int) int64  // BinsIn counts the real bins in one bin of a trace, which may be a chain.
	// BinsAllowed returns the number of bins that a bound allows, or 0 if the bound does not count bins.
	BinsAllowed func(bound int64) int64
	// AllBars returns every bar that a bin of a trace consists of, and UprightBars those that the bin layout shows.
	AllBars, UprightBars func(log *trace.Log, bin trace.Bin, marked int64) []NamedBar

	WeighsInBins bool // Dividing a total weight by the capacity gives a number of bins.
	CanFold      bool // The arc-flow graph has one midpoint, at which it can be folded into reflect.
	HasPositions bool // Each piece has one position in its bin.
	IsCut        bool // The bins are bars that have to be bought and cut.

	in       *instances.Instance
	stock    func() string // stock describes the bins that are available.
	unit     string        // unit is the noun for a bin of a trace.
	numbered bool          // Items of equal weight differ, so an item with no label is named by its row.
}

// PictureOf chooses the picture for a valid instance. Nothing else that draws asks which problem it is.
func PictureOf(in *instances.Instance) Picture {
	capacity := func() string { return "capacity " + in.Size(in.Capacity).String() }
	p := Picture{
		Badge: string(in.Kind()), Plain: true, in: in,
		unit: "bin", WeighsInBins: true, CanFold: true, HasPositions: true, IsCut: true,
		Objective:   func(bins int64) string { return num.Count(bins, "bin") },
		stock:       func() string { return capacity() + ifPerfect(in) },
		StockName:   func(int) string { return "" },
		BinsIn:      func(int) int64 { return 1 },
		BinsAllowed: func(bound int64) int64 { return bound },
		AllBars:     wholeBar, UprightBars: wholeBar,
	}
	switch in.Kind() {
	case instances.BinPacking:
		p.Badge = ""
	case instances.VariableSize:
		p.WeighsInBins, p.CanFold = false, false
		p.BinsAllowed = func(int64) int64 { return 0 }
		p.Objective = func(cost int64) string { return "cost " + in.Cost(cost).String() }
		p.stock = func() string { return num.Count(len(in.BinTypes), "bin type") }
		p.StockName = func(binType int) string { return "of " + in.Written(in.BinTypes[binType].Capacity) }
	case instances.Scenarios:
		p.Plain, p.WeighsInBins, p.HasPositions = false, false, false
		p.Grid, p.numbered = true, true
		p.AllBars, p.UprightBars = scenarioBars, fullestScenarioBar
		p.Objective = func(bins int64) string { return num.Count(bins, "bin") + " in the worst scenario" }
		p.stock = func() string { return capacity() + " · " + num.Count(len(in.ScenarioNumbers()), "scenario") }
	case instances.Fragmentation:
		p.Plain = false
		p.AllBars, p.UprightBars = chainBars, chainBars
		p.unit = "chain"
		p.BinsIn = func(cuts int) int64 { return int64(cuts + 1) }
		p.stock = func() string { return capacity() + " · at most " + num.Count(*in.MaxFragmentations, "cut") }
		if in.MaxBins != nil {
			p.BinsAllowed = func(int64) int64 { return *in.MaxBins }
			p.Objective = func(cuts int64) string { return num.Count(cuts, "fragmentation") }
			p.stock = func() string { return capacity() + " · at most " + num.Count(*in.MaxBins, "bin") }
		}
	case instances.Skiving:
		p.Level, p.CanFold, p.HasPositions, p.IsCut = "capacity", false, false, false
		p.Objective = func(bins int64) string { return num.Count(bins, "bin") + " filled" }
		p.stock = func() string { return "to fill to " + in.Size(in.Capacity).String() + ifPerfect(in) }
	case instances.Balance:
		p.Level, p.CanFold, p.HasPositions, p.IsCut = "even share", false, false, false
		p.Objective = func(load int64) string { return in.Written(load) + " in the fullest bin" }
		p.stock = func() string { return "over " + num.Count(in.Bins, "bin") }
		p.BinsAllowed = func(int64) int64 { return in.Bins }
	}
	return p
}

// overflows reports whether an instance's Picture has a Level, without the cost of making the Picture.
func overflows(in *instances.Instance) bool {
	return in.Kind() == instances.Skiving || in.Kind() == instances.Balance
}

// BoundSign returns the sign that is written before a bound.
func BoundSign(in *instances.Instance) string {
	if in.Maximises() {
		return "≤"
	}
	return "≥"
}

// Summary describes the instance in one line, its parts joined by " · ".
func (p Picture) Summary() string {
	var items num.Total
	for _, item := range p.in.Items {
		items.AddProduct(item.Count, 1)
	}
	text := instances.Plural(items.String(), "item") + " · " + p.stock()
	if _, held := p.in.Units(); held != "" {
		text += " · in " + strings.Replace(held, "in", "inches", 1)
	}
	if p.in.Kerf > 0 {
		text += " · kerf " + p.in.Size(p.in.Kerf).String()
	}
	if p.in.Trim > 0 {
		text += " · trim " + p.in.Size(p.in.Trim).String()
	}
	return text
}

// TotalWeight returns the weight of all the instance's items.
func TotalWeight(in *instances.Instance) *big.Int {
	var weight num.Total
	for _, item := range in.Items {
		weight.AddProduct(item.Count, item.Weight)
	}
	return &weight.Int
}

// ifPerfect says how many bins a packing with no waste has, if the kerf, the trim and the total weight allow one.
func ifPerfect(in *instances.Instance) string {
	bins, over := new(big.Int).DivMod(TotalWeight(in), big.NewInt(in.Capacity), new(big.Int))
	if over.Sign() != 0 || in.Kerf > 0 || in.Trim > 0 {
		return ""
	}
	return " · " + instances.Plural(bins.String(), "bin") + " if perfect"
}
