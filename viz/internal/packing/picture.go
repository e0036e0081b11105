package packing

import (
	"math/big"
	"strings"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/viz/internal/num"
)

// Picture is all that is drawn or worded differently from one problem to the next.
type Picture struct {
	// Badge names the problem, where it is not plain bin packing.
	Badge string
	// Plain says that a bin of a trace is one bin whose items add up, which can be laid on a Graph.
	Plain bool
	// Grid says that a result is shown as its Loads, and not as one Layout.
	Grid bool

	in        *instances.Instance
	Objective func(objective int64) string
	stock     func() string // The bins on offer.
	StockName func(binType int) string
	// Plan says which kind of plan a result is written as.
	Plan PlanKind
	// Level is set where bins are filled past their capacity.
	Level *Level
	// unit is what a bin of a trace stands for, and binsIn how many bins one of a type takes.
	unit   string
	BinsIn func(binType int) int64
	// AllBars draws a bin of a trace as the bars that it is made of, and standing as those that a Wall has for it.
	AllBars, UprightBars func(log *trace.Log, bin trace.Bin, marked int64) []NamedBar
	// BinsAllowed is the bins that a bound leaves room for, or 0 where it does not count them.
	BinsAllowed func(bound int64) int64

	WeighsInBins bool // A weight over the capacity is a number of bins.
	CanFold      bool // The arc-flow graph has one middle to be folded at.
	HasPositions bool // A piece has one place in its bin.
	IsCut        bool // Its bins are bars that have to be bought.
	numbered     bool // Equal weights differ, so an item with no label is named by its row.
}

// PlanKind is a way to write a result as a plan. Package plan has one type for each.
type PlanKind int

// The kinds of plan.
const (
	PatternPlan PlanKind = iota
	ScenarioPlan
	SkivingPlan
	BalancePlan
)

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
		p.Plan = ScenarioPlan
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
		p.Level, p.CanFold, p.HasPositions, p.IsCut = &capacityLevel, false, false, false
		p.Objective = func(bins int64) string { return num.Count(bins, "bin") + " filled" }
		p.stock = func() string { return "to fill to " + in.Size(in.Capacity).String() + ifPerfect(in) }
		p.Plan = SkivingPlan
	case instances.Balance:
		p.Level, p.CanFold, p.HasPositions, p.IsCut = &evenShareLevel, false, false, false
		p.Objective = func(load int64) string { return in.Written(load) + " in the fullest bin" }
		p.stock = func() string { return "over " + num.Count(in.Bins, "bin") }
		p.BinsAllowed = func(int64) int64 { return in.Bins }
		p.Plan = BalancePlan
	}
	return p
}

// overflows is whether a picture has a gauge, for where making one would cost too much.
func overflows(in *instances.Instance) bool {
	return in.Kind() == instances.Skiving || in.Kind() == instances.Balance
}

// BoundSign stands before a bound.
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
	text := num.Plural(items.String(), "item") + " · " + p.stock()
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

// ifPerfect counts the bins of a packing with no waste, where the saw and the total weight allow one.
func ifPerfect(in *instances.Instance) string {
	bins, over := new(big.Int).DivMod(TotalWeight(in), big.NewInt(in.Capacity), new(big.Int))
	if over.Sign() != 0 || in.Kerf > 0 || in.Trim > 0 {
		return ""
	}
	return " · " + num.Plural(bins.String(), "bin") + " if perfect"
}
