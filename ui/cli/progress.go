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
func (a *app) showProgress(name string, in *instances.Instance, started time.Time, wanted bool) *progressLine {
	p := &progressLine{done: make(chan struct{})}
	if !wanted || !canDraw(a.stderr) {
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
				line := viz.Text(viz.Plain, describeProgress(in, p.latest.Load(), time.Since(started))+"  "+viz.Clean(name))
				_, _ = fmt.Fprint(a.stderr, clearLine+inLocale(a.stderr, line.Fit(min(line.Width(), terminalWidth(a.stderr)-1)).String()))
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

func describeProgress(in *instances.Instance, p *solve.Progress, elapsed time.Duration) string {
	switch text := fmt.Sprintf("%5.1f s  ", elapsed.Seconds()); {
	case p == nil:
		return text + "starting"
	case !p.Packed:
		return text + fmt.Sprintf("bound %s  no packing yet", in.Cost(p.Bound))
	default:
		return text + fmt.Sprintf("bound %s  best %s  gap %.2f%%", in.Cost(p.Bound), in.Cost(p.Objective), gapPercent(float64(p.Bound), float64(p.Objective)))
	}
}

func gapPercent(bound, objective float64) float64 {
	if objective == 0 {
		return 0
	}
	return 100 * (objective - bound) / objective
}
