package solve

import (
	"context"
	"testing"
	"time"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/brute"
)

// solveWithin gives auto so much time.
func solveWithin(b *testing.B, in *instances.Instance, limit time.Duration) *Result {
	b.Helper()
	ctx, cancel := context.WithTimeout(b.Context(), limit)
	defer cancel()
	result, err := Solve(ctx, in, Options{})
	if err != nil {
		b.Fatal(err)
	}
	return result
}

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
			cases := brute.Benchmarks(b, set.every, set.folder)
			for b.Loop() {
				for _, c := range cases {
					solveWithin(b, c.Instance, 4*time.Second)
				}
			}
		})
	}
}
