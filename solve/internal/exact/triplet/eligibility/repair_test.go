package eligibility

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/instances/generate"
	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/exact/triplet"
)

// damages are the ways to spoil an instance. size is the items that undoing one removes and adds.
var damages = []struct {
	name string
	size int
	make func(random *rand.Rand, capacity int64, weights []int64) []int64
}{
	{"change", 2, func(random *rand.Rand, capacity int64, weights []int64) []int64 {
		at := random.IntN(len(weights))
		if random.IntN(2) == 0 {
			weights[at] = 1 + random.Int64N(capacity-1)
		} else {
			weights[at] = max(1, min(capacity, weights[at]+random.Int64N(21)-10))
		}
		return weights
	}},
	{"delete", 1, func(random *rand.Rand, _ int64, weights []int64) []int64 {
		at := random.IntN(len(weights))
		return slices.Delete(weights, at, at+1)
	}},
	{"add", 1, func(random *rand.Rand, capacity int64, weights []int64) []int64 {
		return append(weights, 1+random.Int64N(capacity-1))
	}},
	{"bin", 3, func(random *rand.Rand, capacity int64, weights []int64) []int64 {
		first := 1 + random.Int64N(capacity-2)
		second := 1 + random.Int64N(capacity-first-1)
		return append(weights, first, second, capacity-first-second)
	}},
}

// repairRate damages each instance in one way. Of those that are then not eligible, it returns the share whose
// repair is no larger than the damage, and the longest that the checks and the diagnosis took.
func repairRate(tb testing.TB, way int, cases []brute.Case) (rate float64, longest time.Duration) {
	random := rand.New(rand.NewPCG(30, uint64(way)))
	var spoilt, repaired float64
	for _, c := range cases {
		p, _ := pack.From(c.Instance)
		in := instances.New(p.Capacity, damages[way].make(random, p.Capacity, brute.Expand(p))...)
		start := time.Now()
		if classOf(in) != "" {
			continue
		}
		spoilt++
		repair, sentence := Diagnose(context.Background(), in)
		longest = max(longest, time.Since(start))
		isSmall := repair != nil && len(repair.Removed)+len(repair.Added) <= damages[way].size
		if isSmall && classOf(repair.Instance) != "" {
			repaired++
		} else {
			tb.Logf("%s, %s: %s", c.Name, damages[way].name, sentence)
		}
	}
	return repaired / spoilt, longest
}

func TestDamageIsRepaired(t *testing.T) {
	var cases []brute.Case
	for seed := range uint64(20) {
		in, _ := generate.New([]string{"ai", "ani"}[seed%2], 60, seed)
		cases = append(cases, brute.Case{Name: fmt.Sprint("seed ", seed), Instance: in})
	}
	for way, damage := range damages {
		if rate, _ := repairRate(t, way, cases); !(rate >= 0.9) {
			t.Errorf("%s: %.0f%% repaired", damage.name, 100*rate)
		}
	}
}

// BenchmarkRepair damages every fifth instance of the sets AI and ANI.
func BenchmarkRepair(b *testing.B) {
	cases := brute.Benchmarks(b, 5, "bpplib/ai", "bpplib/ani")
	for way, damage := range damages {
		b.Run(damage.name, func(b *testing.B) {
			for b.Loop() {
				rate, longest := repairRate(b, way, cases)
				b.ReportMetric(100*rate, "%repaired")
				b.ReportMetric(longest.Seconds(), "s-longest")
			}
		})
	}
}

func TestARepairMakesTheInstanceEligibleAndLeavesItAlone(t *testing.T) {
	repaired := 0
	brute.Check(t, 150, func(t *rapid.T) {
		in := brute.Plain(t, 30)
		before := fmt.Sprint(in.Items)
		if classOf(in) != "" {
			return
		}
		repair, sentence := Diagnose(t.Context(), in)
		works := repair == nil || classOf(repair.Instance) == repair.Class
		if sentence == "" || fmt.Sprint(in.Items) != before || !works {
			t.Fatalf("%s: %+v", sentence, repair)
		}
		if repair != nil {
			repaired++
		}
	})
	if repaired == 0 {
		t.Error("nothing was repaired")
	}
}

func TestEachKindOfRepair(t *testing.T) {
	in, _ := generate.New("ani", 60, 3)
	p, _ := pack.From(in)
	weights := brute.Expand(p)
	heaviest, others := weights[0], weights[1:]
	withKerf := instances.New(19, 12, 9, 8, 6)
	withKerf.Kerf = 1
	with := func(items []int64, more ...int64) *instances.Instance {
		return instances.New(p.Capacity, slices.Concat(items, more)...)
	}
	for want, in := range map[string]*instances.Instance{
		fmt.Sprint("add ", heaviest): with(others),
		"remove 7":                   with(weights, 7),
		"change":                     with(others, heaviest-1),
		"join":                       with(others, heaviest-101, 101),
		"remove the full bin":        with(weights, p.Capacity-32, 21, 11),
		"change 12 to 13":            withKerf,
	} {
		if _, sentence := Diagnose(t.Context(), in); !strings.Contains(sentence, want) {
			t.Errorf("got %q, want %q", sentence, want)
		}
	}
}

// widened multiplies every size, and then moves a little weight within each bin of a packing, so that no
// common factor is left. The core's own bins are spared, or they would no longer be a core.
func widened(t *testing.T, kind string, items int) *instances.Instance {
	const factor = 1_000_000_007
	in, _ := generate.New(kind, items, 5)
	p, _ := pack.From(in)
	worker, release := scoreboard.New(t.Context(), p, nil, nil)
	defer release()
	triplet.Solve(worker)
	random := rand.New(rand.NewPCG(2, 2))
	var weights []int64
	for i, bin := range worker.Outcome().Packing {
		for _, item := range bin.Items {
			weights = append(weights, slices.Repeat([]int64{factor * p.Weights[item.Kind]}, int(item.Count))...)
		}
		if moved := random.Int64N(factor / 100); i < (items-16)/3 {
			weights[len(weights)-1] += moved
			weights[len(weights)-3] -= moved
		}
	}
	return instances.New(factor*p.Capacity, weights...)
}

func TestAFailedHypothesisGivesWayToTablesWhereTheyFit(t *testing.T) {
	in, _ := generate.New("ani", 300, 5)
	p, _ := pack.From(in)
	weights := brute.Expand(p)
	for i := range weights {
		weights[i] *= 1000
	}
	in = instances.New(1000*p.Capacity, append(weights, 1000*p.Capacity-3, 2, 1)...)
	if checks, class, _ := Classify(t.Context(), in); class != "ANI" || in.Capacity < 1<<21 {
		t.Errorf("class %q at capacity %d: %+v", class, in.Capacity, checks)
	}
}

func TestAtAHugeCapacityClassAIIsFoundAndANIIsUndecided(t *testing.T) {
	if checks, class, undecided := Classify(t.Context(), widened(t, "ai", 301)); class != "AI" || undecided {
		t.Errorf("class %q: %+v", class, checks)
	}
	if checks, class, undecided := Classify(t.Context(), widened(t, "ani", 300)); class != "" || !undecided {
		t.Errorf("class %q, undecided %v: %+v", class, undecided, checks)
	}
	damaged := widened(t, "ai", 301)
	damaged.Items[40].Weight++
	if _, _, undecided := Classify(t.Context(), damaged); undecided {
		t.Error("a total that is not whole is undecided")
	}
	if repair, sentence := Diagnose(t.Context(), damaged); repair == nil || repair.Class != "AI" {
		t.Error(sentence)
	}
}

func TestHard28IsNotNearTheClass(t *testing.T) {
	for _, c := range brute.Benchmarks(t, 1, "bpplib/hard28") {
		if _, sentence := Diagnose(t.Context(), c.Instance); !strings.Contains(sentence, "not near") {
			t.Errorf("%s: %s", c.Name, sentence)
		}
	}
}
