package units

import (
	"errors"
	"flag"
	"fmt"
	"log"
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/instances/internal/decimal"
)

// TestMain makes the properties try the same cases in every run, unless -rapid.seed picks others.
func TestMain(m *testing.M) {
	if err := errors.Join(flag.Set("rapid.seed", "1"), flag.Set("rapid.nofailfile", "true")); err != nil {
		log.Fatal(err)
	}
	m.Run()
}

func TestGroupingMarkAndUnitLeaveTheValue(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		thousands, ones := rapid.Int64Range(1, 999).Draw(t, "thousands"), rapid.Int64Range(0, 999).Draw(t, "ones")
		tenths := rapid.Int64Range(1, 9).Draw(t, "tenths")
		marks := rapid.SampledFrom([]string{".", ",", ".,", ",.", ", ", ".'", ",\u202f"}).Draw(t, "mark and group")
		unit := rapid.SampledFrom([][2]string{{"", ""}, {" MM", "mm"}, {`"`, "in"}, {"lbs.", "lb"}}).Draw(t, "unit")
		text := fmt.Sprintf("%d%s%03d%c%d%s", thousands, marks[1:], ones, marks[0], tenths, unit[0])

		if mark, unsure := MarkEvidence(text); mark != marks[0] || unsure {
			t.Fatalf("%q shows the mark %q; unsure: %v", text, mark, unsure)
		}
		want := decimal.Number{Units: 10_000*thousands + 10*ones + tenths, Places: 1}
		if got, err := Parse(text, marks[0]); got.Number != want || got.Unit.String() != unit[1] || err != nil {
			t.Fatalf("%q: got %v %s, %v", text, got, got.Unit, err)
		}
	})
}

func TestFractionsAreExactOrRefused(t *testing.T) {
	for text, want := range map[string]string{"23 5/8": "23.625", "2-1/2": "2.5", "7¾": "7.75", "1/3": "", "1/0": ""} {
		got, err := Parse(text, '.')
		if (err != nil) != (want == "") || err == nil && got.String() != want {
			t.Errorf("%s: got %v, %v", text, got, err)
		}
	}
}
