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

// Starting from one bin for each item, the tree has to find the packing as well as the proof.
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
			worker.Offer(local.PackingOf(tabu.bins))
		}
	})
}

func TestPigeonholeNeverRefutesTheOptimum(t *testing.T) {
	brute.Check(t, 600, func(t *rapid.T) {
		p, optimum := trial.Draw(t)
		var h pigeonhole
		h.load(p)
		if proof, refuted := h.refutes(optimum, p.Capacity); refuted {
			t.Fatalf("%+v refutes %d bins", proof, optimum)
		}
	})
}

// The items weigh only 193, but one of two bins would get three of them, and no three fit.
func TestPigeonholeRefutesWhatTheWeightAllows(t *testing.T) {
	var h pigeonhole
	h.load(pack.New(100, 45, 45, 35, 34, 34))
	if proof, refuted := h.refutes(2, 100); !refuted || proof.Heaviest != 5 || proof.Fuller != 1 {
		t.Errorf("got %+v, %v", proof, refuted)
	}
}

func TestSolveAtTheLimit(t *testing.T) { trial.AtTheLimit(t, Solve, MostItems, 100*effort.Millisecond) }
