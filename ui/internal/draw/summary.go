package draw

import (
	"fmt"
	"math/big"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/trace"
)

// Summary describes an instance in one line.
func Summary(in *instances.Instance) string {
	items, total := new(big.Int), new(big.Int)
	for _, item := range in.Items {
		items.Add(items, big.NewInt(item.Count))
		total.Add(total, new(big.Int).Mul(big.NewInt(item.Weight+in.Kerf), big.NewInt(item.Count)))
	}
	text := many(items, "item")
	if in.Kind() == instances.VariableSize {
		text += " · " + count(len(in.BinTypes), "bin type")
	} else {
		text += " · capacity " + in.Size(in.Capacity).String()
	}
	switch {
	case in.Kind() == instances.Scenarios:
		text += " · " + count(len(in.ScenarioNumbers()), "scenario")
	case in.MaxBins != nil:
		text += " · at most " + count(*in.MaxBins, "bin")
	case in.MaxFragmentations != nil:
		text += " · at most " + count(*in.MaxFragmentations, "cut")
	}
	if in.Kerf > 0 {
		text += " · kerf " + in.Size(in.Kerf).String()
	}
	if in.Trim > 0 {
		text += " · trim " + in.Size(in.Trim).String()
	}
	if in.Kerf > 0 || in.Trim > 0 || in.Kind() != instances.BinPacking {
		return text
	}
	if bins, over := total.DivMod(total, big.NewInt(in.Capacity), new(big.Int)); over.Sign() == 0 {
		text += " · " + count(bins.Int64(), "bin") + " if perfect"
	}
	return text
}

// binsOf returns how many bins some equal ones come to. With fragmentation each is a chain.
func binsOf(log *trace.Log, count int64, binType int) int64 {
	if log.Instance().Kind() == instances.Fragmentation {
		return count * int64(binType+1)
	}
	return count
}

// BinsTitle counts a state's bins.
func BinsTitle(state *trace.State) string {
	var bins int64
	for _, bin := range state.Bins() {
		bins += binsOf(state.Log(), bin.Count, bin.Type)
	}
	return fmt.Sprintf("Bins so far: %d", bins)
}

// TripletsTitle counts a state's triplets, and the core's bins and any others where it has them.
func TripletsTitle(state *trace.State) string {
	var triplets, core, others int64
	for _, bin := range state.Bins() {
		switch bin.Reason {
		case "forced", "after-guess", "fewest-pairs":
			triplets += bin.Count
		case "core":
			core += bin.Count
		default:
			others += bin.Count
		}
	}
	switch {
	case others > 0:
		return BinsTitle(state)
	case core > 0:
		return fmt.Sprintf("Fixed triplets: %d, core bins: %d", triplets, core)
	}
	return fmt.Sprintf("Fixed triplets: %d", triplets)
}

// Title counts the items left, and apart from them those set aside. It adds the weight of both, if the cells allow.
func (r Residual) Title(cells int) string {
	left, weight := sumUp(r.Items)
	aside, asideWeight := sumUp(r.State.Aside())
	if left.Sign() == 0 && aside.Sign() == 0 {
		return "Residual"
	}
	title := "Residual: " + many(left, "item")
	if aside.Sign() > 0 {
		title += " + " + aside.String() + " aside"
	}
	whole := title + ", " + inBins(weight.Add(weight, asideWeight), r.State.Log().Capacity())
	// Scenarios share bins, and bins of several types have no one size.
	if kind := r.State.Log().Instance().Kind(); kind == instances.Scenarios || kind == instances.VariableSize || width(whole) > cells {
		return title
	}
	return whole
}

func sumUp(entries []trace.Entry) (items, weight *big.Int) {
	items, weight = new(big.Int), new(big.Int)
	var count, size big.Int
	for _, entry := range entries {
		items.Add(items, count.SetInt64(entry.Count))
		weight.Add(weight, size.Mul(size.SetInt64(entry.Weight), &count))
	}
	return items, weight
}

// inBins rounds down, and says so: a weight just short of whole bins must not read as whole.
func inBins(weight *big.Int, capacity int64) string {
	hundredths, rest := new(big.Int).DivMod(new(big.Int).Mul(weight, big.NewInt(100)), big.NewInt(capacity), new(big.Int))
	bins := new(big.Rat).SetFrac(hundredths, big.NewInt(100))
	places, _ := bins.FloatPrec()
	if rest.Sign() > 0 {
		return bins.FloatString(places) + "+ bins' weight"
	}
	return bins.FloatString(places) + " bins' weight"
}

func many(n *big.Int, noun string) string {
	if n.IsInt64() {
		return count(n.Int64(), noun)
	}
	return n.String() + " " + noun + "s"
}
