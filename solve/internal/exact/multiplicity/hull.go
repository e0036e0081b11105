package multiplicity

import (
	"slices"

	"github.com/binstep/binstep/solve/internal/core/arith"
)

// point is a pattern of two weights: x of the heavier and y of the lighter.
type point struct{ x, y int64 }

// hull returns the vertices of the patterns' convex hull, from the y axis to the x axis, in O(log capacity) steps.
// Each x has one fullest pattern, which can be a vertex only if it has less slack than all those on one side of it.
func hull(heavy, light, capacity int64) []point {
	last := capacity / heavy
	xs := []int64{0, last}
	xs = append(xs, slackRecords(capacity%light, heavy%light, light, last)...)
	for _, back := range slackRecords((capacity-last*heavy)%light, (light-heavy%light)%light, light, last) {
		xs = append(xs, last-back)
	}
	slices.Sort(xs)
	var vertices []point
	for _, x := range slices.Compact(xs) {
		next := point{x, (capacity - x*heavy) / light}
		for n := len(vertices); n > 1 && !bendsDown(vertices[n-2], vertices[n-1], next); n-- {
			vertices = vertices[:n-1]
		}
		vertices = append(vertices, next)
	}
	if vertices[len(vertices)-1].y > 0 {
		vertices = append(vertices, point{last, 0})
	}
	return vertices
}

func bendsDown(a, b, c point) bool {
	return arith.Product(a.y-b.y, c.x-b.x).Less(arith.Product(b.y-c.y, b.x-a.x))
}

// slackRecords follows a slack that falls by drop, modulo the modulus, at each of up to limit steps. The record lows
// come in runs of equal stride, which are found as in Euclid's algorithm. It returns the step at which each run ends.
func slackRecords(slack, drop, modulus, limit int64) (ends []int64) {
	var at int64
	dropStride := int64(1)
	rise, riseStride := modulus, int64(0)
	for drop > 0 && slack > 0 && dropStride <= limit-at {
		if drop <= slack {
			repeats := min(slack/drop, (limit-at)/dropStride)
			at, slack = at+repeats*dropStride, slack-repeats*drop
			ends = append(ends, at)
			continue
		}
		if rise%drop == 0 {
			break
		}
		rise, riseStride = rise%drop, riseStride+rise/drop*dropStride
		times := min(arith.CeilDiv(drop-slack, rise), (drop-1)/rise)
		drop, dropStride = drop-times*rise, dropStride+times*riseStride
	}
	return ends
}
