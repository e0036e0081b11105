package simplex

// blockSize is the number of values that the vector kernels take at a time.
const blockSize = 8

// addScaledPortable sets x += multiple × y.
func addScaledPortable(x []float64, multiple float64, y []float64) {
	for i, value := range y[:len(x)] {
		x[i] += multiple * value
	}
}

func denseDotPortable(x, y []float64) (sum float64) {
	for i, value := range y[:len(x)] {
		sum += x[i] * value
	}
	return sum
}
