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

// jobControl hands the terminal to the shell on ctrl+z, and takes it back when the process continues. Bubble Tea's
// own Suspend waits for ever if no shell can resume the program, and misses a stop signal from another process.
type jobControl struct {
	// suspending is true during ctrl+z, which takes the terminal back itself, so watch ignores the next SIGCONT.
	suspending atomic.Bool
}

// continuedMsg says that the process continues after another one stopped it. resumedMsg says that the explorer has the
// terminal again.
type (
	continuedMsg struct{}
	resumedMsg   struct{}
)

// watch sends a continuedMsg after each stop that another process caused, until ctx ends.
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
		// The system ignores the stop signal if no shell controls the job, so SIGCONT may never come.
		for waits := 40; waits > 0 && j.suspending.Load(); waits-- {
			time.Sleep(5 * time.Millisecond)
		}
	})
}

// withoutTerminal releases the terminal, runs p, and then takes the terminal back and redraws.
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
