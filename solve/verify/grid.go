package verify

import "math/big"

// boundByGrid rechecks the values of a grid's points. The capacity is cut into equal cells, and a weight
// between two points is valued on the straight line between them. No bin of real items holds more than the
// best set of points: weight can be moved between two items, without loss, until at most one is off a point.
func (c *checker) boundByGrid(items multiset) (*big.Int, error) {
	const mostCells, mostValue = 4096, 1 << 50
	points, capacity := c.result.Proof.Points, big.NewInt(c.capacity())
	cells := len(points) - 1
	if cells < 1 || cells > mostCells || points[0] != 0 {
		return nil, reject("a grid has from 1 to %d cells, and its first point is worth 0", mostCells)
	}
	holds := make([]int64, cells+1)
	for room, value := range points {
		if value < 0 || value > mostValue {
			return nil, reject("the value %d of the grid's point %d is out of range", value, room)
		}
		for point := 1; point <= room; point++ {
			holds[room] = max(holds[room], holds[room-point]+points[point])
		}
	}
	if holds[cells] == 0 {
		return new(big.Int), nil
	}
	// All values here are times the capacity, which keeps them whole.
	total := items.sum(func(weight int64) *big.Int {
		point, past := new(big.Int).DivMod(product(weight, int64(cells)), capacity, new(big.Int))
		under := points[point.Int64()]
		value := times(capacity, under)
		if past.Sign() > 0 {
			value.Add(value, times(past, points[point.Int64()+1]-under))
		}
		return value
	})
	return ceilDiv(total, times(capacity, holds[cells])), nil
}
