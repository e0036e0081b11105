package reasons

// Reasons of reflect+, and of reflect where items may be cut. Package steps explains their numbers.
const (
	UsedArcs   = "used-arcs"   // A model on the arcs of the patterns that the pattern LP uses.
	PricedArcs = "priced-arcs" // One on those of all the patterns that were priced.
	ActiveArcs = "active-arcs" // One on the arcs from the vertices that the whole graph's LP uses.
	CheapArcs  = "cheap-arcs"  // One on the arcs whose reduced costs allow a target.
	AllArcs    = "all-arcs"    // One on the whole graph.
	Splits     = "splits"
	Split      = "split"
	Folded     = "folded"
	Walks      = "walks"
)
