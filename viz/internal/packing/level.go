package packing

import (
	"math/big"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/viz/internal/cell"
	"github.com/binstep/binstep/viz/internal/num"
)

// Level describes the load that bins are compared with in a problem where they may be filled past it: the capacity in
// skiving, and the even share in balance. Such bins are drawn as long as their loads, with a line at the level.
type Level struct {
	// Name names the level, and heading names the figure that is written beside each bin.
	Name, heading string
	figure        func(load, level int64) int64
	// totals describes all the bins, given the fullest load and their total load over the level.
	totals func(in *instances.Instance, bins, fullest int64, over *big.Int) string
}

var capacityLevel = Level{
	Name: "capacity", heading: "excess",
	figure: func(load, level int64) int64 { return load - level },
	totals: func(in *instances.Instance, bins, _ int64, over *big.Int) string {
		return num.Count(bins, "bin") + " filled, excess " + in.WrittenTotal(over)
	},
}

var evenShareLevel = Level{
	Name: "even share", heading: "load",
	figure: func(load, _ int64) int64 { return load },
	totals: func(in *instances.Instance, bins, fullest int64, _ *big.Int) string {
		return num.Count(bins, "bin") + ", " + in.Written(fullest) + " in the fullest"
	},
}

// ruler returns a line that marks the level, to go above bars of at most so many cells.
func (l List) ruler(cells int) cell.Line {
	c := cell.NewCanvas(cells, 1)
	x := num.Clamp(num.Share(float64(l.levelLoad), l.longest(), cells)-1, 0, cells-1)
	name := l.level.Name + " " + l.instance.Written(l.levelLoad)
	c.Set(x, 0, '▼', cell.Accent)
	if x > cell.Width(name) {
		c.Write(x-1-cell.Width(name), 0, cell.Accent.Span(name))
	} else {
		c.Write(x+2, 0, cell.Accent.Span(name))
	}
	return c.Line(0)
}

// evenShare returns the total weight divided by the instance's number of bins, rounded up, or 0 if that is not fixed.
func evenShare(in *instances.Instance) int64 {
	if in.Bins == 0 {
		return 0
	}
	weight := TotalWeight(in)
	weight.Add(weight, big.NewInt(in.Bins-1))
	return weight.Div(weight, big.NewInt(in.Bins)).Int64()
}

// TotalWeight returns the weight of all the instance's items.
func TotalWeight(in *instances.Instance) *big.Int {
	var weight num.Total
	for _, item := range in.Items {
		weight.AddProduct(item.Count, item.Weight)
	}
	return &weight.Int
}
