package instances

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"
)

// Write writes the instance in the named format. It fails, writing nothing,
// when the format cannot hold all that the instance says.
func Write(w io.Writer, in *Instance, format string) error {
	if err := in.Validate(); err != nil {
		return err
	}
	var out bytes.Buffer
	var err error
	switch format {
	case "json":
		err = writeJSON(&out, in)
	case "bpp":
		err = writeBPP(&out, in)
	case "csp":
		err = writeCSP(&out, in)
	default:
		return errors.New("the format " + quote(format) + " is none of " + strings.Join(Formats(), ", "))
	}
	if err != nil {
		return fmt.Errorf("the format %s cannot hold %w; json can", format, err)
	}
	_, err = out.WriteTo(w)
	return err
}

// onlySizes fails for what the benchmark formats have no place for.
func onlySizes(in *Instance, problem Problem) error {
	switch {
	case in.Kind() != problem:
		return fmt.Errorf("a %s instance", in.Kind())
	case in.Kerf != 0:
		return errors.New("a kerf")
	case slices.ContainsFunc(in.Items, func(item Item) bool { return item.Label != "" }):
		return errors.New("labels")
	}
	return nil
}

func writeBPP(out *bytes.Buffer, in *Instance) error {
	var copies int64
	for _, item := range in.Items {
		if copies += item.Count; copies > maxRows {
			return errors.New("more than 10^6 items")
		}
	}
	fmt.Fprintf(out, "%d\n%s\n", copies, in.Size(in.Capacity))
	for _, item := range in.Items {
		out.WriteString(strings.Repeat(in.Size(item.Weight).String()+"\n", int(item.Count)))
	}
	return onlySizes(in, BinPacking)
}

func writeCSP(out *bytes.Buffer, in *Instance) error {
	fmt.Fprintf(out, "%d\n%s\n", len(in.Items), in.Size(in.Capacity))
	writeDemands(out, in)
	return onlySizes(in, BinPacking)
}

func writeDemands(out *bytes.Buffer, in *Instance) {
	for _, item := range in.Items {
		fmt.Fprintf(out, "%s %d\n", in.Size(item.Weight), item.Count)
	}
}

type jsonItem struct {
	Weight    Decimal `json:"weight"`
	Count     int64   `json:"count"`
	Label     string  `json:"label,omitempty"`
	Scenarios []int   `json:"scenarios,omitempty"`
}

type jsonBinType struct {
	Capacity  Decimal `json:"capacity"`
	Cost      Decimal `json:"cost"`
	Available *int64  `json:"available,omitempty"`
}

// writeJSON puts one row on a line, so that the file is easy to edit and to diff.
func writeJSON(out *bytes.Buffer, in *Instance) error {
	fmt.Fprintf(out, `{"version":%d,"problem":%q`, jsonVersion, in.Kind())
	if in.Kind() != VariableSize {
		fmt.Fprintf(out, `,"capacity":%s`, in.Size(in.Capacity))
	}
	if in.Kerf != 0 {
		fmt.Fprintf(out, `,"kerf":%s`, in.Size(in.Kerf))
	}
	if in.MaxFragmentations != nil {
		fmt.Fprintf(out, `,"max_fragmentations":%d`, *in.MaxFragmentations)
	}
	if in.MaxBins != nil {
		fmt.Fprintf(out, `,"max_bins":%d`, *in.MaxBins)
	}
	err := writeJSONRows(out, "bin_types", in.BinTypes, func(binType BinType) jsonBinType {
		row := jsonBinType{Capacity: in.Size(binType.Capacity), Cost: in.Cost(binType.Cost)}
		if binType.Available != Unlimited {
			row.Available = &binType.Available
		}
		return row
	})
	if err != nil {
		return err
	}
	err = writeJSONRows(out, "items", in.Items, func(item Item) jsonItem {
		return jsonItem{in.Size(item.Weight), item.Count, item.Label, item.Scenarios}
	})
	out.WriteString("}\n")
	return err
}

func writeJSONRows[Row Item | BinType, Wire jsonItem | jsonBinType](out *bytes.Buffer, key string, rows []Row, toWire func(Row) Wire) error {
	if len(rows) == 0 {
		return nil
	}
	separator := `,"` + key + "\":[\n "
	for _, row := range rows {
		data, err := json.Marshal(toWire(row))
		if err != nil {
			return err
		}
		out.WriteString(separator)
		out.Write(data)
		separator = ",\n "
	}
	out.WriteString("\n]")
	return nil
}

// FormatFor returns the format that a file's ending names or, if it names none, the plainest that can hold the instance.
func FormatFor(path string, in *Instance) string {
	if ending := strings.ToLower(strings.TrimPrefix(filepath.Ext(path), ".")); slices.Contains(Formats(), ending) {
		return ending
	}
	switch {
	case onlySizes(in, BinPacking) != nil:
		return "json"
	case slices.ContainsFunc(in.Items, func(item Item) bool { return item.Count > 1 }):
		return "csp"
	}
	return "bpp"
}
