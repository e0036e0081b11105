package ui

import (
	"context"
	"fmt"
	"slices"
	"sync"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/viz"
)

// document is an open instance and all that has been worked out about it.
type document struct {
	name     string
	instance *instances.Instance
	summary  string

	// ctx ends when the document is closed; workers counts the goroutines of all documents.
	ctx     context.Context
	close   context.CancelFunc
	workers *sync.WaitGroup

	report    *solve.Report
	reportErr error
	suspects  []solve.Suspect
	// history holds the instance as it was before each edit.
	history []revision
	runs    []*run
	// run is the one that the cursor is in.
	run *run
	// pinned says that the user chose the run, so the verdict does not switch it.
	pinned bool
}

// doneMsg is the end of some background work: apply takes its result into the model.
type doneMsg struct {
	document *document
	apply    func(*model) tea.Cmd
}

func newDocument(name string, in *instances.Instance, workers *sync.WaitGroup) *document {
	d := &document{name: viz.Clean(name), instance: in, summary: viz.PictureOf(in).Summary(), workers: workers}
	d.ctx, d.close = context.WithCancel(context.Background())
	return d
}

// background runs work in a goroutine that closing the document ends and the explorer waits for.
func (d *document) background(work func(context.Context) (apply func(*model) tea.Cmd)) tea.Cmd {
	done := make(chan doneMsg, 1)
	d.workers.Go(func() {
		// Bubble Tea guards only its own goroutines, so a panic here would leave the terminal raw.
		defer func() {
			if cause := recover(); cause != nil {
				done <- doneMsg{d, func(m *model) tea.Cmd {
					m.complain(fmt.Errorf("internal error, please report it: %v", cause))
					return nil
				}}
			}
		}()
		done <- doneMsg{d, work(d.ctx)}
	})
	return func() tea.Msg { return <-done }
}

func (d *document) explain() tea.Cmd {
	return d.background(func(ctx context.Context) func(*model) tea.Cmd {
		report, err := solve.Explain(ctx, d.instance)
		return func(m *model) tea.Cmd {
			d.report, d.reportErr = report, err
			return m.judge()
		}
	})
}

// start sets a method to work, in place of any earlier run of it.
func (d *document) start(method string) (*run, tea.Cmd) {
	r := newRun(method, trace.NewLog(d.instance))
	ctx, cancel := context.WithCancel(d.ctx)
	r.feed, r.cancel = newFeed(), cancel
	d.workers.Go(func() {
		defer cancel()
		r.feed.solve(ctx, d.ctx.Done(), d.instance, method)
	})
	d.add(r)
	return r, r.listen()
}

func (d *document) add(r *run) {
	at := slices.IndexFunc(d.runs, func(other *run) bool { return other.method == r.method })
	if at < 0 {
		d.runs = append(d.runs, r)
	} else {
		d.runs[at].cancel()
		if d.run == d.runs[at] {
			d.run = r
		}
		d.runs[at] = r
	}
	if d.run == nil {
		d.run = r
	}
}

func (d *document) runOf(method string) *run {
	for _, r := range d.runs {
		if r.method == method {
			return r
		}
	}
	return nil
}

// bestRun returns the run with the best packing, the cursor's own on a tie; or nil.
func (d *document) bestRun() (best *run) {
	var bestValue int64
	for _, r := range append([]*run{d.run}, d.runs...) {
		if _, step := r.log.Best(r.log.Len() - 1); step != trace.None && (best == nil || r.log.At(step).Value < bestValue) {
			best, bestValue = r, r.log.At(step).Value
		}
	}
	return best
}

// bounds returns the best bound and packing value of all runs; packed is false before any packing.
func (d *document) bounds() (lower, upper int64, packed bool) {
	for _, r := range d.runs {
		bound, incumbent := r.log.Best(r.log.Len() - 1)
		if bound != trace.None {
			lower = max(lower, r.log.At(bound).Value)
		}
		if incumbent != trace.None && (!packed || r.log.At(incumbent).Value < upper) {
			upper, packed = r.log.At(incumbent).Value, true
		}
	}
	return lower, upper, packed
}

func (d *document) busy() bool {
	return d.report == nil && d.reportErr == nil || slices.ContainsFunc(d.runs, func(r *run) bool { return !r.finished })
}

func (d *document) ineligible() bool { return d.report != nil && !d.report.Eligible }
