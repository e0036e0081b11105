package cli

import (
	"fmt"
	"sync"
	"sync/atomic"
	"time"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/viz"
)

// progressLine keeps one line of bounds, gap and time up to date on a terminal.
type progressLine struct {
	latest  atomic.Pointer[solve.Progress]
	done    chan struct{}
	drawing sync.WaitGroup
}

// showProgress draws nothing unless standard error is a terminal, nor for a solve that ends at once.
func (a *app) showProgress(j job) *progressLine {
	p := &progressLine{done: make(chan struct{})}
	if j.steps || !canDraw(a.stderr) {
		return p
	}
	p.drawing.Go(func() {
		const clearLine = "\r\x1b[K"
		ticker := time.NewTicker(200 * time.Millisecond)
		defer ticker.Stop()
		for drawn := ""; ; drawn = clearLine {
			select {
			case <-p.done:
				_, _ = fmt.Fprint(a.stderr, drawn)
				return
			case <-ticker.C:
				took := time.Since(j.started).Seconds()
				line := viz.Text(viz.Plain, fmt.Sprintf("%5.1f s  %s  %s", took, p.describe(j.in), viz.Clean(j.path)))
				line = line.Fit(min(line.Width(), terminalWidth(a.stderr)-1))
				_, _ = fmt.Fprint(a.stderr, clearLine+inLocale(a.stderr, line.String()))
			}
		}
	})
	return p
}

func (p *progressLine) update(progress solve.Progress) { p.latest.Store(&progress) }

func (p *progressLine) end() {
	close(p.done)
	p.drawing.Wait()
}

func (p *progressLine) describe(in *instances.Instance) string {
	now := p.latest.Load()
	switch {
	case now == nil:
		return "starting"
	case !now.Packed:
		return fmt.Sprintf("bound %s  no packing yet", in.Cost(now.Bound))
	}
	gap := gapPercent(float64(now.Bound), float64(now.Objective))
	return fmt.Sprintf("bound %s  best %s  gap %.2f%%", in.Cost(now.Bound), in.Cost(now.Objective), gap)
}

func gapPercent(bound, objective float64) float64 {
	if objective == 0 {
		return 0
	}
	return 100 * (objective - bound) / objective
}
