// Package ui is the explorer, in which the user steps forwards and backwards through a solver's run.
//
// Its names are for binstep itself, and may change in any release.
package ui

import (
	"context"
	"errors"
	"io"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/solve/trace"
	_ "github.com/binstep/binstep/ui/internal/noquery" // Must be initialised before Bubble Tea.
	"github.com/binstep/binstep/ui/internal/theme"
)

// Options say what the explorer opens.
type Options struct {
	// Name is shown for the Instance.
	Name     string
	Instance *instances.Instance
	// Groups, when set, are all the materials of a cut list, including the Instance.
	Groups []*instances.Instance
	// Reading says how the file was read, and Warnings what was skipped. They are shown until the first key.
	Reading, Warnings []string
	// Question, when set, opens the import dialog, whose answers decide the Instance.
	Question *instances.Attempt
	// Method, when set, is stepped through in place of the explorer's own choice.
	Method string
	// Compare, when set, names two methods to open side by side.
	Compare []string
	// Typed says that the instance was typed or piped in. A small typed instance opens on the Search screen.
	Typed bool
	// Trace, when set, is replayed, and Name, Instance and Method are not used.
	Trace *trace.File
	// Proof, when set, is a proof for the Instance, and is shown first.
	Proof *narrate.Proof
	// Learn opens the lesson whose number is Lesson, counted from 1, or else the list of lessons.
	Learn  bool
	Lesson int
	// OfferTour shows a notice that invites a new user to take the tour.
	OfferTour bool
	// Output is the terminal.
	Output io.Writer
}

// Run shows the explorer until the user quits or ctx ends. When it returns, the
// terminal is restored and every solver has stopped.
func Run(ctx context.Context, options Options) error {
	if err := options.validate(); err != nil {
		return err
	}
	m := newModel(theme.ForTerminal(), options)
	defer m.close()
	program := tea.NewProgram(m, tea.WithContext(ctx), tea.WithOutput(options.Output), tea.WithInputTTY(),
		tea.WithAltScreen(), tea.WithMouseCellMotion(), tea.WithoutSignalHandler())
	watching, stopWatching := context.WithCancel(ctx)
	defer stopWatching()
	go m.jobs.watch(watching, program.Send)
	_, err := program.Run()
	if errors.Is(err, tea.ErrProgramKilled) && ctx.Err() != nil {
		return ctx.Err()
	}
	return err
}

func (o Options) validate() error {
	if o.Trace != nil || o.Question != nil {
		return nil
	}
	for _, group := range o.Groups {
		if err := group.Validate(); err != nil {
			return err
		}
	}
	return o.Instance.Validate()
}
