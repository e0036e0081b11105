package pane

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/viz/internal/cell"
	"github.com/binstep/binstep/viz/internal/viztest"
)

func TestMain(m *testing.M) { viztest.Main(m) }

// The tests in this file read a picture back from its glyphs alone, as on a terminal with no colour.

type glyphGrid [][]rune

func gridOf(d cell.Drawing) (grid glyphGrid) {
	for _, line := range d.Lines {
		grid = append(grid, []rune(line.String()))
	}
	return grid
}

// upward returns a column of the rows above one, from the bottom up.
func (g glyphGrid) upward(x, above int) (column []rune) {
	for y := above - 1; y >= 0; y-- {
		column = append(column, g[y][x])
	}
	return column
}

func singly(items []trace.Entry) (weights []int64) {
	for _, item := range items {
		weights = append(weights, slices.Repeat([]int64{item.Weight}, int(item.Count))...)
	}
	return weights
}

// expectBar reads the cells of a bar, whose captions have become the glyph before them.
// Each end must be within half a cell of its place, and one more for each thing that is smaller than a cell.
func expectBar(t *rapid.T, cells []rune, items []trace.Entry, capacity, found int64) {
	weights, unit := singly(items), float64(capacity)/float64(len(cells))
	load := trace.Bin{Items: items}.Load()
	slack := 0.501
	for _, size := range append(slices.Clone(weights), capacity-load) {
		if size > 0 && float64(size) < unit {
			slack++
		}
	}
	drawn := []rune(strings.TrimRight(string(cells), "·"))
	if isFull := len(drawn) == len(cells); isFull != (load == capacity) {
		t.Fatalf("%v of %d is drawn as %s", weights, capacity, string(cells))
	}
	next, sum := 0, int64(0)
	for end := 1; end <= len(drawn); end++ {
		glyph := drawn[end-1]
		if end < len(drawn) && drawn[end] == glyph {
			continue
		}
		// These glyphs say that a block may be several items. Any other is one.
		maySpan := strings.ContainsRune("≡=▒", glyph)
		held := []int64{}
		isNearer := func() bool {
			return math.Abs(float64(sum+weights[next])/unit-float64(end)) < math.Abs(float64(sum)/unit-float64(end))
		}
		for next < len(weights) && (len(held) == 0 || maySpan && (weights[next] == held[0] || end == len(drawn) ||
			glyph == '▒' && weights[next] == found && isNearer())) {
			held, sum = append(held, weights[next]), sum+weights[next]
			next++
		}
		isOff := math.Abs(float64(sum)/unit-float64(end)) > slack
		if len(held) == 0 || isOff || slices.Contains(held, found) != (glyph == '▒') {
			t.Fatalf("%v of %d, with %d found, is drawn as %s", weights, capacity, found, string(cells))
		}
	}
	if next != len(weights) {
		t.Fatalf("only %d of %v show in %s", next, weights, string(cells))
	}
}

func TestTheBinLayoutReadsBackAsTheState(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		state := viztest.AnyState(t)
		log := state.Log()
		var bins []trace.Bin
		for _, bin := range state.Bins() {
			bins = append(bins, slices.Repeat([]trace.Bin{bin}, int(bin.Count))...)
		}
		lower, _, _ := log.Bounds(state.Step())
		places, off := max(len(bins), int(lower)), 0
		if log.At(state.Step()).Kind == trace.Backtrack {
			before := trace.NewState(log)
			before.Seek(state.Step() - 1)
			for _, bin := range before.Bins()[len(state.Bins()):] {
				off += int(bin.Count)
			}
			places = max(places, len(bins)+off)
		}
		if lower == 0 {
			t.Skip("there is no bound yet")
		}
		found := rapid.SampledFrom(log.Instance().Items).Draw(t, "found").Weight
		pitch, rows := rapid.IntRange(6, 14).Draw(t, "pitch"), rapid.IntRange(18, 48).Draw(t, "rows")
		grid := gridOf(BinLayout{State: state, Found: found}.Draw(places*pitch-1, rows))
		for place := range places {
			switch column := grid.upward(place*pitch, rows-2); {
			case place < len(bins):
				expectBar(t, column, bins[place].Items, log.Capacity(), found)
			case strings.ContainsAny(string(column), "╱╲") != (place < len(bins)+off),
				place >= len(bins)+off && strings.Trim(string(column), "└┆") != "":
				t.Fatalf("the place %d, after %d bins and %d undone, is %s", place, len(bins), off, string(column))
			}
		}
	})
}

// blockHeight returns how many eighths of its row a glyph fills.
func blockHeight(glyph rune) int {
	if strings.ContainsRune("░▒▓", glyph) {
		return 8
	}
	return 1 + slices.Index([]rune("▁▂▃▄▅▆▇█"), glyph)
}

// heightOfBar is in eighths of a row, to the top of the highest block.
func heightOfBar(column []rune) (height int) {
	for row, glyph := range column {
		if part := blockHeight(glyph); part > 0 && glyph != '░' {
			height = 8*row + part
		}
	}
	return height
}

func TestTheItemBarsReadBackAsTheResidual(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		state := viztest.AnyState(t)
		log, larges := state.Log(), narrate.Larges(state)
		cells, rows := rapid.IntRange(90, 200).Draw(t, "cells"), rapid.IntRange(12, 40).Draw(t, "rows")
		grid := gridOf(Residual{State: state, Items: state.Residual(), Larges: larges}.Draw(cells, rows))
		weights, gone := singly(slices.Concat(state.Residual(), state.Aside())), []int64{}
		event := log.At(state.Step())
		if slices.Contains([]trace.Kind{trace.Fix, trace.Place, trace.Guess}, event.Kind) {
			gone = slices.Repeat(singly(event.Items), int(max(1, event.Count)))
		}
		if len(weights)+len(gone) == 0 {
			t.Skip("nothing is left")
		}
		top := topFor(slices.Max(slices.Concat(weights, gone)), log.Capacity())
		floor, bars, outlines := grid[rows-2], 0, 0
		for x, glyph := range floor {
			part := blockHeight(glyph)
			if x > 0 && floor[x-1] != ' ' || part == 0 && !strings.ContainsRune("└┊", glyph) {
				continue
			}
			if strings.ContainsRune("└┊", glyph) {
				outlines++
				continue
			}
			column, weight := grid.upward(x, rows-1), weights[min(bars, len(weights)-1)]
			bars++
			want := max(1, float64(weight)/float64(top)*float64(8*(rows-1)))
			hasGap := 2*weight >= log.Capacity() && want <= float64(8*(rows-2))
			if math.Abs(float64(heightOfBar(column))-want) > 0.501 || hasGap && !slices.Contains(column, '░') &&
				!strings.ContainsAny(string(column[len(column)-1]), "0123456789") {
				t.Fatalf("%d of %d is drawn as %s", weight, top, string(column))
			}
			at := slices.IndexFunc(larges, func(large narrate.Large) bool { return large.Weight == weight })
			if under := strings.Fields(string(grid[rows-1][x:])); at >= 0 && under[0] != fmt.Sprint(larges[at].Pairs) {
				t.Fatalf("%+v stands over %s", larges[at], under[0])
			}
		}
		if bars != len(weights) || outlines != len(gone) {
			t.Fatalf("%v and the gone %v are %d bars and %d outlines", weights, gone, bars, outlines)
		}
	})
}

func TestTheHistogramReadsBackAsTheResidual(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		weights := rapid.SliceOfNDistinct(rapid.Int64Range(1, 1<<20), 100, 300, rapid.ID).Draw(t, "weights")
		state := trace.NewState(trace.NewLog(instances.New(1<<20, weights...)))
		cells, rows := rapid.IntRange(46, 90).Draw(t, "cells"), rapid.IntRange(6, 30).Draw(t, "rows")
		grid := gridOf(Residual{State: state, Items: state.Residual()}.Draw(cells, rows))
		var top float64
		if _, err := fmt.Sscanf(string(grid[0]), "items by weight, top: %g", &top); err != nil {
			t.Fatal(err)
		}
		counts, high, low := make([]float64, cells), slices.Max(weights), slices.Min(weights)
		for _, weight := range weights {
			counts[(high-weight)*int64(cells)/(high-low+1)]++
		}
		for x, count := range counts {
			column := grid.upward(x, rows-2)[:rows-3]
			height, want := float64(heightOfBar(column)), count/top*float64(8*(rows-3))
			isOff := height < want-1e-6 || height >= want+1.001
			if slices.Contains(column, '▲') != (count > top) || count <= top && isOff {
				t.Fatalf("%g items of at most %g are drawn as %s", count, top, string(column))
			}
		}
	})
}

func TestHalfABinIsLabelledWholeOrNotAtAll(t *testing.T) {
	labelled := 0
	for heaviest := int64(510_000); heaviest <= 1_000_000; heaviest += 10_000 {
		var weights []int64
		for step := range int64(200) {
			weights = append(weights, heaviest-2500*step)
		}
		state := trace.NewState(trace.NewLog(instances.New(1_000_000, weights...)))
		grid := gridOf(Residual{State: state, Items: state.Residual()}.Draw(46, 8))
		axis := string(grid[len(grid)-1])
		switch {
		case strings.Contains(axis, "┴ half a bin "):
			labelled++
		case strings.ContainsAny(axis, "┴halfbin"):
			t.Errorf("the axis is %q", axis)
		}
	}
	if labelled == 0 {
		t.Error("no axis has the label")
	}
}

// barIn returns the cells of a named row up to the bin's end, each caption replaced by the glyph before it.
func barIn(t *rapid.T, grid glyphGrid, name string) (bar []rune) {
	row := slices.IndexFunc(grid, func(row []rune) bool { return strings.HasPrefix(string(row), name+" ") })
	if row < 0 {
		t.Fatalf("there is no row %q", name)
	}
	for _, glyph := range strings.TrimLeft(strings.TrimPrefix(string(grid[row]), name), " ") {
		if glyph == '▏' {
			break
		}
		if strings.ContainsRune(" 0123456789", glyph) {
			glyph = bar[len(bar)-1]
		}
		bar = append(bar, glyph)
	}
	return bar
}

func TestAForcedTripletReadsBackAsItsGapAndSums(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		state := trace.NewState(viztest.LogOf(t, viztest.SmallAI(t), "triplet"))
		log := state.Log()
		var fixes []int
		for step := range log.Len() {
			if reason := log.At(step).Reason; reason == trace.Forced || reason == trace.AfterGuess {
				fixes = append(fixes, step)
			}
		}
		state.Seek(rapid.SampledFrom(fixes).Draw(t, "step"))
		cells, rows := rapid.IntRange(70, 156).Draw(t, "cells"), rapid.IntRange(12, 44).Draw(t, "rows")
		figure := narrate.Show(state)
		grid := gridOf(Step{State: state, Figure: figure}.Draw(cells, rows))
		triplet := log.At(state.Step()).Items
		room := log.Capacity() - triplet[0].Weight
		pair := figure.Gaps[0].Ways[0].Bin.Items
		sorted := func(items []trace.Entry) []int64 { return slices.Sorted(slices.Values(singly(items))) }
		if !slices.Equal(sorted(pair), sorted(triplet[1:])) {
			t.Fatalf("the pair of %v is drawn as %v", triplet, pair)
		}
		expectBar(t, barIn(t, grid, "pair"), pair, room, 0)
		bin := []rune(strings.ReplaceAll(string(barIn(t, grid, "bin")), "░", "·"))
		expectBar(t, bin, triplet[:1], log.Capacity(), 0)

		sums := map[int64]bool{0: true}
		for _, weight := range singly(state.Residual()) {
			for sum := 2 * log.Capacity(); sum >= weight; sum-- {
				sums[sum] = sums[sum] || sums[sum-weight]
			}
		}
		row := slices.IndexFunc(grid, func(row []rune) bool { return slices.Contains(row, '▼') })
		if row < 0 || sums[room] || !strings.Contains(string(grid[row+1]), fmt.Sprint(room)) {
			t.Fatalf("the gap of %d has no hole", room)
		}
		hole, read := slices.Index(grid[row], '▼'), 0
		for x, glyph := range grid[row] {
			sum := room + int64(x-hole)/2*figure.Gaps[0].Unit
			if (glyph == '┃' || glyph == '·') && sums[sum] != (glyph == '┃') {
				t.Fatalf("the sum %d is drawn as %c", sum, glyph)
			}
			if glyph == '┃' || glyph == '·' {
				read++
			}
		}
		if read < 8 {
			t.Fatalf("only %d sums show", read)
		}
	})
}

func TestAFillGaugeReadsBackAsTheWeight(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		state := viztest.AnyState(t)
		state.Seek(0)
		log, rows := state.Log(), rapid.IntRange(6, 30).Draw(t, "rows")
		figure := narrate.Figure{FillGauge: narrate.Show(state).FillGauge}
		// Too narrow for the zoom, so that each bar is a bin.
		grid := gridOf(Step{State: state, Figure: figure}.Draw(50, rows))
		var filled float64
		for x, glyph := range grid[rows-2] {
			if glyph != ' ' && (x == 0 || grid[rows-2][x-1] == ' ') {
				filled += float64(heightOfBar(grid.upward(x, rows-1))) / float64(8*(rows-2))
			}
		}
		weight := trace.Bin{Items: state.Residual()}.Load()
		want, isWhole := float64(weight)/float64(log.Capacity()), weight%log.Capacity() == 0
		if math.Abs(filled-want) > 1.001/float64(8*(rows-2)) || isWhole != (filled == math.Round(filled)) {
			t.Fatalf("%g bins are drawn as %g", want, filled)
		}
	})
}
