package grid

import (
	"slices"

	"github.com/binstep/binstep/solve/internal/branchprice/colgen"
	"github.com/binstep/binstep/solve/internal/core/pack"
)

// knapsack is the table of an unbounded knapsack over the points: the most value that each room can hold.
type knapsack struct {
	most []float64
	// last is a row whose point is in that best filling, or −1.
	last []int32
}

// fill builds the table, and returns the best value of a whole bin. Among equal fillings it prefers heavy points.
func (k *knapsack) fill(points []int, prices []float64, cells int) float64 {
	k.most = append(k.most[:0], make([]float64, cells+1)...)
	k.last = append(k.last[:0], slices.Repeat([]int32{-1}, cells+1)...)
	for row, point := range slices.Backward(points) {
		price, from, to := prices[row], k.most[:cells+1-point], k.most[point:]
		for room := range to {
			if value := from[room] + price; value > to[room]+tieTolerance {
				to[room], k.last[room+point] = value, int32(row)
			}
		}
	}
	return k.most[cells]
}

// pricer is the LP's colgen.Pricer.
type pricer struct{ *LP }

func (p pricer) Stopped() bool { return p.worker.Done() }

func (p pricer) Enough() bool { return p.Bins() <= p.bound+p.tolerance }

func (p pricer) Prices(prices, duals []float64) []float64 {
	for _, dual := range duals {
		prices = append(prices, max(0, dual))
	}
	return prices
}

// Price returns, for each point, the best shape that holds the point, if that shape has a negative reduced cost.
func (p pricer) Price(prices []float64, _ bool) (columns []*colgen.Column) {
	p.worker.Meter.Spend(len(p.points) * p.cells / entriesPerWork)
	p.keepIfBest(prices, max(leastDivisor, p.fill(p.points, prices, p.cells)))
	seen := map[string]bool{}
	for row, point := range slices.Backward(p.points) {
		if prices[row]+p.most[p.cells-point] <= 1+pricingTolerance {
			continue
		}
		rows := []int{row}
		for room := p.cells - point; p.last[room] >= 0; room -= p.points[p.last[room]] {
			rows = append(rows, int(p.last[room]))
		}
		shape := pack.One(rows...)
		if key := string(shape.AppendKey(nil)); !seen[key] {
			seen[key] = true
			columns = append(columns, &colgen.Column{Items: shape.Items})
		}
	}
	if len(columns) > 0 {
		p.purgeColumns()
	}
	return columns
}

// purgeColumns drops the least promising shapes, once there are enough to slow each pivot.
func (lp *LP) purgeColumns() {
	m := &lp.master
	if len(m.Variables) < purgeSpare+purgePerRow*len(m.Rows) {
		return
	}
	m.Save()
	m.Load(m.Rows, colgen.Purge(m.Variables, keptPerRow*len(m.Rows)))
}
