package instances

import (
	"bytes"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
)

const twoWoods = "part,material,length (mm),qty\nrail,oak,1200,3\nslat,pine,640,2\n"

// withRack reads some parts against a rack of a name.
func withRack(t *testing.T, parts, name, rack, flags string) (*Job, string) {
	t.Helper()
	t.Chdir(t.TempDir())
	if err := os.WriteFile(name, []byte(rack), 0o600); err != nil {
		t.Fatal(err)
	}
	return reading{text: parts, flags: "rack=" + name + " " + flags}.read(t)
}

// describeStock lists each group's bars as ParseStock would have them, in the file's unit.
func describeStock(job *Job) string {
	var groups []string
	for _, in := range job.Problems {
		var bars []string
		if in.Capacity > 0 {
			bars = append(bars, in.Stated(in.Capacity).String())
		}
		for _, b := range in.BinTypes {
			count := strings.TrimSuffix(fmt.Sprint("x", b.Available), "x-1")
			bars = append(bars, fmt.Sprint(in.Stated(b.Capacity), count, "@", in.Cost(b.Cost)))
		}
		groups = append(groups, strings.Join(bars, " "))
	}
	return strings.Join(groups, "; ")
}

func TestEachGroupGetsItsOwnBars(t *testing.T) {
	for _, c := range []reading{
		{"Species,Length,Qty,Price\nPINE,4200,3,$11.20\noak,4800,,62.5\nash,9,1,1\n", "?stock-blank-quantity=unlimited",
			"4800@62.5; 4200x3@11.2", "line 3"},
		{"Material,Length,Qty\noak,4800,1\nditto,2400,2\npine,900,1\nash,70,\n", "",
			"4800x1@4800 2400x2@2400; 900x1@900", ""},
		{"Length,Qty\nOak\n4800,1\nPine\n900,2\n", "?stock-group-by=+subheading", "4800x1@4800; 900x2@900",
			"subheading"},
		{"Material,Length,Sticks\noak,4800,1\npine,900,2\n", "?stock-columns=quantity=Sticks",
			"4800x1@4800; 900x2@900", "Sticks"},
		{"Material,Length,Qty,Status\noak,4800,1,reserved\noak,2400,1,free\npine,900,2,\n",
			"?stock-skip-rows=Status=reserved", "2400x1@2400; 900x2@900", "line 2"},
		{"Material,Length,Qty\noak,96,1\npine,48,2\n", "?stock-unit=in", "2438.4x1@2438.4; 1219.2x2@1219.2",
			"has no unit"},
		{"Material,Length (ft),Inches,Qty\noak,8,6,1\npine,5,,1\n", "", "2590.8x1@2590.8; 1524x1@1524", ""},
		{"Material,Length,Supplier\noak,2400,Acme\npine,2400,Total Timber\n", "", "2400; 2400", ""},
		{"Tag,Length\nA1,5100\nA2,700\n", "group-by=none ?stock-blank-quantity=1", "5100x1@5100 700x1@700", "how many"},
		{"Length,Qty,Job\n5100,1,J-22\n6000,3,\n", "group-by=none ?stock-skip-rows=2", "6000x3@6000", "J-22"},
		{"Length,Qty,Available\n5100,1,no\n6000,3,yes\n", "group-by=none", "6000x3@6000", "line 2: skipped"},
		{"length (m),material\n4.8,\n2,pine\n", "", "4800; 4800@4800 2000@2000", ""},
		{"Section,length,on hand\noak,4800,0\npine,900,2\n", "stock=6m",
			"4800x0@4800 6000@6000; 900x2@900 6000@6000", ""},
		{"4800,2,7\n", "group-by=none", "4800x2@7", ""},
		{"2 x 4.8m\n6m\n", "group-by=none ?stock-blank-quantity=1", "4800x2@4800 6000x1@6000", "line 2"},
		{"length,qty\n4800,3\n", "", "", `rack.txt: line 2: these bars could be of "oak" or of "pine"|GroupBy="none"`},
		{"length,qty,material\n4800,3,oak\n", "", "", `in: line 3: there is no stock of "pine"|ReadOptions.Partial`},
		{"length,qty,material\n4800,3,oak\n", "partial", "4800x3@4800; ", ""},
		{"length,grade\n4800,A\n3000,B\n", "?stock-skip-rows=grade!=A", "4800; 4800", `has both "A" and "B"`},
		{"length,cost\n4800,9\n3000,\n", "group-by=none ?stock-blank-cost=0", "4800@9 3000@0", "line 3"},
		{"length,price per m\n4800,9\n", "group-by=none", "4800@43.2", ""},
		{"length,qty\n4.8m,1\n3000,1\n", "group-by=none", "", "line 3: the length 3000 has no unit"},
		{"length,qty\n4800,two\n", "", "", "rack.txt: line 2: cell B2"},
		{"length,material\n", "stock=3000x1 ?stock-counts=each", "3000x1@3000; 3000x1@3000", "of 2 materials"},
	} {
		job, said := withRack(t, twoWoods, "rack.txt", c.text, c.flags)
		var got string
		if job != nil {
			got = describeStock(job)
		}
		if got != c.want || !c.isSaid(said) {
			t.Errorf("%q with %q:\n got %q, saying %q\nwant %q, saying %q", c.text, c.flags, got, said, c.want, c.says)
		}
	}
}

func TestTheRackThatIsLeft(t *testing.T) {
	// Two bars of oak's first type leave 1250, and one of pine's leaves too little to keep.
	taken := []Taken{{Problem: 0, Count: 2, Offcut: 1250}, {Problem: 1, Count: 1, Offcut: 499}}
	for _, c := range []struct{ rack, flags, want string }{
		{"\ufeffYard\r\nMaterial;Length;Qty;Cost;Shelf\r\noak;4800;2;62,50;=A\r\npine;900;3;1;B\r\n" +
			"ash;9;1;1;\r\nTotal;;6\r\n", "",
			"\ufeffYard\r\nMaterial;Length;Qty;Cost;Shelf\r\noak;1250;2;16,28;'=A\r\npine;900;2;1;B\r\n" +
				"ash;9;1;1;\r\nTotal;;5\r\n"},
		{"length (m)\n4.8\n", "", "length (m),material,quantity\n4.8\n1.25,oak,2\n"},
		{"length (m);note\n4,8;a\n", "", "length (m);note;material;quantity\n4,8;a\n1,25;a;oak;2\n"},
		{"length,material,qty\n\"96 1/2\"\"\",oak,5\n8',pine,1\n", "",
			"length,material,qty\n\"96 1/2\"\"\",oak,3\n\"4' 1.2125\"\"\",oak,2\n"},
		{"length,qty,cost,material\n", "stock=5000x2@10 stock=6000@20",
			"length,qty,cost,material\n5000,1,10,pine\n6000,unlimited,20\n1250,2,2.5,oak\n"},
		{"length,cost\n6000,20\n", "stock=6000@20", "length,cost,material,quantity\n6000,20\n1250,4.17,oak,2\n"},
	} {
		job, said := withRack(t, twoWoods, "rack.csv", c.rack, c.flags+" keep=500 stock-counts=each")
		if job == nil {
			t.Fatalf("%q: %s", c.rack, said)
		}
		scaled := append([]Taken{}, taken...)
		for i := range scaled {
			scaled[i].Offcut, _ = Decimal{Units: taken[i].Offcut}.In(job.Problems[i].Decimals)
		}
		var left bytes.Buffer
		unit := map[bool]string{true: "stock-unit=mm"}[strings.Contains(c.rack, "Yard")]
		if err := job.WriteStock(&left, "left.csv", scaled); err != nil || left.String() != c.want {
			t.Errorf("%q: got %q, %v; want %q", c.rack, &left, err, c.want)
		}
		next, said := withRack(t, twoWoods, "left.csv", left.String(), "partial "+unit)
		for _, name := range []string{"left.tsv", "left.xlsx", "left.ods"} {
			left.Reset()
			err := job.WriteStock(&left, name, scaled)
			other, otherSaid := withRack(t, twoWoods, name, left.String(), "partial "+unit)
			if err != nil || next == nil || other == nil || describeStock(other) != describeStock(next) {
				t.Errorf("%q as %s reads otherwise than as CSV: %v %s %s", c.rack, name, err, said, otherSaid)
			}
		}
	}
}

// Each rack loses one bar of its first row, and gains an offcut. As a workbook it must then hold the same bars.
func TestARackKeepsItsLayout(t *testing.T) {
	const parts = "length (in),material\n30,oak\n"
	for _, c := range []struct{ rack, flags, want string }{
		{"Tag,Length (in),Weight\nA,96,9\nB,84,8\n", "stock-blank-quantity=1",
			"Tag,Length (in),Weight,quantity,material\nB,84,8,1\nA,66,,1,oak\n"},
		{"Feet,Inches,Qty,Material\n8,0,2,oak\n", "", "Feet,Inches,Qty,Material\n8,0,1,oak\n5,6,1,oak\n"},
		{"Length (in),Qty,Reserved,Material\n96,3,2,oak\n", "stock-columns=minus=Reserved",
			"Length (in),Qty,Reserved,Material\n96,2,2,oak\n66,1,,oak\n"},
		{"Length (in),Qty\nOak\n96,2\nPine\n84,1\n", "stock-group-by=subheading",
			"Length (in),Qty\nOak\n96,1\n66,1\nPine\n84,1\n"},
		{"Material,Length (m),Qty\noak,2.4384,2\noak,3.048,1\nTotal,,3\n", "",
			"Material,Length (m),Qty\noak,2.4384,1\noak,1.6764,1\noak,3.048,1\nTotal,,3\n"},
	} {
		// after returns a rack as it is written under a name, and the bars that it then has.
		after := func(rack, from, to string, taken ...Taken) (left, bars string) {
			var out bytes.Buffer
			job, said := withRack(t, parts, from, rack, c.flags+" keep=20")
			if job == nil {
				t.Fatalf("%q as %s: %s", c.rack, from, said)
			} else if err := job.WriteStock(&out, to, taken); err != nil {
				t.Fatalf("%q as %s: %v", c.rack, to, err)
			}
			job, said = withRack(t, parts, to, out.String(), c.flags)
			if job == nil {
				t.Fatalf("%q after %s: %s", c.rack, to, said)
			}
			isUsedUp := func(bars string) bool { return strings.Contains(bars, "x0@") }
			kinds := slices.DeleteFunc(strings.Fields(describeStock(job)), isUsedUp)
			return out.String(), strings.Join(slices.Sorted(slices.Values(kinds)), " ")
		}
		job, _ := withRack(t, parts, "rack.csv", c.rack, c.flags+" keep=20")
		offcut, _ := Decimal{Units: 66}.In(job.Problems[0].Decimals)
		taken := Taken{Count: 1, Offcut: offcut}
		left, want := after(c.rack, "rack.csv", "rack.csv", taken)
		if left != c.want {
			t.Errorf("%q became %q; want %q", c.rack, left, c.want)
		}
		for _, name := range []string{"rack.xlsx", "rack.ods"} {
			book, _ := after(c.rack, "rack.csv", name)
			if _, got := after(book, name, name, taken); got != want {
				t.Errorf("%q as %s has %s; want %s", c.rack, name, got, want)
			}
		}
	}
}
