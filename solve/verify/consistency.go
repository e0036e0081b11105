package verify

import "slices"

// The checks in this file cover all that a result says besides its packing and its bound, since a reader may act on
// it.

// checkHeading compares the problem, the name and the units that a result states with those of the instance.
func (v *verifier) checkHeading() error {
	r := v.result
	unit, heldUnit := v.in.Units()
	switch {
	case r.Problem != "" && r.Problem != v.in.Kind():
		return reject("the result is for the problem %q, and the instance is %s%s",
			r.Problem, v.in.Kind(), problemOf(r.Problem).hint)
	case r.Name != "" && v.in.Name != "" && !isSameText(r.Name, v.in.Name):
		return reject("the result is for %q, and the instance is %q", r.Name, v.in.Name)
	case r.Unit != "" && unit != "" && r.Unit != unit:
		return reject("the result is in the unit %q, and the instance in %s", r.Unit, unit)
	case r.Proof.stated != nil && r.Proof.stated.String() != r.Bound.String():
		return reject("the bound is given as %s, but its proof is for %s", r.Bound, r.Proof.stated)
	}
	for _, p := range r.proofs() {
		if p.Unit != "" && p.Unit != heldUnit {
			return reject("a proof is in the unit %q, and the instance's sizes are held in %q", p.Unit, heldUnit)
		}
	}
	return nil
}

// checkLabels lets a label be absent. An index that is out of range is left to the check of the packing.
func (v *verifier) checkLabels() error {
	for _, b := range append(slices.Clip(v.result.Bins), bin{Items: v.result.Unpacked}) {
		for _, item := range b.Items {
			if item.Label == nil || item.Index < 0 || item.Index >= len(v.in.Items) {
				continue
			}
			if label := v.in.Items[item.Index].Label; !isSameText(*item.Label, label) {
				return reject("it gives index %d the label %q, not %q", item.Index, *item.Label, label)
			}
		}
	}
	return nil
}

// isSameText allows for JSON, which has U+FFFD in place of each byte that is not UTF-8.
func isSameText(decoded, own string) bool { return decoded == own || decoded == string([]rune(own)) }

// checkKeys refuses keys that the result's status or problem cannot have, since nothing else would check them.
func (v *verifier) checkKeys() error {
	r := v.result
	hasNoPacking := r.Status == "infeasible" || r.Status == "unknown"
	switch {
	case r.Status != "partial" && (len(r.Buy) > 0 || r.Shortfall != nil):
		return reject(`it says %s, but it has the "buy" or the "shortfall" of a partial result`, r.Status)
	case hasNoPacking && (len(r.Offcuts) > 0 || r.Patterns != nil || len(r.Unpacked) > 0):
		return reject(`it says %s, but it has the "offcuts", "patterns" or "unpacked" of a packing`, r.Status)
	case v.problem.packingClaim != "" && (len(r.Offcuts) > 0 || r.Patterns != nil):
		return reject("it has offcuts or a count of patterns, which the problem %s does not have", v.in.Kind())
	}
	return nil
}
