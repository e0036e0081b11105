package beam

import "github.com/binstep/binstep/solve/internal/core/scoreboard"

// Run widens beams for a packing that meets the bound, and starts anew when that rises.
// While it has no search, it leaves its time to other methods.
func Run(worker *scoreboard.Worker, reach Reach, team *Team) {
	for !worker.Done() {
		bins := worker.Lower()
		var s *Search
		// What Few takes is left to the run with that reach.
		if reach == Few || New(worker, bins, Few, team) == nil {
			s = New(worker, bins, reach, team)
		}
		for s != nil && !s.exhausted && !worker.Done() && worker.Lower() == bins {
			s.Widen()
		}
		for worker.Lower() == bins && !worker.Done() {
			if !worker.Meter.Rest() {
				return
			}
		}
	}
}
