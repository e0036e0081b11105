package repack

import "github.com/binstep/binstep/solve/internal/core/pack"

// takePairs takes every two items that fill a bin exactly out of a problem. Some best packing
// has those bins, and with them go the weights whose partners a grid would have to guess at.
func takePairs(p *pack.Problem) (pairs pack.Packing) {
	light := len(p.Weights) - 1
	for heavy := 0; heavy < light; heavy++ {
		for light > heavy && p.Weights[heavy]+p.Weights[light] < p.Capacity {
			light--
		}
		if light > heavy && p.Weights[heavy]+p.Weights[light] == p.Capacity {
			pair := pack.One(heavy, light)
			pair.Count = pack.Repeats(pair.Items, p.Demands)
			pair.Take(p.Demands, 1)
			pairs = append(pairs, pair)
			light--
		}
	}
	return pairs
}
