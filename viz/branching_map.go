package viz

import "fmt"

// drawMap shows how deep the search was at each step so far, and where the selection is among them.
func (b Branching) drawMap(c canvas) {
	const samples = 4
	steps := b.horizon() + 1
	depths, deepest := make([]int32, c.cells), int32(1)
	for x := range depths {
		for sample := range samples {
			step := (x*samples + sample) * steps / (c.cells * samples)
			depths[x] = max(depths[x], b.Log.At(step).Depth+1)
		}
		deepest = max(deepest, depths[x])
		c.offer(x, 1, 1, c.rows, Target{Step: x * steps / c.cells})
	}
	c.fill(0, 0, c.cells, 1, '┄', Dim)
	c.writeWithin(1, 0, c.cells, Span{fmt.Sprintf(" map: depth over %s ", count(steps, "step")), Dim})
	here, profile := min(b.Selected, steps-1)*(c.cells-1)/max(1, steps-1), c.below(1)
	for x, depth := range depths {
		height := max(1, share(float64(depth), float64(deepest), 8*profile.rows))
		profile.tower(x, 1, height, '█', Dim)
	}
	profile.fill(here, 0, 1, profile.rows, '┃', Accent)
}
