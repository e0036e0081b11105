// Package certify helps a search to write its steps down as a certificate.
package certify

import (
	"slices"

	"github.com/binstep/binstep/solve/internal/proof/certificate"
)

// Writer holds the steps of the cases that have been closed so far, and of the path to the next.
type Writer struct {
	Steps []certificate.Step
	// TooLarge says that the steps have passed a limit of certificates, so that the search has to end.
	TooLarge      bool
	depth, digits int
}

const (
	// mostDigits keeps a result well within what a file may hold, and its values within certificate.MostValues.
	mostDigits = 200 << 20
	// mostDepth leaves room for two shortlist steps beside each split.
	mostDepth = certificate.MostDepth/3 - 1
)

// Add appends a step. A split goes through Enter or Split instead.
func (w *Writer) Add(step certificate.Step) {
	w.Steps = append(w.Steps, step)
	w.digits += length(step)
	w.TooLarge = w.TooLarge || w.digits > mostDigits || len(w.Steps) > certificate.MostEntries
}

// Shortlist adds a shortlist step, unless it would only repeat the last one.
func (w *Writer) Shortlist(p *certificate.Pricing) {
	if len(w.Steps) > 0 {
		last := w.Steps[len(w.Steps)-1].Shortlist
		if last != nil && slices.Equal(last.Prices, p.Prices) && slices.Equal(last.BinPrices, p.BinPrices) {
			return
		}
	}
	w.Add(certificate.Step{Shortlist: p})
}

// Try reports whether a search closes its case. If it does not, its steps are taken back. w may be nil.
func (w *Writer) Try(search func() bool) bool {
	if w == nil {
		return search()
	}
	steps, digits := len(w.Steps), w.digits
	if search() {
		return true
	}
	w.Steps, w.digits = w.Steps[:steps], digits
	return false
}

// Enter writes a split, whose cases are to follow. Call Leave after the last of them.
func (w *Writer) Enter(split certificate.Step) {
	w.depth++
	w.Add(split)
	w.TooLarge = w.TooLarge || w.depth > mostDepth
}

// Leave ends the split that Enter began.
func (w *Writer) Leave() { w.depth-- }

// Split writes a split and searches its two cases. It reports whether both were closed.
func (w *Writer) Split(split certificate.Step, first, second func() bool) bool {
	w.Enter(split)
	defer w.Leave()
	return !w.TooLarge && first() && second()
}

// length overestimates the bytes of a step's JSON. It counts at least seven for each value,
// so that the one limit on bytes also bounds the number of values.
func length(step certificate.Step) int {
	const keys, shortest = 100, 7
	total := keys
	if step.Count != nil {
		total += shortest * len(step.Count.Types)
	}
	for _, p := range []*certificate.Pricing{step.Leaf, step.Shortlist} {
		if p == nil {
			continue
		}
		if p.Odd != nil {
			total += shortest * (len(p.Odd.Items) + len(p.Odd.Types))
		}
		for _, cut := range p.Cuts {
			total += keys + 2*shortest*len(cut.Items)
		}
		for _, numbers := range [][]int64{p.Prices, p.BinPrices, p.LimitPrices} {
			for _, number := range numbers {
				total += shortest
				for number /= 100_000; number != 0; number /= 10 {
					total++
				}
			}
		}
	}
	return total
}

// Items lists a certificate's items, from their weights and counts. With no counts, there is one of each.
func Items(weights, counts []int64) []certificate.Item {
	items := make([]certificate.Item, len(weights))
	for i, weight := range weights {
		items[i] = certificate.Item{Weight: weight, Count: 1}
		if counts != nil {
			items[i].Count = counts[i]
		}
	}
	return items
}
