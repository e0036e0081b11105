package instances

import (
	"bytes"
	"errors"
	"flag"
	"log"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/instances/option"
)

// TestMain makes the properties try the same cases in every run, unless -rapid.seed picks others.
func TestMain(m *testing.M) {
	if err := errors.Join(flag.Set("rapid.seed", "1"), flag.Set("rapid.nofailfile", "true")); err != nil {
		log.Fatal(err)
	}
	m.Run()
}

// drawInstance draws a valid instance with no more than the format can hold.
func drawInstance(t *rapid.T, format string) *Instance {
	cutList := format == "csv" || format == "tsv" || format == "xlsx" || format == "ods"
	problems := []Problem{BinPacking}
	switch {
	case format == "json":
		problems = []Problem{BinPacking, VariableSize, Fragmentation, Scenarios}
	case cutList:
		problems = []Problem{BinPacking, VariableSize}
	case format == "variable" || format == "mvp":
		problems = []Problem{VariableSize}
	}
	in := &Instance{Problem: rapid.SampledFrom(problems).Draw(t, "problem")}
	mostDecimals, largest := 2, int64(1e15)
	if format == "vbp" || format == "mvp" {
		mostDecimals, largest = 0, math.MaxInt32
	}
	in.Decimals = rapid.IntRange(0, mostDecimals).Draw(t, "decimals")
	// A last digit that is not 0 makes the file show every decimal place.
	in.Capacity = 10*rapid.Int64Range(10, largest/100).Draw(t, "capacity") + 1
	for range rapid.IntRange(1, 5).Draw(t, "rows") {
		item := Item{Weight: rapid.Int64Range(1, in.Capacity-9).Draw(t, "weight"), Count: 1}
		if format != "bpp" && format != "orlib" {
			item.Count = rapid.Int64Range(1, largest).Draw(t, "count")
		}
		if cutList || format == "json" {
			item.Label = rapid.StringMatching(`|[a-cü=@'"<][a-c ,"&]{0,5}[a-c"]`).Draw(t, "label")
		}
		if in.Problem == Scenarios {
			item.Scenarios = rapid.SliceOfNDistinct(rapid.IntRange(1, 9), 1, 3, rapid.ID).Draw(t, "scenarios")
		}
		in.Items = append(in.Items, item)
	}
	switch in.Problem {
	case VariableSize:
		available := rapid.Int64Range(Unlimited, 9).Draw(t, "available")
		in.BinTypes = []BinType{{in.Capacity, 7, available}, {50, 0, Unlimited}}
		in.Capacity = 0
	case Fragmentation:
		in.MaxBins = new(rapid.Int64Range(0, 9).Draw(t, "bins"))
	}
	if cutList || format == "json" && in.Problem == BinPacking {
		in.Kerf = rapid.Int64Range(0, 9).Draw(t, "kerf")
		in.Trim = rapid.Int64Range(0, 9).Draw(t, "trim")
		in.MaxPieces = rapid.Int64Range(0, 9).Draw(t, "pieces")
	}
	if format == "orlib" {
		in.Name = "p1"
	}
	return in
}

func TestWhatIsWrittenReadsBack(t *testing.T) {
	isOnlyRead := func(format string) bool {
		return slices.Contains(strings.Fields("list lengths du named sideways junit go-packages go-tests"), format)
	}
	for _, format := range slices.DeleteFunc(option.Formats, isOnlyRead) {
		t.Run(format, rapid.MakeCheck(func(t *rapid.T) {
			in := drawInstance(t, format)
			var out bytes.Buffer
			if err := Write(&out, in, format); err != nil {
				t.Fatal(err)
			}
			for _, named := range []string{format, ""} {
				options := ReadOptions{TableOptions: TableOptions{Format: option.Format(named)}}
				got, err := readString(out.String(), options)
				if err != nil || !reflect.DeepEqual(got, in) {
					t.Fatalf("%q as %q: got %+v, %v; want %+v", &out, named, got, err, in)
				}
			}
		}))
	}
}
