package triplet

// The search's budget is counted in subset-sum tests, and other work is converted to those.
const (
	coreBins   = 3 // The weight, in bins, of the core of an AI or ANI instance.
	mostPieces = 2 // An AI instance cuts one item of its core into this many pieces.
	// SmallResidual is the most items searched outright when more than coreBins are left.
	SmallResidual = 24
	cheapCapacity = 1 << 20 // Up to this capacity, the search can afford a subset-sum for each rival.

	baseTests, testsPerKind   = 4000, 4          // The budget grows with the weights, since each triplet takes tests.
	imperfectTests            = 1000             // With no perfect packing, the search only shows how far peeling gets.
	mostItems, mostCandidates = 1 << 22, 1 << 32 // Limits on the time to peel. Candidates are large times other kinds.

	coreNodes        = 2_000_000 // The node budget of the exact search of the core.
	pairNodes        = 2_000_000 // The node budget of SolveByPairs.
	coreNodesPerTest = 100       // The core's nodes are cheap, so this many count as one of SolveByPairs.

	fixesPerTest, fixesPerStall    = 32, 8 // Fixes by pairs that make one test, and that one stall counts as.
	largesPerFix                   = 2048  // A fix counts once more per this many large kinds that it scans.
	briefTests, briefFixesPerLarge = 20, 2 // The brief hypothesis may make a few guesses, and peel everything twice.

	firstRun, runGrowth = 16, 4 // Runs of untested triplets grow fast, since one pass tests a run of any length.
	rememberedRivals    = 16    // The cache of each large kind is short, since every test scans it first.

	mostPairs                    = 8 << 20 // This keeps the pair lists under about 250 MB.
	pairsPerLarge                = 8       // The room that the pair list starts with, which saves regrowing it.
	slotsPerWeight, mostSlotBits = 16, 24  // Most lookups in a kindTable fail, and in a sparse table they fail at once.

	// MostAside allows FindLeftover the two pieces, a stray bin of three items, and one wrong guess.
	MostAside                = 6
	beamWidth, testsPerStall = 2, 300 // FindLeftover extends this many sets of each size, with this budget for each.
)
