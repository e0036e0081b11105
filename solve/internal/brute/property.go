package brute

import (
	"flag"
	"os"
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/solve/internal/core/pack"
)

// Check tries a property on Rounds(quick) cases, and shrinks one that fails.
// The cases are the same in every run, unless RAPID_SEED picks others.
func Check(t *testing.T, quick int, property func(*rapid.T)) {
	t.Helper()
	rounds := Rounds(quick)
	if testing.Short() {
		rounds *= 5 // rapid divides by five under -short, but some tests need all their cases to meet a rare one.
	}
	settings := map[string]string{"rapid.checks": strconv.Itoa(rounds), "rapid.nofailfile": "true"}
	if flag.Lookup("rapid.seed").Value.String() == "0" {
		settings["rapid.seed"] = "1"
	}
	for name, value := range settings {
		if err := flag.Set(name, value); err != nil {
			t.Fatal(err)
		}
	}
	rapid.Check(t, property)
}

// Rounds returns how many cases a property test tries: quick, unless
// BINSTEP_ROUNDS asks for a long run.
func Rounds(quick int) int {
	if rounds, err := strconv.Atoi(os.Getenv("BINSTEP_ROUNDS")); err == nil {
		return rounds
	}
	return quick
}

// Weights draws a capacity and up to most weights. It favours what solvers get wrong: repeated weights,
// items of half a bin or a whole one, and weights of which two to five fill a bin.
func Weights(t *rapid.T, most int) (capacity int64, weights []int64) {
	capacity = rapid.OneOf(rapid.Int64Range(6, 16), rapid.Int64Range(17, 46), rapid.Int64Range(47, 306)).
		Draw(t, "capacity")
	low, high := max(1, capacity/6), capacity*3/5
	if rapid.IntRange(0, 2).Draw(t, "spread") == 2 {
		low, high = 1, capacity
	}
	// The length counts down from most, since rapid favours small numbers and instances of few items are easy.
	weights = make([]int64, most-rapid.IntRange(0, most-1).Draw(t, "fewer"))
	for i := range weights {
		switch shape := rapid.IntRange(0, 39).Draw(t, "shape"); {
		case shape >= 37:
			weights[i] = capacity / 2
		case shape == 36:
			weights[i] = capacity
		case shape >= 24 && i > 0:
			weights[i] = weights[rapid.IntRange(0, i-1).Draw(t, "twin")]
		default:
			weights[i] = Spread(t, low, high, "weight")
		}
	}
	return capacity, weights
}

// Spread draws uniformly from a range, whereas rapid's own draws favour the low end. It still shrinks to that end.
func Spread(t *rapid.T, low, high int64, label string) int64 {
	const stride = 2654435761 // A prime, so the multiples reach every number of a smaller range.
	return low + rapid.Int64Range(0, 1<<30).Draw(t, label)*stride%(high-low+1)
}

// Problem draws a bin packing problem from Weights.
func Problem(t *rapid.T, most int) *pack.Problem {
	capacity, weights := Weights(t, most)
	t.Logf("capacity %d, weights %v", capacity, weights)
	return pack.New(capacity, weights...)
}
