package bison

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/internal/brute/trial"
	"github.com/binstep/binstep/solve/internal/core/effort"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/heuristic/local"
)

func TestSolveProvesTheOptimum(t *testing.T) { trial.Proves(t, Solve, "overload", "tabu-move") }

// From a bin for each item, the tree has to find the packing as well as the proof.
func treeAlone(worker *scoreboard.Worker) {
	if branch(worker, effort.Endless) {
		worker.Raise(scoreboard.Proof{Bound: worker.Upper()})
	}
}

func TestTheTreeAloneProvesTheOptimum(t *testing.T) {
	trial.Proves(t, treeAlone, "dominant", "maximal-load", "note:local-bound", "prune:local-bound")
}

func TestTheTreeCutShortProvesNothingFalse(t *testing.T) { trial.CutShort(t, treeAlone, 20_000) }

func TestTheTabuSearchAloneReachesTheOptimum(t *testing.T) {
	trial.Finds(t, func(worker *scoreboard.Worker) {
		for random := worker.Random(0); !worker.Done(); {
			tabu := newDualTabu(worker, random)
			if !tabu.search(5 * effort.Millisecond) {
				return
			}
			worker.Offer(local.Gather(tabu.bins))
		}
	})
}

func TestCrowdingNeverRefutesTheOptimum(t *testing.T) {
	brute.Check(t, 600, func(t *rapid.T) {
		p, optimum := trial.Draw(t)
		var c crowding
		c.weigh(p)
		if proof, refuted := c.refutes(optimum, p.Capacity); refuted {
			t.Fatalf("%+v refutes %d bins", proof, optimum)
		}
	})
}

// These weigh 193, but one of two bins would get three of the five.
func TestCrowdingRefutesWhatTheWeightAllows(t *testing.T) {
	var c crowding
	c.weigh(pack.New(100, 45, 45, 35, 34, 34))
	if proof, refuted := c.refutes(2, 100); !refuted || proof.Heaviest != 5 || proof.Fuller != 1 {
		t.Errorf("got %+v, %v", proof, refuted)
	}
}

func TestSolveAtTheLimit(t *testing.T) { trial.AtTheLimit(t, Solve, MostItems, 100*effort.Millisecond) }
