// Package portfolio decides which method runs next, and on which goroutine.
// A variant lists the methods that are worth trying, as turns.
package portfolio

import (
	"fmt"
	"runtime/debug"

	"golang.org/x/sync/errgroup"

	"github.com/binstep/binstep/solve/internal/scoreboard"
)

// Turn is one method's part in a round.
type Turn struct {
	Method string
	// When says whether the method is worth its time in a round. If it is nil, it always is.
	When func(round int) bool
	// Run spends an effort that grows with the round, which counts from 0.
	Run func(round int)
}

// If returns the When of a turn whose worth is known from the start.
func If(worthwhile bool) func(int) bool { return func(int) bool { return worthwhile } }

// Round gives each method its turn, until the worker is done. It reports whether any ran.
func Round(worker *scoreboard.Worker, round int, turns ...Turn) (ran bool) {
	for _, turn := range turns {
		if worker.Done() || turn.When != nil && !turn.When(round) {
			continue
		}
		worker.Begin(turn.Method)
		turn.Run(round)
		ran = true
	}
	return ran
}

// Repeat runs rounds until the worker is done, or no method wants a turn in one after the first.
func Repeat(worker *scoreboard.Worker, turns ...Turn) {
	Round(worker, 0, turns...)
	for round := 1; Round(worker, round, turns...); {
		round++
	}
}

// Each racer has its own LP and tables, so more would cost memory and gain little.
const mostRacers = 8

// Race repeats each racer's turns on its own goroutine, all sharing the worker's bounds, until one
// racer ends. Racer 0 is the worker itself, and runs alone if it is watched.
func Race(worker *scoreboard.Worker, turns func(racer *scoreboard.Worker, number int) []Turn) {
	if worker.Done() {
		return
	}
	run := func(racer *scoreboard.Worker, number int) {
		defer worker.Stop()
		Repeat(racer, turns(racer, number)...)
	}
	var rivals errgroup.Group
	for number := 1; number < min(worker.Threads, mostRacers) && worker.Trace == nil; number++ {
		rival := worker.Rival(uint64(number))
		rivals.Go(func() (err error) {
			defer Recover(&err)
			run(rival, number)
			return nil
		})
	}
	run(worker, 0)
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
