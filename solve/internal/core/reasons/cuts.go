package reasons

// Reasons of branch-and-cut, whose numbers package steps explains.
const (
	Cut    = "cut"     // A round of Chvátal-Gomory cuts.
	CutOff = "cut-off" // A dead end whose bound rests on cuts.
)
