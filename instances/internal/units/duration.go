package units

import (
	"math/big"
	"strings"
	"time"

	"github.com/binstep/binstep/instances/internal/decimal"
)

var (
	clockPattern = LazyPattern(`^\d+(?::[0-5]\d){1,2}(?:\.\d+)?$`)
	timeWords    = strings.NewReplacer(" ", "", "min", "m", "sec", "s")
)

// duration reads a time in seconds, from 1.5s, 300 ms, 1m30s, or 1:02:05 as a clock has it. 5m is left to the other
// sizes, since it may be metres. 2:05 is 125 with no unit, since it may be minutes or seconds.
func duration(text string) (m Measure, ok bool) {
	const longest = 40
	if text == "" || len(text) > longest || text[0] < '0' || text[0] > '9' || !strings.ContainsAny(text, ":shn") {
		return m, false
	}
	if !clockPattern().MatchString(text) {
		span, err := time.ParseDuration(timeWords.Replace(text))
		m.Number, ok = decimal.Exact(big.NewRat(int64(span), int64(time.Second)))
		return Measure{Number: m.Number, Unit: Second}, ok && err == nil
	}
	total := new(big.Rat)
	for part := range strings.SplitSeq(text, ":") {
		value, _ := decimal.Parse(part)
		total.Add(total.Mul(total, big.NewRat(60, 1)), value.Rat())
	}
	m.Style = Clock
	if strings.Count(text, ":") == 2 || strings.Contains(text, ".") {
		m.Unit = Second
	}
	m.Number, ok = decimal.Exact(total)
	return m, ok
}
