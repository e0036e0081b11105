package cli

import (
	"fmt"
	"io"
	"os"
	"sync"
	"sync/atomic"
	"time"

	"github.com/charmbracelet/x/term"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/ui/internal/ascii"
	"github.com/binstep/binstep/ui/internal/benchreport"
	"github.com/binstep/binstep/viz"
)

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(file.Fd())
}

// canDraw reports whether a stream is a terminal that takes escape sequences.
func canDraw(w io.Writer) bool { return isTerminal(w) && os.Getenv("TERM") != "dumb" }

// canExplore reports whether the explorer can open. If the terminal is too simple for it, it also prints a note.
func (a *app) canExplore() bool {
	if isTerminal(a.stdout) && !canDraw(a.stdout) {
		a.note("TERM is dumb, so the explorer cannot be drawn; this is its text")
	}
	return canDraw(a.stdout)
}

// terminalWidth returns a stream's width in columns, or a generous default if the stream is not a terminal.
func terminalWidth(w io.Writer) int {
	if file, ok := w.(*os.File); ok {
		if columns, _, err := term.GetSize(file.Fd()); err == nil && columns > 0 {
			return columns
		}
	}
	return 110
}

// textWidth is the width that prose is wrapped to.
func (a *app) textWidth() int { return max(40, min(terminalWidth(a.stdout), 110)) }

// inLocale replaces the characters that a stream's locale cannot show. Letters in labels are replaced only on a
// terminal, since a file or a pipe can hold them.
func inLocale(w io.Writer, text string) string {
	switch {
	case !ascii.Wanted():
		return text
	case isTerminal(w):
		return ascii.Cells(text)
	}
	return ascii.Glyphs(text)
}

// textWriter passes what is written through inLocale.
type textWriter struct{ io.Writer }

func (w textWriter) Write(text []byte) (int, error) {
	_, err := io.WriteString(w.Writer, inLocale(w.Writer, string(text)))
	return len(text), err
}

// jsonWriter escapes the characters that the locale cannot show. Each write must hold whole characters.
type jsonWriter struct{ io.Writer }

func (w jsonWriter) Write(text []byte) (int, error) {
	if !ascii.Wanted() {
		return w.Writer.Write(text)
	}
	_, err := io.WriteString(w.Writer, ascii.JSON(string(text)))
	return len(text), err
}

// progressLine keeps one line on a terminal up to date: the time, the status of the work, and the file.
type progressLine struct {
	// status is a function so that a solver does not spend time on text that is never drawn.
	status  atomic.Pointer[func() string]
	done    chan struct{}
	drawing sync.WaitGroup
}

// showProgress draws nothing unless w is a terminal, and nothing for work that ends before the first tick.
func showProgress(w io.Writer, path, firstStatus string, started time.Time) *progressLine {
	p := &progressLine{done: make(chan struct{})}
	p.setStatus(func() string { return firstStatus })
	if !canDraw(w) {
		return p
	}
	p.drawing.Go(func() {
		const clearLine, tick = "\r\x1b[K", 200 * time.Millisecond
		ticks := time.Tick(tick)
		for drawn := ""; ; drawn = clearLine {
			select {
			case <-p.done:
				_, _ = fmt.Fprint(w, drawn)
				return
			case <-ticks:
				took, status := time.Since(started).Seconds(), *p.status.Load()
				line := viz.Text(viz.Plain, fmt.Sprintf("%5.1f s  %s  %s", took, status(), viz.Clean(path)))
				line = line.Fit(min(line.Width(), terminalWidth(w)-1))
				_, _ = fmt.Fprint(w, clearLine+inLocale(w, line.String()))
			}
		}
	})
	return p
}

func (p *progressLine) setStatus(status func() string) { p.status.Store(&status) }

func (p *progressLine) end() {
	close(p.done)
	p.drawing.Wait()
}

// rechecking shows the step of a certificate that is being rechecked.
func (p *progressLine) rechecking(step, steps int) {
	p.setStatus(func() string { return fmt.Sprintf("rechecking step %d of %d", step, steps) })
}

func describeProgress(in *instances.Instance, now solve.Progress) string {
	switch {
	case now.Certifying:
		return "making a certificate"
	case !now.Packed:
		return fmt.Sprintf("bound %s  no packing yet", in.Cost(now.Bound))
	}
	gap := benchreport.GapPercent(float64(now.Bound), float64(now.Objective))
	return fmt.Sprintf("bound %s  best %s  gap %.2f%%", in.Cost(now.Bound), in.Cost(now.Objective), gap)
}
