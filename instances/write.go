package instances

import (
	"io"

	"github.com/binstep/binstep/instances/internal/decimal"
	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/formats"
	"github.com/binstep/binstep/instances/internal/table"
)

// Write writes the instance in the named format. It fails, writing nothing,
// when the format cannot hold all that the instance says.
func Write(w io.Writer, in *Instance, format string) error {
	if err := in.Validate(); err != nil {
		return err
	}
	return formats.Write(w, in.draft(), format)
}

// FormatFor returns the format that a file's ending names, or else the simplest format that can hold the instance.
func FormatFor(path string, in *Instance) string { return formats.For(path, in.draft()) }

// GuardCell adds a leading apostrophe to text that a spreadsheet would otherwise run as a formula.
func GuardCell(text string) string { return table.Guard(text) }

// draft returns the instance in the user's units, for a writer.
func (in *Instance) draft() *draft.Draft {
	size := func(size int64) draft.Size { return measured(in.Size(size), "") }
	d := &draft.Draft{
		Name: in.Name, Problem: string(in.Kind()), Unit: in.notation.Held,
		Capacity: size(in.Capacity), Kerf: size(in.Kerf), Trim: size(in.Trim),
		MaxPieces: in.MaxPieces, MaxFragmentations: in.MaxFragmentations, MaxBins: in.MaxBins, Bins: in.Bins,
		Items: make([]draft.Item, len(in.Items)),
	}
	for i, item := range in.Items {
		d.Items[i] = draft.Item{
			Weight: size(item.Weight), Count: item.Count, Label: item.Label, Scenarios: item.Scenarios,
		}
	}
	for _, b := range in.BinTypes {
		cost := decimal.Number(in.Cost(b.Cost))
		d.BinTypes = append(d.BinTypes, draft.BinType{Capacity: size(b.Capacity), Cost: cost, Available: b.Available})
	}
	return d
}
