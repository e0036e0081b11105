// Package portfolio decides which method runs next, for how long, and on which goroutine.
// A problem lists the quick methods that are worth trying as turns, and the long ones as tasks.
package portfolio

import (
	"fmt"
	"runtime/debug"

	"golang.org/x/sync/errgroup"

	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
)

// Turn is a method that runs once, to its end.
type Turn struct {
	Method string
	// The turn is left out if the problem breaks what it Assumes, or if Skip says that it is not worth running.
	Assumes pack.Assumptions
	Skip    bool
	Run     func()
}

// InTurn runs one method after another, until the worker is done.
func InTurn(worker *scoreboard.Worker, turns ...Turn) {
	for _, turn := range turns {
		if !worker.Done() && !turn.Skip && worker.Problem.Meets(turn.Assumes) {
			worker.Begin(turn.Method)
			turn.Run()
		}
	}
}

// mostRacers limits the goroutines of a race. Each has its own LP and tables, so more cost memory and gain little.
const mostRacers = 8

// Racers returns how many goroutines a worker races on. A worker that is traced runs alone.
func Racers(worker *scoreboard.Worker) int {
	if worker.Trace != nil {
		return 1
	}
	return max(1, min(worker.Threads, mostRacers))
}

// Race shares each racer's time among its tasks, on its own goroutine. All racers share
// the worker's bounds, and the race is over when one ends. Racer 0 is the worker itself.
func Race(worker *scoreboard.Worker, tasks func(racer *scoreboard.Worker) []Task) {
	if worker.Done() {
		return
	}
	run := func(racer *scoreboard.Worker) {
		defer worker.Stop()
		Share(racer, tasks(racer)...)
	}
	var peers errgroup.Group
	for number := 1; number < Racers(worker); number++ {
		peer := worker.Peer(uint64(number))
		peers.Go(func() (err error) {
			defer Recover(&err)
			run(peer)
			return nil
		})
	}
	run(worker)
	if err := peers.Wait(); err != nil {
		panic(err)
	}
}

// NoteRefusal records branch-and-price's refusal, if there is one, as the reason why the run may end without a proof.
func NoteRefusal(worker *scoreboard.Worker, refusal error) {
	if refusal != nil {
		worker.Obstacle = "no exact method takes this job: for branch-and-price, " + refusal.Error()
	}
}

// Recover turns a panic into an error, so that a bug in a solver cannot crash the caller. It must be deferred.
func Recover(err *error) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("internal error, please report it: %v\n%s", cause, debug.Stack())
	}
}
