// Package eligibility is the screen that shows the triplet method's four checks, and the evidence for the selected one.
package eligibility

import (
	"cmp"
	"context"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/ui/internal/dialog/proof"
	"github.com/binstep/binstep/ui/internal/dialog/whatif"
	"github.com/binstep/binstep/ui/internal/pane"
	"github.com/binstep/binstep/ui/internal/prose"
	"github.com/binstep/binstep/ui/internal/view"
	"github.com/binstep/binstep/ui/internal/widget"
	"github.com/binstep/binstep/viz"
)

type screen struct {
	view.Env
	widget.Scroller
	// evidence has an entry for each check, and is nil until the background work ends.
	evidence []narrate.EligibilityCheck
	// selected is the index of the selected check, and is −1 until the report arrives.
	selected int
	// toggled reverses the default, which is to show the evidence in words only in a tall window.
	toggled bool
	// The checks' cards share the columns, between the rows cardsFrom and cardsTo. The mouse needs all three.
	cardsFrom, cardsTo, columns int
}

// New returns the screen.
func New(env view.Env) view.View { return &screen{Env: env, selected: -1} }

func (s *screen) Start() {
	s.Doc.Background(func(ctx context.Context) func() {
		evidence := narrate.EligibilityChecks(ctx, s.Doc.Instance)
		return func() { s.evidence = evidence }
	})
}

func (s *screen) Actions() []view.Action {
	ready := s.ready()
	var evidence narrate.EligibilityCheck
	if ready {
		evidence = s.evidence[s.selected]
	}
	try := func() { whatif.TryRepair(s.Env) }
	cases := func() { proof.Show(s, evidence.State.Log(), evidence.State.Step()) }
	toggle := func() { s.toggled = !s.toggled }
	next := func(direction int) { s.choose((s.selected + direction + len(s.evidence)) % len(s.evidence)) }
	return []view.Action{
		s.SeeItSolved().When(s.Doc.Ineligible()),
		view.Vertical("select a check", s.move).Hinted("check").When(ready),
		view.Bind("f", "try the repair, in what-if", try).Hinted("try the repair").When(s.Doc.Repair() != nil),
		view.Bind("c", "step through the proof by cases", cases).Hinted("cases").When(evidence.Figure.Cases),
		view.Bind("enter", "show or hide its evidence in words", toggle, "enter", "z").Hinted("evidence").When(ready),
		view.Pair("tab", "shift+tab", "next check (shift+tab: previous)", next).Labelled("tab").When(ready),
	}
}

// ready reports whether the report and the evidence have arrived. It then selects the first failed check, or the last.
func (s *screen) ready() bool {
	report := s.Doc.Report
	if report == nil || s.evidence == nil {
		return false
	}
	if s.selected < 0 {
		s.selected = 0
		for s.selected < len(report.Checks)-1 && report.Checks[s.selected].OK {
			s.selected++
		}
	}
	return true
}

func (s *screen) choose(number int) {
	s.selected = widget.Clamp(number, 0, len(s.evidence)-1)
	s.Top = 0
}

// move scrolls to the end of the selected check's text before it selects the next check.
func (s *screen) move(rows int) {
	if s.IsCut && rows > 0 {
		s.Top++
	} else if rows != 0 {
		s.choose(s.selected + cmp.Compare(rows, 0))
	}
}

func (s *screen) Mouse(event tea.MouseEvent) {
	if !s.ready() {
		return
	}
	if event.Button == tea.MouseButtonLeft && event.Y >= s.cardsFrom && event.Y < s.cardsTo {
		s.choose(event.X * len(s.evidence) / s.columns)
	}
	s.move(widget.Wheel(event))
}

const classes = "AI is augmented IRUP, and ANI augmented non-IRUP: a small core hidden behind triplets. " +
	"With IRUP, the integer round-up property, the optimum is the LP bound rounded up. " +
	"An ANI instance needs one bin more."

const skivingClasses = "AI and ANI hide a small core behind triplets, and weigh a whole number of bins. " +
	"Class AI fills them all. Class ANI fills one bin fewer, though fractions of patterns would fill them all."

// questions has the question that each check answers.
var questions = map[string]string{
	"total-weight": "Do the items weigh a whole number of bins?",
	"large-items":  "Is there one large item for each bin outside the core?",
	"triplets":     "Does peeling get down to a small residual?",
	"core":         "Does that residual settle the optimum?",
}

// tall is the least number of rows that has room for the longer texts.
const tall = 30

func (s *screen) Draw(columns, rows int) []viz.Line {
	const title = "Does the triplet shortcut apply?"
	report := s.Doc.Report
	switch {
	case s.Doc.ReportErr != nil:
		return widget.Paragraph(title, s.Doc.ReportErr.Error(), columns, rows)
	case report != nil && report.Checks[0].ID == "problem":
		return s.drawOtherProblem(title, columns, rows)
	case !s.ready():
		return widget.Paragraph(title, "Checking…", columns, rows)
	}
	// In a small window the diagnosis takes the room of the longer definition.
	lines := viz.Wrap(viz.Dim, "AI is augmented IRUP, ANI augmented non-IRUP: a small core behind triplets.", columns-2)
	if rows >= tall || report.Eligible {
		lines = viz.Wrap(viz.Dim, view.Either(s.Doc.Instance.Maximises(), skivingClasses, classes), columns-2)
	}
	if rows >= tall || report.Undecided {
		conclusion := prose.Conclusion(s.Doc.Instance, report)
		lines = append(lines, viz.Wrap(prose.Eligibility(report)[0].Tone, conclusion, columns-2)...)
	}
	if !report.Eligible {
		lines = append(lines, s.drawDiagnosis(columns-2, rows >= tall)...)
	}
	for i := range lines {
		lines[i] = slices.Insert(lines[i], 0, viz.Span{Text: " "})
	}
	s.cardsFrom, s.columns = len(lines), columns
	lines = append(lines, s.drawCards(columns, rows >= tall)...)
	s.cardsTo = len(lines)
	return append(lines, s.drawCheck(columns, rows-len(lines), (rows >= tall) != s.toggled)...)
}

// check returns the result of a check, or the zero value if the check was not evaluated.
func (s *screen) check(number int) solve.Check {
	if checks := s.Doc.Report.Checks; number < len(checks) {
		return checks[number]
	}
	return solve.Check{}
}

func (s *screen) mark(number int) viz.Span {
	switch check := s.check(number); {
	case check.ID == "":
		return viz.Span{Text: "- ", Tone: viz.Dim}
	case check.OK:
		return viz.Span{Text: "✓ ", Tone: viz.Good}
	}
	return viz.Span{Text: "✗ ", Tone: viz.Bad}
}

// drawCards draws the checks in a row, with an arrow after each one that passes and a cross after any other.
func (s *screen) drawCards(columns int, withMeters bool) []viz.Line {
	rows := 3
	if withMeters {
		rows++
	}
	lines, width := make([]viz.Line, rows), (columns+1)/len(s.evidence)-1
	for i, evidence := range s.evidence {
		mark := s.mark(i)
		if i == len(s.evidence)-1 {
			width = columns - i*(width+1)
		}
		meter := viz.EligibilityCheck{EligibilityCheck: evidence}.Meter(mark.Tone, width-4)
		body := []viz.Line{viz.Text(mark.Tone, evidence.Brief), meter}
		box := widget.Box{Title: mark.Text + evidence.ID, Focused: i == s.selected, Tone: mark.Tone}
		lines = widget.Beside(lines, box.Draw(body, width, rows))
		link := view.Either(s.check(i).OK, "▶", "╳")
		for row := 0; row < rows && i < len(s.evidence)-1; row++ {
			lines[row] = lines[row].Add(mark.Tone, view.Either(row == 1, link, " "))
		}
	}
	return lines
}

func (s *screen) drawCheck(columns, rows int, withEvidence bool) []viz.Line {
	const minPictureRows = 6
	evidence, check, cells := s.evidence[s.selected], s.check(s.selected), columns-4
	words := viz.Wrap(viz.Dim, "Not evaluated, because an earlier check did not pass.", cells)
	if check.ID != "" {
		words = prose.Hang(viz.Line{s.mark(s.selected)}, check.Detail, cells)
	}
	for i := 0; withEvidence && i < len(check.Evidence); i++ {
		words = append(words, prose.Hang(viz.Text(viz.Dim, "• "), check.Evidence[i], cells)...)
	}
	height := max(minPictureRows, rows-2-len(words))
	if height > 2*minPictureRows {
		height--
		words = slices.Insert(words, 0, nil)
	}
	found := s.Doc.Highlight
	if suspects := s.Doc.Suspects(); found == 0 && len(suspects) > 0 {
		found = suspects[0].Weight
	}
	picture := viz.EligibilityCheck{EligibilityCheck: evidence, Found: found}.Draw(cells, height)
	return s.Frame(widget.Box{Title: questions[evidence.ID]}, append(picture.Lines, words...), columns, rows)
}

// drawDiagnosis describes the repair, and draws the items that the repair takes out and puts in.
func (s *screen) drawDiagnosis(cells int, isRoomy bool) []viz.Line {
	text, repair := cmp.Or(s.Doc.Report.Diagnosis, "Looking for a small edit that makes it eligible…"), s.Doc.Repair()
	if repair == nil {
		return viz.Wrap(viz.Strong, text, cells)
	}
	var ways []narrate.Way
	if repair.Removed != nil {
		ways = append(ways, narrate.Way{Name: "take out", Held: repair.Removed, Verdict: narrate.RuledOut})
	}
	if repair.Added != nil {
		bin := trace.Bin{Items: repair.Beside}
		ways = append(ways, narrate.Way{Name: "put in", Bin: bin, Held: repair.Added, Verdict: narrate.Taken})
	}
	rows := len(ways)
	if isRoomy {
		rows++
	}
	picture := viz.Step{State: s.evidence[0].State, Figure: narrate.Figure{Stacks: []narrate.Stack{{Ways: ways}}}}
	lines := append(viz.Wrap(viz.Strong, text+" Press f to try it.", cells), picture.Draw(cells, rows).Lines...)
	if isRoomy {
		lines = append(lines, nil)
	}
	return lines
}

// drawOtherProblem says why the checks do not apply to this kind of problem, above a picture of the items.
func (s *screen) drawOtherProblem(title string, columns, rows int) []viz.Line {
	report, cells := s.Doc.Report, widget.Readable(columns)
	lines := slices.Concat(viz.Wrap(viz.Warn, prose.Conclusion(s.Doc.Instance, report), cells),
		prose.Check(report.Checks[0], false, cells), []viz.Line{nil}, viz.Wrap(viz.Dim, classes, cells))
	upper := len(lines) + 2
	items := pane.Items(s.Doc.Run.Log, 0, columns, rows-upper)
	return append(widget.Box{Title: title}.Draw(lines, columns, upper), items...)
}
