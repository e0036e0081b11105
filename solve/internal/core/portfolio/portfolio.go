// Package portfolio decides which method runs next, for how long, and on which goroutine.
// A variant lists the quick methods that are worth trying as turns, and the long ones as tasks.
package portfolio

import (
	"fmt"
	"runtime/debug"

	"golang.org/x/sync/errgroup"

	"github.com/binstep/binstep/solve/internal/core/scoreboard"
)

// Turn is a method that runs once, to its end.
type Turn struct {
	Method string
	// Skip leaves it out.
	Skip bool
	Run  func()
}

// InTurn runs one method after another, until the worker is done.
func InTurn(worker *scoreboard.Worker, turns ...Turn) {
	for _, turn := range turns {
		if !worker.Done() && !turn.Skip {
			worker.Begin(turn.Method)
			turn.Run()
		}
	}
}

// Each racer has its own LP and tables, so more would cost memory and gain little.
const mostRacers = 8

// Racers returns how many goroutines a worker races on. A watched one runs alone.
func Racers(worker *scoreboard.Worker) int {
	if worker.Trace != nil {
		return 1
	}
	return max(1, min(worker.Threads, mostRacers))
}

// Race shares each racer's time among its tasks, on its own goroutine. All hold
// the worker's bounds, and the race is over when one ends. Racer 0 is the worker itself.
func Race(worker *scoreboard.Worker, tasks func(racer *scoreboard.Worker) []Task) {
	if worker.Done() {
		return
	}
	run := func(racer *scoreboard.Worker) {
		defer worker.Stop()
		Share(racer, tasks(racer)...)
	}
	var rivals errgroup.Group
	for number := 1; number < Racers(worker); number++ {
		rival := worker.Rival(uint64(number))
		rivals.Go(func() (err error) {
			defer Recover(&err)
			run(rival)
			return nil
		})
	}
	run(worker)
	if err := rivals.Wait(); err != nil {
		panic(err)
	}
}

// NoteRefusal keeps branch-and-price's refusal, if there is one, as the reason for an early end.
func NoteRefusal(worker *scoreboard.Worker, refusal error) {
	if refusal != nil {
		worker.Shortfall = "no exact method takes this job: for branch-and-price, " + refusal.Error()
	}
}

// Recover is deferred, to keep a bug in a solver from taking the caller, and its terminal, down.
func Recover(err *error) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("internal error, please report it: %v\n%s", cause, debug.Stack())
	}
}
