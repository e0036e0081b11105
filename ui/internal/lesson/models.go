package lesson

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/ui/internal/modelsize"
	"github.com/binstep/binstep/viz"
)

func modelsLesson() []Page {
	ctx, in := context.Background(), sample("small-graph")
	plain, folded := must(solve.BuildModel(ctx, in, "arc-flow")), must(solve.BuildModel(ctx, in, "reflect"))
	r := watch(in, "ffd")
	bin := r.packing()[0]
	graph := viz.Graph{Instance: in, Arcs: plain.Arcs(), Path: plain.Path(bin)}
	stages, captions := graph.Folding()
	crossing := stages[1].Arcs[slices.IndexFunc(stages[1].Arcs, stages[1].Doomed)]
	mirrored := in.Capacity - crossing.Head/2
	var rows []modelsize.Row
	for _, f := range solve.Formulations() {
		rows = append(rows, modelsize.Named(ctx, in, f.Name, time.Minute))
	}
	var bins []Option
	for _, items := range [][]int64{{in.Items[0].Weight, in.Items[1].Weight}, {in.Items[0].Weight, in.Items[len(in.Items)-1].Weight}} {
		load := items[0] + items[1]
		bins = append(bins, Option{fmt.Sprintf("%d + %d", items[0], items[1]), load <= in.Capacity,
			fmt.Sprintf("That path would end at %d, and the graph ends at the capacity, %d.", load, in.Capacity)})
	}
	return []Page{
		{Title: "A bin is a path", Picture: graph.Draw, Text: []string{fmt.Sprintf(
			"Mark the positions in a bin of %d, and draw an arc wherever an item can lie, heaviest items first. The bin %s is the heavy path. A packing is a flow: one unit for each bin.",
			in.Capacity, sum(bin.Items))}, Question: "Which of these is a path too?", Options: bins},
		{Title: "Half is enough", Picture: stages[0].Draw, Text: []string{captions[0]}},
		{Title: "Reflecting", Picture: stages[1].Draw, Text: []string{captions[1]},
			Question: fmt.Sprintf("The item %d lies from %d to %d. Where does its reflected arc end?", crossing.Weight, crossing.Tail/2, crossing.Head/2),
			Options: counts(mirrored-1, mirrored, func(int64) string {
				return fmt.Sprintf("The item leaves %d − %d = %d of the bin, and the other path may fill just that much.", in.Capacity, crossing.Head/2, mirrored)
			})},
		{Title: "Reflect", Picture: viz.Graph{Instance: in, Arcs: folded.Arcs(), Path: folded.Path(bin)}.Draw, Text: []string{fmt.Sprintf(
			"That leaves %d item arcs of the %d. The bin %s is now two paths from 0 that meet, one of them through a reflected arc.", len(folded.Arcs()), len(plain.Arcs()), sum(bin.Items))}},
		{Title: "Side by side", Picture: func(int) []viz.Line { return modelsize.Table(rows) }, Text: []string{fmt.Sprintf(
			"All these models have the same optimum, %d bins. They differ in size, and in how close their LP value comes to it. The Model screen shows this for any instance.", solved(in, "reflect").Objective)}},
	}
}
