// Package grid is the pattern LP for more weights than can each have a row.
//
// The capacity is cut into equal cells, whose ends are the points 0, 1, … cells. An item that
// lies between two points counts in part for each, so that its weight stays the same. Package
// colgen then solves the LP over shapes, which are sets of points that add up to at most cells:
//
//	minimise    Σ x(s)
//	subject to  Σ copies(i, s) x(s) + moved(i + 1) − moved(i) ≥ mass(i)   for each point i
//	            x, moved ≥ 0
//
// moved(i) is the places for point i that go to the next lighter one. It keeps the prices in order.
//
// The prices, joined by straight lines, value every weight. Real items hold no more value
// than the best shape does: move weight from one item that is between points to another, in
// the direction that loses no value, until at most one is left between points. That one then has
// room to move either way. So the bound is true, and it errs only where the prices bend within a
// cell. Rounding weights down to classes would lose half a cell on every item.
package grid

import (
	"math"
	"slices"

	"github.com/binstep/binstep/solve/internal/branchprice/colgen"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/lp/simplex"
)

// LP is the LP on one grid. It can be solved again for a part of its items.
type LP struct {
	worker   *scoreboard.Worker
	capacity int64
	cells    int
	master   colgen.Master
	// points lists those that have a row, lightest first. The Kind of a column's entry is a row.
	points []int
	// mass is each row's demand, in units of so many items.
	mass []float64
	unit float64
	// centre is prices that no shape violates, and best those that prove the most so far, which is proven.
	centre, best []float64
	proven       float64
	// tolerance is how far over proven, in bins, the LP may stay.
	tolerance float64
	knapsack
}

// LastLevel is that of the finest grid.
const LastLevel = 4

// Cells returns the cells of a grid, which double with the level. Each count is one
// short of a multiple of 60, since prices jump at a half, a third and so on of the
// capacity, and a jump costs the bound least in the middle of a cell.
func Cells(level int) int { return 120<<level - 1 }

// New returns the LP of a problem's items, on so many cells or on one for each unit of the capacity.
// start, which may be the zero value, is a guess at the prices.
func New(worker *scoreboard.Worker, p *pack.Problem, cells int, start Scale) *LP {
	lp := &LP{worker: worker, capacity: p.Capacity, cells: int(min(int64(cells), p.Capacity))}
	var rows []colgen.Row
	for point, mass := range lp.spread(p) {
		if point > 0 && mass > 0 {
			lp.points = append(lp.points, point)
			rows = append(rows, colgen.Row{Most: simplex.Inf, Soft: true, Penalty: 2, Place: simplex.Basic})
		}
	}
	lp.mass = make([]float64, len(rows))
	lp.centre = lp.firstCentre(start)
	lp.master.Coefficients, lp.master.Meter = coefficients, worker.Meter
	lp.master.Load(rows, nil)
	for row := 1; row < len(rows); row++ {
		moved := []pack.Entry{{Kind: row - 1, Count: 1}, {Kind: row, Count: -1}}
		lp.master.Add(&colgen.Column{Type: colgen.NoBin, Items: moved})
	}
	for row, point := range lp.points {
		lp.master.Add(&colgen.Column{Items: []pack.Entry{{Kind: row, Count: int64(lp.cells / point)}}})
	}
	return lp
}

// spread returns each point's share of a problem's items.
func (lp *LP) spread(p *pack.Problem) []float64 {
	mass := make([]float64, lp.cells+2)
	for kind, weight := range p.Weights {
		point, past := locate(weight, lp.capacity, lp.cells)
		upper := float64(p.Demands[kind]) * (float64(past) / float64(lp.capacity))
		mass[point] += float64(p.Demands[kind]) - upper
		mass[point+1] += upper
	}
	lp.worker.Meter.Spend(8 * len(p.Weights))
	return mass
}

// firstCentre prices the points by a scale or, without one, by their weight.
func (lp *LP) firstCentre(start Scale) (centre []float64) {
	for _, point := range lp.points {
		price := float64(point) / float64(lp.cells)
		if start.points != nil {
			price = float64(start.Value(int64(price*float64(lp.capacity)))) / float64(start.Bin)
		}
		centre = append(centre, price)
	}
	most := max(1e-9, lp.fill(lp.points, centre, lp.cells))
	for row := range centre {
		centre[row] /= most
	}
	return centre
}

func coefficients(column *colgen.Column, entries []simplex.Entry) (float64, []simplex.Entry) {
	for _, entry := range column.Items {
		entries = append(entries, simplex.Entry{Index: int32(entry.Kind), Value: float64(entry.Count)})
	}
	if column.Type == colgen.NoBin {
		return 0, entries
	}
	return 1, entries
}

// Solve optimises for the items of a problem, which are among those that the LP was made for,
// until it is within so many bins of its bound.
func (lp *LP) Solve(p *pack.Problem, tolerance float64) {
	mass, total := lp.spread(p), 0.0
	for _, point := range lp.points {
		total += mass[point]
	}
	lp.unit = max(total, 1e-9) / float64(len(lp.points))
	for row, point := range lp.points {
		lp.mass[row] = mass[point] / lp.unit
		least := lp.mass[row] - colgen.Shade(row)/10
		lp.master.Rows[row].Least = least
		lp.master.LimitRow(row, least, simplex.Inf)
	}
	lp.tolerance, lp.proven = tolerance, math.Inf(-1)
	lp.keepIfBest(lp.centre, 1)
	lp.master.Generate(pricer{lp}, colgen.Smoothing{Centre: lp.centre, Leans: []float64{0.95, 0.5}})
	copy(lp.centre, lp.best)
}

// keepIfBest notes prices under which a shape holds at most so much.
func (lp *LP) keepIfBest(prices []float64, most float64) {
	var total float64
	for row, price := range prices {
		total += price * lp.mass[row] / most
	}
	if total*lp.unit > lp.proven {
		lp.proven, lp.best = total*lp.unit, lp.best[:0]
		for _, price := range prices {
			lp.best = append(lp.best, price/most)
		}
	}
}

// Bins returns the LP's value.
func (lp *LP) Bins() float64 { return lp.master.Objective() * lp.unit }

// Exact reports whether every weight lies on a point, so that no finer grid is better.
func (lp *LP) Exact() bool { return int64(lp.cells) == lp.capacity }

// Scale returns the prices that prove the most. A point with no row takes the price of the next lighter one.
func (lp *LP) Scale() Scale {
	prices := make([]float64, lp.cells+1)
	for row, point := range lp.points {
		prices[point] = lp.best[row]
	}
	for point := 1; point <= lp.cells; point++ {
		prices[point] = max(prices[point], prices[point-1])
	}
	return newScale(lp.capacity, prices)
}

// Shape is a set of points, heaviest first, and how many bins of it the LP uses.
type Shape struct {
	Points []pack.Entry
	Bins   float64
}

// Plan is the LP's solution.
type Plan struct {
	Cells  int
	Shapes []Shape
}

// Plan returns the shapes in use.
func (lp *LP) Plan() Plan {
	plan := Plan{Cells: lp.cells}
	for _, u := range lp.master.Uses {
		if u.Type == colgen.NoBin || u.Value*lp.unit < colgen.Whole {
			continue
		}
		shape := Shape{Bins: u.Value * lp.unit}
		for _, entry := range slices.Backward(u.Items) {
			shape.Points = append(shape.Points, pack.Entry{Kind: lp.points[entry.Kind], Count: entry.Count})
		}
		plan.Shapes = append(plan.Shapes, shape)
	}
	return plan
}
