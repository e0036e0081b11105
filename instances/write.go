package instances

import (
	"bytes"
	"cmp"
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
	case "csv":
		err = writeDelimited(&out, in, ',')
	case "tsv":
		err = writeDelimited(&out, in, '\t')
	case "xlsx":
		err = writeXLSX(&out, in)
	case "list":
		err = errors.New("a capacity, so it is only read")
	case "orlib":
		err = writeORLibrary(&out, in)
	case "vbp":
		fmt.Fprintf(&out, "1\n%s\n%d\n", in.Size(in.Capacity), len(in.Items))
		writeDemands(&out, in)
		err = onlySizes(in, BinPacking)
	case "variable":
		err = writeVariable(&out, in)
	case "mvp":
		err = writeMVP(&out, in)
	default:
		return unknownFormat(format)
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
	case in.Kerf != 0 || in.Trim != 0 || in.MaxPieces != 0:
		return errors.New("a kerf, a trim or a limit on pieces")
	case slices.ContainsFunc(in.Items, func(item Item) bool { return item.Label != "" }):
		return errors.New("labels")
	}
	return nil
}

func writeBPP(out *bytes.Buffer, in *Instance) error {
	return writeCopies(out, in, func(copies int64) string { return fmt.Sprintf("%d\n%s\n", copies, in.Size(in.Capacity)) })
}

// writeORLibrary gives one bin for each item as the best known value.
func writeORLibrary(out *bytes.Buffer, in *Instance) error {
	return writeCopies(out, in, func(copies int64) string {
		return fmt.Sprintf("1\n%s\n%s %d %[3]d\n", cmp.Or(in.Name, "problem"), in.Size(in.Capacity), copies)
	})
}

func writeVariable(out *bytes.Buffer, in *Instance) error {
	fmt.Fprintln(out, len(in.BinTypes))
	for _, binType := range in.BinTypes {
		fmt.Fprintln(out, in.Size(binType.Capacity), binType.Available, in.Cost(binType.Cost))
	}
	fmt.Fprintln(out, len(in.Items))
	writeDemands(out, in)
	return onlySizes(in, VariableSize)
}

func writeMVP(out *bytes.Buffer, in *Instance) error {
	problem, stock := VariableSize, in.BinTypes
	if in.Kind() == BinPacking {
		problem, stock = BinPacking, []BinType{{in.Capacity, 1, Unlimited}}
	}
	fmt.Fprintf(out, "1\n%d\n", len(stock))
	for _, binType := range stock {
		fmt.Fprintln(out, in.Size(binType.Capacity), in.Cost(binType.Cost), binType.Available)
	}
	fmt.Fprintln(out, len(in.Items))
	for _, item := range in.Items {
		fmt.Fprintf(out, "1 %d\n%s\n", item.Count, in.Size(item.Weight))
	}
	return onlySizes(in, problem)
}

func writeCopies(out *bytes.Buffer, in *Instance, header func(copies int64) string) error {
	var copies int64
	for _, item := range in.Items {
		if copies += item.Count; copies > maxRows {
			return errors.New("more than 10^6 items")
		}
	}
	out.WriteString(header(copies))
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
