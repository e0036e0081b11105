package benchmark

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/binstep/binstep/instances/internal/decimal"
	"github.com/binstep/binstep/instances/internal/draft"
)

// Write writes a draft in one of the formats. Its error names what the format cannot hold.
func Write(out *bytes.Buffer, d *draft.Draft, format string) error {
	problem := draft.BinPacking
	switch format {
	case "bpp", "orlib":
		if err := writeCopies(out, d, format); err != nil {
			return err
		}
	case "csp":
		fmt.Fprintf(out, "%d\n%s\n", len(d.Items), d.Capacity)
		writeDemands(out, d)
	case "vbp":
		fmt.Fprintf(out, "1\n%s\n%d\n", d.Capacity, len(d.Items))
		writeDemands(out, d)
	case "variable":
		problem = draft.VariableSize
		fmt.Fprintln(out, len(d.BinTypes))
		for _, binType := range d.BinTypes {
			fmt.Fprintln(out, binType.Capacity, binType.Available, binType.Cost)
		}
		fmt.Fprintln(out, len(d.Items))
		writeDemands(out, d)
	case "mvp":
		if d.Problem == draft.VariableSize {
			problem = draft.VariableSize
		}
		writeMVP(out, d)
	}
	if format == "vbp" || format == "mvp" {
		return cmp.Or(OnlySizes(d, problem), suitsVPSolver(d))
	}
	return OnlySizes(d, problem)
}

// suitsVPSolver fails for a number that VPSolver cannot read, since it takes only integers of 32 bits.
func suitsVPSolver(d *draft.Draft) error {
	numbers := []decimal.Number{d.Capacity.Number}
	for _, binType := range d.BinTypes {
		numbers = append(numbers, binType.Capacity.Number, binType.Cost, decimal.Number{Units: binType.Available})
	}
	for _, item := range d.Items {
		numbers = append(numbers, item.Weight.Number, decimal.Number{Units: item.Count})
	}
	for _, number := range numbers {
		if whole, isWhole := number.In(0); !isWhole || whole > math.MaxInt32 {
			return fmt.Errorf("%s, since VPSolver reads only whole numbers under 2^31", number)
		}
	}
	return nil
}

// OnlySizes fails if the draft is of another problem, or has settings or labels that these formats cannot hold.
func OnlySizes(d *draft.Draft, problem string) error {
	switch {
	case d.Problem != problem:
		return fmt.Errorf("a %s instance", d.Problem)
	case d.Kerf.Units != 0 || d.Trim.Units != 0 || d.MaxPieces != 0:
		return errors.New("a kerf, a trim or a limit on pieces")
	case slices.ContainsFunc(d.Items, func(item draft.Item) bool { return item.Label != "" }):
		return errors.New("labels")
	}
	return nil
}

// writeCopies writes one line for each copy. For orlib, the best known value is given as one bin per copy.
func writeCopies(out *bytes.Buffer, d *draft.Draft, format string) error {
	var copies int64
	for _, item := range d.Items {
		copies += item.Count
		if copies > draft.MaxRows {
			return errors.New("more than 10^6 items")
		}
	}
	if format == "orlib" {
		fmt.Fprintf(out, "1\n%s\n%s %d %[3]d\n", cmp.Or(d.Name, "problem"), d.Capacity, copies)
	} else {
		fmt.Fprintf(out, "%d\n%s\n", copies, d.Capacity)
	}
	for _, item := range d.Items {
		out.WriteString(strings.Repeat(item.Weight.String()+"\n", int(item.Count)))
	}
	return nil
}

func writeDemands(out *bytes.Buffer, d *draft.Draft) {
	for _, item := range d.Items {
		fmt.Fprintln(out, item.Weight, item.Count)
	}
}

func writeMVP(out *bytes.Buffer, d *draft.Draft) {
	fmt.Fprintf(out, "1\n%d\n", max(1, len(d.BinTypes)))
	if len(d.BinTypes) == 0 {
		fmt.Fprintln(out, d.Capacity, 1, draft.Unlimited)
	}
	for _, binType := range d.BinTypes {
		fmt.Fprintln(out, binType.Capacity, binType.Cost, binType.Available)
	}
	fmt.Fprintln(out, len(d.Items))
	for _, item := range d.Items {
		fmt.Fprintf(out, "1 %d\n%s\n", item.Count, item.Weight)
	}
}
