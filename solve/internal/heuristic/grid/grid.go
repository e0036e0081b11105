// Package grid is the pattern LP for instances with too many distinct weights to give each a row. It assumes one
// bin size, and that only weights decide what fits. The method is binstep's own.
//
// The capacity is cut into equal cells, whose ends are the points 0, 1, … cells. An item that
// lies between two points counts in part for each, so that its weight stays the same. Package
// colgen then solves the LP over shapes, which are multisets of points that add up to at most cells:
//
//	minimise    Σ x(s)
//	subject to  Σ copies(i, s) x(s) + moved(i + 1) − moved(i) ≥ mass(i)   for each point i
//	            x, moved ≥ 0
//
// moved(i) lets places for point i serve the next lighter point, which keeps the dual prices in order of weight.
//
// Linear interpolation between the points' prices gives every weight a dual value. No real bin has more value than
// the best shape. To see this, move weight between two items that lie between points, in the direction that loses
// no value, until at most one such item is left; that one then has room to move either way. So the bound is valid,
// and is weakened only where the prices bend within a cell. Rounding weights down would lose half a cell per item.
package grid

import (
	"math"
	"slices"

	"github.com/binstep/binstep/solve/internal/branchprice/colgen"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/lp/simplex"
)

// The tuning numbers of the grid's LP.
const (
	LastLevel                      = 4           // The finest grid. Each level costs about eight times the one before.
	firstCells                     = 120         // A multiple of 60, for the reason given at Cells.
	omitCost                       = 2           // Leaving an item out costs more than a bin, so no optimum does it.
	perturbDivisor                 = 10          // The perturbation of the demands is small: it only breaks ties.
	purgeSpare, purgePerRow        = 100, 6      // More columns than this slow each pivot, and so start a purge.
	keptPerRow                     = 3           // A purge keeps about half, so that the next one is not due at once.
	heavySmoothing, lightSmoothing = 0.95, 0.5   // Pricing tries duals near the centre first, which steadies them.
	leastDivisor                   = 1e-9        // Guards the divisions by a total that may be zero.
	tieTolerance, pricingTolerance = 1e-12, 1e-8 // Smaller gains, in a shape and in reduced cost, are rounding errors.

	// The work charged to the meter, in units of about a nanosecond.
	locateWork, entriesPerWork = 8, 2 // Locating a weight, and the knapsack entries filled for one unit.
)

// LP is the LP on one grid. It can be solved again for a subset of its items.
type LP struct {
	worker   *scoreboard.Worker
	capacity int64
	cells    int
	master   colgen.Master
	// points lists the points that have a row, lightest first. In a column's entries, Kind is a row.
	points []int
	// mass is each row's demand, divided by unit so that the mean is 1.
	mass []float64
	unit float64
	// centre is feasible dual prices, for smoothing. best is the prices of the best lower bound so far, bound.
	centre, best []float64
	bound        float64
	// tolerance is how far over the bound, in bins, the LP's value may stay.
	tolerance float64
	knapsack
}

// Cells returns the number of cells at a level, which doubles with each level. It is one short of a multiple of 60,
// because prices jump at a half, a third and so on of the capacity, and a jump weakens the bound least in mid-cell.
func Cells(level int) int { return firstCells<<level - 1 }

// New returns the LP of a problem's items, on the given number of cells, or on one for each unit of a smaller
// capacity. start is a guess at the dual prices, and may be the zero value.
func New(worker *scoreboard.Worker, p *pack.Problem, cells int, start Scale) *LP {
	lp := &LP{worker: worker, capacity: p.Capacity, cells: int(min(int64(cells), p.Capacity))}
	var rows []colgen.Row
	for point, mass := range lp.massOf(p) {
		if point > 0 && mass > 0 {
			lp.points = append(lp.points, point)
			rows = append(rows, colgen.Row{Most: simplex.Inf, Soft: true, Penalty: omitCost, Place: simplex.Basic})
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

// massOf returns each point's share of a problem's items.
func (lp *LP) massOf(p *pack.Problem) []float64 {
	mass := make([]float64, lp.cells+2)
	for kind, weight := range p.Weights {
		point, past := locate(weight, lp.capacity, lp.cells)
		upper := float64(p.Demands[kind]) * (float64(past) / float64(lp.capacity))
		mass[point] += float64(p.Demands[kind]) - upper
		mass[point+1] += upper
	}
	lp.worker.Meter.Spend(locateWork * len(p.Weights))
	return mass
}

// firstCentre returns feasible prices in proportion to a scale or, without one, to the points' weights.
func (lp *LP) firstCentre(start Scale) (centre []float64) {
	for _, point := range lp.points {
		price := float64(point) / float64(lp.cells)
		if start.points != nil {
			price = float64(start.Value(int64(price*float64(lp.capacity)))) / float64(start.Bin)
		}
		centre = append(centre, price)
	}
	most := max(leastDivisor, lp.fill(lp.points, centre, lp.cells))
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

// Solve optimises for a problem's items, which must be among those that the LP was made for. It stops once the LP's
// value is within tolerance bins of its lower bound.
func (lp *LP) Solve(p *pack.Problem, tolerance float64) {
	mass, total := lp.massOf(p), 0.0
	for _, point := range lp.points {
		total += mass[point]
	}
	lp.unit = max(total, leastDivisor) / float64(len(lp.points))
	for row, point := range lp.points {
		lp.mass[row] = mass[point] / lp.unit
		least := lp.mass[row] - colgen.Perturbation(row)/perturbDivisor
		lp.master.Rows[row].Least = least
		lp.master.LimitRow(row, least, simplex.Inf)
	}
	lp.tolerance, lp.bound = tolerance, math.Inf(-1)
	lp.keepIfBest(lp.centre, 1)
	factors := []float64{heavySmoothing, lightSmoothing}
	lp.master.Generate(pricer{lp}, colgen.Smoothing{Centre: lp.centre, Factors: factors})
	copy(lp.centre, lp.best)
}

// keepIfBest keeps prices whose Farley bound is the best so far. most is the value of the best shape under them.
func (lp *LP) keepIfBest(prices []float64, most float64) {
	var total float64
	for row, price := range prices {
		total += price * lp.mass[row] / most
	}
	if total*lp.unit > lp.bound {
		lp.bound, lp.best = total*lp.unit, lp.best[:0]
		for _, price := range prices {
			lp.best = append(lp.best, price/most)
		}
	}
}

// Bins returns the LP's value.
func (lp *LP) Bins() float64 { return lp.master.Objective() * lp.unit }

// Exact reports whether every weight lies on a point, so that no finer grid is better.
func (lp *LP) Exact() bool { return int64(lp.cells) == lp.capacity }

// Scale returns the prices of the best bound. A point with no row takes the price of the next lighter point.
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

// Shape is a multiset of points, heaviest first, and how many bins of it the LP uses.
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
	for _, u := range lp.master.Variables {
		if u.Type == colgen.NoBin || u.Value*lp.unit < colgen.Tolerance {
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
