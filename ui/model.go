package ui

import (
	"sync"

	"github.com/charmbracelet/bubbles/spinner"
	tea "github.com/charmbracelet/bubbletea"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/ui/internal/lesson"
	"github.com/binstep/binstep/ui/internal/theme"
	"github.com/binstep/binstep/viz"
)

// view fills the body of the window: a screen, or a dialog over it.
type view interface {
	// draw returns at most rows lines; the frame cuts them to the columns.
	draw(m *model, columns, rows int) []viz.Line
	// actions lists the view's keys, which come before the global ones.
	actions(m *model) []action
	// mouse takes a click or a turn of the wheel, in the body's coordinates.
	mouse(m *model, event tea.MouseEvent) tea.Cmd
}

// typist is a view that takes the keys that none of its actions do.
type typist interface {
	view
	typed(m *model, msg tea.KeyMsg) tea.Cmd
}

// lazyView is a view with work to start when it first shows.
type lazyView interface {
	opened(m *model) tea.Cmd
}

type screen struct {
	title string
	view
}

// The screens, in the order of their number keys.
const (
	searchScreen = iota
	eligibilityScreen
	binsScreen
	boundsScreen
	modelScreen
	solversScreen
)

func newScreens(problem instances.Problem) []screen {
	return []screen{
		searchScreen: {"Search", &searchView{}}, eligibilityScreen: {"Eligibility", &eligibilityView{}}, binsScreen: {"Bins", &binsView{}},
		boundsScreen: {"Bounds", &boundsView{}}, modelScreen: {"Model", &modelView{}}, solversScreen: {"Solvers", newSolversView(problem)},
	}
}

type model struct {
	theme         *theme.Theme
	columns, rows int
	workers       sync.WaitGroup
	spinner       spinner.Model
	spinning      bool
	jobs          jobControl
	// opening holds the commands that the first document needs.
	opening tea.Cmd

	document *document
	screens  []screen
	screen   int
	// navigated says that the user has acted since the document was opened.
	navigated bool
	// dialog covers the body and prompt the footer; either may be nil.
	dialog view
	prompt *prompt
	// notice replaces the timeline until the next key.
	notice viz.Line
	player player
	// found is the weight last searched for, or 0.
	found       int64
	breakpoints []breakpoint
	// lesson is the one that the user stepped out of, to explore.
	lesson *lessonView
}

func newModel(t *theme.Theme, options Options) *model {
	m := &model{theme: t, player: newPlayer(), spinner: spinner.New(spinner.WithSpinner(spinner.Line))}
	if m.opening = m.begin(options); options.Learn {
		if m.offerLessons(); options.Lesson > 0 && options.Lesson <= len(lesson.All()) {
			m.startLesson(options.Lesson - 1)
		}
	}
	return m
}

func (m *model) begin(options Options) tea.Cmd {
	if options.Trace != nil {
		return m.replay(options.Trace)
	}
	return m.open(options.Name, options.Instance, options.Method)
}

// open replaces the document, and starts the checks and a solver side by side.
func (m *model) open(name string, in *instances.Instance, method string) tea.Cmd {
	m.replaceDocument(newDocument(name, in, &m.workers))
	if m.document.pinned = method != ""; method == "" {
		method = "triplet"
	}
	_, listen := m.document.start(method)
	return tea.Batch(listen, m.document.explain(), m.spin())
}

func (m *model) replaceDocument(d *document) {
	if m.document != nil {
		m.document.close()
	}
	m.document, m.screens, m.screen = d, newScreens(d.instance.Kind()), searchScreen
	m.dialog, m.navigated, m.found, m.breakpoints, m.player.playing = nil, false, 0, nil, false
}

// close stops every solver and waits for it.
func (m *model) close() {
	m.document.close()
	m.workers.Wait()
}

func (m *model) run() *run { return m.document.run }

func (m *model) Init() tea.Cmd { return m.opening }

func (m *model) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	return m, m.update(msg)
}

func (m *model) update(msg tea.Msg) tea.Cmd {
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		m.columns, m.rows = msg.Width, msg.Height
	case tea.KeyMsg:
		return m.press(msg)
	case tea.MouseMsg:
		return m.click(tea.MouseEvent(msg))
	case batchMsg:
		return m.receive(msg)
	case doneMsg:
		if msg.document == m.document {
			return msg.apply(m)
		}
	case continuedMsg:
		return m.jobs.takeBack()
	case resumedMsg:
		return tea.EnableMouseCellMotion // Bubble Tea restores all but this.
	case tickMsg:
		return m.tick(msg)
	case spinner.TickMsg:
		if m.spinning = m.document.busy(); m.spinning {
			var next tea.Cmd
			m.spinner, next = m.spinner.Update(msg)
			return next
		}
	}
	return nil
}

func (m *model) spin() tea.Cmd {
	if m.spinning {
		return nil
	}
	m.spinning = true
	return m.spinner.Tick
}

func (m *model) receive(msg batchMsg) tea.Cmd {
	r := msg.run
	r.absorb(msg.events)
	if !msg.last {
		return r.listen()
	}
	r.finished, r.err, r.warning = true, r.feed.err, r.feed.warning
	return nil
}

// judge takes the eligibility verdict. An ineligible instance opens on the
// reason, and auto starts, so that it gets solved all the same.
func (m *model) judge() tea.Cmd {
	d := m.document
	if !d.ineligible() {
		return nil
	} else if d.pinned {
		return d.findSuspects()
	}
	// Someone with a cut list wants its plan, and never expected it to be eligible.
	if !m.navigated && (labelled(d.instance) || d.instance.Kerf > 0 || len(d.report.Checks) == 1) {
		m.screen = binsScreen
	} else if !m.navigated {
		m.screen = eligibilityScreen
	}
	auto, listen := d.start("auto")
	// Where a check fails before peeling, the triplet method has no steps to show.
	if checks := d.report.Checks; len(checks) < 2 || !checks[0].OK || !checks[1].OK {
		d.run, d.runs = auto, d.runs[1:]
	}
	return tea.Batch(listen, d.findSuspects(), m.spin())
}

func (m *model) tell(tone viz.Tone, text string) { m.notice = viz.Text(tone, viz.Clean(text)) }

func clamp(value, low, high int) int { return max(low, min(value, high)) }
