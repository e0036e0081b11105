package ui

import (
	"context"
	"io"
	"os"
	"os/signal"
	"sync/atomic"
	"time"

	tea "github.com/charmbracelet/bubbletea"
)

// jobControl hands the terminal to the shell on ctrl+z, and takes it back after any stop.
//
// Bubble Tea's own Suspend waits for ever where no shell could resume the program,
// and knows nothing of a stop that came from outside.
type jobControl struct {
	// suspending says that the next SIGCONT ends a stop of our own, after which the terminal is taken back anyway.
	suspending atomic.Bool
}

// continuedMsg follows a stop from outside, and resumedMsg says that the terminal is ours again.
type (
	continuedMsg struct{}
	resumedMsg   struct{}
)

// watch reports each stop from outside, until ctx ends.
func (j *jobControl) watch(ctx context.Context, send func(tea.Msg)) {
	continued := make(chan os.Signal, 1)
	notifyOnContinue(continued)
	defer signal.Stop(continued)
	for {
		select {
		case <-ctx.Done():
			return
		case <-continued:
			if !j.suspending.Swap(false) {
				send(continuedMsg{})
			}
		}
	}
}

func (j *jobControl) suspend() tea.Cmd {
	return withoutTerminal(func() {
		j.suspending.Store(true)
		defer j.suspending.Store(false)
		stopJob()
		// The system drops the signal where no shell is in control, so SIGCONT may never come.
		for waits := 40; waits > 0 && j.suspending.Load(); waits-- {
			time.Sleep(5 * time.Millisecond)
		}
	})
}

// withoutTerminal restores the terminal, runs a pause, and then takes the terminal and draws again.
func withoutTerminal(p pause) tea.Cmd {
	return tea.Exec(p, func(error) tea.Msg { return resumedMsg{} })
}

// pause is a tea.ExecCommand that needs no streams.
type pause func()

func (p pause) Run() error {
	p()
	return nil
}

func (pause) SetStdin(io.Reader)  {}
func (pause) SetStdout(io.Writer) {}
func (pause) SetStderr(io.Writer) {}
