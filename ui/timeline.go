package ui

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/binstep/binstep/viz"
)

// timelineEnds returns the text on either side of the slider.
func (m *model) timelineEnds() (left, right viz.Line) {
	r := m.run()
	total := strconv.Itoa(r.log.Len())
	left = viz.Text(viz.Plain, fmt.Sprintf(" step %*d/%s ", len(total), r.cursor()+1, total))
	right = viz.Text(viz.Dim, fmt.Sprintf(" %s · paused · %d/s ", r.method, speeds[m.player.speed]))
	if m.player.playing {
		right = viz.Text(viz.Accent, fmt.Sprintf(" %s · playing · %d/s ", r.method, speeds[m.player.speed]))
	}
	if r.thinned {
		right = right.Add(viz.Warn, "· log thinned ")
	}
	if r.truncated {
		right = right.Add(viz.Warn, "· truncated ")
	}
	return left, right
}

func (m *model) timeline() viz.Line {
	left, right := m.timelineEnds()
	r, cells := m.run(), max(2, m.columns-left.Width()-right.Width())
	done := max(0, r.cursor()) * (cells - 1) / max(1, r.log.Len()-1)
	return append(left.Add(viz.Accent, strings.Repeat("━", done)+"●").Add(viz.Dim, strings.Repeat("─", cells-1-done)), right...)
}

func (m *model) clickTimeline(x int) {
	left, right := m.timelineEnds()
	span := max(2, m.columns-left.Width()-right.Width()) - 1
	if x -= left.Width(); x >= 0 && x <= span {
		m.jump((x*(m.run().log.Len()-1) + span/2) / span)
	}
}
