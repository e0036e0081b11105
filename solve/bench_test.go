package solve

import (
	"context"
	"testing"
	"time"

	"github.com/binstep/binstep/solve/internal/brute"
)

// BenchmarkSets solves a sample of each real set on one thread. It is what profiles are taken from.
func BenchmarkSets(b *testing.B) {
	for _, set := range []struct {
		folder string
		every  int
	}{
		{"bpplib/hard28", 1}, {"bpplib/scholl-3", 1}, {"bpplib/falkenauer-t", 2},
		{"bpplib/gi", 20}, {"frontier/hard-216", 25},
	} {
		b.Run(set.folder, func(b *testing.B) {
			cases := brute.Shared(b, set.every, set.folder)
			for b.Loop() {
				for _, c := range cases {
					ctx, cancel := context.WithTimeout(context.Background(), 4*time.Second)
					_, err := Solve(ctx, c.Instance, Options{})
					cancel()
					if err != nil {
						b.Fatal(err)
					}
				}
			}
		})
	}
}
