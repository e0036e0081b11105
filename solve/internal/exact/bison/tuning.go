package bison

const (
	// MostItems keeps a tabu move and a node of the tree short, since each of them looks at every item.
	MostItems = 10_000

	randomStream     = 21  // Each method draws from a stream of its own.
	firstWorkPerPair = 100 // The first turn's work grows with the square of the items, as one dive of the tree does.
	nodeDFFSteps     = 3   // Each node rounds weights only to halves, thirds and quarters, to stay quick.

	perturbationPeriod        = 100   // The moves from one perturbation to the next, which settle its effects.
	itemsTried                = 12    // A move tries only this many items of its bin, which bounds its time.
	leastTenure, tenureSpread = 3, 30 // A tabu lasts leastTenure moves, plus a random number that grows with the bins.
	movesTraced               = 12    // Later moves are traced only if they set a record, to keep the trace short.

	// These estimate running times, in the units of package effort.
	nodeWork, nodeWorkPerKind       = 500, 60
	boundWork, boundWorkPerKind     = 200, 80
	moveWork, moveWorkPerCandidate  = 100, 6
	perturbWork, perturbWorkPerItem = 100, 20
	startWorkPerItem                = 200
	pigeonholeWorkPerItem           = 15
	extendWorkPerKind               = 16
)
