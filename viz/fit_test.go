package viz

import (
	"bytes"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/viz/internal/chart"
	"github.com/binstep/binstep/viz/internal/pane"
	"github.com/binstep/binstep/viz/internal/tree"
	"github.com/binstep/binstep/viz/internal/viztest"
)

func TestMain(m *testing.M) { viztest.Main(m) }

// expectPanesToFit draws all that is drawn of a step, at any size.
func expectPanesToFit(t *rapid.T, log *trace.Log, step int) {
	search := tree.Tree{Log: log, Cursor: step, Folds: map[int]bool{}, FoldsMethods: true}
	state, selected := trace.NewState(log), step
	state.Seek(step)
	cells, rows := rapid.IntRange(26, 160).Draw(t, "cells"), rapid.IntRange(4, 50).Draw(t, "rows")
	found := rapid.SampledFrom(log.Instance().Items).Draw(t, "found").Weight + log.Instance().Kerf
	picture := pane.Step{State: state, Figure: narrate.Show(state), Found: found}
	viztest.ExpectFit(t, "figure", picture.Draw(cells, rows).Lines, cells, rows)
	picture.Text, picture.More = narrate.Step(state).Text, []string{narrate.About(state, found)}
	viztest.ExpectFit(t, "story", picture.Draw(cells, rows).Lines, cells, math.MaxInt)
	left := pane.Residual{State: state, Items: state.Residual(), Larges: narrate.Larges(state), Found: found}
	left.Magnified = rapid.IntRange(0, 12).Draw(t, "magnified")
	viztest.ExpectFit(t, "residual", left.Draw(cells, rows).Lines, cells, rows)
	viztest.ExpectFit(t, "bin layout", pane.BinLayout{State: state, Found: found}.Draw(cells, rows).Lines, cells, rows)
	viztest.ExpectFit(t, "overview", chart.Overview{Log: log, Cursor: step}.Draw(cells+76, rows), cells+76, rows)
	search.Found, search.HidesAhead = found, rapid.Bool().Draw(t, "hides")
	for range rapid.IntRange(0, 3).Draw(t, "folds") {
		selected = search.ToggleNode(rapid.IntRange(0, log.Len()-1).Draw(t, "selected"))
		selected = search.MoveAmongSiblings(search.MoveAmongNodes(selected, rapid.IntRange(-3, 3).Draw(t, "by")), -1)
	}
	viztest.ExpectFit(t, "tree", search.Drawn(selected, cells, rows).Lines, cells, rows)
}

func TestThePanesOfAnyStepFitTheirSize(t *testing.T) {
	var logs []*trace.Log
	for _, run := range [][2]string{
		{"demo-ai", "triplet"}, {"demo-ani", "ffd"}, {"demo-ani", "triplet"}, {"demo-core", "auto"},
		{"demo-triplets", "branch-and-price"}, {"demo-total-weight", "mtrp"}, {"two-weights", "multiplicity"},
		{"demo-fragments", "chains"}, {"demo-scenarios", "auto"}, {"cut-list", "branch-and-price"},
		{"demo-skiving", "auto"}, {"demo-skiving", "branch-and-price"},
		{"demo-balance", "auto"}, {"demo-balance", "bisection"},
	} {
		logs = append(logs, viztest.LogOf(t, viztest.Sample(t, run[0]), run[1]))
	}
	rapid.Check(t, func(t *rapid.T) {
		log := logs[rapid.IntRange(0, len(logs)-1).Draw(t, "log")]
		expectPanesToFit(t, log, rapid.IntRange(0, log.Len()-1).Draw(t, "step"))
	})
}

// A file may pair any reason with any kind and numbers, where no solver would.
func TestAnyTraceThatOpensCanBeDrawn(t *testing.T) {
	var source []byte
	paths, _ := filepath.Glob("../solve/internal/core/reasons/*.go")
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		source = append(source, text...)
	}
	reasons := []string{trace.PutBack, "棚\x1b"}
	for _, match := range regexp.MustCompile(`= "(.+?)"`).FindAllStringSubmatch(string(source), -1) {
		reasons = append(reasons, match[1])
	}
	var starts []*trace.State
	for _, name := range []string{
		"demo-ai", "two-weights", "demo-fragments", "demo-scenarios", "cut-list", "demo-skiving", "demo-balance",
	} {
		starts = append(starts, trace.NewState(trace.NewLog(viztest.Sample(t, name))))
	}
	rapid.Check(t, func(t *rapid.T) {
		start := starts[rapid.IntRange(0, len(starts)-1).Draw(t, "sample")]
		number := rapid.SampledFrom([]int64{0, 0, 0, 1, 1, 2, 7, math.MaxInt64})
		items := rapid.SliceOfN(rapid.Map(rapid.SampledFrom(start.Residual()), func(item trace.Entry) trace.Entry {
			item.Count = 1
			return item
		}), 0, 3)
		oddBin := rapid.Custom(func(t *rapid.T) trace.Bin {
			bin := trace.Bin{Count: number.Draw(t, "count"), Type: rapid.IntRange(0, 10).Draw(t, "role")}
			bin.Items = items.Draw(t, "items")
			for i := range bin.Items {
				bin.Items[i].Count = max(1, number.Draw(t, "copies"))
			}
			return bin
		})
		var file bytes.Buffer
		writer, log := trace.NewWriter(&file, "odd", "auto", start.Log().Instance()), start.Log()
		for range 12 {
			length := file.Len()
			event := trace.Event{
				Kind:   trace.Kind(rapid.IntRange(int(trace.Start), int(trace.Finish)).Draw(t, "kind")),
				Reason: rapid.SampledFrom(reasons).Draw(t, "reason"), Items: items.Draw(t, "items"),
				Depth: rapid.Int32Range(0, 1).Draw(t, "depth"), Choice: rapid.IntRange(0, 3).Draw(t, "choice") == 3,
				Bin: number.Draw(t, "bin"), Count: number.Draw(t, "count"), Value: number.Draw(t, "value"),
				LP: rapid.SampledFrom([]float64{0, 0.5, -3, 1e300}).Draw(t, "lp"),
			}
			event.Shares = []trace.Share{{Items: event.Items, Value: event.LP}}
			event.Packing = rapid.SliceOfN(oddBin, 0, 5).Draw(t, "packing")
			writer.Write(event)
			read, err := trace.Read(bytes.NewReader(file.Bytes()), "odd.jsonl")
			if err != nil {
				file.Truncate(length)
				continue
			}
			log = read.Log
		}
		for step := range log.Len() {
			expectPanesToFit(t, log, step)
		}
	})
}
