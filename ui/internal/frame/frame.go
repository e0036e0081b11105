// Package frame draws what surrounds a screen: the header, the tabs, the timeline, a notice and the footer.
package frame

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/charmbracelet/bubbles/progress"
	"github.com/muesli/termenv"

	"github.com/binstep/binstep/ui/internal/document"
	"github.com/binstep/binstep/ui/internal/prose"
	"github.com/binstep/binstep/ui/internal/view"
	"github.com/binstep/binstep/ui/internal/widget"
	"github.com/binstep/binstep/viz"
)

// The smallest window, the row that holds the tabs, and the heights of the header and the footer.
const (
	minColumns, minRows = 80, 24

	TabsRow    = 1
	HeaderRows = 2
	FooterRows = 2
)

// Frame holds everything that is needed to draw the window once.
type Frame struct {
	Doc           *document.Document
	Columns, Rows int
	// Titles has the title of each screen, and Current is the index of the current screen.
	Titles  []string
	Current int
	// Body is the current screen or, if Covered is set, the dialog that covers the screen.
	Body    view.View
	Covered bool
	// Prompt, if set, replaces the footer.
	Prompt view.Footer
	// Notice, if set, covers the timeline.
	Notice  viz.Span
	Spinner string
	Speed   int
	Hints   *widget.Hints
}

// TooSmall reports whether the window is below the minimum size.
func (f Frame) TooSmall() bool { return f.Columns < minColumns || f.Rows < minRows }

// BodyRows returns the height of a screen.
func (f Frame) BodyRows() int { return f.Rows - HeaderRows - FooterRows }

// Draw returns the whole window, with every line at its full width. The footer shows hints for the actions.
func (f Frame) Draw(actions []view.Action) []viz.Line {
	if f.TooSmall() {
		const text = "binstep needs a window of at least %d×%d, and this one is %d×%d. " +
			"Please enlarge it, or press q to quit."
		message := fmt.Sprintf(text, minColumns, minRows, f.Columns, f.Rows)
		return f.fit(viz.Wrap(viz.Plain, message, f.Columns), f.Rows)
	}
	if page, ok := f.Body.(view.Page); ok {
		lines := append([]viz.Line{page.Heading()}, f.Body.Draw(f.Columns, f.Rows-2)...)
		return append(f.fit(lines, f.Rows-1), f.footer(actions))
	}
	lines := append(make([]viz.Line, 0, f.Rows), f.header(), f.tabs())
	lines = append(lines, f.fit(f.Body.Draw(f.Columns, f.BodyRows()), f.BodyRows())...)
	lines = append(lines, f.timeline().Fit(f.Columns))
	notice := viz.Wrap(f.Notice.Tone, f.Notice.Text, f.Columns-2)
	notice = notice[:min(len(notice), 5)]
	for i, line := range notice {
		lines[len(lines)-len(notice)+i] = append(viz.Text(viz.Plain, " "), line...).Fit(f.Columns)
	}
	return append(lines, f.footer(actions))
}

func (f Frame) fit(lines []viz.Line, rows int) []viz.Line {
	fitted := make([]viz.Line, rows)
	copy(fitted, lines)
	for row := range fitted {
		fitted[row] = fitted[row].Fit(f.Columns)
	}
	return fitted
}

func (f Frame) footer(actions []view.Action) viz.Line {
	if f.Prompt != nil {
		return f.Prompt.Line(f.Columns).Fit(f.Columns)
	}
	// A dialog has no help page, so its footer is squeezed to show as many keys as possible.
	return f.Hints.Draw(actions, f.Columns, f.Covered).Fit(f.Columns)
}

func (f Frame) header() viz.Line {
	left := append(viz.Text(viz.Accent, " binstep  "), viz.Text(viz.Strong, f.Doc.Name).Within(f.Columns/3)...)
	if place, groups := f.Doc.Group(); groups > 1 {
		group := viz.Text(viz.Accent, fmt.Sprintf(" %d/%d %s", place+1, groups, viz.Clean(f.Doc.Instance.Name)))
		left = append(left, group.Within(f.Columns/3)...)
	}
	verdict := viz.Text(viz.Dim, "checking…")
	switch badge := viz.PictureOf(f.Doc.Instance).Badge; {
	case badge != "" && f.Doc.Report != nil && f.Doc.Report.Eligible:
		verdict = append(viz.Text(viz.Dim, badge+" · "), prose.Eligibility(f.Doc.Report)...)
	case badge != "":
		verdict = viz.Text(viz.Dim, badge) // These problems are not expected to be eligible.
	case f.Doc.Ineligible() && f.Doc.IsExample():
		verdict = nil
	case f.Doc.Report != nil:
		verdict = prose.Eligibility(f.Doc.Report)
	case f.Doc.ReportErr != nil:
		verdict = viz.Text(viz.Bad, "not checked")
	}
	gap := "  "
	for part := range strings.SplitSeq(f.Doc.Summary, " · ") {
		if longer := left.Add(viz.Dim, gap+part); longer.Width()+verdict.Width()+2 <= f.Columns {
			left = longer
			gap = " · "
		}
	}
	return left.Against(verdict.Add(viz.Plain, " "), f.Columns)
}

// tabSpans returns one span for each tab. The current tab is in brackets, so that it stands out without colour. Other
// tabs shrink to their numbers if the status needs the room.
func (f Frame) tabSpans(status viz.Line) (line viz.Line) {
	for screen, title := range f.Titles {
		if screen == f.Current && !f.Covered {
			line = line.Add(viz.Accent, fmt.Sprintf("[%d %s]", screen+1, title))
		} else {
			line = line.Add(viz.Dim, fmt.Sprintf(" %d %s ", screen+1, title))
		}
	}
	for screen := len(line) - 1; screen >= 0 && line.Width()+status.Width()+2 > f.Columns; screen-- {
		if screen != f.Current {
			line[screen].Text = fmt.Sprintf(" %d ", screen+1)
		}
	}
	return line
}

func (f Frame) tabs() viz.Line {
	status := Status(f.Doc, f.Spinner)
	return f.tabSpans(status).Against(status.Add(viz.Plain, " "), f.Columns)
}

// TabAt returns the screen whose tab is at a column, if any is.
func (f Frame) TabAt(x int) (screen int, ok bool) {
	for screen, tab := range f.tabSpans(Status(f.Doc, f.Spinner)) {
		x -= len(tab.Text)
		if x < 0 {
			return screen, true
		}
	}
	return 0, false
}

// Status shows what the runs have established between them: the optimum, or the range that it lies in.
func Status(doc *document.Document, spinner string) (line viz.Line) {
	if doc.Busy() {
		line = viz.Text(viz.Accent, spinner+" ")
	}
	bound, best, packed := doc.Bounds()
	switch lower, upper := min(bound, best), max(bound, best); {
	case packed && lower == upper:
		return viz.Text(viz.Good, "optimum "+doc.Instance.Cost(upper).String())
	case doc.Infeasible():
		return viz.Text(viz.Bad, "infeasible")
	case packed:
		return line.Add(viz.Warn, fmt.Sprintf("%s..%s", doc.Instance.Cost(lower), doc.Instance.Cost(upper)))
	case doc.Busy():
		return line.Add(viz.Dim, "solving")
	}
	return viz.Text(viz.Dim, "no packing")
}

// timelineEnds returns the text on each side of the slider, and the number of cells that the slider's knob can travel.
func (f Frame) timelineEnds() (left, right viz.Line, travel int) {
	r := f.Doc.Run
	total := strconv.Itoa(r.Log.Len())
	left = viz.Text(viz.Plain, fmt.Sprintf(" step %*d/%s ", len(total), r.Cursor()+1, total))
	right = viz.Text(viz.Dim, fmt.Sprintf(" %s · paused · %d/s ", r.Method, f.Speed))
	if f.Doc.Playing {
		right = viz.Text(viz.Accent, fmt.Sprintf(" %s · playing · %d/s ", r.Method, f.Speed))
	}
	if r.Thinned {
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
