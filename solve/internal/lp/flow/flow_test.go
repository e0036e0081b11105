package flow

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/lp/mip"
	"pgregory.net/rapid"
)

func never() bool { return false }

func relax(t rapid.TB, build Builder, p *pack.Problem) (*Formulation, float64) {
	t.Helper()
	f, err := build(p, never)
	if err != nil {
		t.Fatal(err)
	}
	worker, release := scoreboard.New(context.Background(), p, nil, nil)
	defer release()
	s := mip.NewSearch(&f.Model, worker)
	values, _ := s.Relax()
	covered, bins := make([]float64, len(p.Weights)), 0.0
	for _, b := range f.Decode(values) {
		for _, entry := range b.Items {
			covered[entry.Kind] += b.Amount * float64(entry.Count)
		}
		bins += b.Amount
		if p.Load(b.Items) > p.Capacity {
			t.Fatalf("%+v: decoded the overfull %v", p, b)
		}
	}
	for kind, demand := range p.Demands {
		if f.Arcs != nil && (covered[kind] < float64(demand)-1e-5 || math.Abs(bins-s.Value()) > 1e-5) {
			t.Fatalf("%+v: %g decoded bins cover %v, at the LP value %g", p, bins, covered, s.Value())
		}
	}
	return f, s.Value()
}

func TestWorkedLPValues(t *testing.T) {
	for i, build := range []Builder{GilmoreGomory, PerBin.ArcFlow, OneCut, PerBin.Reflect, Proper, DPFlow} {
		_, got := relax(t, build, pack.New(11, 7, 4, 3))
		if math.Abs(got-[]float64{4. / 3, 3. / 2}[i/4]) > 1e-7 {
			t.Errorf("formulation %d has the value %g", i, got)
		}
	}
}

func TestRelationsBetweenTheLPs(t *testing.T) {
	brute.Check(t, 200, func(t *rapid.T) {
		p := brute.Problem(t, 7)
		if p.Capacity/p.Weights[len(p.Weights)-1] > 25 {
			return
		}
		within := func(build Builder, least, most float64) {
			if _, value := relax(t, build, p); value < least-1e-6 || value > most+1e-6 {
				t.Fatalf("%g is not from %g to %g", value, least, most)
			}
		}
		// Where a bin cannot hold more of a weight than is demanded, every pattern is proper, and all values agree.
		if rapid.Bool().Draw(t, "plenty") {
			for kind, weight := range p.Weights {
				p.Demands[kind] += p.Capacity / weight
			}
		}
		_, weak := relax(t, GilmoreGomory, p)
		_, strong := relax(t, Proper, p)
		within(DPFlow, strong, strong)
		for _, build := range []Builder{PerBin.ArcFlow, OneCut, PerBin.Reflect} {
			within(build, weak, strong)
		}
	})
}

func TestEveryProperPatternLiesInBothGraphs(t *testing.T) {
	brute.Check(t, 200, func(t *rapid.T) {
		p := brute.Problem(t, 9)
		plain, _ := itemArcs(p, never)
		folded, _ := reflectArcs(p, never)
		liesIn := func(graph, path []Arc) {
			if slices.ContainsFunc(path, func(a Arc) bool { return !slices.Contains(graph, a) }) {
				t.Fatalf("the path %v is not in the graph %v", path, graph)
			}
		}
		eachMaximal(p, p.Demands, func(items []pack.Entry) {
			liesIn(plain, Path(p, pack.Pattern{Items: items}))
			liesIn(folded, ReflectedPaths(p, pack.Pattern{Items: items}))
		}, func() bool { return true })
	})
}

func TestCBCFindsOurLPValueInEveryFile(t *testing.T) {
	if _, err := exec.LookPath("cbc"); err != nil {
		t.Skip("cbc is not installed")
	}
	builders := []Builder{Assignment, GilmoreGomory, Proper, OneCut, PerBin.ArcFlow, DPFlow, PerBin.Reflect}
	for round, p := range []*pack.Problem{
		pack.New(11, 7, 4, 3), pack.New(14, 5, 5, 5, 3, 3, 3, 3), pack.New(37, 37, 18, 18, 13, 12, 9, 9, 7),
	} {
		for i, build := range builders {
			f, want := relax(t, build, p)
			for ending, write := range map[string]func(io.Writer) error{"lp": f.WriteLP, "mps": f.WriteMPS} {
				var text bytes.Buffer
				path := filepath.Join(t.TempDir(), "model."+ending)
				if err := write(&text); err != nil || os.WriteFile(path, text.Bytes(), 0o600) != nil {
					t.Fatal(err)
				}
				out, _ := exec.CommandContext(t.Context(), "cbc", path, "initialSolve").Output()
				_, after, _ := strings.Cut(string(out), "Optimal objective")
				var got float64
				if _, err := fmt.Sscan(after, &got); err != nil || math.Abs(got-want) > 1e-5 {
					t.Fatalf("round %d, formulation %d as %s: want %g\n%s", round, i, ending, want, out)
				}
			}
		}
	}
}

// BenchmarkReflectSizes reports the mean size of the reflect model on each classical set.
func BenchmarkReflectSizes(b *testing.B) {
	const sets = "waescher hard28 falkenauer-u falkenauer-t schwerin-1 schwerin-2 scholl-1 scholl-2 scholl-3"
	for set := range strings.FieldsSeq(sets) {
		b.Run(set, func(b *testing.B) {
			cases := brute.Benchmarks(b, 1, "bpplib/"+set)
			var variables, rows float64
			for b.Loop() {
				variables, rows = 0, 0
				for _, c := range cases {
					p, _ := pack.From(c.Instance)
					f, _ := PerBin.Reflect(p, never)
					variables, rows = variables+float64(len(f.Variables)), rows+float64(len(f.Rows))
				}
			}
			b.ReportMetric(variables/float64(len(cases)), "variables")
			b.ReportMetric(rows/float64(len(cases)), "constraints")
		})
	}
}
