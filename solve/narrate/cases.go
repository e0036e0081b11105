package narrate

import (
	"fmt"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/prose"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/exact/triplet/evidence"
	"github.com/binstep/binstep/solve/trace"
)

// Case is one step of a proof by cases that a residual has no perfect packing.
type Case struct {
	// Depth counts the bins that the case assumes, and Label names the case in a few words.
	Depth int
	Label string
	// Ends says that the case is impossible as it stands, so it has no subcases.
	Ends bool
	// Left is the items outside the assumed bins. Item is the one among them that the case is about, or 0.
	Left   []trace.Entry
	Item   int64
	Text   []string
	Figure Figure
}

// Cases proves that the items not yet packed have no perfect packing, in steps. It returns nil if they have one,
// if they weigh no whole number of bins, or if the proof would be too long to read.
func Cases(state *trace.State) []Case {
	if state.Step() == trace.None {
		return nil
	}
	t, _ := tellerOf(state)
	core, proof := t.proof()
	if proof == nil {
		return nil
	}
	var cases []Case
	for _, c := range proof.List {
		cases = append(cases, core.tellCase(c))
	}
	bins := core.bins()
	full := byGoal(t.terms, "To fit so few, every bin must be full", "To fill so many, every bin must be exactly full")
	cases[0].Text = slices.Insert(cases[0].Text, 0, fmt.Sprintf("These %s weigh exactly %s. %s, and %s can fill one.",
		prose.Count(core.Count(), "item"), prose.Count(bins, "bin"), full, prose.Count(len(proof.Full), "set")))
	end := Case{Label: "so no packing is perfect", Left: core.Items, Figure: core.summary(proof)}
	end.Text = []string{fmt.Sprintf("Every case ends at an item with no full bin, so the items %s %s.",
		byGoal(t.terms, "need more than", "cannot fill"), prose.Count(bins, "bin"))}
	if proof.Halves != nil {
		const halves = "Yet %d full bins hold each item twice. Half of each packs everything, so the LP says %d."
		end.Text = append(end.Text, fmt.Sprintf(halves, len(proof.Halves), bins))
	}
	return append(cases, end)
}

func (g gapMaker) bins() int64 { return weigh(g.Items).CeilDiv(g.Capacity) }

// proof returns the unpacked items and their proof by cases. The proof is nil unless the triplet method applies to the
// problem and those items weigh a whole number of bins.
func (t *teller) proof() (gapMaker, *evidence.Cases) {
	core := gapMaker{t.Units, t.unpacked()}
	_, over := weigh(core.Items).DivMod(core.Capacity)
	isTooHeavy := len(core.Items) > 0 && core.Items[0].Weight > core.Capacity
	if over != 0 || isTooHeavy || methodOf("triplet").Accepts(t.Instance) != nil {
		return core, nil
	}
	return core, core.Cases()
}

func fullBin(name string, items []trace.Entry) Way {
	return Way{Name: name, Bin: trace.Bin{Count: 1, Items: items, Reason: reasons.Core}}
}

func (g gapMaker) tellCase(c evidence.Case) Case {
	told := Case{Depth: len(c.Bins), Label: "the bin of " + g.Size(c.Item), Ends: c.Ways == nil}
	assumed := Stack{Title: "Suppose"}
	for i, bin := range c.Bins {
		g = g.plus(bin, -1)
		told.Label = g.Sum(bin)
		assumed.Ways = append(assumed.Ways, fullBin(fmt.Sprint("bin ", i+1), bin))
	}
	if len(c.Bins) > 0 {
		told.Text = []string{fmt.Sprintf("Suppose that %s is a bin.", told.Label)}
		told.Figure.Given = &assumed
	}
	told.Left, told.Item = g.Items, c.Item
	gap, item, room := Gap{Item: c.Item}, g.Size(c.Item), g.Size(g.Capacity-c.Item)
	if told.Ends {
		told.Figure.Gaps = []Gap{g.plus(one(c.Item), -1).withSums(gap)}
		const stuck = "%s leaves %s free, and no set of the other items left adds up to that. Its bin cannot be full."
		told.Text = append(told.Text, fmt.Sprintf(stuck, item, room))
		return told
	}
	for i, way := range c.Ways {
		rest, _ := split(way, one(c.Item))
		gap.Ways = append(gap.Ways, fullBin(fmt.Sprint("case ", i+1), rest))
	}
	told.Figure.Gaps = []Gap{gap}
	const ways = "The heaviest item left, %s, must be in some bin. The %s that it leaves can be filled in %s."
	told.Text = append(told.Text, fmt.Sprintf(ways, item, room, prose.Count(len(c.Ways), "way")))
	return told
}

// summary has a row for each full bin of the heaviest item, which says where that case fails. Beside those rows it has
// the LP's packing by half bins.
func (g gapMaker) summary(proof *evidence.Cases) Figure {
	first := proof.List[0]
	if first.Ways == nil {
		return Figure{Gaps: g.tellCase(first).Figure.Gaps}
	}
	cases := Stack{Title: "Each full bin with " + g.Size(first.Item) + " fails"}
	for i, c := range proof.List {
		if len(c.Bins) != 1 {
			continue
		}
		end := i + slices.IndexFunc(proof.List[i:], func(c evidence.Case) bool { return c.Ways == nil })
		note := g.Size(proof.List[end].Item) + " stuck"
		if end > i {
			note = "stuck later"
		}
		cases.Ways = append(cases.Ways, fullBin("", c.Bins[0]).judged(RuledOut, note))
	}
	halves := Stack{Title: "The LP takes half of each: " + prose.Count(g.bins(), "bin")}
	for _, bin := range proof.Halves {
		halves.Ways = append(halves.Ways, fullBin("½", bin))
	}
	return Figure{Stacks: append([]Stack{cases}, halves.orNone()...)}
}

func showCore(t *teller) Figure {
	if core, proof := t.proof(); proof != nil {
		figure := core.summary(proof)
		figure.Cases = true
		return figure
	}
	return showLeft(t)
}
