package pack

// Assumptions is a set of things that a technique takes for granted. Each row of the table of methods, and each
// technique that auto starts, declares its set. Package rules says which of them an instance breaks.
type Assumptions uint8

const (
	// OnlyWeight assumes that the sum of the weights is the only property of a bin's items that matters.
	// Dominance rules, reductions and the triplet rule rest on it, since they exchange items of equal total weight.
	OnlyWeight Assumptions = 1 << iota
	// NoPieceLimit assumes that a bin may hold any number of items.
	NoPieceLimit
	// OneBinSize assumes that all bins have the same given capacity and cost.
	OneBinSize
	// WholeItems assumes that no item is split between bins.
	WholeItems
	// HardCapacity assumes that a bin's capacity is given, and that its load may not exceed it.
	HardCapacity

	// NoBinRules assumes that the instance adds no rule on bins to its problem.
	NoBinRules = OnlyWeight | NoPieceLimit
	// CuttingStock holds where parts are cut from bars, of one or several types, with or without a limit on pieces.
	CuttingStock = OnlyWeight | WholeItems | HardCapacity
	// Plain holds only for classical bin packing.
	Plain = CuttingStock | OneBinSize | NoPieceLimit
)

// Meets reports whether a technique with these assumptions may work on the problem.
func (p *Problem) Meets(assumed Assumptions) bool { return p.Broken&assumed == 0 }
