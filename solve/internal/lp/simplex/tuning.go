package simplex

const (
	primalTolerance = 1e-9                  // A variable may be this far outside its bounds.
	startTolerance  = 10 * primalTolerance  // A basis that is no more infeasible than this skips the dual simplex.
	finalTolerance  = 100 * primalTolerance // A solution that is more infeasible than this is solved again.
	dualTolerance   = 1e-9                  // A reduced cost may have the wrong sign by this much.
	pivotTolerance  = 1e-7                  // The ratio tests skip smaller pivots, which would amplify errors.
	driftTolerance  = 1e-7                  // A larger relative error in a pivot forces a new factorisation.
	rowTolerance    = 1e-12                 // Smaller entries of the pivot row are dropped as rounding error.
	negligible      = 1e-13                 // The same for entries of the factors, the etas and the inverse.
	leastRowWeight  = 1e-4                  // Rounding could otherwise take a dual steepest-edge weight to 0.

	// Perturbation keeps degenerate LPs from stalling or cycling.
	degenerateStep, mostDegeneratePivots   = 1e-11, 30    // A longer run of shorter steps perturbs the bounds.
	boundPerturbation, perturbationDecay   = 1e-6, 0.1    // Each attempt perturbs less, to end nearer the true bounds.
	costPerturbation                       = 1e-7         // The relative margin that the dual simplex starts with.
	degenerateReducedCost, degenerateShift = 1e-12, 1e-10 // A smaller reduced cost is shifted, so the step is not 0.

	attempts      = 12 // Solve gives up if removing the perturbation leaves the basis infeasible this often.
	pivotsPerPoll = 8  // A phase asks whether to stop only this often.

	pivotBudget, pivotBudgetPerRow, pivotBudgetPerVariable = 10_000, 200, 20 // This ends a phase that cycles.

	pivotShare, smallestPivot = 0.1, 1e-9 // A stable LU pivot has this share of its row, and this size.
	columnsTried              = 3         // The Markowitz search compares only a few columns, to stay quick.
	countBuckets              = 64        // Columns with more entries than this share the last bucket.
	updatesPerFactorisation   = 150       // This bounds the rounding error that builds up in the updates.
	mostInverseRows           = 256       // The dense inverse must fit a processor's cache.

	// These estimate times relative to one entry of the sparse factors.
	sparseEntryCost        = 48 // In choosing the dense inverse, one such entry costs as much as this many of its own.
	inverseEntriesPerEntry = 16 // The same ratio, in the work that is charged to the meter.
	denseEtaSpeedup        = 6  // The same ratio for a dense eta.
	factorisationCost      = 20 // Computing an entry of the factors costs as much as using it this often.

	// These estimate running times, in the units of package effort.
	pivotWorkPerVariable, pivotWorkPerEntry = 4, 18
	pivotWorkPerRow, pivotWorkPerFactor     = 45, 12
	dualsWorkPerEntry, dualsWorkPerFactor   = 3, 2
	edgeWorkPerRow, edgeWorkPerFactor       = 4, 3
	saveWorkPerVariable, saveWorkPerEntry   = 20, 2
)
