// Package prose writes numbers and lists the way that explanations need them.
package prose

import (
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/trace"
)

// Count writes "1 bin" or "2 bins".
func Count[N int | int64](n N, noun string) string {
	return instances.Plural(strconv.FormatInt(int64(n), 10), noun)
}

// Many is Count for a number that may pass 64 bits.
func Many(n arith.Wide, noun string) string { return instances.Plural(n.Big().String(), noun) }

// Verb picks the singular or the plural form of a word, to agree with a count.
func Verb[N int | int64](n N, one, many string) string {
	if n == 1 {
		return one
	}
	return many
}

// List writes "a, b and c", cutting a long list short.
func List(parts []string) string {
	const most = 8
	if len(parts) > most+1 {
		parts = append(parts[:most:most], strconv.Itoa(len(parts)-most)+" more")
	}
	if len(parts) < 2 {
		return strings.Join(parts, "")
	}
	return strings.Join(parts[:len(parts)-1], ", ") + " and " + parts[len(parts)-1]
}

// Units writes sizes in an instance's own units.
type Units struct{ Instance *instances.Instance }

// Size writes one size.
func (u Units) Size(size int64) string { return u.Instance.Size(size).String() }

// Sizes writes each entry, a repeated weight as "3×20".
func (u Units) Sizes(entries []trace.Entry) []string {
	parts := make([]string, len(entries))
	for i, entry := range entries {
		parts[i] = u.Size(entry.Weight)
		if entry.Count != 1 {
			parts[i] = strconv.FormatInt(entry.Count, 10) + "×" + parts[i]
		}
	}
	return parts
}

// Sum writes "640 + 250 + 110", cutting a long sum short.
func (u Units) Sum(entries []trace.Entry) string {
	const most = 24
	if len(entries) > most {
		return strings.Join(u.Sizes(entries[:most]), " + ") + " + …"
	}
	return strings.Join(u.Sizes(entries), " + ")
}

// List writes "640, 250 and 110".
func (u Units) List(entries []trace.Entry) string { return List(u.Sizes(entries)) }

// Real writes an LP value to three places.
func Real(value float64) string {
	return strconv.FormatFloat(math.Round(value*1000)/1000, 'f', -1, 64)
}

// AtLeast writes a lower bound that exceeds a whole number, rounded down to the fewest places that still show the
// excess. If floating point is too coarse for that, it writes "more than" the whole number.
func AtLeast(value float64, whole int64) string {
	for scale := 1e3; scale*value < 1e14 && scale < 1e12; scale *= 10 {
		if rounded := math.Floor(value*scale) / scale; rounded > float64(whole) {
			return "at least " + strconv.FormatFloat(rounded, 'f', -1, 64)
		}
	}
	return "more than " + strconv.FormatInt(whole, 10)
}

// Precise writes an LP value to six places.
func Precise(value float64) string {
	return strconv.FormatFloat(math.Round(value*1e6)/1e6, 'f', -1, 64)
}

// Sentence gives a phrase a capital and a full stop.
func Sentence(phrase string) string { return strings.ToUpper(phrase[:1]) + phrase[1:] + "." }

// Total writes a size that may be too large for int64.
func (u Units) Total(units *big.Int) string {
	scale := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(u.Instance.Decimals)), nil)
	total := new(big.Rat).SetFrac(units, scale)
	places, _ := total.FloatPrec()
	return total.FloatString(places)
}
