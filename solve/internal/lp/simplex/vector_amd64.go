//go:build !purego

package simplex

import "golang.org/x/sys/cpu"

var vectorised = cpu.X86.HasAVX2 && cpu.X86.HasFMA

func addScaled(x []float64, multiple float64, y []float64) {
	blocks := len(x) &^ (blockSize - 1)
	if vectorised && blocks > 0 {
		addScaledAVX2(&x[0], &y[:blocks][0], blocks, multiple)
		x, y = x[blocks:], y[blocks:]
	}
	addScaledPortable(x, multiple, y)
}

func denseDot(x, y []float64) float64 {
	if blocks := len(x) &^ (blockSize - 1); vectorised && blocks > 0 {
		return dotAVX2(&x[0], &y[:blocks][0], blocks) + denseDotPortable(x[blocks:], y[blocks:])
	}
	return denseDotPortable(x, y)
}

// n is a positive multiple of blockSize for both kernels.

//go:noescape
func addScaledAVX2(x, y *float64, n int, multiple float64)

//go:noescape
func dotAVX2(x, y *float64, n int) float64
