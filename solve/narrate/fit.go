package narrate

import (
	"fmt"

	"github.com/binstep/binstep/solve/internal/prose"
	"github.com/binstep/binstep/solve/internal/reasons"
	"github.com/binstep/binstep/solve/trace"
)

func fitTellings() map[topic]telling {
	return map[topic]telling{
		{trace.Place, ""}: {labelPlace, tellPlace, "items placed"},
		{trace.Fix, ""}:   {labelFix, tellFix, "patterns fixed"},
	}
}

func labelPlace(t teller) string { return fmt.Sprintf("%s into bin %d", t.Sum(t.Items), t.Bin+1) }

func tellPlace(t teller) Story {
	bin, item := t.state.Bins()[t.Bin], t.Sum(t.Items)
	left := t.log.Free(bin)
	var text string
	switch opens := t.state.OpenedAt(int(t.Bin)) == t.step; {
	case t.Reason == reasons.Swapped:
		text = fmt.Sprintf("The swaps have emptied a bin. In the packing that they leave, %s is in bin %d.", item, t.Bin+1)
	case t.Reason == reasons.LeastSlack && opens && t.Instance.BinTypes != nil:
		text = fmt.Sprintf("%s opens bin %d. A short search has filled it, and it has the cheapest type left that holds its set.", item, t.Bin+1)
	case t.Reason == reasons.LeastSlack && opens:
		text = fmt.Sprintf("%s is the heaviest item left, so it opens bin %d. A short search looks for the set that fills it best.", item, t.Bin+1)
	case t.Reason == reasons.LeastSlack:
		text = fmt.Sprintf("%s is in the fullest set that the search found for bin %d.", item, t.Bin+1)
	case opens && t.Bin == 0:
		text = item + " opens the first bin."
	case opens && t.Reason == reasons.NextFit:
		text = fmt.Sprintf("%s does not fit the %s left in bin %d, so that bin is closed for good and bin %d is opened.",
			item, t.Size(t.log.Capacity()-t.state.Bins()[t.Bin-1].Load()), t.Bin, t.Bin+1)
	case opens && t.Instance.MaxPieces > 0:
		text = fmt.Sprintf("Each open bin has too little room for %s, or all the pieces that it may hold, so it opens bin %d.", item, t.Bin+1)
	case opens:
		text = fmt.Sprintf("The most room in any open bin is %s, too little for %s, so it opens bin %d.", t.Size(t.mostRoom()), item, t.Bin+1)
	case t.Reason == reasons.NextFit:
		text = fmt.Sprintf("%s fits the current bin, number %d.", item, t.Bin+1)
	case t.Reason == reasons.BestFit:
		text = fmt.Sprintf("Of the bins with room for %s, bin %d is the fullest.", item, t.Bin+1)
	case t.Instance.MaxPieces > 0:
		text = fmt.Sprintf("Bin %d is the first that may take another piece and has room for %s.", t.Bin+1, item)
	default:
		text = fmt.Sprintf("Bin %d is the first with room for %s.", t.Bin+1, item)
	}
	return Story{Text: []string{text + fmt.Sprintf(" It now has %s free.", t.Size(left))}, Bins: []trace.Bin{bin}}
}

// mostRoom looks at the bins before the one that the step opened.
func (t teller) mostRoom() (room int64) {
	for _, bin := range t.state.Bins()[:t.Bin] {
		room = max(room, t.log.Free(bin))
	}
	return room
}

func labelFix(t teller) string {
	noun := "bin"
	if t.isChain() {
		noun = "chain"
	}
	if t.Count > 1 {
		return prose.Count(t.Count, noun) + " of " + t.Sum(t.Items)
	}
	return noun + " " + t.Sum(t.Items)
}

func tellFix(t teller) Story {
	return Story{Text: []string{fmt.Sprintf("The pattern %s, which leaves %s free, makes %s.",
		t.Sum(t.Items), t.Size(t.log.Free(t.bin())), prose.Count(t.bin().Count, "bin"))}, Bins: []trace.Bin{t.bin()}}
}
