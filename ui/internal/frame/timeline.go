package frame

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/charmbracelet/bubbles/progress"
	"github.com/muesli/termenv"

	"github.com/binstep/binstep/viz"
)

// timelineEnds returns the text on either side of the slider, and the cells that its knob can move by.
func (f Frame) timelineEnds() (left, right viz.Line, travel int) {
	r := f.Doc.Run
	total := strconv.Itoa(r.Log.Len())
	left = viz.Text(viz.Plain, fmt.Sprintf(" step %*d/%s ", len(total), r.Cursor()+1, total))
	right = viz.Text(viz.Dim, fmt.Sprintf(" %s · paused · %d/s ", r.Method, f.Speed))
	if f.Doc.Playing {
		right = viz.Text(viz.Accent, fmt.Sprintf(" %s · playing · %d/s ", r.Method, f.Speed))
	}
	if r.Thinned() {
		right = right.Add(viz.Warn, "· log thinned ")
	}
	if r.Truncated {
		right = right.Add(viz.Warn, "· truncated ")
	}
	return left, right, max(1, f.Columns-left.Width()-right.Width()-1)
}

func (f Frame) timeline() viz.Line {
	left, right, travel := f.timelineEnds()
	// Rounded down, so that the knob is at the end only when the cursor is.
	done := max(0, f.Doc.Run.Cursor()) * travel / max(1, f.Doc.Run.Last())
	bar := progress.New(progress.WithWidth(travel), progress.WithFillCharacters('━', '─'),
		progress.WithoutPercentage(), progress.WithColorProfile(termenv.Ascii)).ViewAs(float64(done) / float64(travel))
	ahead := strings.TrimLeft(bar, "━")
	return append(left.Add(viz.Accent, strings.TrimSuffix(bar, ahead)+"●").Add(viz.Dim, ahead), right...)
}

// StepAt returns the step at a column of the timeline, if the slider is there.
func (f Frame) StepAt(x int) (step int, ok bool) {
	left, _, travel := f.timelineEnds()
	x -= left.Width()
	return (x*f.Doc.Run.Last() + travel/2) / travel, x >= 0 && x <= travel
}
