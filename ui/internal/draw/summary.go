package draw

import (
	"fmt"
	"math"
	"math/big"
	"strconv"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/viz"
)

// Summary describes an instance in one line.
func Summary(in *instances.Instance) string {
	items, total := new(big.Int), new(big.Int)
	for _, item := range in.Items {
		items.Add(items, big.NewInt(item.Count))
		total.Add(total, new(big.Int).Mul(big.NewInt(item.Weight+in.Kerf), big.NewInt(item.Count)))
	}
	text := items.String() + " items"
	if items.IsInt64() {
		text = count(items.Int64(), "item")
	}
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

// TripletsTitle counts a state's triplets, and the core's bins where it has any.
func TripletsTitle(state *trace.State) string {
	triplets := 0
	for _, bin := range state.Bins() {
		if tone, _ := viz.Origin(bin.Reason); tone != viz.Core {
			triplets++
		}
	}
	if core := len(state.Bins()) - triplets; core > 0 {
		return fmt.Sprintf("Fixed triplets: %d, core bins: %d", triplets, core)
	}
	return fmt.Sprintf("Fixed triplets: %d", triplets)
}

// Title counts what is left, the items set aside included.
func (r Residual) Title() string {
	var items, total float64
	for _, entries := range [][]trace.Entry{r.Items, r.State.Aside()} {
		for _, item := range entries {
			items, total = items+float64(item.Count), total+float64(item.Count)*float64(item.Weight)
		}
	}
	if items == 0 {
		return "Residual"
	}
	bins := strconv.FormatFloat(math.Round(100*total/float64(r.State.Log().Capacity()))/100, 'f', -1, 64)
	return fmt.Sprintf("Residual: %s, %s bins' weight", count(int64(min(items, 9e18)), "item"), bins)
}
