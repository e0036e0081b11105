package weightanneal

import (
	"testing"

	"github.com/binstep/binstep/solve/internal/brute/trial"
	"github.com/binstep/binstep/solve/internal/core/effort"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
)

func TestRunReachesTheOptimum(t *testing.T) {
	trial.Finds(t, func(worker *scoreboard.Worker) { Run(worker, 5*effort.Millisecond) }, "distortion", "exchange")
}

func TestRunAtTheLargestSizes(t *testing.T) {
	trial.AtTheLimit(t, func(worker *scoreboard.Worker) { Run(worker, effort.Endless) }, 300, 50*effort.Millisecond)
}

// Between the bins 500 + 490 and 489 + 200, the best exchange takes the fuller bin from 990 down to 989.
func TestOnlyADistortionLetsTheSumOfSquaresFall(t *testing.T) {
	p := pack.New(990, 500, 490, 489, 200)
	worker := trial.Alone(p, nil)
	a := &annealer{Problem: p, worker: worker, random: worker.Random(0), bins: []*bin{{}, {}}}
	a.bins[0].Add(p, 0, 1)
	a.bins[1].Add(p, 2, 3)
	for _, b := range a.bins {
		a.listSubsets(b)
	}
	a.distort(0.05, 1)
	hot := a.bestExchange(a.bins[0], a.bins[1])
	if hot.ties == 0 || hot.taker.Load+hot.takes.weight-hot.gives.weight != 989 {
		t.Errorf("hot, it takes %+v for %+v", hot.takes, hot.gives)
	}
	a.distort(0.05, 0)
	if cold := a.bestExchange(a.bins[0], a.bins[1]); cold.ties > 0 {
		t.Errorf("cold, it takes %+v for %+v", cold.takes, cold.gives)
	}
}
