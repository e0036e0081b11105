package mip

import (
	"context"
	"io"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
)

const (
	mostValue = 3
	// mostCost exceeds the cost of every model that is drawn.
	mostCost = 100
)

// drawModel draws up to five variables in up to three rows. The first variable is at least 1, so the cost is too.
func drawModel(t *rapid.T) *Model {
	m := &Model{Most: arith.Widen(mostValue)}
	for range brute.Spread(t, 1, 3, "rows") {
		rhs := brute.Spread(t, 0, 12, "rhs")
		row := rapid.SampledFrom([]Row{{rhs, Free}, {-Free, rhs}, {rhs, rhs}}).Draw(t, "row")
		m.AddRow(row.Lower, row.Upper)
	}
	rows := int32(len(m.Rows))
	m.Add(1, Term{m.AddRow(1, Free), 1}).Upper = 1
	for range brute.Spread(t, 1, 4, "variables") {
		var terms []Term
		for row := range rows {
			terms = append(terms, Term{row, brute.Spread(t, -2, 7, "coefficient")})
		}
		v := m.Add(brute.Spread(t, 0, 7, "cost"), terms...)
		v.Upper, v.First = brute.Spread(t, 1, mostValue, "upper"), rapid.Bool().Draw(t, "first")
	}
	t.Logf("%+v", m)
	return m
}

// costOf returns Free for values that break a row.
func costOf(m *Model, values []int64) (cost int64) {
	sums := make([]int64, len(m.Rows))
	for j, v := range m.Variables {
		cost += v.Cost * values[j]
		for _, term := range v.Terms {
			sums[term.Row] += term.Value * values[j]
		}
	}
	for i, row := range m.Rows {
		if sums[i] < row.Lower || sums[i] > row.Upper {
			return Free
		}
	}
	return cost
}

// cheapest returns the least cost of any solution that starts with the given values.
func cheapest(m *Model, values ...int64) int64 {
	if len(values) == len(m.Variables) {
		return costOf(m, values)
	}
	best := int64(Free)
	for value := range m.Variables[len(values)].Upper + 1 {
		best = min(best, cheapest(m, append(values, value)...))
	}
	return best
}

// newWorker returns a worker, and a way to give it a packing of any cost.
func newWorker() (worker *scoreboard.Worker, offer func(cost int64)) {
	p := pack.New(mostCost, slices.Repeat([]int64{1}, mostCost)...)
	worker, _ = scoreboard.New(context.Background(), p, nil, nil)
	return worker, func(cost int64) {
		packing := pack.Packing{{Count: 1, Items: []pack.Entry{{Count: mostCost - cost + 1}}}}
		if cost > 1 {
			packing = append(packing, pack.Pattern{Count: cost - 1, Items: pack.Entries(0)})
		}
		worker.Offer(packing)
	}
}

func TestSearchFindsTheCheapestSolution(t *testing.T) {
	brute.Check(t, 1500, func(t *rapid.T) {
		m := drawModel(t)
		worker, offer := newWorker()
		complete := NewSearch(m, worker).Run(mostCost, math.MaxInt, func(values []float64) {
			whole := make([]int64, len(values))
			for j, value := range values {
				whole[j] = int64(math.Round(value))
			}
			if cost := costOf(m, whole); cost != Free {
				offer(cost)
			}
		})
		if want := cheapest(m); !complete || worker.Upper() != want {
			t.Fatalf("got %d, complete: %v; want %d", worker.Upper(), complete, want)
		}
	})
}

func TestNoDualsMakeTheBoundFalse(t *testing.T) {
	brute.Check(t, 1000, func(t *rapid.T) {
		m := drawModel(t)
		worker, _ := newWorker()
		s := NewSearch(m, worker)
		dual := rapid.OneOf(rapid.Float64Range(-2, 2), rapid.Float64(), rapid.Just(math.NaN()))
		duals := rapid.SliceOfN(dual, len(m.Rows), len(m.Rows)).Draw(t, "duals")
		s.proof.evaluate(m, duals, s.unit, s.lower, s.upper)
		if bound, optimum := s.proof.cost(), cheapest(m); bound > optimum {
			t.Fatalf("the bound is %d, and the optimum %d", bound, optimum)
		}
	})
}

// example is: minimise x0 + 3 x1, where 2 x0 + 4 x1 ≥ 5, x0 − x1 ≤ 1 and x1 ≤ 7.
func example() *Model {
	m := &Model{Most: arith.Widen(7)}
	enough, near := m.AddRow(5, Free), m.AddRow(-Free, 1)
	m.Add(1, Term{enough, 1}, Term{near, 1}, Term{enough, 1})
	m.Add(3, Term{enough, 4}, Term{near, -1}).Upper = 7
	return m
}

func TestASearchOutOfNodesIsNotComplete(t *testing.T) {
	worker, _ := newWorker()
	s := NewSearch(example(), worker)
	if _, bound := s.Relax(); bound != 3 {
		t.Errorf("the LP's bound is %d, want 3", bound)
	}
	if s.Run(3, 1, func([]float64) {}) || !s.Run(3, 100, func([]float64) {}) {
		t.Error("it should take more than one node, and fewer than 100, to rule out the cost 3")
	}
}

func TestWrittenFiles(t *testing.T) {
	const wantLP = "Minimize cost: + 1 x0 + 3 x1 Subject To r0: + 2 x0 + 4 x1 >= 5 r1: + 1 x0 - 1 x1 <= 1 " +
		"Bounds 0 <= x1 <= 7 General x0 x1 End"
	const wantMPS = "NAME binstep ROWS N cost G r0 L r1 COLUMNS MARKER 'MARKER' 'INTORG' " +
		"x0 cost 1 x0 r1 1 x0 r0 2 x1 cost 3 x1 r0 4 x1 r1 -1 MARKER 'MARKER' 'INTEND' " +
		"RHS rhs r0 5 rhs r1 1 BOUNDS PL bound x0 UP bound x1 7 ENDATA"
	for want, write := range map[string]func(io.Writer) error{wantLP: example().WriteLP, wantMPS: example().WriteMPS} {
		var file strings.Builder
		err := write(&file)
		if got := strings.Join(strings.Fields(file.String()), " "); err != nil || got != want {
			t.Errorf("got %q, %v\nwant %q", got, err, want)
		}
	}
}
