package subsetsum

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestKernelsAgree(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for size := 1; size < 40; size++ {
		for shift := 0; shift < 64*size+70; shift += 1 + random.IntN(9) {
			words := make([]uint64, size)
			for i := range words {
				words[i] = random.Uint64() & random.Uint64() & random.Uint64()
			}
			want := slices.Clone(words)
			for bit := 0; bit+shift < 64*size; bit++ {
				want[(bit+shift)/64] |= words[bit/64] >> (bit % 64) & 1 << ((bit + shift) % 64)
			}
			portable := slices.Clone(words)
			shiftOrPortable(portable, shift)
			shiftOr(words, shift)
			if !slices.Equal(words, want) || !slices.Equal(portable, want) {
				t.Fatalf("%d words shifted by %d:\nchosen   %x\nportable %x\nwant     %x", size, shift, words, portable, want)
			}
		}
	}
}

func TestFindAgreesWithEnumeration(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	var set Set
	for range 2000 {
		weights, counts := make([]int64, 6), make([]int64, 6)
		reachable := map[int64]bool{0: true}
		for i := range weights {
			weights[i], counts[i] = 1+random.Int64N(150), random.Int64N(4)
			next := map[int64]bool{}
			for sum := range reachable {
				for n := range counts[i] + 1 {
					next[sum+n*weights[i]] = true
				}
			}
			reachable = next
		}
		target := 1 + random.Int64N(400)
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
	}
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
