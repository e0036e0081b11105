package offcuts

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/binstep/binstep/solve/internal/core/pack"
)

func TestWasteGathersUnlessThatAddsPatterns(t *testing.T) {
	p := pack.New(10, 5, 3).WithDemands([]int64{2, 2})
	even := pack.Packing{{Count: 2, Items: pack.Entries(0, 1)}}
	for _, c := range []struct {
		goal Goal
		free []int64
	}{
		{Goal{Keep: 4}, []int64{0, 4}},
		{Goal{Keep: 4, MostPatterns: 1}, []int64{2}},
	} {
		got := Gather(p, even, c.goal, rand.New(rand.NewPCG(1, 1)), func() bool { return false })
		var free []int64
		for _, pattern := range got {
			free = append(free, p.Capacity-p.Load(pattern.Items))
		}
		slices.Sort(free)
		if err := p.Check(got); err != nil || !slices.Equal(free, c.free) {
			t.Errorf("%+v: the patterns leave %v, want %v: %v", c.goal, free, c.free, err)
		}
	}
}

func TestTheCutBeforeAnOffcutShortensIt(t *testing.T) {
	if got := (Goal{Keep: 10, Kerf: 3}).scoreOf([]int64{12, 13, 20}).kept; got != 10+17 {
		t.Errorf("%d is kept", got)
	}
}
