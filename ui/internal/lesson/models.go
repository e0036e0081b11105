package lesson

import (
	"context"
	"fmt"
	"time"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/ui/internal/modelsize"
	"github.com/binstep/binstep/viz"
)

func modelsLesson() []Page {
	ctx, in := context.Background(), sample("small-graph")
	plain, folded := must(solve.BuildModel(ctx, in, "arc-flow")), must(solve.BuildModel(ctx, in, "reflect"))
	bin := watch(in, "ffd").packing()[0]
	graph := viz.Graph{Instance: in, Arcs: plain.Arcs(), Path: plain.Path(bin)}
	stages, captions := graph.Folding()
	var s script

	s.page("A bin is a path", graph.Draw)
	s.say(`Mark the positions in a bin of %d, and draw an arc wherever an item can lie, heaviest items first.
		The bin %s is the heavy path. A packing is a flow: one unit for each bin.`, in.Capacity, sum(bin.Items))
	s.ask("Which of these is a path too?")
	for _, other := range []instances.Item{in.Items[1], in.Items[len(in.Items)-1]} {
		load := in.Items[0].Weight + other.Weight
		s.offer(fmt.Sprintf("%d + %d", in.Items[0].Weight, other.Weight), load <= in.Capacity,
			"That path would end at %d, and the graph ends at the capacity, %d.", load, in.Capacity)
	}

	s.page("Half is enough", stages[0].Draw)
	s.say("%s", captions[0])

	crossing := find(stages[1].Arcs, stages[1].Doomed)
	from, to := crossing.Tail/2, crossing.Head/2
	s.page("Reflecting", stages[1].Draw)
	s.say("%s", captions[1])
	s.ask("The item %d lies from %d to %d. Where does its reflected arc end?", crossing.Weight, from, to)
	s.counts(in.Capacity-to-1, in.Capacity-to, func(int64) string {
		return fmt.Sprintf("The item leaves %d − %d = %d of the bin, and the other path may fill just that much.",
			in.Capacity, to, in.Capacity-to)
	})

	s.page("Reflect", viz.Graph{Instance: in, Arcs: folded.Arcs(), Path: folded.Path(bin)}.Draw)
	s.say(`That leaves %d item arcs of the %d. The bin %s is now two paths from 0 that meet, one of them
		through a reflected arc.`, len(folded.Arcs()), len(plain.Arcs()), sum(bin.Items))

	var rows []modelsize.Row
	for _, f := range solve.Formulations() {
		rows = append(rows, modelsize.Named(ctx, in, f.Name, time.Minute))
	}
	s.page("Side by side", func(int) []viz.Line { return modelsize.Table(rows) })
	s.say(`All these models have the same optimum, %d bins. They differ in size, and in how close their LP
		value comes to it. The Model screen shows this for any instance.`, solved(in, "reflect").Objective)
	return s.pages
}
