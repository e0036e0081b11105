package document_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/ui/internal/document"
)

// scan is the obvious search that the index stands in for: the nearest step past the cursor that is wanted.
func scan(r *document.Run, direction int, wanted func(step int) bool) int {
	for step := r.Cursor() + direction; step >= 0 && step <= r.Last(); step += direction {
		if wanted(step) {
			return step
		}
	}
	return trace.None
}

// everywhere calls check with the cursor at each step, for each direction.
func everywhere(r *document.Run, check func(direction int)) {
	for step := range r.Log.Len() {
		r.Seek(step)
		check(1)
		check(-1)
	}
}

func TestTheCursorStaysInTheLogAndTakesTheSelectionWithIt(t *testing.T) {
	doc := openSample(t, "demo-ai", "")
	r := doc.Run
	for target, want := range map[int]int{-5: 0, 7: 7, 1000: r.Last()} {
		doc.Playing, r.Selected = true, 3
		doc.Jump(target)
		if r.Cursor() != want || r.Selected != want || doc.Playing || r.AtEnd() != (want == r.Last()) {
			t.Errorf("a jump to %d left the cursor at %d and the selection at %d", target, r.Cursor(), r.Selected)
		}
	}
}

func TestNewEventsMoveTheCursorOnlyWhileItFollows(t *testing.T) {
	whole := openSample(t, "demo-ai", "").Run.Log
	r := document.NewRun("triplet", trace.NewLog(whole.Instance()))
	cursors := []int{r.Cursor()}
	arrive := func() {
		r.Append(*whole.At(r.Log.Len()), *whole.At(r.Log.Len() + 1))
		cursors = append(cursors, r.Cursor())
	}
	arrive()
	arrive()
	r.Follow()
	arrive()
	r.Seek(2)
	arrive()
	if want := []int{trace.None, 0, 0, 5, 2}; !slices.Equal(cursors, want) || r.Status() != document.Unfinished {
		t.Errorf("the cursor went %v, want %v; the run is %s", cursors, want, r.Status())
	}
}

func TestFactsAreKeptUntilTheyMayBeStale(t *testing.T) {
	whole := openSample(t, "demo-ai", "").Run.Log
	r := document.NewRun("triplet", trace.NewLog(whole.Instance()))
	r.Append(*whole.At(0), *whole.At(1))
	first := r.Facts()
	r.Append(*whole.At(2))
	if r.Facts() != first {
		t.Error("an event two steps past the cursor dropped the facts")
	}
	r.Seek(2)
	newest := r.Facts()
	packed := trace.Bin{Items: first.Residual}.Load() - trace.Bin{Items: newest.Residual}.Load()
	if packed != r.Log.Capacity() || !strings.Contains(r.Describe(796), "is packed") {
		t.Errorf("the first triplet packs a weight of %d, and %s", packed, r.Describe(796))
	}
	r.Append(*whole.At(3))
	if r.Facts() == newest {
		t.Error("the facts of the newest step were kept when the next step arrived")
	}
}

func TestBookmarksWrapRoundAndSkipTheCursor(t *testing.T) {
	r := openSample(t, "demo-ai", "").Run
	r.Bookmarks[4] = true
	r.Seek(4)
	if r.NextBookmark() != trace.None {
		t.Errorf("the cursor's own bookmark leads to %d", r.NextBookmark())
	}
	r.Bookmarks[9] = true
	for cursor, want := range map[int]int{0: 4, 4: 9, 9: 4, 20: 4} {
		r.Seek(cursor)
		if r.NextBookmark() != want {
			t.Errorf("from %d the next bookmark is %d, want %d", cursor, r.NextBookmark(), want)
		}
	}
}

func TestTheIndexFindsWhatAScanFinds(t *testing.T) {
	const weight = 684 // It is packed, taken back and packed again.
	r := openSample(t, "demo-ai", "").Run
	everywhere(r, func(direction int) {
		want := scan(r, direction, func(step int) bool { return document.IsBranchPoint(r.Log, step) })
		if got := r.NextBranchPoint(direction); got != want {
			t.Errorf("from %d by %d, the next choice or backtrack is %d, want %d", r.Cursor(), direction, got, want)
		}
		want = scan(r, direction, func(step int) bool { return r.HasWeight(step, weight) })
		got := r.NextWithWeight(weight, direction)
		if !r.HasWeight(got, weight) || want != trace.None && got != want {
			t.Errorf("from %d by %d, the next step with the weight is %d, want %d", r.Cursor(), direction, got, want)
		}
	})
	if step := r.NextWithWeight(9999, 1); step != trace.None {
		t.Errorf("a weight that no item has is at step %d", step)
	}
}

func TestPackingStepSkipsADecisionThatWasUndone(t *testing.T) {
	const weight = 684
	r := openSample(t, "demo-ai", "").Run
	undone := r.PackingStep(weight, false)
	r.Seek(r.Last())
	kept := r.PackingStep(weight, true)
	if !r.HasWeight(undone, weight) || kept <= undone || !slices.Contains(r.State.Path(), kept) {
		t.Errorf("the item is first packed at step %d, and for good at %d", undone, kept)
	}
	if step := r.PackingStep(weight, false); step != trace.None {
		t.Errorf("after the end, step %d packs the item", step)
	}
}

func TestBreakpointsAreFoundInBothDirections(t *testing.T) {
	doc := openSample(t, "demo-ai", "")
	r := doc.Run
	for _, texts := range [][]string{
		{"684"}, {"weight 52"}, {"depth 3"}, {"Dead ends"}, {"choice"}, {"guess piece 35"}, {"stall", "backtrack", "4"},
	} {
		doc.Breakpoints = nil
		for _, text := range texts {
			b, err := doc.ParseBreakpoint(text)
			if err != nil {
				t.Fatal(err)
			}
			doc.Breakpoints = append(doc.Breakpoints, b)
		}
		r.Seek(0)
		if doc.NextBreak(1) == trace.None {
			t.Errorf("no step meets %q", texts)
		}
		everywhere(r, func(direction int) {
			want := scan(r, direction, doc.BreaksAt)
			if got := doc.NextBreak(direction); got != want {
				t.Errorf("%q from %d by %d stops at %d, want %d", texts, r.Cursor(), direction, got, want)
			}
			if (want-r.Cursor())*direction > 2 {
				want = trace.None
			}
			if got := doc.BreakWithin(direction, 2); got != want {
				t.Errorf("%q within 2 of %d by %d stops at %d, want %d", texts, r.Cursor(), direction, got, want)
			}
		})
	}
}

func TestABreakpointThatCannotBeMetIsRefused(t *testing.T) {
	doc := openSample(t, "demo-ai", "")
	for text, want := range map[string]string{
		"depth 0": "from 1 up", "depth": "from 1 up", "9999": "no item weighs", "nonsense": `"nonsense"`,
	} {
		if _, err := doc.ParseBreakpoint(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v", text, err)
		}
	}
}

func TestTheBestPackingDoesNotDependOnTheCursor(t *testing.T) {
	r := openSample(t, "demo-ai", "").Run
	bins := r.BestPacking()
	if len(bins) != 13 || bins[0].Reason != trace.Forced || r.Cursor() != 0 {
		t.Errorf("the packing is %v, and the cursor is at %d", bins, r.Cursor())
	}
}
