package prose

import (
	"slices"
	"strings"
	"testing"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/trace"
)

func TestPhrases(t *testing.T) {
	tenths := Units{Instance: &instances.Instance{Decimals: 1}}
	entries := []trace.Entry{{Weight: 25, Count: 3}, {Weight: 10, Count: 1}}
	letters := strings.Split("abcdefghij", "")
	huge := arith.Product(1e18, 100)
	for _, c := range []struct{ got, want string }{
		{Count(0, "bin"), "0 bins"},
		{Count(1, "bin"), "1 bin"},
		{Many(arith.Widen(1), "item"), "1 item"},
		{Many(huge, "item"), "100000000000000000000 items"},
		{List(nil), ""},
		{List(letters[:1]), "a"},
		{List(letters[:9]), "a, b, c, d, e, f, g, h and i"},
		{List(letters), "a, b, c, d, e, f, g, h and 2 more"},
		{strings.Join(letters, ""), "abcdefghij"},
		{tenths.List(entries), "3×2.5 and 1"},
		{tenths.Sum(entries), "3×2.5 + 1"},
		{tenths.Sum(slices.Repeat(entries[1:], 25)), strings.Repeat("1 + ", 24) + "…"},
		{tenths.Total(huge.Add(arith.Widen(5)).Big()), "10000000000000000000.5"},
		{Real(2.0004), "2"},
		{Real(2.6666), "2.667"},
		{Precise(2.0000004), "2"},
		{Precise(2.6666666), "2.666667"},
		{AtLeast(2.6666, 2), "at least 2.666"},
		{AtLeast(2.000019, 2), "at least 2.00001"},
		{AtLeast(2, 2), "more than 2"},
		{AtLeast(1e15+0.5, 1e15), "more than 1000000000000000"},
		{Sentence("it fits"), "It fits."},
	} {
		if c.got != c.want {
			t.Errorf("got %q, want %q", c.got, c.want)
		}
	}
}
