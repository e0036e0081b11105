package narrate

import (
	"fmt"

	"github.com/binstep/binstep/solve/internal/core/prose"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/trace"
)

var ofFits = map[topic]telling{
	{trace.Place, ""}: {labelPlace, tellPlace, showFit, "items placed"},
	{trace.Fix, ""}:   {labelFix, tellFix, showBin, "patterns fixed"},
}

func labelPlace(t *teller) string { return fmt.Sprintf("%s into bin %d", t.sum(), t.Bin+1) }

// opens reports whether a Place opens its bin.
func (t *teller) opens() bool { return t.state.OpenedAt(int(t.Bin)) == t.step }

func tellPlace(t *teller) {
	bins, item, number := t.state.Bins(), t.sum(), t.Bin+1
	switch opens := t.opens(); {
	case t.Reason == reasons.Swapped:
		t.say("The swaps have emptied a bin. In the packing that they leave, %s is in bin %d.", item, number)
	case t.Reason == reasons.LeastSlack && opens:
		t.say(t.terms.LeastSlack, item, number)
	case t.Reason == reasons.LeastSlack:
		t.say("%s is in the fullest set that the search found for bin %d.", item, number)
	case opens && number == 1:
		t.say("%s opens the first bin.", item)
	case opens && t.Reason == reasons.NextFit:
		t.say("%s does not fit the %s left in bin %d,", item, t.beside(bins[t.Bin-1].Load()), number-1)
		t.add("so that bin is closed for good and bin %d is opened.", number)
	case opens && t.Instance.MaxPieces > 0:
		t.say("Each open bin has too little room for %s, or all the pieces that it may hold,", item)
		t.add("so it opens bin %d.", number)
	case opens:
		t.say("The most room in any open bin is %s, too little for %s, so it opens bin %d.", t.mostRoom(), item, number)
	case t.Reason == reasons.NextFit:
		t.say("%s fits the current bin, number %d.", item, number)
	case t.Reason == reasons.BestFit:
		t.say("Of the bins with room for %s, bin %d is the fullest.", item, number)
	case t.Instance.MaxPieces > 0:
		t.say("Bin %d is the first that may take another piece and has room for %s.", number, item)
	default:
		t.say("Bin %d is the first with room for %s.", number, item)
	}
	t.add("It now has %s free.", t.free(bins[t.Bin]))
}

// mostRoom looks at the bins before the one that the step opened.
func (t *teller) mostRoom() string {
	var room int64
	for _, bin := range t.state.Bins()[:t.Bin] {
		room = max(room, t.log.Free(bin))
	}
	return t.Size(room)
}

func labelFix(t *teller) string {
	noun, _ := t.terms.Container(t.Type)
	if t.Count > 1 {
		return prose.Count(t.Count, noun) + " of " + t.sum()
	}
	return noun + " " + t.sum()
}

func tellFix(t *teller) {
	bin := t.bin()
	t.say("The pattern %s, which leaves %s free, makes %s.", t.sum(), t.free(bin), prose.Count(bin.Count, "bin"))
}
