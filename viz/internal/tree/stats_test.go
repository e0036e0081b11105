package tree

import (
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/viz/internal/num"
)

func TestStatsOfAnyRangeAreThoseOfItsSteps(t *testing.T) {
	log := trace.NewLog(instances.New(10, 5))
	for step := range 5 * blockSteps {
		log.Append(trace.Event{Kind: []trace.Kind{trace.Note, trace.Prune, trace.Note}[step%3]})
	}
	stats := Stats{Log: log}
	rapid.Check(t, func(t *rapid.T) {
		first := rapid.IntRange(0, log.Len()-1).Draw(t, "first")
		last := rapid.IntRange(first, log.Len()-1).Draw(t, "last")
		got, want := stats.Of(first, last)[3], num.Count((last+2)/3-(first+1)/3, "dead end")
		if !strings.HasPrefix(got, want) {
			t.Fatalf("got %s, want %s", got, want)
		}
	})
}
