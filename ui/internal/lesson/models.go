package lesson

import (
	"context"
	"slices"
	"time"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/ui/internal/modelsize"
	"github.com/binstep/binstep/viz"
)

func modelsLesson() []Page {
	ctx, in := context.Background(), sample("small-graph")
	plain, folded := must(solve.BuildModel(ctx, in, "arc-flow")), must(solve.BuildModel(ctx, in, "reflect"))
	r := runMethod(in, "ffd")
	bin, graph := r.packing()[0], viz.Graph{Instance: in, Arcs: plain.Arcs()}
	graph.Path = plain.Path(bin)
	stages, captions := graph.Folding()
	var s script

	s.page("A bin is a path", lines(graph.Draw))
	s.say(`Mark the positions in a bin of %d, and draw an *arc* wherever an item can lie, heaviest items first.
		The bin %s is the bold path. A packing is a flow: one unit for each bin.`, in.Capacity, sum(bin.Items))
	other := slices.Concat(one(in.Items[1].Weight), one(in.Items[len(in.Items)-1].Weight))
	s.ask("At which position does the path of the bin %s end?", sum(other))
	path := viz.Graph{Instance: in, Arcs: graph.Arcs, Path: plain.Path(trace.Bin{Items: other})}
	s.number(weigh(other), right(lines(path.Draw), "The rest, up to the capacity, is waste."), func(n int64) Answer {
		items := amount{name: "the items", count: 1, size: other[0].Weight, more: other[1].Weight}
		return wrong(compared(items, amount{name: "your answer", more: n}),
			"Each arc is as long as its item, and starts where the one before it ends.")
	})

	s.page("Half is enough", lines(stages[0].Draw))
	s.say("%s", captions[0])

	s.askReflection(in, "Reflecting")

	s.page("Backward arcs", lines(stages[2].Draw))
	s.say("%s", captions[2])

	s.page("Reflect", lines(viz.Graph{Instance: in, Arcs: folded.Arcs(), Path: folded.Path(bin)}.Draw))
	s.say(`That leaves %d item arcs of the %d. The bin %s is now two paths from 0 that meet, one of them
		through a reflected arc.`, len(folded.Arcs()), len(plain.Arcs()), sum(bin.Items))

	var rows []modelsize.Row
	for _, f := range solve.Formulations() {
		rows = append(rows, modelsize.Named(ctx, in, f.Name, time.Minute))
	}
	s.page("Side by side", lines(func(cells int) []viz.Line { return modelsize.WithBars(rows, cells) }))
	s.say(`All these models have the same optimum, %d bins. They differ in size, and in how close their LP
		value comes to it. The Model screen shows this for any instance.`, solved(in, "reflect").Objective)

	s.askReflection(instances.New(30, 17, 11, 8), "On your own")
	return s.done()
}

func (s *script) askReflection(in *instances.Instance, title string) {
	arcs := must(solve.BuildModel(context.Background(), in, "arc-flow")).Arcs()
	stages, _ := viz.Graph{Instance: in, Arcs: arcs}.Folding()
	crossing := find(stages[1].Arcs, stages[1].Doomed)
	from, to := crossing.Tail/2, crossing.Head/2
	s.page(title, lines(stages[1].Draw))
	s.say(`In a bin of %d, the dashed arcs cross the middle. Each is reflected: it now ends where the bin's other
		path must end.`, in.Capacity)
	s.ask("The item %d lies from %d to %d. Where does its reflected arc end?", crossing.Weight, from, to)
	meets := right(lines(stages[2].Draw), "The item leaves that much of the bin, and the other path may fill it.")
	s.number(in.Capacity-to, meets, func(n int64) Answer {
		both := amount{name: "the two paths", count: 1, size: to, more: n}
		return wrong(compared(amount{name: "the bin", more: in.Capacity}, both),
			"With the other path ending there, the two would total %d, but they must total one bin.", to+n)
	})
}
