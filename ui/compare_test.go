package ui

import (
	"strings"
	"testing"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/solve/trace"
)

func TestFirstFitAgainstBestFit(t *testing.T) {
	options := Options{Name: "fits", Instance: instances.New(10, 5, 7, 3, 5, 9), Compare: []string{"ff", "bf"}}
	u := newUser(t, options, 160, 50).sees("the start", "they first differ at decision 3")
	u.keys("right").sees("decision 1 of 5").keys("d").sees("they first differ here", "▒")
	u.sees("Bin 1 is the first with room for 3", "bin 2 is the fullest")
	u.keys("G").sees("the end", "Bins so far: 4", "Bins so far: 3")
	// One side has four bins and the other three, and they share only the bin of 9. Each side's note adds a mark.
	if marks := strings.Count(u.View(), "≠"); marks != 3+2+2 {
		t.Errorf("%d marks:\n%s", marks, u.View())
	}
}

func TestAnyTwoMethodsCanBeChosen(t *testing.T) {
	u := onSample(t, "demo-large-items", 80, 24).keys("D").sees("the one on the left")
	u.keys("down enter").sees("Compare triplet with").keys("enter").sees("does not apply", " auto ")
	u.keys("right G tab").sees("Recursion tree", "the end").keys("D").sees("the one on the left")
}

func TestATypedInstanceOpensOnItsSearch(t *testing.T) {
	u := onSample(t, "demo-ai", 80, 24).keys("ctrl+n 100: space 49 space 41 space 3,4").sees("could be one number")
	u.keys("backspace backspace 4 space 26x2").sees("5 items · capacity 100").keys("enter")
	u.sees("[1 Search]", "typed", "optimum 2").misses("ineligible")
	u.keys("e a 10 space 7x2 enter").sees("8 items", "10 7x2 were added")
	u.keys("up enter 6 space 4 enter").sees("9 items", "became 6 4")
}

// Breakpoints are looked up in an index, which must find every step that a scan of the whole log would find.
func TestRunningToABreakpointMissesNoStep(t *testing.T) {
	for _, job := range storyJobs() {
		for _, method := range []string{"auto", "branch-and-price", "weight-annealing", "constraints", "pair-count"} {
			file, _ := record(t, job, method, 80)
			if file == nil {
				continue
			}
			doc := newUser(t, Options{Trace: file}, 80, 24).doc
			for step := 1; step < file.Log.Len(); step += 1 + step/40 {
				label := narrate.Label(file.Log, step, step)
				b, err := doc.ParseBreakpoint(label)
				doc.Breakpoints = append(doc.Breakpoints[:0], b)
				doc.Run.State.Seek(step - 1)
				if next := doc.NextBreak(1); err != nil || next != step {
					t.Fatalf("%s on %s: %q of step %d is found at %d: %v", method, job.Name, label, step, next, err)
				}
				doc.Run.State.Seek(step)
				if before := doc.NextBreak(-1); before != trace.None && (before >= step || !doc.BreaksAt(before)) {
					t.Fatalf("%s on %s: %q is not at step %d", method, job.Name, label, before)
				}
			}
		}
	}
}
