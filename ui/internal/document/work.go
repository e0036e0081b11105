package document

import (
	"context"
	"errors"
	"fmt"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/solve/narrate"
)

// ScreenTimeLimit is how long a screen's own calculations may take.
const ScreenTimeLimit = 10 * time.Second

// Result is the message that carries the outcome of background work to the explorer's goroutine.
type Result struct {
	document *Document
	apply    func()
	err      error
}

// Apply updates the document, unless the document has been closed. It returns an error if the work panicked.
func (r Result) Apply() error {
	if r.err == nil && r.document.ctx.Err() == nil {
		r.apply()
	}
	return r.err
}

// Background runs work in a new goroutine. The function that work returns is later run on the explorer's goroutine.
func (d *Document) Background(work func(context.Context) (apply func())) {
	done := make(chan Result, 1)
	d.workers.Go(func() {
		// Bubble Tea recovers panics only in its own goroutines, so one here would leave the terminal in raw mode.
		defer func() {
			if cause := recover(); cause != nil {
				done <- Result{err: fmt.Errorf("internal error, please report it: %v", cause)}
			}
		}()
		done <- Result{document: d, apply: work(d.ctx)}
	})
	d.pending = append(d.pending, func() tea.Msg { return <-done })
}

// Within is Background with a time limit.
func (d *Document) Within(limit time.Duration, work func(context.Context) (apply func())) {
	d.Background(func(ctx context.Context) func() {
		ctx, cancel := context.WithTimeout(ctx, limit)
		defer cancel()
		return work(ctx)
	})
}

// Pending returns a command that waits for each piece of work that was started since the last call.
func (d *Document) Pending() []tea.Cmd {
	pending := d.pending
	d.pending = nil
	return pending
}

// Close cancels all background work, and returns a function that waits for the work to end.
func (d *Document) Close() (wait func()) {
	d.stop()
	return d.workers.Wait
}

// Certify starts to make the Proof in the background, unless the document has one or Certify was called before.
func (d *Document) Certify() {
	if d.Proof != nil || d.certifying {
		return
	}
	d.certifying = true
	in, options := d.Instance, solve.Options{Certify: true}
	if d.Run != nil && d.Run.Method == "branch-and-cut" {
		options.Method = d.Run.Method // No other method writes certificates with cuts.
	}
	d.Background(func(ctx context.Context) func() {
		proof, err := prove(ctx, in, options)
		return func() { d.Proof, d.ProofErr = proof, err }
	})
}

func prove(ctx context.Context, in *instances.Instance, options solve.Options) (*narrate.Proof, error) {
	solving, cancel := context.WithTimeout(ctx, time.Minute)
	defer cancel()
	result, err := solve.Solve(solving, in, options)
	if err != nil {
		return nil, err
	}
	if result.Uncertified != "" {
		return nil, errors.New(result.Uncertified)
	}
	saved, err := result.MarshalJSON()
	if err != nil {
		return nil, err
	}
	return narrate.OpenProof(ctx, in, "", saved, nil)
}
