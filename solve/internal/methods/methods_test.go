package methods

import (
	"context"
	"errors"
	"strings"
	"testing"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/problem/binpacking"
	"github.com/binstep/binstep/solve/internal/problem/registry"
	"github.com/binstep/binstep/solve/internal/problem/variant"
)

func TestEveryRowIsComplete(t *testing.T) {
	names := map[string]bool{}
	for _, m := range Table {
		// The models share their pseudocode, and need no plan beyond it.
		told := m.Summary != "" && strings.Contains(m.Code, " | ") && (m.Plan != "" || m.Model != "")
		if names[m.Name] || !told || m.run == nil || len(registry.Problems(m.Suits)) == 0 {
			t.Errorf("%+v", m)
		}
		names[m.Name] = true
	}
}

func TestEveryModelOfAVariantHasARow(t *testing.T) {
	registry.Problems(func(v *variant.Variant) bool {
		for name := range v.Models() {
			if m, err := Find(name); err != nil || !m.Suits(v) {
				t.Errorf("%s has the model %s, which no method solves", v.Problem, name)
			}
		}
		return true
	})
}

// The methods that assume cutting stock use a problem's Patterns without checking for them.
func TestExactlyTheProblemsOfCuttingStockHaveAPatternLP(t *testing.T) {
	registry.Problems(func(v *variant.Variant) bool {
		if suits := (Method{Assumes: pack.CuttingStock}).Suits(v); suits != (v.Patterns != nil) {
			t.Errorf("%s meets the assumptions: %t", v.Problem, suits)
		}
		return true
	})
}

func TestAMethodRefusesWhatItsRowRulesOut(t *testing.T) {
	mtp, _ := Find("mtp")
	many, limited, stocked := instances.New(9, 4), instances.New(9, 4), instances.New(0, 4)
	many.Items[0].Count = mtp.MostItems + 1
	limited.MaxPieces = 1
	stocked.Problem = instances.VariableSize
	p, _ := pack.From(many)
	worker, release := scoreboard.New(context.Background(), p, nil, nil)
	defer release()
	for cause, err := range map[string]error{
		"one by one":      mtp.Run(&Task{Worker: worker, Variant: binpacking.Variant}),
		"pieces in a bin": mtp.Accepts(limited),
		"variable-size":   mtp.Accepts(stocked),
	} {
		if !errors.Is(err, ErrNotApplicable) || !strings.Contains(err.Error(), cause) {
			t.Errorf("got %v, want %q", err, cause)
		}
	}
}
