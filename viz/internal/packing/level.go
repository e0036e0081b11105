package packing

import (
	"math/big"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/viz/internal/cell"
	"github.com/binstep/binstep/viz/internal/num"
)

// ruler returns a line that marks the level, to go above bars of at most so many cells.
func (l List) ruler(cells int) cell.Line {
	c := cell.NewCanvas(cells, 1)
	x := num.Clamp(num.Share(float64(l.levelLoad), l.longest(), cells)-1, 0, cells-1)
	name := l.level + " " + l.instance.Written(l.levelLoad)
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
