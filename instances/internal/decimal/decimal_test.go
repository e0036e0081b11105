package decimal

import (
	"errors"
	"flag"
	"fmt"
	"log"
	"math/big"
	"testing"

	"pgregory.net/rapid"
)

// TestMain makes the properties try the same cases in every run, unless -rapid.seed picks others.
func TestMain(m *testing.M) {
	if err := errors.Join(flag.Set("rapid.seed", "1"), flag.Set("rapid.nofailfile", "true")); err != nil {
		log.Fatal(err)
	}
	m.Run()
}

func draw(t *rapid.T) Number {
	return Number{rapid.Int64Range(-1e18, 1e18).Draw(t, "units"), rapid.IntRange(0, MaxPlaces).Draw(t, "places")}
}

func exactly(t *rapid.T, units int64, exponent int) *big.Rat {
	value, ok := new(big.Rat).SetString(fmt.Sprintf("%de%d", units, exponent))
	if !ok {
		t.Fatal("no number")
	}
	return value
}

func TestEverySpellingParsesToItsValue(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := draw(t)
		want := exactly(t, n.Units, -n.Places)
		for _, text := range []string{n.String(), want.FloatString(20), fmt.Sprintf("%+dE-%d", n.Units, n.Places)} {
			got, err := Parse(text)
			if err != nil || exactly(t, got.Units, -got.Places).Cmp(want) != 0 || got.Places > 0 && got.Units%10 == 0 {
				t.Fatalf("%s: got %#v, %v", text, got, err)
			}
		}
	})
}

func TestScalingIsExactOrRefused(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n, places := draw(t), rapid.IntRange(0, MaxPlaces).Draw(t, "to")
		want := exactly(t, n.Units, places-n.Places)
		units, ok := n.In(places)
		if ok != (want.IsInt() && want.Num().IsInt64()) || ok && units != want.Num().Int64() {
			t.Fatalf("got %d, %v; want %s", units, ok, want)
		}
	})
}

func TestParseNamesItsFault(t *testing.T) {
	for text, want := range map[string]error{
		"": ErrNotNumber, "1.2.3": ErrNotNumber, "1e": ErrNotNumber, "--1": ErrNotNumber,
		"1e19": ErrTooLarge, "9223372036854775808": ErrTooLarge, "1e-16": errTooFine,
	} {
		if _, err := Parse(text); !errors.Is(err, want) {
			t.Errorf("%q: got %v, want %v", text, err, want)
		}
	}
}
