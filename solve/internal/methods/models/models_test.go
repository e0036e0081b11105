package models

import (
	"context"
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/instances/generate"
	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/internal/core/rules"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/problem/registry"
)

// Each model is solved with no first packing and no bound, so that it must do all the work.
func TestEachModelAloneProvesTheOptimum(t *testing.T) {
	brute.Check(t, 150, func(t *rapid.T) {
		in := brute.Any(t, 5)
		p, _ := rules.Prepare(in)
		v, want := registry.Of(in), brute.Best(in)
		if p.Capacity > 50 {
			return // The graphs grow with it.
		}
		for name, model := range v.Models() {
			worker, release := scoreboard.New(context.Background(), p, nil, nil)
			s := Solver{Worker: worker, Variant: v, Model: model, Instance: in}
			f, err := model.Build(p, worker.Stopped)
			if err == nil {
				err = s.solve(f, attempt{ceiling: scoreboard.PastLimit, proves: true, nodes: 1 << 30})
			}
			release()
			if err != nil || worker.Lower() != want || worker.Upper() != want {
				t.Fatalf("%s on %+v: %d..%d, %v; want %d", name, in, worker.Lower(), worker.Upper(), err, want)
			}
		}
	})
}

func TestReflectPlusGoesPastThePatternLP(t *testing.T) {
	for seed := range uint64(4) {
		in, _ := generate.New("ani", 15, seed)
		p, _ := rules.Prepare(in)
		v := registry.Of(in)
		worker, release := scoreboard.New(context.Background(), p, nil, nil)
		err := Solver{Worker: worker, Variant: v, Model: v.Models()["reflect"], Instance: in}.ReflectPlus()
		release()
		if err != nil || worker.Lower() != 4 || worker.Upper() != 4 {
			t.Errorf("seed %d: %d..%d, %v", seed, worker.Lower(), worker.Upper(), err)
		}
	}
}
