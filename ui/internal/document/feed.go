package document

import (
	"cmp"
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
	// batchSize is the channel's capacity, and the most events that one Result appends.
	batchSize = 4096
	// batchDelay is how long a batch waits for more events, so that a slow solver does not cause a redraw for each.
	batchDelay = 20 * time.Millisecond
)

// feed carries events and progress from a solver's goroutine. err and warning are set before events is closed.
type feed struct {
	events  chan trace.Event
	cancel  context.CancelFunc
	started time.Time
	err     error
	warning string

	mutex   sync.Mutex
	samples []viz.Sample
	// took is the solver's running time, and is 0 until the solver ends.
	took time.Duration
}

// Start runs a method in the background, in place of any earlier run of that method.
func (d *Document) Start(method string) *Run {
	ctx, cancel := context.WithCancel(d.ctx)
	r := NewRun(method, trace.NewLog(d.Instance))
	r.Finished = false
	r.feed = &feed{events: make(chan trace.Event, batchSize), cancel: cancel, started: time.Now()}
	d.workers.Go(func() { r.feed.solve(ctx, d.ctx.Done(), d.Instance, method) })
	d.Add(r)
	d.listen(r)
	return r
}

// listen queues a command that waits for a run's next batch of events. Applying the batch listens for the one after.
func (d *Document) listen(r *Run) {
	d.pending = append(d.pending, func() tea.Msg {
		batch, more := r.feed.batch()
		return Result{document: d, apply: func() {
			r.Append(batch...)
			if more {
				d.listen(r)
				return
			}
			r.Finished = true
			r.Err, r.warning = r.feed.err, r.feed.warning
		}}
	})
}

func (f *feed) batch() (batch []trace.Event, more bool) {
	var deadline <-chan time.Time
	for len(batch) < batchSize {
		select {
		case event, open := <-f.events:
			if !open {
				return batch, false
			}
			if batch == nil {
				batch = make([]trace.Event, 0, 1+len(f.events))
				deadline = time.After(batchDelay)
			}
			batch = append(batch, event)
		case <-deadline:
			return batch, true
		}
	}
	return batch, true
}

// solve runs a method until ctx ends. A cancelled run still sends its last events, unless abandoned has been closed.
func (f *feed) solve(ctx context.Context, abandoned <-chan struct{}, in *instances.Instance, method string) {
	defer close(f.events)
	defer f.cancel()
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

// Cancel asks the run's solver, if it has one, to stop and report what it has found.
func (r *Run) Cancel() {
	if r.feed != nil {
		r.Cancelled = true
		r.feed.cancel()
	}
}

// History returns the run's bounds over time. A replay and the user's own run have no solver, and so no samples.
func (r *Run) History() viz.Series {
	f := r.feed
	if f == nil {
		return viz.Series{Name: r.Method}
	}
	f.mutex.Lock()
	defer f.mutex.Unlock()
	return viz.Series{Name: r.Method, Samples: slices.Clip(f.samples), End: cmp.Or(f.took, time.Since(f.started))}
}
