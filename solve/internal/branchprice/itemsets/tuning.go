package itemsets

// These numbers tune the search. Changing one can make it faster or slower, but cannot make a result wrong.

// The master LP and its pricing.
const (
	// MostItems is the number of items up to which each can have a row of an LP.
	MostItems = 3000
	// penalty is the cost of an artificial column. It is far more than any item's dual value needs to be.
	penalty = 1000
	// newRows is how many violated resources get a row at once.
	newRows = 12
	// idleRoom is how far under z a resource must be to lose its row.
	idleRoom = 1.0
	// The LP is purged once its columns pass spareColumns + purgeAt × rows, down to spareColumns/2 + keptPerRow × rows.
	spareColumns, purgeAt, keptPerRow = 100, 5, 3
	// smoothingFactor is the centre's share in the one blend that is priced before the LP's own dual values.
	smoothingFactor = 0.6
	// valueTolerance is the error that is allowed in the LP's value.
	valueTolerance = 1e-7
	// The root LP takes in its lighter items in about so many steps.
	itemSteps = 80

	// Loading a column is charged columnWork, and rowWork for each resource's row.
	// Pricing one is charged pricingWork, and resourceWork for each resource that is looked at.
	columnWork, rowWork, pricingWork, resourceWork = 100, 5, 60, 3
)

// Dives. The first follows the LP closely. Later ones vary, and fix fewer sets at a time.
const (
	// Rounding takes the sets whose value is over roundUpFrom, and a dive fixes those over nearlyWhole in batches.
	roundUpFrom, nearlyWhole = 0.5, 0.9
	// The first dive's batches are one in firstBatchShare of the sets in use. That halves up to mostHalvings times.
	firstBatchShare, mostHalvings = 8, 4
	// Each dive tries triesPerDive more sets at a node than the dive before, up to mostTries.
	triesPerDive, mostTries = 3, 12
	// Later dives add a random share of up to diveNoise to each set's value, and solve each LP until it is
	// diveMargin under their aim, which leaves room for the sets that they fix next.
	diveNoise, diveMargin = 0.2, 0.5
)

// Tree searches.
const (
	// nearGap is how far under the bound the root LP may be for a tree to have a good chance of closing the gap.
	nearGap = 0.22
	// Separating a pair raises the LP less than joining it, unless it shares about bestShare of a bin.
	bestShare = 0.6
	// Strong branching stops on a side once the LP is overTarget over the target.
	overTarget = 0.005
	// Joining a pair is guessed to raise the LP at most mostTimesApart times as much as separating it.
	mostTimesApart = 4
	// leastGain keeps one side with no gain from hiding the other's in a product.
	leastGain = 1e-4
	// A pair within 1/wholePairScale of sharing a whole bin is marked down, since joining it changes nothing.
	wholePairScale = 100
)

// Strong branching tries more pairs near the top of the tree, where a good choice saves the most.
// A node is low in the tree if it has a shortlist of at most shortList sets.
const shortList = 1500

var topTrials, lowTrials = trials{known: 8, fresh: 12, pivots: 36}, trials{known: 4, fresh: 2, pivots: 12}

// Shortlists.
const (
	// mostListed is the length up to which pricing by a look at each set is faster than the oracle.
	mostListed = 60_000
	// firstReach is how far under the target an LP may be for a shortlist to be tried.
	// When a list turns out too long, the reach shrinks to reachShare of that LP's distance.
	firstReach, reachShare = 0.25, 0.9
	// The LP starts with firstListed of the shortlist's best sets, and listedPerRound more join it in a round.
	firstListed, listedPerRound = 450, 60
	// An LP over a shortlist is stopped once it is clearlyOver the target, which leaves room for rounding.
	clearlyOver = 0.002
	// A certificate's shortlist has prices in units of grain, which keeps them short.
	grain = 1 << 13
)
