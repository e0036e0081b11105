package grid

import (
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
)

// Scale gives every weight an integer dual value, by linear interpolation between the points of a grid.
type Scale struct {
	capacity int64
	// points holds the value of each point, from 0 to the number of cells. Point 0 has the value 0.
	points []int64
	// Bin is the most value that a bin can hold.
	Bin int64
}

// binValue is the integer for a price of one bin. Its product with a capacity fits 128 bits, and with the cells 64.
const binValue = 1 << 48

// newScale rounds the points' prices to integers.
func newScale(capacity int64, prices []float64) Scale {
	s := Scale{capacity: capacity, points: make([]int64, len(prices))}
	for point, price := range prices[1:] {
		s.points[point+1] = arith.Truncate(price*binValue, 2*binValue)
	}
	most := make([]int64, len(prices))
	for room := range most {
		for point := 1; point <= room; point++ {
			most[room] = max(most[room], most[room-point]+s.points[point])
		}
	}
	s.Bin = max(1, most[len(most)-1])
	return s
}

// locate returns the last point at or under a weight. The weight lies past/capacity of a cell beyond that point.
func locate(weight, capacity int64, cells int) (point int, past int64) {
	whole, past := arith.Product(weight, int64(cells)).DivMod(capacity)
	return int(whole), past
}

// Value returns the dual value of a weight, rounded down.
func (s Scale) Value(weight int64) int64 {
	point, past := locate(weight, s.capacity, len(s.points)-1)
	if past == 0 {
		return s.points[point]
	}
	sum := arith.Product(s.points[point], s.capacity-past).Add(arith.Product(s.points[point+1], past))
	return sum.Div(s.capacity)
}

// Values returns the dual value of each kind of a problem.
func (s Scale) Values(p *pack.Problem) []int64 {
	values := make([]int64, len(p.Weights))
	for kind, weight := range p.Weights {
		values[kind] = s.Value(weight)
	}
	return values
}

// Bound returns a lower bound: the total dual value of a problem's items over the most that a bin can hold.
func (s Scale) Bound(p *pack.Problem) scoreboard.Proof {
	total := arith.Dot(s.Values(p), p.Demands)
	value, _ := total.Big().Float64()
	bins := min(total.CeilDiv(s.Bin), scoreboard.PastLimit)
	return scoreboard.Proof{Kind: reasons.Grid, Bound: bins, Points: s.points, LP: value / float64(s.Bin)}
}
