package simplex

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

type testLP struct {
	rowBounds, bounds [][2]float64
	costs             []float64
	columns           [][]Entry
}

// randomLP makes a degenerate problem that is usually feasible, and never unbounded.
func randomLP(random *rand.Rand, rows int) *testLP {
	p := &testLP{}
	activity := make([]float64, rows)
	for range rows + random.IntN(3*rows) {
		var column []Entry
		value := float64(random.IntN(3))
		for _, row := range random.Perm(rows)[:min(rows, 1+random.IntN(4))] {
			column = append(column, Entry{int32(row), []float64{1, 1, 1, -1, 2, 3}[random.IntN(6)]})
			activity[row] += value * column[len(column)-1].Value
		}
		bounds, cost := [2]float64{0, Inf}, float64(random.IntN(4))
		if random.IntN(3) == 0 {
			bounds, cost = [2]float64{min(value, 1), 2}, cost-2
		}
		p.columns, p.bounds, p.costs = append(p.columns, column), append(p.bounds, bounds), append(p.costs, cost)
	}
	for _, value := range activity {
		if random.IntN(4*rows) == 0 {
			value -= 30
		}
		p.rowBounds = append(p.rowBounds, [][2]float64{{value, value}, {value, Inf}, {-Inf, value}, {value - 1, value + 1}}[random.IntN(4)])
	}
	return p
}

// solve adds half the columns after a first solve, from a basis suggested at random.
func (p *testLP) solve(random *rand.Rand) (*LP, Status) {
	lp, never := &LP{}, func() bool { return false }
	lp.Reset(len(p.rowBounds))
	for row, bounds := range p.rowBounds {
		lp.SetRow(row, bounds[0], bounds[1])
		lp.PlaceRow(row, Place(random.IntN(3)))
	}
	for j, column := range p.columns {
		if lp.AddColumn(p.costs[j], p.bounds[j][0], p.bounds[j][1], column); j < len(p.columns)/2 {
			lp.PlaceColumn(j, Place(random.IntN(3)))
		} else if j == len(p.columns)/2 {
			lp.Solve(never)
		}
	}
	return lp, lp.Solve(never)
}

// dualBound is the Lagrangian bound of some prices, under the costs times a factor.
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
	random := rand.New(rand.NewPCG(9, 9))
	seen := map[Status]int{}
	for round := range 1500 {
		p := randomLP(random, 1+random.IntN([]int{6, 30, 120}[round%3]))
		lp, status := p.solve(random)
		if seen[status]++; status == Infeasible && p.dualBound(lp.Duals(), 0) > 1e-7 {
			continue
		}
		activity, violation := make([]float64, len(p.rowBounds)), 0.0
		for j, column := range p.columns {
			subtract(activity, -lp.Value(j), column)
			violation = max(violation, p.bounds[j][0]-lp.Value(j), lp.Value(j)-p.bounds[j][1])
		}
		for row, bounds := range p.rowBounds {
			violation = max(violation, bounds[0]-activity[row], activity[row]-bounds[1])
		}
		if gap := lp.Objective() - p.dualBound(lp.Duals(), 1); status != Optimal || violation > 1e-6 || !(math.Abs(gap) < 1e-5) {
			t.Fatalf("round %d: status %d, violation %g, duality gap %g", round, status, violation, gap)
		}
	}
	if seen[Optimal] < 500 || seen[Infeasible] < 20 {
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
	return "Minimize\n cost:" + objective + "Subject To\n" + constraints.String() + "Bounds\n" + bounds.String() + "End\n"
}

func TestAgreesWithCBC(t *testing.T) {
	if _, err := exec.LookPath("cbc"); err != nil {
		t.Skip("cbc is not installed")
	}
	random := rand.New(rand.NewPCG(10, 10))
	model, solution := filepath.Join(t.TempDir(), "m.lp"), filepath.Join(t.TempDir(), "m.sol")
	for round := range 40 {
		p := randomLP(random, 5+random.IntN(200))
		lp, status := p.solve(random)
		if err := os.WriteFile(model, []byte(p.lpFormat()), 0o600); err != nil {
			t.Fatal(err)
		}
		if out, err := exec.CommandContext(t.Context(), "cbc", model, "solve", "solution", solution).CombinedOutput(); err != nil {
			t.Fatalf("%v\n%s", err, out)
		}
		text, _ := os.ReadFile(solution)
		var want float64
		_, err := fmt.Sscanf(string(text), "Optimal - objective value %g", &want)
		if (err == nil) != (status == Optimal) || err == nil && math.Abs(want-lp.Objective()) > 1e-4 {
			t.Fatalf("round %d: status %d, value %g; cbc says %.60s", round, status, lp.Objective(), text)
		}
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
