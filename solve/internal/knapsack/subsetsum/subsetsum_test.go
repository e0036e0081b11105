package subsetsum

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/solve/internal/brute"
)

func TestKernelsAgree(t *testing.T) {
	brute.Check(t, 3000, func(t *rapid.T) {
		size := int(brute.Spread(t, 1, 39, "size"))
		words := rapid.SliceOfN(rapid.Uint64(), size, size).Draw(t, "words")
		shift := int(brute.Spread(t, 0, int64(64*size+70), "shift"))
		want := slices.Clone(words)
		for bit := 0; bit+shift < 64*size; bit++ {
			want[(bit+shift)/64] |= words[bit/64] >> (bit % 64) & 1 << ((bit + shift) % 64)
		}
		portable := slices.Clone(words)
		shiftOrPortable(portable, shift)
		shiftOr(words, shift)
		if !slices.Equal(words, want) || !slices.Equal(portable, want) {
			t.Fatalf("\nchosen   %x\nportable %x\nwant     %x", words, portable, want)
		}
	})
}

func TestFindAgreesWithEnumeration(t *testing.T) {
	var set Set
	brute.Check(t, 2000, func(t *rapid.T) {
		weights, counts := make([]int64, 4), make([]int64, 4)
		reachable := map[int64]bool{0: true}
		for i := range weights {
			weights[i], counts[i] = brute.Spread(t, 1, 150, "weight"), brute.Spread(t, 0, 6, "count")
			next := map[int64]bool{}
			for sum := range reachable {
				for n := range counts[i] + 1 {
					next[sum+n*weights[i]] = true
				}
			}
			reachable = next
		}
		target := brute.Spread(t, 1, 400, "target")
		set.Reset(target)
		for i, weight := range weights {
			set.AddCopies(weight, counts[i])
		}
		for sum := range target + 1 {
			if set.Has(sum) != reachable[sum] {
				t.Fatalf("%v × %v have the sum %d: got %v", weights, counts, sum, set.Has(sum))
			}
		}
		subset, ok := set.Find(weights, counts, target, nil)
		if ok != reachable[target] {
			t.Fatalf("%v × %v reach %d: got %v", weights, counts, target, ok)
		}
		for _, i := range subset {
			target -= weights[i]
			counts[i]--
		}
		if ok && (target != 0 || slices.Min(counts) < 0) {
			t.Fatalf("the subset %v of %v misses by %d or overdraws %v", subset, weights, target, counts)
		}
	})
}

func BenchmarkShiftOr(b *testing.B) {
	words := make([]uint64, 512)
	b.Run("chosen", func(b *testing.B) {
		for i := 0; b.Loop(); i++ {
			shiftOr(words, i%4000)
		}
	})
	b.Run("portable", func(b *testing.B) {
		for i := 0; b.Loop(); i++ {
			shiftOrPortable(words, i%4000)
		}
	})
}
