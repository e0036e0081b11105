package ui

import (
	"fmt"
	"slices"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/viz"
)

// speeds are in steps a second.
var speeds = []int{1, 2, 4, 8, 16, 30, 120, 600, 6000, 60000}

const ticksPerSecond = 30

type player struct {
	playing bool
	speed   int
	// round tells the ticks of this spell of play from those of an earlier one.
	round int
}

type tickMsg struct{ round int }

func newPlayer() player { return player{speed: 1} }

func (p *player) schedule() tea.Cmd {
	round := p.round
	return tea.Tick(time.Second/time.Duration(min(speeds[p.speed], ticksPerSecond)), func(time.Time) tea.Msg { return tickMsg{round} })
}

func (m *model) steppingActions() []action {
	return []action{
		bind("→", "step", do(func(m *model) { m.jump(m.run().cursor() + 1) }), "right").hinted("step"),
		bind("←", "step back", do(func(m *model) { m.jump(m.run().cursor() - 1) }), "left").hinted("back"),
		bind("space", "play or pause", (*model).togglePlay, " ").hinted(either(m.player.playing, "pause", "play")),
		bind("+ -", "play faster, slower", (*model).changeSpeed, "+", "=", "-"),
		pair("]", "[", "next, previous choice or backtrack", (*model).nextBranch).hinted("branch"),
		bind("g", "go to the start", do(func(m *model) { m.jump(0) }), "g", "home"),
		bind("G", "go to the end", do((*model).jumpToEnd), "G", "end").hinted(either(m.columns > 90, "end", "")),
		bind("/", "find a weight", do(func(m *model) { m.prompt = newPrompt("Find the weight:", "", (*model).find) })),
		pair("n", "N", "next, previous step with that weight", (*model).findAgain),
	}
}

// jump moves the cursor by the user's hand, which pauses play.
func (m *model) jump(step int) {
	m.player.playing = false
	m.run().seek(step)
}

func (m *model) jumpToEnd() {
	m.player.playing = false
	m.run().seekEnd()
}

func (m *model) togglePlay(string) tea.Cmd {
	m.player.round++
	if m.player.playing = !m.player.playing; !m.player.playing {
		return nil
	}
	if r := m.run(); r.atEnd() && r.finished {
		r.seek(0)
	}
	return m.player.schedule()
}

func (m *model) changeSpeed(pressed string) tea.Cmd {
	change := 1
	if pressed == "-" {
		change = -1
	}
	m.player.speed = clamp(m.player.speed+change, 0, len(speeds)-1)
	return nil
}

func (m *model) tick(msg tickMsg) tea.Cmd {
	if !m.player.playing || msg.round != m.player.round {
		return nil
	}
	r := m.run()
	step, goal := r.cursor()+1, min(r.cursor()+max(1, speeds[m.player.speed]/ticksPerSecond), r.log.Len()-1)
	for step < goal && !m.breaksAt(step, r.log.At(step)) {
		step++
	}
	if r.seek(step); r.atEnd() && r.finished || r.cursor() == step && m.breaksAt(step, r.log.At(step)) {
		m.player.playing = false
		return nil
	}
	return m.player.schedule()
}

func (m *model) nextBranch(direction int) {
	log := m.run().log
	step := m.run().scan(direction, func(step int, event *trace.Event) bool {
		// A backtrack under no choice only clears a packing away.
		return event.Choice || event.Kind == trace.Backtrack && log.Fork(step) != trace.None
	})
	if step == trace.None {
		m.tell(viz.Warn, "There is no "+laterOrEarlier(direction)+" choice or backtrack.")
		return
	}
	m.jump(step)
}

func laterOrEarlier(direction int) string {
	if direction > 0 {
		return "later"
	}
	return "earlier"
}

// parseWeight reads a weight as the trace has it, which is with one kerf.
func (m *model) parseWeight(text string) (int64, error) {
	in := m.document.instance
	number, err := instances.ParseSize(text)
	if err != nil {
		return 0, err
	}
	if weight, exact := number.In(in.Decimals); exact {
		for _, kerf := range []int64{0, in.Kerf} {
			if slices.ContainsFunc(in.Items, func(item instances.Item) bool { return item.Weight+kerf == weight }) {
				return weight - kerf + in.Kerf, nil
			}
		}
	}
	return 0, fmt.Errorf("no item weighs %s", number)
}

func (m *model) find(text string) tea.Cmd {
	weight, err := m.parseWeight(text)
	if err != nil {
		m.complain(err)
		return nil
	}
	m.found = weight
	m.findAgain(1)
	return nil
}

// findAgain goes to the next step, or bin, that holds the found weight, wrapping round.
func (m *model) findAgain(direction int) {
	if m.found == 0 {
		m.tell(viz.Warn, "Press / to find a weight first.")
		return
	}
	if bins, ok := m.focus().(*binsView); ok {
		bins.find(m, direction)
		return
	}
	r := m.run()
	for distance, steps := 1, r.log.Len(); distance <= steps; distance++ {
		if step := (r.cursor() + direction*distance + steps) % steps; holds(r.log.At(step), m.found) {
			m.jump(step)
			return
		}
	}
	m.tell(viz.Warn, fmt.Sprintf("No step of this run takes %s.", m.document.instance.Size(m.found)))
}

func holds(event *trace.Event, weight int64) bool {
	return slices.ContainsFunc(event.Items, func(item trace.Entry) bool { return item.Weight == weight })
}
