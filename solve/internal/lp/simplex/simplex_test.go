package simplex

import (
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/solve/internal/brute"
)

type testLP struct {
	rowBounds, bounds [][2]float64
	costs             []float64
	columns           [][]Entry
}

// dice draws a number below n.
type dice func(n int) int

func rapidDice(t *rapid.T) dice {
	return func(n int) int { return int(brute.Spread(t, 0, int64(n-1), "roll")) }
}

func oneOf[T float64 | int | [2]float64](roll dice, values ...T) T { return values[roll(len(values))] }

// randomLP makes a degenerate problem that is usually feasible, and never unbounded.
func randomLP(roll dice, rows int) *testLP {
	p := &testLP{}
	activity := make([]float64, rows)
	for range rows + roll(3*rows) {
		var column []Entry
		value := float64(roll(3))
		for range 1 + roll(4) {
			entry := Entry{int32(roll(rows)), oneOf(roll, 1.0, 1, 1, -1, 2, 3)}
			if !slices.ContainsFunc(column, func(other Entry) bool { return other.Index == entry.Index }) {
				column = append(column, entry)
				activity[entry.Index] += value * entry.Value
			}
		}
		bounds, cost := [2]float64{0, Inf}, float64(roll(4))
		if roll(3) == 0 {
			bounds, cost = [2]float64{min(value, 1), 2}, cost-2
		}
		p.columns = append(p.columns, column)
		p.bounds = append(p.bounds, bounds)
		p.costs = append(p.costs, cost)
	}
	for _, value := range activity {
		if roll(4*rows) == rows {
			value -= 30
		}
		ranges := [][2]float64{{value, value}, {value, Inf}, {-Inf, value}, {value - 1, value + 1}}
		p.rowBounds = append(p.rowBounds, oneOf(roll, ranges...))
	}
	return p
}

// solve adds half the columns after a first solve, from a basis suggested at random.
func (p *testLP) solve(roll dice) (*LP, Status) {
	lp, never := &LP{}, func() bool { return false }
	lp.Reset(len(p.rowBounds))
	for row, bounds := range p.rowBounds {
		lp.SetRow(row, bounds[0], bounds[1])
		lp.PlaceRow(row, Place(roll(3)))
	}
	for j, column := range p.columns {
		lp.AddColumn(p.costs[j], p.bounds[j][0], p.bounds[j][1], column)
		if j < len(p.columns)/2 {
			lp.PlaceColumn(j, Place(roll(3)))
		} else if j == len(p.columns)/2 {
			lp.Solve(never)
		}
	}
	return lp, lp.Solve(never)
}

// dualBound is the Lagrangian bound of some duals, under the costs times a factor.
func (p *testLP) dualBound(duals []float64, factor float64) (bound float64) {
	least := func(rate float64, bounds [2]float64) float64 {
		if math.Abs(rate) < 1e-7 {
			return 0
		}
		return min(rate*bounds[0], rate*bounds[1])
	}
	for row, bounds := range p.rowBounds {
		bound += least(duals[row], bounds)
	}
	for j, column := range p.columns {
		bound += least(factor*p.costs[j]-sparseDot(duals, column), p.bounds[j])
	}
	return bound
}

func TestEveryAnswerHasItsCertificate(t *testing.T) {
	seen := map[Status]int{}
	brute.Check(t, 1000, func(t *rapid.T) {
		roll := rapidDice(t)
		p := randomLP(roll, 1+roll(oneOf(roll, 6, 30, 120)))
		lp, status := p.solve(roll)
		seen[status]++
		if status == Infeasible && p.dualBound(lp.Duals(), 0) > 1e-7 {
			return
		}
		activity, violation := make([]float64, len(p.rowBounds)), 0.0
		for j, column := range p.columns {
			subtract(activity, -lp.Value(j), column)
			violation = max(violation, p.bounds[j][0]-lp.Value(j), lp.Value(j)-p.bounds[j][1])
		}
		for row, bounds := range p.rowBounds {
			violation = max(violation, bounds[0]-activity[row], activity[row]-bounds[1])
		}
		gap := lp.Objective() - p.dualBound(lp.Duals(), 1)
		if status != Optimal || violation > 1e-6 || !(math.Abs(gap) < 1e-5) {
			t.Fatalf("status %d, violation %g, duality gap %g", status, violation, gap)
		}
	})
	if seen[Optimal] == 0 || seen[Infeasible] == 0 {
		t.Errorf("the statuses were %v", seen)
	}
}

func (p *testLP) lpFormat() string {
	objective, rows := "", make([]string, len(p.rowBounds))
	var constraints, bounds strings.Builder
	for j, column := range p.columns {
		objective += fmt.Sprintf(" %+g x%d\n", p.costs[j], j)
		fmt.Fprintf(&bounds, " %g <= x%d <= %g\n", p.bounds[j][0], j, min(p.bounds[j][1], 1e9))
		for _, entry := range column {
			rows[entry.Index] += fmt.Sprintf(" %+g x%d", entry.Value, j)
		}
	}
	for row, terms := range rows {
		for side, relation := range []string{">=", "<="} {
			if bound := p.rowBounds[row][side]; !math.IsInf(bound, 0) {
				fmt.Fprintf(&constraints, " r%d_%d: %s + 0 zero %s %g\n", row, side, terms, relation, bound)
			}
		}
	}
	return fmt.Sprintf("Minimize\n cost:%sSubject To\n%sBounds\n%sEnd\n", objective, &constraints, &bounds)
}

func TestAgreesWithCBC(t *testing.T) {
	if _, err := exec.LookPath("cbc"); err != nil {
		t.Skip("cbc is not installed")
	}
	model, solution := filepath.Join(t.TempDir(), "m.lp"), filepath.Join(t.TempDir(), "m.sol")
	brute.Check(t, 40, func(t *rapid.T) {
		roll := rapidDice(t)
		p := randomLP(roll, 5+roll(200))
		lp, status := p.solve(roll)
		if err := os.WriteFile(model, []byte(p.lpFormat()), 0o600); err != nil {
			t.Fatal(err)
		}
		out, err := exec.CommandContext(t.Context(), "cbc", model, "solve", "solution", solution).CombinedOutput()
		if err != nil {
			t.Fatalf("%v\n%s", err, out)
		}
		text, _ := os.ReadFile(solution)
		var want float64
		_, err = fmt.Sscanf(string(text), "Optimal - objective value %g", &want)
		if (err == nil) != (status == Optimal) || err == nil && math.Abs(want-lp.Objective()) > 1e-4 {
			t.Fatalf("status %d, value %g; cbc says %.60s", status, lp.Objective(), text)
		}
	})
}

// The factors, with the updates that a solve leaves, are checked against plain products with the basis.
func TestFactorsInvertTheBasis(t *testing.T) {
	cases := map[bool]int{}
	defer func() {
		if cases[true] < 20 || cases[false] < 20 {
			t.Errorf("%d cases had the inverse, and %d the factors", cases[true], cases[false])
		}
	}()
	brute.Check(t, 200, func(t *rapid.T) {
		roll := rapidDice(t)
		lp, _ := randomLP(roll, 1+roll(60)).solve(roll)
		cases[lp.factors.dense.inUse()]++
		given := make([]float64, lp.rows)
		for row := range given {
			given[row] = float64(roll(9) - 4)
		}
		x, y, residual := slices.Clone(given), slices.Clone(given), slices.Clone(given)
		lp.factors.solve(x)
		lp.factors.solveTransposed(y)
		for position, variable := range lp.head {
			column := lp.entriesOf(int(variable))
			subtract(residual, x[position], column)
			residual = append(residual, sparseDot(y, column)-given[position])
		}
		if worst := max(slices.Max(residual), -slices.Min(residual)); !(worst < 1e-7) {
			t.Fatalf("a solve is off by %g after %d updates", worst, lp.factors.updates())
		}
	})
}

// With enough pivots, Try reaches the optimum without the fixed columns. With few pivots, it stays below that.
func TestTrialsRiseToTheOptimumAndChangeNothing(t *testing.T) {
	const enough, tolerance = 1e6, 1e-3
	risen := 0
	brute.Check(t, 200, func(t *rapid.T) {
		roll := rapidDice(t)
		p := randomLP(roll, 1+roll(60))
		lp, status := p.solve(roll)
		if status != Optimal {
			return
		}
		var fixed []int
		for column, bounds := range p.bounds {
			if bounds[1] == Inf && roll(20) == 0 {
				fixed = append(fixed, column)
			}
		}
		before, values := lp.Objective(), slices.Clone(lp.x)
		short, long := lp.Try(fixed, 1, enough), lp.Try(fixed, 10_000, enough)
		if !slices.Equal(values, lp.x) {
			t.Fatal("a trial changed the solution")
		}
		for _, column := range fixed {
			lp.SetColumn(column, 0, 0)
		}
		want := enough
		status = lp.Solve(func() bool { return false })
		if status == Optimal {
			want = lp.Objective()
		}
		if math.Abs(long-want) > tolerance || short < before-tolerance || short > want+tolerance {
			t.Fatalf("from %g, trials gave %g and %g, and a solve gives %g", before, short, long, want)
		}
		if want > before+tolerance && want < enough {
			risen++
		}
	})
	if risen < 10 {
		t.Errorf("only %d optima rose", risen)
	}
}

func TestVectorKernelsAgree(t *testing.T) {
	for size := range 40 {
		x, y, portable := make([]float64, size), make([]float64, size), make([]float64, size)
		for i := range x {
			x[i], y[i], portable[i] = float64(i%7), float64(3-i), float64(i%7)
		}
		addScaled(x, 2, y)
		addScaledPortable(portable, 2, y)
		if got, want := denseDot(x, y), denseDotPortable(portable, y); got != want {
			t.Errorf("size %d: got %g, want %g", size, got, want)
		}
	}
}
