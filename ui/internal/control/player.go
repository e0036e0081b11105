// Package control has the keys that move the cursor on every screen: stepping, playing, finding and debugging.
package control

import (
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/ui/internal/document"
)

// speeds are in steps per second. Above ticksPerSecond, each tick takes several steps.
var speeds = []int{1, 2, 4, 8, 16, 30, 120, 600, 6000, 60000}

const ticksPerSecond = 30

// Player advances the cursor on a timer. It keeps its speed when another document is opened.
type Player struct {
	speed int
	// Round goes up each time that play starts or stops, so that a tick left over from earlier play is ignored.
	Round int
	run   func(tea.Cmd)
}

// Tick is the timer's message.
type Tick struct{ Round int }

// NewPlayer returns a player that starts its timers by passing them to run.
func NewPlayer(run func(tea.Cmd)) *Player { return &Player{speed: 1, run: run} }

// Speed returns the number of steps per second.
func (p *Player) Speed() int { return speeds[p.speed] }

func (p *Player) schedule() {
	tick := Tick{Round: p.Round}
	p.run(tea.Tick(time.Second/time.Duration(min(p.Speed(), ticksPerSecond)), func(time.Time) tea.Msg { return tick }))
}

func (p *Player) toggle(doc *document.Document) {
	p.Round++
	doc.Playing = !doc.Playing
	if !doc.Playing {
		return
	}
	if doc.Run.AtEnd() && doc.Run.Finished {
		doc.Run.Seek(0)
	}
	p.schedule()
}

// Advance takes one tick's steps. It pauses at a breakpoint, and at the end.
func (p *Player) Advance(doc *document.Document, tick Tick) {
	if !doc.Playing || tick.Round != p.Round {
		return
	}
	r := doc.Run
	stride := max(1, p.Speed()/ticksPerSecond)
	step, stop := r.Cursor()+stride, doc.BreakWithin(1, stride)
	if stop != trace.None {
		step = stop
	}
	r.Seek(step)
	if r.AtEnd() && r.Finished || step == stop {
		doc.Playing = false
		return
	}
	p.schedule()
}
