package verify

import (
	"slices"

	"github.com/binstep/binstep/instances"
)

// The checks of this file cover what a result says beside its packing and its bound. A reader may act on any of it.

// problemFlags is advice on the problems that a flag asks for.
var problemFlags = map[instances.Problem]string{
	instances.Skiving: "; give --skiving, as to solve", instances.Balance: "; give --bins, as to solve",
}

// checkHeading compares what a result and its proofs say that they are about.
func (c *checker) checkHeading() error {
	r := c.result
	unit, heldUnit := c.in.Units()
	switch {
	case r.Problem != "" && r.Problem != c.in.Kind():
		return reject("the result is for the problem %q, and the instance is %s%s",
			r.Problem, c.in.Kind(), problemFlags[r.Problem])
	case r.Name != "" && c.in.Name != "" && !isSameText(r.Name, c.in.Name):
		return reject("the result is for %q, and the instance is %q", r.Name, c.in.Name)
	case r.Unit != "" && unit != "" && r.Unit != unit:
		return reject("the result is in the unit %q, and the instance in %s", r.Unit, unit)
	case r.Proof.stated != nil && r.Proof.stated.String() != r.Bound.String():
		return reject("the bound is given as %s, but its proof is for %s", r.Bound, r.Proof.stated)
	}
	units := []string{r.Proof.Unit}
	if r.Shortfall != nil {
		units = append(units, r.Shortfall.Proof.Unit)
	}
	for _, given := range units {
		if given != "" && given != heldUnit {
			return reject("a proof is in the unit %q, and the instance's sizes are held in %q", given, heldUnit)
		}
	}
	return nil
}

// checkLabels lets a label be absent. An index that is out of range is left to the check of the packing.
func (c *checker) checkLabels() error {
	for _, b := range append(slices.Clip(c.result.Bins), bin{Items: c.result.Unpacked}) {
		for _, item := range b.Items {
			if item.Label == nil || item.Index < 0 || item.Index >= len(c.in.Items) {
				continue
			}
			if label := c.in.Items[item.Index].Label; !isSameText(*item.Label, label) {
				return reject("it gives index %d the label %q, not %q", item.Index, *item.Label, label)
			}
		}
	}
	return nil
}

// isSameText allows for JSON, which has U+FFFD in place of each byte that is not UTF-8.
func isSameText(decoded, own string) bool { return decoded == own || decoded == string([]rune(own)) }

// checkKeys refuses keys that the result's status or problem cannot have, since nothing else would check them.
func (c *checker) checkKeys() error {
	r := c.result
	hasNoPacking := r.Status == "infeasible" || r.Status == "unknown"
	switch {
	case r.Status != "partial" && (len(r.Buy) > 0 || r.Shortfall != nil):
		return reject(`it says %s, but it has the "buy" or the "shortfall" of a partial result`, r.Status)
	case hasNoPacking && (len(r.Offcuts) > 0 || r.Patterns != nil || len(r.Unpacked) > 0):
		return reject(`it says %s, but it has the "offcuts", "patterns" or "unpacked" of a packing`, r.Status)
	case packingClaims[c.in.Kind()] != "" && (len(r.Offcuts) > 0 || r.Patterns != nil):
		return reject("it has offcuts or a count of patterns, which the problem %s has not", c.in.Kind())
	}
	return nil
}
