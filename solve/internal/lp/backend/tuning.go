package backend

import "time"

const (
	// The solvers take a value within 10^-6 of a whole number as whole, SCIP lets a row be violated by 10^-6 of its
	// size, and reduced costs under 10^-7 are ignored. Within these two limits no such error exceeds a tenth of a
	// unit, and the eight digits that CBC prints hold every value.
	mostEntry = 100_000   // The largest coefficient, right-hand side or cost.
	mostTotal = 1_000_000 // The largest value of a variable, or of the objective.
	infinity  = 1e20      // Solvers write this or more for an infinite value.

	exitDelay      = 100 * time.Millisecond // A solver's time to write its answer once the caller's time is up.
	timeResolution = 10 * time.Millisecond  // A solver is given its limit in hundredths of a second.

	longestGrace, graceFactor    = time.Second, 10 // The grace period is at most a tenth of the time left.
	endlessSeconds, endlessPower = 1e6, 5          // With no deadline, share 1 gets days and 0.1 gets ten seconds.
)
