package colgen

import "github.com/binstep/binstep/solve/internal/bpp"

// leastCost bounds the cost of bins that together hold the total value, when a
// bin holds at most its ceiling. This is Farley's bound, in integers.
func leastCost(_ []bpp.BinType, _, _, ceilings []int64, total bpp.Wide) int64 {
	return total.CeilDiv(ceilings[0])
}

// mostRoom bounds the capacity that a budget buys.
func mostRoom(stock []bpp.BinType, _, _ []int64, budget int64) bpp.Wide {
	return bpp.Product(stock[0].Capacity, max(0, budget))
}
