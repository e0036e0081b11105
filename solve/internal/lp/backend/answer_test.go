package backend

import (
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/internal/lp/mip"
)

func TestASolutionReadsBackInEachSolversLayout(t *testing.T) {
	layouts := map[string]struct{ head, line, tail string }{
		"highs":  {"Model status\nOptimal\n# Columns 9\n", "x%d %g\n", "# Dual solution values\nx0 7\n"},
		"cbc":    {"Optimal - objective value 4\r\n", "  %d x%[1]d  %g  1\r\n", ""},
		"scip":   {"solution status: optimal solution found\n", "x%d   %g \t(obj:1)\n", ""},
		"gurobi": {"# Objective value = 4\n", "x%d %g\n", ""},
	}
	brute.Check(t, 100, func(t *rapid.T) {
		values := rapid.SliceOfN(rapid.Float64Range(0, mostTotal), 1, 9).Draw(t, "values")
		for _, b := range backends {
			layout := layouts[b.Name]
			solution := layout.head
			for j, value := range values {
				solution += fmt.Sprintf(layout.line, j, value)
			}
			solution += layout.tail
			const log = "Optimal solution found (tolerance 0)\n"
			answer, err := b.read(solution, log, len(values))
			if err != nil || answer.Claim != Optimal || !slices.Equal(answer.Values, values) {
				t.Fatalf("%s: got %+v, %v", b.Name, answer, err)
			}
			if _, err := b.read(solution, log, len(values)-1); err == nil {
				t.Fatalf("%s: took a variable that the model lacks", b.Name)
			}
		}
	})
}

func TestABoundIsTrustedOnlyInSmallNumbers(t *testing.T) {
	brute.Check(t, 300, func(t *rapid.T) {
		// The two costs have no common divisor but the step.
		step, multiple := brute.Spread(t, 1, 1e9, "step"), brute.Spread(t, 1, 2*mostEntry, "multiple")
		x, y := brute.Spread(t, 0, mostTotal, "x"), brute.Spread(t, 0, 9, "y")
		m := &mip.Model{Variables: []mip.Variable{{Cost: step}, {Cost: multiple * step}}}
		bound, trusted := Answer{Claim: Optimal, Values: []float64{float64(x) + 1e-7, float64(y) - 1e-7}}.Bound(m)
		if steps := x + multiple*y; bound != steps*step || trusted != (multiple <= mostEntry && steps <= mostTotal) {
			t.Fatalf("got %d, %v for %d steps of %d", bound, trusted, steps, step)
		}
	})
}
