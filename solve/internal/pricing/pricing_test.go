package pricing

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/binstep/binstep/solve/internal/pack"
)

func TestKernelsAgree(t *testing.T) {
	random := rand.New(rand.NewPCG(11, 11))
	for size := 1; size < 50; size++ {
		for shift := 1; shift < size; shift++ {
			row := make([]int64, size)
			for i := range row {
				row[i] = []int64{random.Int64N(1 << 50), impossible}[random.IntN(5)/4]
			}
			portable := slices.Clone(row)
			relax(row[shift:], row[shift:], row, 1<<48)
			if relaxPortable(portable[shift:], portable[shift:], portable, 1<<48); !slices.Equal(row, portable) {
				t.Fatalf("%d cells shifted by %d differ", size, shift)
			}
		}
	}
}

func randomKnapsack(random *rand.Rand) *Knapsack {
	k := &Knapsack{Capacity: 20 + random.Int64N([]int64{50, 5000, 1e12}[random.IntN(3)]), Pieces: pack.Unlimited}
	k.Waste = []int64{k.Capacity, k.Capacity / 10, 0}[random.IntN(3)]
	if random.IntN(4) == 0 {
		k.Pieces = 1 + random.Int64N(4)
	}
	for i := range 1 + random.IntN(7) {
		weight, limit := 1+random.Int64N(k.Capacity*2/3), 1+random.Int64N(3)
		if i == 3 {
			weight, limit = 1+weight/60, 50
		}
		value := int64(float64(weight) / float64(k.Capacity) * (1 << 50) * float64(random.IntN(4)+8*random.IntN(2)) / 9)
		k.Items = append(k.Items, Item{Weight: weight, Value: value, Limit: min(limit, k.Capacity/weight), Pieces: 1})
	}
	slices.SortFunc(k.Items, func(a, b Item) int { return cmp.Compare(b.Weight, a.Weight) })
	for range random.IntN(3) {
		if a, b := random.IntN(len(k.Items)), random.IntN(len(k.Items)); a != b {
			k.Items[a].Conflicts, k.Items[b].Conflicts = append(k.Items[a].Conflicts, int32(b)), append(k.Items[b].Conflicts, int32(a))
		}
	}
	return k
}

// worth returns the value of a pattern, or 0 if it breaks a rule.
func worth(k *Knapsack, capacity int64, counts []int64) (value int64) {
	var pieces int64
	for i, count := range counts {
		item := k.Items[i]
		if count > item.Limit || count > 0 && slices.ContainsFunc(item.Conflicts, func(other int32) bool { return counts[other] > 0 }) {
			return 0
		}
		value, capacity, pieces = value+count*item.Value, capacity-count*item.Weight, pieces+count
	}
	if capacity < 0 || capacity > k.Waste || pieces > k.Pieces {
		return 0
	}
	return value
}

func enumerate(k *Knapsack, capacity int64, counts []int64) (best int64) {
	if len(counts) == len(k.Items) {
		return worth(k, capacity, counts)
	}
	for count := range k.Items[len(counts)].Limit + 1 {
		best = max(best, enumerate(k, capacity, append(counts, count)))
	}
	return best
}

func TestBestAgreesWithEnumeration(t *testing.T) {
	random := rand.New(rand.NewPCG(12, 12))
	for range 1500 {
		k := randomKnapsack(random)
		p := &Pricer{Stopped: func() bool { return false }}
		if k.Capacity < 1e6 {
			p.started, p.shift = true, uint(random.IntN(3)*random.IntN(4))
		}
		p.Load(k)
		capacity := k.Capacity - random.Int64N(2)*random.Int64N(k.Capacity/2)
		want := enumerate(k, capacity, make([]int64, 0, 8))
		best, ceiling := p.Best(capacity, 0, true)
		if ceiling < want || best.Value > want || p.work > 0 && best.Value != want {
			t.Fatalf("%+v in %d: found %d under %d, want %d", k, capacity, best.Value, ceiling, want)
		}
		if _, ceiling := p.Best(capacity, want, true); ceiling != want {
			t.Fatalf("%+v in %d: the ceiling is %d, want %d", k, capacity, ceiling, want)
		}
		for _, pattern := range append(p.Diverse(capacity, want/2, 5), best) {
			counts := make([]int64, len(k.Items))
			for _, entry := range pattern.Items {
				counts[entry.Kind] = entry.Count
			}
			if worth(k, capacity, counts) != pattern.Value {
				t.Fatalf("%+v in %d: %+v breaks a rule or is worth something else", k, capacity, pattern)
			}
		}
	}
}

func BenchmarkRelax(b *testing.B) {
	row := make([]int64, 4096)
	for name, kernel := range map[string]func(to, keep, take []int64, value int64){"chosen": relax, "portable": relaxPortable} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				kernel(row[100:], row[100:], row, 1)
			}
		})
	}
}
