package viz

import (
	"fmt"
	"strconv"

	"github.com/binstep/binstep/solve/trace"
)

// Wall pictures the bins that a state has made.
type Wall struct {
	State *trace.State
	// Found is a weight that stands out, or 0.
	Found int64
	// Skip is how many of the newest bins are scrolled out of view.
	Skip int
	// Triplets says that the triplet method is at work, so that the title counts in its terms.
	Triplets bool
}

// Title counts the bins.
func (w Wall) Title() string {
	picture := PictureOf(w.State.Log().Instance())
	var all, triplets, core int64
	for _, bin := range w.State.Bins() {
		all += bin.Count * picture.binsIn(bin.Type)
		switch bin.Reason {
		case trace.Forced, trace.AfterGuess, trace.FewestPairs:
			triplets += bin.Count
		case trace.Core:
			core += bin.Count
		}
	}
	switch {
	case !w.Triplets || all > triplets+core:
		return fmt.Sprintf("Bins so far: %d", all)
	case core > 0:
		return fmt.Sprintf("Fixed triplets: %d, core bins: %d", triplets, core)
	}
	return fmt.Sprintf("Fixed triplets: %d", triplets)
}

// Draw lists the bins, newest first. It scrolls further where the step touched an older bin.
func (w Wall) Draw(cells, rows int) []Line {
	log, bins, touched := w.State.Log(), w.State.Bins(), w.State.Touched()
	newest := len(bins) - 1 - w.Skip
	if w.Skip == 0 && touched >= 0 {
		newest = min(newest, touched+rows-1)
	}
	digits := len(strconv.Itoa(len(bins)))
	var lines []Line
	for number := newest; number >= 0 && len(lines) < rows; number-- {
		bin := bins[number]
		tone, origin := Origin(bin.Reason)
		line := Text(Dim, " "+alignRight(strconv.Itoa(number+1), digits)+" ")
		if number == touched {
			line = Text(Changed, "+"+alignRight(strconv.Itoa(number+1), digits)).Add(Plain, " ")
		}
		if bin.Count > 1 {
			line = line.Add(Strong, fmt.Sprintf("%d of ", bin.Count))
		}
		line = append(line, BarOf(log, bin, w.Found).Sum()...)
		if free := log.Free(bin); origin == "" && free > 0 {
			tone, origin = Dim, log.Instance().Size(free).String()+" free"
		}
		if line.Width()+len(origin) >= cells {
			origin = ""
		}
		lines = append(lines, line.Against(Text(tone, origin), cells))
	}
	return lines
}
