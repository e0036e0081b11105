package flow

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/internal/mip"
	"github.com/binstep/binstep/solve/internal/pack"
	"github.com/binstep/binstep/solve/internal/scoreboard"
)

func never() bool { return false }

func relax(t *testing.T, build Builder, p *pack.Problem, reduced bool) (*Formulation, float64) {
	t.Helper()
	f, err := build(p, reduced, never)
	if err != nil {
		t.Fatal(err)
	}
	worker, release := scoreboard.New(context.Background(), p, nil, nil)
	defer release()
	s := mip.NewSearch(&f.Model, worker)
	values, _ := s.Relax()
	covered, bins := make([]float64, len(p.Weights)), 0.0
	for _, b := range f.decode(values) {
		for _, entry := range b.Items {
			covered[entry.Kind] += b.Amount * float64(entry.Count)
		}
		if bins += b.Amount; p.Load(b.Items) > p.Capacity {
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
	for i, build := range []Builder{GilmoreGomory, ArcFlow, OneCut, Reflect, Proper, DPFlow} {
		if _, got := relax(t, build, pack.New(11, 7, 4, 3), true); math.Abs(got-[]float64{4. / 3, 3. / 2}[i/4]) > 1e-7 {
			t.Errorf("formulation %d has the value %g", i, got)
		}
	}
}

func TestRelationsBetweenTheLPs(t *testing.T) {
	random := rand.New(rand.NewPCG(19, 19))
	for range 200 {
		p := brute.Random(random, 7)
		if p.Capacity/p.Weights[len(p.Weights)-1] > 25 {
			continue
		}
		value := func(build Builder, reduced bool) float64 { _, v := relax(t, build, p, reduced); return v }
		weak, strong := value(GilmoreGomory, false), value(Proper, false)
		equal := [][2]float64{{weak, value(ArcFlow, false)}, {weak, value(OneCut, false)}, {strong, value(DPFlow, false)}}
		between := []float64{value(ArcFlow, true), value(OneCut, true), value(Reflect, true)}
		if slices.ContainsFunc(equal, func(e [2]float64) bool { return math.Abs(e[0]-e[1]) > 1e-6 }) || slices.Min(between) < weak-1e-6 || slices.Max(between) > strong+1e-6 {
			t.Fatalf("%+v: %v should be equal, and %v between %g and %g", p, equal, between, weak, strong)
		}
	}
}

func TestEveryProperPatternLiesInBothGraphs(t *testing.T) {
	random := rand.New(rand.NewPCG(20, 20))
	for range 200 {
		p := brute.Random(random, 9)
		plain, _ := itemArcs(p, true, never)
		folded, _ := reflectArcs(p, never)
		eachMaximal(p, p.Demands, func(items []pack.Entry) {
			for i, path := range [][]Arc{Path(p, pack.Pattern{Items: items}), ReflectedPaths(p, pack.Pattern{Items: items})} {
				if slices.ContainsFunc(path, func(a Arc) bool { return !slices.Contains([][]Arc{plain, folded}[i], a) }) {
					t.Fatalf("%+v: the path %v is not in graph %d", p, path, i)
				}
			}
		}, func() bool { return true })
	}
}

func TestCBCFindsOurLPValueInEveryFile(t *testing.T) {
	if _, err := exec.LookPath("cbc"); err != nil {
		t.Skip("cbc is not installed")
	}
	random := rand.New(rand.NewPCG(21, 21))
	for round := range 4 {
		p := brute.Random(random, 8)
		for i, build := range []Builder{Assignment, GilmoreGomory, Proper, OneCut, ArcFlow, DPFlow, Reflect} {
			f, want := relax(t, build, p, true)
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
	for set := range strings.FieldsSeq("waescher hard28 falkenauer-u falkenauer-t schwerin-1 schwerin-2 scholl-1 scholl-2 scholl-3") {
		b.Run(set, func(b *testing.B) {
			cases := brute.Shared(b, 1, "bpplib/"+set)
			var variables, rows float64
			for b.Loop() {
				variables, rows = 0, 0
				for _, c := range cases {
					p, _ := pack.From(c.Instance)
					f, _ := Reflect(p, true, never)
					variables, rows = variables+float64(len(f.Variables)), rows+float64(len(f.Rows))
				}
			}
			b.ReportMetric(variables/float64(len(cases)), "variables")
			b.ReportMetric(rows/float64(len(cases)), "constraints")
		})
	}
}
