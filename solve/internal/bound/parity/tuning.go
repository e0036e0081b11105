package parity

const (
	mostKinds    = 1000      // The LP has a row, and the basis of marks has a vector, for each kind.
	mostItems    = 1_000_000 // Floating point can tell demands up to this size apart.
	mostCells    = 1 << 24   // The knapsack's table of choices takes a byte for each cell.
	mostCapacity = 1 << 18   // The knapsack's rows of values grow with the capacity.

	penalty       = 1000            // The cost of violating a row, far above that of a bin, which is at most 1.
	tolerance     = 1e-7            // A smaller reduced cost, or gap in the objective, is rounding error.
	usedTolerance = 100 * tolerance // A pattern with a smaller LP value counts as unused.
	valueScale    = 1 << 32         // The integer dual value of the most expensive bin.
	mostValue     = 1 << 42         // The sum of mostItems integer duals stays within 2^62.
	stockNodes    = 200             // The node budget for the cheapest bin counts is small, as every round pays it.
)
