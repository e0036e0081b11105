package arcflow

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/viz/internal/viztest"
)

func TestFoldingArcFlowEndsInReflect(t *testing.T) {
	expectFolding(t, viztest.Sample(t, "small-graph"))
	random := rand.New(rand.NewPCG(8, 8))
	for range 200 {
		in := instances.New(10 + random.Int64N(30))
		for range 1 + random.IntN(6) {
			item := instances.Item{Weight: 1 + random.Int64N(in.Capacity), Count: 1 + random.Int64N(3)}
			in.Items = append(in.Items, item)
		}
		expectFolding(t, in)
	}
	if stages, _ := (Graph{Instance: viztest.Sample(t, "cut-list")}).Folding(); stages != nil {
		t.Error("a graph of several capacities was folded")
	}
}

func expectFolding(t *testing.T, in *instances.Instance) {
	t.Helper()
	arcs := func(formulation string) []solve.Arc {
		model, err := solve.BuildModel(t.Context(), in, formulation)
		if err != nil {
			t.Fatal(err)
		}
		return model.Arcs()
	}
	stages, _ := Graph{Instance: in, Arcs: arcs("arc-flow")}.Folding()
	last := stages[len(stages)-1]
	got, want := slices.DeleteFunc(last.Arcs, last.Doomed), arcs("reflect")
	lacking := func(a solve.Arc) bool { return !slices.Contains(got, a) }
	if len(got) != len(want) || slices.ContainsFunc(want, lacking) {
		t.Fatalf("for %+v, folding leaves\n%v, and reflect has\n%v", in, got, want)
	}
}

func TestAGraphOfChainsNamesItsCuts(t *testing.T) {
	in := instances.New(11, 25, 7, 7, 5)
	in.Problem, in.MaxBins = instances.Fragmentation, new(int64(4))
	for formulation, wants := range map[string][]string{
		"arc-flow": {`"0" -> "3" [label="25, 2 cuts"`, `"7" -> "3" [label="7 cut"`, `"0" -> "7" [label="7",`},
		"reflect":  {`"0" -> "3" [label="25, 2 cuts"`, `"4" -> "3" [label="7 cut"`, `"0" -> "4" [label="7",`},
	} {
		model, err := solve.BuildModel(t.Context(), in, formulation)
		if err != nil {
			t.Fatal(err)
		}
		for _, want := range wants {
			if dot := (Graph{Instance: in, Arcs: model.Arcs()}).DOT(); !strings.Contains(dot, want) {
				t.Errorf("%s lacks %s:\n%s", formulation, want, dot)
			}
		}
	}
}
