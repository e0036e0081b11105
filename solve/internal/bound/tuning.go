package bound

const (
	l3Work                        = 50_000_000 // L3 stops after this much work, as its rounds add up to cubic time.
	l3WorkPerKind, l3PairsPerWork = 10, 8      // A round's work has a part linear in the kinds, and a quadratic one.
	l3SingleDrops                 = 8          // L3 drops about twice this many last copies of a weight one by one.

	dffEvaluations               = 2_000_000 // DFF's kinds times its steps, which keeps the bound quick.
	fewestDFFSteps, mostDFFSteps = 2, 50     // DFF's steps stay in this range, whatever the number of kinds.

	stockWork = 100_000 // CheapestStock's node budget times the bin types, since a node looks at every type.
)
