package pane

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/ui/internal/document"
	"github.com/binstep/binstep/ui/internal/view/viewtest"
	"github.com/binstep/binstep/viz"
)

// windows are the bodies of the smallest terminal, a middling one and a large one.
var windows = [][2]int{{80, 20}, {125, 31}, {160, 46}}

// firstTriplet is the step of demo-ai that fixes 796 + 61 + 4.
const firstTriplet = 2

func documentAt(t *testing.T, sample string, step int) *document.Document {
	doc := viewtest.New(t, sample).Doc
	doc.Jump(step)
	return doc
}

func textOf(lines []viz.Line) (text string) {
	for _, line := range lines {
		text += line.String() + "\n"
	}
	return text
}

func checkSize(t *testing.T, name string, lines []viz.Line, columns, rows int) {
	t.Helper()
	if len(lines) != rows || slices.ContainsFunc(lines, func(line viz.Line) bool { return line.Width() != columns }) {
		t.Fatalf("%s is not %d×%d:\n%s", name, columns, rows, textOf(lines))
	}
}

func checkShows(t *testing.T, lines []viz.Line, text string, want bool) {
	t.Helper()
	if strings.Contains(textOf(lines), text) != want {
		t.Errorf("that %q shows should be %t:\n%s", text, want, textOf(lines))
	}
}

func TestEveryPaneFillsItsSizeExactlyForEveryProblem(t *testing.T) {
	samples := []string{"demo-ai", "cut-list", "demo-scenarios", "demo-fragments", "demo-skiving", "demo-balance"}
	for _, sample := range samples {
		doc := documentAt(t, sample, 0)
		doc.Highlight = doc.Run.State.Residual()[0].Weight
		for _, step := range []int{0, doc.Run.Last() / 2, doc.Run.Last()} {
			doc.Jump(step)
			for _, size := range append([][2]int{{30, 9}}, windows...) {
				for focus := range Count {
					board := Board{Focus: focus, Zoomed: true}
					name := fmt.Sprintf("%s, step %d, pane %d", sample, step, focus)
					checkSize(t, name, board.Draw(doc, size[0], size[1]), size[0], size[1])
				}
			}
		}
	}
}

func TestEachPaneShowsTheStepAtTheCursor(t *testing.T) {
	doc := documentAt(t, "demo-ai", 0)
	for focus, text := range [Count]string{
		Tree: "fix 796 + 61 + 4", Step: "796 leaves 65 free", Bins: "triplets: 1", Residual: "43 items",
	} {
		for _, size := range windows {
			for _, step := range []int{firstTriplet, 0} {
				doc.Jump(step)
				board := Board{Focus: focus, Zoomed: true}
				checkShows(t, board.Draw(doc, size[0], size[1]), text, step == firstTriplet)
			}
		}
	}
}

func TestPlacesMatchWhereThePanesAreDrawn(t *testing.T) {
	doc := documentAt(t, "demo-ai", firstTriplet)
	for _, size := range windows {
		for _, board := range []Board{{}, {Outline: true}, {Pseudocode: true}, {Focus: Bins, Zoomed: true}} {
			lines := board.Draw(doc, size[0], size[1])
			checkSize(t, "the board", lines, size[0], size[1])
			for number, at := range board.Places {
				if at.Rows == 0 {
					continue
				}
				right, bottom := at.X+at.Columns-1, at.Y+at.Rows-1
				corners := string([]rune{[]rune(lines[at.Y].String())[at.X], []rune(lines[bottom].String())[right]})
				want := map[bool]string{true: "┏┛", false: "╭╯"}[number == board.Focus]
				if corners != want || board.At(at.X, at.Y) != number || board.At(right, bottom) != number {
					t.Errorf("pane %d is not at %+v:\n%s", number, at, textOf(lines))
				}
			}
			if number := board.At(size[0], 0); number != -1 {
				t.Errorf("pane %d is outside the window", number)
			}
		}
	}
}

func TestPseudocodeHidesTheLowerPanesOnlyInANarrowWindow(t *testing.T) {
	doc, board := documentAt(t, "demo-ai", firstTriplet), Board{Pseudocode: true}
	for _, columns := range []int{160, 80} {
		lines := board.Draw(doc, columns, 30)
		checkShows(t, lines, "Pseudocode: triplet", true)
		checkShows(t, lines, "This step", true)
		checkShows(t, lines, "Residual", columns == 160)
		if hasPlace := board.Places[Residual].Rows > 0; hasPlace != (columns == 160) {
			t.Errorf("in %d columns the residual is at %+v", columns, board.Places[Residual])
		}
	}
}

func TestTheSpotlightDimsTheOtherPanes(t *testing.T) {
	board := Board{Focus: Step, Spotlight: true}
	lines := board.Draw(documentAt(t, "demo-ai", firstTriplet), 80, 20)
	isLit := func(span viz.Span) bool { return span.Tone != viz.Dim }
	for row, line := range lines {
		if slices.ContainsFunc(line, isLit) != (row < board.Places[Step].Rows) {
			t.Errorf("row %d is %q", row, line)
		}
	}
}

func TestTheTreeShowsLaterStepsOnlyOnRequest(t *testing.T) {
	doc := documentAt(t, "demo-ai", firstTriplet)
	for _, ahead := range []bool{false, true} {
		doc.ShowsAhead = ahead
		checkShows(t, new(Pane).Tree(doc, 100, 40), "guess", ahead)
		checkShows(t, new(Pane).Outline(doc, 100, 40), "guess", ahead)
	}
	checkShows(t, new(Pane).Outline(doc, 100, 6), "↓ more", true)
}

func TestAdviceFollowsTheStoryOfTheStep(t *testing.T) {
	lines := new(Pane).Step(documentAt(t, "demo-ai", firstTriplet), []string{"Press on."}, 100, 30)
	checkShows(t, lines, "796 leaves 65 free", true)
	checkShows(t, lines, "Press on.", true)
}

func TestTheResidualDescribesTheSelectionWhereThereIsRoom(t *testing.T) {
	doc := documentAt(t, "demo-ai", firstTriplet)
	doc.Highlight = 796
	checkShows(t, new(Pane).Residual(doc, 80, RowsToDescribe), "796 is packed", true)
	checkShows(t, new(Pane).Residual(doc, 80, RowsToDescribe-1), "796 is packed", false)
}

// placeOf returns the cell at which a text first starts.
func placeOf(t *testing.T, lines []viz.Line, text string) (x, y int) {
	t.Helper()
	for y, line := range lines {
		if before, _, highlight := strings.Cut(line.String(), text); highlight {
			return len([]rune(before)), y
		}
	}
	t.Fatalf("%q does not show:\n%s", text, textOf(lines))
	return 0, 0
}

func TestAtFindsWhatWasLastDrawnInACell(t *testing.T) {
	doc := documentAt(t, "demo-ai", firstTriplet)
	var p Pane
	if hit, ok := p.At(placeOf(t, p.Bins(doc, 160, 30), "796")); !ok || hit.Weight != 796 {
		t.Errorf("the bins have %+v where 796 is", hit)
	}
	if hit, ok := p.At(placeOf(t, p.Outline(doc, 80, 20), "fix 796")); !ok || hit.Step != firstTriplet {
		t.Errorf("the outline has %+v where the triplet is", hit)
	}
	if hit, ok := p.At(placeOf(t, p.Tree(doc, 80, 20), "fix 796")); !ok || hit.Step != firstTriplet {
		t.Errorf("the tree has %+v where the triplet is", hit)
	}
	if hit, ok := p.At(0, 0); ok {
		t.Errorf("the frame has %+v", hit)
	}
}

func TestItemsShowsTheWholeInstance(t *testing.T) {
	lines := Items(trace.NewLog(viewtest.Sample("small-graph")), 0, 60, 12)
	checkSize(t, "the items", lines, 60, 12)
	checkShows(t, lines, "█", true)
}
