package packing

import (
	"math/big"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/viz/internal/cell"
	"github.com/binstep/binstep/viz/internal/num"
)

// Level is how bins are measured that have no lid. They are drawn as long as their loads, against one line.
type Level struct {
	// Line names the level that is marked, and heading the figure beside each bin.
	Line, heading string
	figure        func(load, line int64) int64
	// totals sums up so many bins, with their fullest and all that they hold over the line.
	totals func(in *instances.Instance, bins, fullest int64, over *big.Int) string
}

var capacityLevel = Level{
	Line: "capacity", heading: "excess",
	figure: func(load, line int64) int64 { return load - line },
	totals: func(in *instances.Instance, bins, _ int64, over *big.Int) string {
		return num.Count(bins, "bin") + " filled, excess " + in.WrittenTotal(over)
	},
}

var evenShareLevel = Level{
	Line: "even share", heading: "load",
	figure: func(load, _ int64) int64 { return load },
	totals: func(in *instances.Instance, bins, fullest int64, _ *big.Int) string {
		return num.Count(bins, "bin") + ", " + in.Written(fullest) + " in the fullest"
	},
}

// ruler marks the line over bars that are so many cells long at the longest.
func (l List) ruler(cells int) cell.Line {
	c := cell.NewCanvas(cells, 1)
	x := num.Clamp(num.Share(float64(l.line), l.longest(), cells)-1, 0, cells-1)
	name := l.gauge.Line + " " + l.instance.Written(l.line)
	c.Set(x, 0, '▼', cell.Accent)
	if x > cell.Width(name) {
		c.Write(x-1-cell.Width(name), 0, cell.Accent.Span(name))
	} else {
		c.Write(x+2, 0, cell.Accent.Span(name))
	}
	return c.Line(0)
}

// evenShare is the total weight over an instance's bins, rounded up. It is 0 where it has no number of bins.
func evenShare(in *instances.Instance) int64 {
	if in.Bins == 0 {
		return 0
	}
	weight := TotalWeight(in)
	weight.Add(weight, big.NewInt(in.Bins-1))
	return weight.Div(weight, big.NewInt(in.Bins)).Int64()
}

func TotalWeight(in *instances.Instance) *big.Int {
	var weight num.Total
	for _, item := range in.Items {
		weight.AddProduct(item.Count, item.Weight)
	}
	return &weight.Int
}
