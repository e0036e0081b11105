package ui

import (
	"context"
	"slices"
	"sync"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/viz"
)

const (
	// batchSize bounds both the channel and the work of one message.
	batchSize = 4096
	// linger is how long a batch waits for more events, so that a slow trickle does not redraw for each.
	linger = 20 * time.Millisecond
)

// feed carries what a solver's goroutine finds. err and warning are set before events is closed.
type feed struct {
	events  chan trace.Event
	started time.Time
	err     error
	warning string

	mutex   sync.Mutex
	samples []viz.Sample
	// took is 0 while the solver runs.
	took time.Duration
}

type batchMsg struct {
	run    *run
	events []trace.Event
	last   bool
}

func newFeed() *feed { return &feed{events: make(chan trace.Event, batchSize), started: time.Now()} }

// solve runs a method until ctx ends. Its events are sent until abandoned is closed, which may be later.
func (f *feed) solve(ctx context.Context, abandoned <-chan struct{}, in *instances.Instance, method string) {
	defer close(f.events)
	result, err := solve.Solve(ctx, in, solve.Options{
		Method: method,
		Observer: trace.Thin(trace.Budget, func(event trace.Event) {
			select {
			case f.events <- event:
			case <-abandoned:
			}
		}),
		Progress: func(progress solve.Progress) {
			f.mutex.Lock()
			defer f.mutex.Unlock()
			f.samples = append(f.samples, viz.Sample{At: time.Since(f.started), Progress: progress})
		},
	})
	f.err = err
	if err == nil {
		f.warning = result.Warning
	}
	f.mutex.Lock()
	defer f.mutex.Unlock()
	f.took = max(1, time.Since(f.started))
}

// history returns the run's bounds over time. A run that no solver feeds has none.
func (r *run) history() viz.Series {
	series := viz.Series{Name: r.method}
	if f := r.feed; f != nil {
		f.mutex.Lock()
		defer f.mutex.Unlock()
		if series.Samples, series.End = slices.Clip(f.samples), f.took; f.took == 0 {
			series.End = time.Since(f.started)
		}
	}
	return series
}

// listen waits for the next batch. The model issues it again after each one.
func (r *run) listen() tea.Cmd {
	events := r.feed.events
	return func() tea.Msg {
		first, open := <-events
		if !open {
			return batchMsg{run: r, last: true}
		}
		batch := append(make([]trace.Event, 0, 1+len(events)), first)
		deadline := time.After(linger)
		for len(batch) < batchSize {
			select {
			case event, open := <-events:
				if !open {
					return batchMsg{r, batch, true}
				}
				batch = append(batch, event)
			case <-deadline:
				return batchMsg{r, batch, false}
			}
		}
		return batchMsg{r, batch, false}
	}
}
