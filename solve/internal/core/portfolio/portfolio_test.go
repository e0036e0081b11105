package portfolio

import (
	"context"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/trace"
)

func newWorker(threads int, observer func(trace.Event)) *scoreboard.Worker {
	worker, _ := scoreboard.New(context.Background(), pack.New(9, 4), observer, nil)
	worker.Threads = threads
	return worker
}

func TestTurnsRunInOrderUntilTheWorkIsDone(t *testing.T) {
	var got []string
	worker := newWorker(1, func(event trace.Event) { got = append(got, event.Reason) })
	InTurn(worker,
		Turn{Method: "first", Run: func() {}},
		Turn{Method: "skipped", Skip: true},
		Turn{Method: "last", Run: worker.Stop},
		Turn{Method: "too late"})
	if want := []string{"first", "last"}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestOneRacerEndsTheRace(t *testing.T) {
	for _, c := range []struct {
		worker *scoreboard.Worker
		racers int
	}{{newWorker(3, nil), 3}, {newWorker(99, nil), mostRacers}, {newWorker(3, func(trace.Event) {}), 1}} {
		var mutex sync.Mutex
		seeds := map[uint64]bool{}
		Race(c.worker, func(racer *scoreboard.Worker) []Task {
			mutex.Lock()
			defer mutex.Unlock()
			seeds[racer.Seed] = true
			if racer.Number == c.racers-1 {
				return nil
			}
			return []Task{{Share: 1, Exact: true, Run: func() { spin(racer, new(int64)) }}}
		})
		if len(seeds) != c.racers {
			t.Errorf("%d racers had seeds of their own, want %d", len(seeds), c.racers)
		}
	}
}

func TestAPeersPanicReachesTheCaller(t *testing.T) {
	race := func() (err error) {
		defer Recover(&err)
		Race(newWorker(2, nil), func(racer *scoreboard.Worker) []Task {
			if racer.Number == 1 {
				return []Task{{Share: 1, Run: func() { panic("boom") }}}
			}
			return []Task{{Share: 1, Exact: true, Run: func() { spin(racer, new(int64)) }}}
		})
		return nil
	}
	if err := race(); err == nil || !strings.Contains(err.Error(), "boom") {
		t.Errorf("got %v", err)
	}
}
