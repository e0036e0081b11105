package viz

import (
	"slices"
	"testing"

	"github.com/binstep/binstep/solve"
)

func TestFoldingArcFlowEndsInReflect(t *testing.T) {
	in := sample(t, "small-graph")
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
		t.Errorf("folding leaves\n%v, and reflect has\n%v", got, want)
	}
	if stages, _ := (Graph{Instance: sample(t, "cut-list")}).Folding(); stages != nil {
		t.Error("a graph of several capacities was folded")
	}
}
