package ui

import (
	"slices"
	"sync"

	"github.com/charmbracelet/bubbles/spinner"
	tea "github.com/charmbracelet/bubbletea"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/ui/internal/control"
	"github.com/binstep/binstep/ui/internal/dialog/certificate"
	"github.com/binstep/binstep/ui/internal/dialog/compare"
	"github.com/binstep/binstep/ui/internal/dialog/importer"
	"github.com/binstep/binstep/ui/internal/dialog/learn"
	"github.com/binstep/binstep/ui/internal/document"
	"github.com/binstep/binstep/ui/internal/frame"
	"github.com/binstep/binstep/ui/internal/lesson"
	"github.com/binstep/binstep/ui/internal/theme"
	"github.com/binstep/binstep/ui/internal/view"
	"github.com/binstep/binstep/ui/internal/widget"
	"github.com/binstep/binstep/viz"
)

// model routes messages to the document, the screens and the dialogs. They see the model only as a view.Host.
type model struct {
	theme         *theme.Theme
	columns, rows int

	doc     *document.Document
	screens screens
	// dialogs is a stack, and the dialog on top gets the keys.
	dialogs []view.View
	notice  viz.Span
	hints   widget.Hints
	// maySwitchScreen lets failed eligibility checks choose the screen, once, and only before the user has acted.
	maySwitchScreen bool

	player   *control.Player
	course   learn.Course
	spinner  spinner.Model
	spinning bool
	jobs     jobControl
	// commands are returned to Bubble Tea when the current message has been handled.
	commands []tea.Cmd
	// closing waits for the solvers of closed documents.
	closing sync.WaitGroup
}

func newModel(t *theme.Theme, options Options) *model {
	m := &model{theme: t, spinner: spinner.New(spinner.WithSpinner(spinner.Line))}
	m.player = control.NewPlayer(m.run)
	m.course.Host = m
	source := &document.Source{
		Name: options.Name, Method: options.Method, Typed: options.Typed,
		Groups: options.Groups, Reading: options.Reading, Warnings: options.Warnings,
	}
	switch {
	case options.Question != nil:
		// The import dialog fills the window, and closing it quits, so this placeholder is never seen.
		m.Open(document.Open(options.Name, instances.New(1, 1), ""))
		importer.Show(m.env(), options.Question, source, func() { m.run(tea.Quit) })
		return m
	case options.Trace != nil:
		m.Open(document.Replay(options.Trace))
	default:
		m.Open(source.Open(options.Instance))
		m.env().TellReading(source)
	}
	if options.Learn && options.Lesson > 0 && options.Lesson <= len(lesson.All()) {
		m.course.Start(options.Lesson - 1)
	} else if options.Learn {
		m.course.Show()
	}
	if options.OfferTour && m.notice.Text == "" && !options.Learn {
		m.Tell(viz.Good, "New here? Press T for a one-minute tour of the four panes.")
	}
	m.maySwitchScreen = true
	if len(options.Compare) == 2 {
		compare.Show(m.env(), options.Compare[0], options.Compare[1])
	}
	if options.Proof != nil {
		m.doc.Proof = options.Proof
		certificate.Show(m.env())
	}
	return m
}

// close stops every solver and waits for it.
func (m *model) close() {
	m.closing.Go(m.doc.Close())
	m.closing.Wait()
}

func (m *model) run(command tea.Cmd) { m.commands = append(m.commands, command) }

// Init returns the commands that have been queued. Update also calls Init after each message.
func (m *model) Init() tea.Cmd {
	if m.doc.Busy() && !m.spinning {
		m.spinning = true
		m.run(m.spinner.Tick)
	}
	due := slices.Concat(m.commands, m.doc.Pending())
	m.commands = nil
	return tea.Batch(due...)
}

func (m *model) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		m.columns, m.rows = msg.Width, msg.Height
	case tea.KeyMsg:
		m.press(msg)
	case tea.MouseMsg:
		m.click(tea.MouseEvent(msg))
	case document.Result:
		m.take(msg)
	case control.Tick:
		m.player.Advance(m.doc, msg)
	case continuedMsg:
		// The shell has changed the terminal's modes and written over the screen, so the terminal is set up afresh.
		m.run(withoutTerminal(func() {}))
	case resumedMsg:
		m.run(tea.EnableMouseCellMotion) // Bubble Tea restores every mode but the mouse's.
	case spinner.TickMsg:
		m.spinning = m.doc.Busy()
		if m.spinning {
			var next tea.Cmd
			m.spinner, next = m.spinner.Update(msg)
			m.run(next)
		}
	}
	return m, m.Init()
}

func (m *model) take(result document.Result) {
	m.env().Complain(result.Apply())
	if m.maySwitchScreen && m.doc.Ineligible() && !m.doc.Pinned && !m.doc.IsExample() {
		m.maySwitchScreen = false
		m.screens.showForIneligible(m.doc)
	}
}

func (m *model) View() string { return m.theme.Render(m.frame().Draw(m.actions())) }

func (m *model) frame() frame.Frame {
	f := frame.Frame{
		Doc: m.doc, Columns: m.columns, Rows: m.rows,
		Titles: m.screens.titles, Current: m.screens.current, Body: m.screens.showing(),
		Notice: m.notice, Spinner: m.Spinner(), Speed: m.player.Speed(), Hints: &m.hints,
	}
	for _, dialog := range m.dialogs {
		f.Prompt, _ = dialog.(view.Footer)
		if f.Prompt == nil {
			f.Body = dialog
			f.Covered = true
		}
	}
	return f
}

// The remaining methods make the model a view.Host.

func (m *model) env() view.Env { return view.Env{Host: m, Doc: m.doc} }

func (m *model) Open(doc *document.Document) {
	if m.doc != nil {
		m.closing.Go(m.doc.Close())
	}
	m.doc = doc
	m.screens = newScreens(m.env())
	m.dialogs = nil
	m.maySwitchScreen = true
	if doc.Run.Truncated {
		m.Tell(viz.Warn, "This trace is truncated: it ends before its run did. It is shown up to its last whole event.")
	}
}

func (m *model) Push(dialog view.View) {
	m.dialogs = append(m.dialogs, dialog)
	m.maySwitchScreen = false
}

func (m *model) Dismiss(dialog view.View) {
	if at := slices.Index(m.dialogs, dialog); at >= 0 {
		m.dialogs = m.dialogs[:at]
	}
}

func (m *model) Shows(dialog view.View) bool { return slices.Contains(m.dialogs, dialog) }

func (m *model) Home() { m.show(0) }

func (m *model) show(screen int) {
	m.dialogs = nil
	m.screens.show(screen)
}

func (m *model) Tell(tone viz.Tone, text string) {
	m.notice = viz.Span{Tone: tone, Text: viz.Clean(text)}
}

func (m *model) Spinner() string { return m.spinner.View() }
