//go:build !amd64 || purego

package simplex

func addScaled(x []float64, multiple float64, y []float64) { addScaledPortable(x, multiple, y) }

func denseDot(x, y []float64) float64 { return denseDotPortable(x, y) }
