package instances

import (
	"bytes"
	"encoding/json"
	"fmt"
)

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
	if in.Trim != 0 {
		fmt.Fprintf(out, `,"trim":%s`, in.Size(in.Trim))
	}
	if in.MaxPieces != 0 {
		fmt.Fprintf(out, `,"max_pieces":%d`, in.MaxPieces)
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
