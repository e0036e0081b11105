package portfolio

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/binstep/binstep/solve/internal/pack"
	"github.com/binstep/binstep/solve/internal/scoreboard"
	"github.com/binstep/binstep/solve/trace"
)

func newWorker(threads int, observer func(trace.Event)) *scoreboard.Worker {
	worker, _ := scoreboard.New(context.Background(), pack.New(9, 4), observer, nil)
	worker.Threads = threads
	return worker
}

func TestTurnsGoRoundUntilTheWorkIsDone(t *testing.T) {
	var got []string
	worker := newWorker(1, func(event trace.Event) { got = append(got, event.Reason) })
	stopInTheThird := func(round int) {
		got = append(got, fmt.Sprint(round))
		if round == 2 {
			worker.Stop()
		}
	}
	Repeat(worker,
		Turn{Method: "never", When: If(false)},
		Turn{Method: "always", Run: stopInTheThird},
		Turn{Method: "later", When: func(round int) bool { return round > 0 }, Run: func(int) {}})
	if want := strings.Fields("always 0 always 1 later always 2"); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestRoundsEndWhenNoMethodWantsATurn(t *testing.T) {
	var rounds []int
	second := func(round int) bool { return round == 1 || round == 3 }
	Repeat(newWorker(1, nil), Turn{When: second, Run: func(round int) { rounds = append(rounds, round) }})
	if !slices.Equal(rounds, []int{1}) {
		t.Errorf("got %v", rounds)
	}
}

func TestOneRacerEndsTheRace(t *testing.T) {
	for _, c := range []struct {
		worker *scoreboard.Worker
		racers int
	}{{newWorker(3, nil), 3}, {newWorker(99, nil), mostRacers}, {newWorker(3, func(trace.Event) {}), 1}} {
		var mutex sync.Mutex
		seeds := map[uint64]bool{}
		Race(c.worker, func(racer *scoreboard.Worker, number int) []Turn {
			mutex.Lock()
			defer mutex.Unlock()
			seeds[racer.Seed] = true
			return []Turn{{When: If(number < c.racers-1), Run: func(int) {}}}
		})
		if len(seeds) != c.racers {
			t.Errorf("%d racers had seeds of their own, want %d", len(seeds), c.racers)
		}
	}
}

func TestARivalsPanicReachesTheCaller(t *testing.T) {
	race := func() (err error) {
		defer Recover(&err)
		Race(newWorker(2, nil), func(_ *scoreboard.Worker, number int) []Turn {
			if number == 1 {
				panic("boom")
			}
			return []Turn{{Run: func(int) {}}}
		})
		return nil
	}
	if err := race(); err == nil || !strings.Contains(err.Error(), "boom") {
		t.Errorf("got %v", err)
	}
}
