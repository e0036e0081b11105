package tree

import (
	"fmt"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/viz/internal/num"
	"github.com/binstep/binstep/viz/internal/packing"
)

// Stats counts what happened in ranges of steps. It keeps the sums of whole blocks of steps, so a long range is quick.
type Stats struct {
	Log    *trace.Log
	blocks []*counts
}

const blockSteps = 1024

type counts struct {
	events           [trace.Finish + 1]int
	choices, deepest int
	closed           num.Total
}

func (c *counts) addSteps(log *trace.Log, from, to int) {
	binsIn := packing.PictureOf(log.Instance()).BinsIn
	for step := from; step < to; step++ {
		event, forks := log.At(step), log.Forks(step)
		c.events[event.Kind]++
		if event.Choice {
			c.choices++
			forks++
		}
		c.deepest = max(c.deepest, forks)
		if event.Kind == trace.Fix {
			c.closed.AddProduct(max(1, event.Count), binsIn(event.Type))
		}
	}
}

func (c *counts) add(other *counts) {
	for kind, count := range other.events {
		c.events[kind] += count
	}
	c.choices += other.choices
	c.deepest = max(c.deepest, other.deepest)
	c.closed.Add(&c.closed.Int, &other.closed.Int)
}

// CatchUp sums the blocks that the log has gained. Without it, Of does so when it is called.
func (s *Stats) CatchUp() {
	for from := len(s.blocks) * blockSteps; from+blockSteps <= s.Log.Len(); from += blockSteps {
		block := new(counts)
		block.addSteps(s.Log, from, from+blockSteps)
		s.blocks = append(s.blocks, block)
	}
}

// Of sums up the steps from first to last, in a few lines.
func (s *Stats) Of(first, last int) []string {
	s.CatchUp()
	var c counts
	from, to := (first+blockSteps-1)/blockSteps, (last+1)/blockSteps
	if from < to {
		c.addSteps(s.Log, first, from*blockSteps)
		for _, block := range s.blocks[from:to] {
			c.add(block)
		}
		c.addSteps(s.Log, to*blockSteps, last+1)
	} else {
		c.addSteps(s.Log, first, last+1)
	}
	return []string{
		num.Count(last-first+1, "step"),
		fmt.Sprintf("%s, at most %d deep", num.Count(c.choices, "choice"), c.deepest),
		instances.Plural(c.closed.String(), "bin") + " closed, " + num.Count(c.events[trace.Place], "item") + " placed",
		num.Count(c.events[trace.Prune], "dead end") + ", " + num.Count(c.events[trace.Backtrack], "backtrack"),
		num.Count(c.events[trace.Incumbent], "better packing") + ", " +
			num.Count(c.events[trace.Bound], "better bound"),
	}
}
