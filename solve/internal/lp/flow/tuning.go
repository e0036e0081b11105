package flow

const (
	mostVariables    = 1_500_000       // This keeps a model and its LP under 1 GB.
	mostCounted      = 6_000_000       // This bounds the steps spent on sizing a graph that is refused anyway.
	mostPatternSteps = 5 * mostCounted // The same for the pattern models, where many steps yield no variable.
	mostPatternTerms = 2 * mostCounted // A pattern has many terms, so these are limited as well as the variables.
	stepsPerPoll     = 4096            // Long loops ask whether time is up only this often.

	zeroFlow       = 1e-7    // A smaller value in an LP solution is rounding error.
	wholeTolerance = 1e-5    // A value this close below a whole number counts as that number.
	largestCount   = 9e18    // Counts that are read from a solution are capped to fit int64.
	largestSize    = 1 << 62 // The size that is reported for a refused model is capped likewise.
	longestLength  = 1 << 61 // Lengths in a chain are capped against overflow, which can only admit more arcs.
)
