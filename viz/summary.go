package viz

import (
	"math/big"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/trace"
)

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
	if !PictureOf(r.State.Log().Instance()).weighsInBins || width(whole) > cells {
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

// Summary describes the instance in one line, its parts joined by " · ".
func (p Picture) Summary() string {
	in := p.in
	items, _ := sumUp(entriesOf(in))
	text := many(items, "item") + " · " + p.stock()
	if in.Kerf > 0 {
		text += " · kerf " + in.Size(in.Kerf).String()
	}
	if in.Trim > 0 {
		text += " · trim " + in.Size(in.Trim).String()
	}
	return text
}

// ifPerfect counts the bins of a packing with no waste, where the total weight allows one.
func ifPerfect(in *instances.Instance) string {
	_, weight := sumUp(entriesOf(in))
	bins, over := weight.DivMod(weight, big.NewInt(in.Capacity), new(big.Int))
	if over.Sign() != 0 || in.Kerf > 0 || in.Trim > 0 {
		return ""
	}
	return " · " + many(bins, "bin") + " if perfect"
}

func entriesOf(in *instances.Instance) []trace.Entry {
	entries := make([]trace.Entry, len(in.Items))
	for i, item := range in.Items {
		entries[i] = trace.Entry{Weight: item.Weight, Count: item.Count}
	}
	return entries
}
