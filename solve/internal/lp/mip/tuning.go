package mip

const (
	integralityTolerance = 1e-6    // The search does not branch on a value this close to a whole number.
	largestReducedCost   = 1 << 60 // The duals are scaled so that each integer reduced cost stays within 62 bits.
	largestScale         = 1 << 40 // The scale is the precision to which the duals are rounded.
	mostMergedTerms      = 7       // Merging terms takes quadratic time, and only short columns repeat a row.
	stepsPerPoll         = 4096    // Loading a model asks whether time is up only this often.
	termsPerLine         = 10      // A written LP file keeps its lines short.
)
