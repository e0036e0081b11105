package instances

import (
	"bytes"
	"compress/gzip"
	"io"
	"reflect"
	"strings"
	"testing"

	"github.com/binstep/binstep/instances/internal/units"
	"github.com/binstep/binstep/instances/option"
)

var bars = ReadOptions{Capacity: &Decimal{Units: 6000}}

func parts() *Instance {
	return &Instance{Problem: BinPacking, Capacity: 60000, Decimals: 1, Items: []Item{
		{Weight: 12005, Count: 3, Label: "Tür"},
		{Weight: 8000, Count: 12, Label: "rail"},
	}}
}

func withoutUnit(in *Instance) *Instance {
	in.notation, in.skipped = units.Notation{}, nil
	return in
}

func gzipped(text string, repeats int) string {
	var out bytes.Buffer
	w, _ := gzip.NewWriterLevel(&out, gzip.BestSpeed)
	_, _ = io.WriteString(w, text)
	_ = w.Close()
	return strings.Repeat(out.String(), repeats)
}

func TestCutListsAsPeopleSaveThem(t *testing.T) {
	for name, text := range map[string]string{
		"clean":          "length,quantity,label\n1200.5,3,Tür\n800,12,rail\n",
		"other names":    "PART NAME, Qty ,Cut Length (mm),Total length\nTür, 3 ,1200.5,3601.5\nrail,12,800,9600\n",
		"semicolons":     "Size [mm];Count;Name\n1200,5;3;Tür\n800;12;rail\n",
		"sep line":       "sep=|\nweight|count|name\n1200.5|3|Tür\n800|12|rail\n",
		"tabs":           "label\tlength\tqty\nTür\t1200.5\t3\nrail\t800\t12\n",
		"title":          "Cut list by length,,\nJob,17,\n,,\nlength,qty,label\n1200.5,3,Tür\n,,\n800,12,rail\n",
		"totals":         "label,length,qty\nTür,1200.5,3\nrail,800,12\nTotal,2000.5,15\n",
		"no header":      "1200.5,3,Tür\n800,12,rail\n",
		"label first":    "Tür,1200.5,3\nrail,800,12\n",
		"thousands":      "length,qty,label\n\"1,200.5\",3,Tür\n800,12.0,rail\n",
		"their grouping": "length;qty;label\n1.200,50;3;Tür\n800;12;rail\n",
		"units":          "length,qty,label\n1 200.5 mm,3 pcs,Tür\n800mm,12,rail\n",
		"fraction":       "length,qty,label\n1200 1/2,3,Tür\n800,12,rail\n",
		"zero quantity":  "length,qty,label\n1200.5,3,Tür\n5,0,spare\n800,12,rail\n",
		"pasted":         "3 x 1200.5 Tür\n12×800 rail\n",
		"pasted columns": "1200½ 3 Tür\n800 12 rail\n",
	} {
		forms := savedAs(text)
		forms["windows-1252"] = strings.NewReplacer("ü", "\xfc", "×", "\xd7", "½", "\xbd").Replace(text)
		forms["gzip"] = gzipped(text, 1)
		for form, saved := range forms {
			if got, err := readString(saved, bars); err != nil || !reflect.DeepEqual(withoutUnit(got), parts()) {
				t.Errorf("%s, %s: got %+v, %v", name, form, got, err)
			}
		}
	}
}

func TestSkippedRowsAreReported(t *testing.T) {
	var lines []int
	options := bars
	options.Warn = func(warning *Error) { lines = append(lines, warning.Line) }
	mustRead(t, "My job\nlength,qty\n5,0\n7,1\nSum,1\n", options)
	if !reflect.DeepEqual(lines, []int{1, 3, 5}) {
		t.Errorf("warned of the lines %v", lines)
	}
}

func TestFlagsSettleWhatIsAmbiguous(t *testing.T) {
	expectFaults(t, bars, []badInput{
		{"length;qty\n800;1\n1,200;2\n", 3, `cell A3, "1,200", is ambiguous`},
		{"length;qty\n1.200;2\n", 2, "is ambiguous"},
		{"1,200\n2,400\n850\n", 1, "one number or two"},
		{"length,qty\n1,200,2\n", 2, "3 cells under 2 headings"},
		{"length,qty\n12.5,2\n\"7,5\",1\n", 3, "decimal mark"},
		{"length,qty\n12,\n", 2, `the quantity of "12" is empty`},
		{"length,qty\n12,1\nabout 7,1\n9,1\n", 3, `cell A3, the length "about 7", is not a number`},
		{"length,qty\n12,1.5\n", 2, "not a whole number"},
		{"length,qty\n12 mm,1\n3 kg,1\n", 3, "3 kg cannot be converted to the unit mm"},
		{"length,qty\n12 1/3,1\n", 2, "no exact decimal value"},
		{"length,qty,label\n12,1,\"rail\n13,1,post\n", 2, "never closed"},
		{"a,b\n12,1\n", 1, "which column"},
		{"length,qty,label\n7000,1,beam\n", 2, `item 1 ("beam"): the weight 7000 is over`},
		{"3 x 1200\nsome more\n", 2, "has no length"},
		{gzipped("length\n5\n", 1)[:15], 0, "gzip data is damaged"},
		{gzipped(strings.Repeat("0", 1<<22), 65), 0, "unpacks past the limit of 256 MiB"},
		{"2\n5 5\n1\n1 1 1\n", 1, "2 dimensions"},
	})
	for _, c := range []struct {
		text, decimal, columns string
		want                   Item
	}{
		{"length;qty\n1,200;2\n", "point", "", Item{Weight: 1200, Count: 2}},
		{"length;qty\n1,200;2\n", "comma", "", Item{Weight: 12, Count: 2}},
		{"length,qty\n5,\"1,200\"\n", "", "", Item{Weight: 5, Count: 1200}},
		{"1,200\n", "point", "", Item{Weight: 1200, Count: 1}},
		{"1,200\n", "", "length,quantity", Item{Weight: 1, Count: 200}},
		{"a,b\n3,70\n", "", "length=b,quantity=1", Item{Weight: 70, Count: 3}},
		{"a,b\n3,70\n", "", "length=2,quantity=1", Item{Weight: 70, Count: 3}},
	} {
		options := bars
		options.Decimal, options.Columns = option.Mark(c.decimal), c.columns
		if got := mustRead(t, c.text, options).Items[0]; !reflect.DeepEqual(got, c.want) {
			t.Errorf("%+v: got %+v", c, got)
		}
	}
}

func TestStockFlags(t *testing.T) {
	options := ReadOptions{}
	for _, text := range []string{"96", "23 5/8x3@1.25"} {
		stock, err := ParseStock(text)
		if err != nil {
			t.Fatal(err)
		}
		options.Stock = append(options.Stock, stock)
	}
	in := mustRead(t, "2 x 10", options)
	want := []BinType{{96000, 9600, Unlimited}, {23625, 125, 3}}
	if in.Kind() != VariableSize || !reflect.DeepEqual(in.BinTypes, want) {
		t.Errorf("got %+v", in)
	}
}

func TestEveryFormatHoldsWhatItWrites(t *testing.T) {
	variable := &Instance{
		Problem:  VariableSize,
		BinTypes: []BinType{{11, 11, 2}, {6, 5, Unlimited}},
		Items:    []Item{{Weight: 7, Count: 2}, {Weight: 4, Count: 1}},
	}
	job := parts()
	job.Kerf, job.Trim = 25, 100
	job.MaxPieces = 4
	job.Items[1].Label = `=SUM(A1;"x"), <b>`
	named := New(9, 4, 3)
	named.Name = "p1"
	for _, c := range []struct {
		formats string
		in      *Instance
	}{{"csv tsv xlsx json", job}, {"variable mvp csv xlsx", variable}, {"vbp", New(9, 4, 3)}, {"orlib", named}} {
		for format := range strings.FieldsSeq(c.formats) {
			var out bytes.Buffer
			if err := Write(&out, c.in, format); err != nil || strings.Contains(out.String(), `,"=SUM`) {
				t.Fatalf("%s: %v\n%s", format, err, &out)
			}
			if got := mustRead(t, out.String(), ReadOptions{}); !reflect.DeepEqual(got, c.in) {
				t.Errorf("%s: got %+v, want %+v", format, got, c.in)
			}
		}
	}
}

func TestSeveralProblemsInAFile(t *testing.T) {
	const text = "2\n a \n 10.0 2 1\n3.5\n6.5\n b\n 9 1 1\n4\n"
	job, err := ReadJob(strings.NewReader(text), "f", ReadOptions{})
	picked := mustRead(t, text, ReadOptions{Problem: "b"})
	if err != nil {
		t.Fatal(err)
	}
	if all := job.Problems; len(all) != 2 || all[0].Items[1].Weight != 65 || !reflect.DeepEqual(picked, all[1]) {
		t.Errorf("got %+v", all)
	}
	expectFaults(t, ReadOptions{}, []badInput{{text, 1, "holds 2 problems"}})
}
