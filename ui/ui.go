// Package ui is the explorer: a time-travel debugger whose program is the solver.
package ui

import (
	"context"
	"errors"
	"io"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/lipgloss"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/ui/internal/ascii"
	_ "github.com/binstep/binstep/ui/internal/noquery" // Must be initialised before Bubble Tea.
	"github.com/binstep/binstep/ui/internal/theme"
)

// Options say what the explorer opens.
type Options struct {
	// Name is shown for the Instance.
	Name     string
	Instance *instances.Instance
	// File, when set, has what else the Instance's file gave.
	File *File
	// Method, when set, is stepped through in place of the explorer's own choice.
	Method string
	// Trace, when set, is replayed, and Name, Instance and Method are not used.
	Trace *trace.File
	// Proof, when set, is for the Instance, and opens first.
	Proof *narrate.Proof
	// Learn opens the lessons first: the one numbered Lesson, from 1, or else their list.
	Learn  bool
	Lesson int
	// OfferTour greets someone who is new.
	OfferTour bool
	// Output is the terminal.
	Output io.Writer
}

// File is what reading a file gave, beside the instance to show. Options points to it, and so stays comparable.
type File struct {
	// Groups, when set, are all the materials of a cut list, the instance too. A key moves among them.
	Groups []*instances.Instance
	// Reading says how the file was read, and Warnings what was in doubt. They are shown until the first key.
	Reading, Warnings []string
}

func (o Options) file() File {
	if o.File == nil {
		return File{}
	}
	return *o.File
}

// Run shows the explorer until the user quits or ctx ends. When it returns, the
// terminal is restored and every solver has stopped.
func Run(ctx context.Context, options Options) error {
	if err := options.validate(); err != nil {
		return err
	}
	look := theme.New(lipgloss.NewRenderer(options.Output))
	look.ASCII = ascii.Wanted()
	m := newModel(look, options)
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
	if o.Trace != nil {
		return nil
	}
	for _, group := range o.file().Groups {
		if err := group.Validate(); err != nil {
			return err
		}
	}
	return o.Instance.Validate()
}
