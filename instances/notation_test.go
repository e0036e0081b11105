package instances

import "testing"

func TestUnitsConvertExactly(t *testing.T) {
	expectReadings(t, []reading{
		{"length\n12 mm\n3 cm\n0.2m\n", "format=csv", "1×12, 1×30, 1×200; in mm", ""},
		{"Length (m)\n2.5\n300 mm\n", "format=csv stock=12m", "1×2.5, 1×0.3; in m", ""},
		{"Length（cm）,Qty\n１２.5,３\n", "", "3×12.5; in cm", ""},
		{"LENGTH_CM,QTY\n2,1\n", "", "1×2; in cm", ""},
		{"part,length,qty\n,mm,pcs\na,20,1\n", "", "1×20 a; in mm", ""},
		{"length,qty\n8' 6\",1\n3'-2\",1\n2' 4-1/2\",1\n5 ft 1 in,1\n4′ 0½″,1\n7',1\n", "",
			"1×102, 1×38, 1×28.5, 1×61, 1×48.5, 1×84; in in", ""},
		{"part,length,qty,price\n,mm,-,$\na,20,1,3\n", "", "1×20 a; in mm", ""},
		{"Length (m)\n2.5\n3\n", "stock=6000mm", "1×2.5, 1×3; in m", ""},
		{"| Part | Length (cm) |\n|---|---:|\n| a | 20 |\n", "", "1×20 a; in cm", ""},
		{"length,qty\n1'200,1\n", "", "1×1200", ""},
		{"2 x 8' 6\" slab\n3 @ 3'-2\"\n4 pcs 7 ft\n", "", "2×102 slab, 3×38, 4×84; in in", ""},
		{"length,qty\n6.6',3\n", `stock=20' kerf=1/8"`, "3×6.6; in ft", ""},
		{"length,qty\n2,1\n", "stock=6m kerf=3mm", "1×2; in m", ""},
		{"length,qty\n1200,1\n", "stock=6m", "", "took that of the stock, and ReadOptions.Unit"},
		{"length,qty\n1200,1\n", "stock=6m unit=mm", "1×1200; in mm", ""},
		{"length,qty\n2,1\n", "stock=6m stock=4000mm ?unit=m", "1×2; in m", "has no unit"},
		{"length,qty\n2.4,1\n", "stock=6000mm ?unit=m", "1×2.4; in m", "has no unit"},
		{"length,qty\n900,1\n", "stock=6000 kerf=3mm", "1×900; in mm", ""},
		{"1.200 x3\n800 x2\n", "?decimal=comma", "3×1200, 2×800", "is ambiguous"},
		{"length,qty\n20,1\n", `stock=96 kerf=3mm ?unit=in`, "1×20; in in", "has no unit"},
		{"length,qty\n15 in,1\n1500,1\n", "?unit=mm", "1×381, 1×1500; in mm", "line 3: the size 1500 has no unit"},
		{"length,qty\n2 M,1\n", "stock=6M", "1×2; in m", ""},
		{"length,qty\n2 kg,1\n", "stock=6m", "", "cannot be converted"},
		{"length,qty\n20,3 m\n", "", "", "not a whole number of pieces"},
		{"1,5G\tdisc 2\n512\t2019\n12K\tnotes, old\n2G\ttotal\n", "stock=4.7GB",
			"1×1610612736 disc 2, 1×512 2019, 1×12288 notes, old; in B", "as a total"},
		{"900M\t2019\n", "format=du stock=4.7g", "1×900 2019; in M", ""},
		{"9\ta/b\n20\ta\n", "format=du ?skip-rows=1", "1×20 a", "count twice"},
		{"size,name\n0.9164261159999998,a\n28.251553606999998,b\n", "", "1×0.916426116 a, 1×28.251553607 b", "rounded"},
		{"length,qty\n333.33333333333331,3\n", "", "3×333.333333333", "rounded"},
		{`{"unit":"in","capacity":96,"items":[{"weight":5}]}`, "name=a.json kerf=3mm", "1×5; in in", ""},
	})
}

func TestAUnitMayStandApartFromItsLength(t *testing.T) {
	expectReadings(t, []reading{
		{"Qty,Length,Unit\n2,2.5,M\n3,800,mm\n", "", "2×2500, 3×800; in mm", ""},
		{"Qty,Length,Length unit\n2,25,cm\n3,80,\n", "?unit=cm", "2×25, 3×80; in cm", "line 3"},
		{"Qty,Length,UOM\n2,25,m\n", "unit=mm", "2×25; in mm", ""},
		{"Qty,Length,UOM\n2,25,ea\n", "", "2×25", ""},
		{"Qty,Length,UOM\n2,25,m\n1,9,ea\n", "?unit=m", "2×25, 1×9; in m", "line 3"},
		{"Qty,Length (mm),UOM\n2,25,m\n", "", "2×25; in mm", ""},
		{"2.5,m,3\n800,mm,2\n", "", "3×2500, 2×800; in mm", ""},
		{"Units: cm\nLength,Qty\n25,2\n", "", "2×25; in cm", ""},
		{"Units,cm\nPart,Length,Qty\na,25,2\n", "", "2×25 a; in cm", ""},
		{"Length,Qty\n25,2\nAll dimensions are in inches unless noted\n", "", "2×25; in in", ""},
		{"Lengths in order\nLength,Qty\n25,2\n", "", "2×25", "read as a title"},
		{"All sizes in cm\n3 x 25\n", "", "3×25; in cm", ""},
		{"Sizes in cm:\n3 x 25\nSizes in mm:\n2 x 9\n", "", "", "write each length with its unit"},
		{"Qty,Length,\n,ft,in\n2,8,6\n3,3,\n1,,2 1/2\n", "", "2×102, 3×36, 1×2.5; in in", ""},
		{"Qty,Feet,Inches\n2,8,6\n", "columns=length=2", "2×102; in in", ""},
		{"Qty,Length (ft),Length (in)\n2,8,96\n", "", "", "which column"},
		{"Qty,Length (ft),Width (in)\n2,8,6\n", "", "width 6: 2×8; in ft", ""},
	})
}

func TestSizesAreWrittenAsTheyCame(t *testing.T) {
	for _, c := range []struct{ length, flags, want string }{
		{`22 1/2"`, "stock=8' kerf=0.125", `22 1/2" 96" 1/8"`},
		{`22.5"`, "stock=96 kerf=1/8", `22.5" 96" 0.125"`},
		{`8' 6"`, "stock=10' kerf=1/8", `8' 6" 10' 1/8"`},
		{`2'-4 1/2"`, "stock=10' kerf=1/8", `2'-4 1/2" 10'-0" 1/8"`},
		{`6.6'`, `stock=20 kerf=1/8"`, `6.6' 20' 1/8"`},
		{`36 in`, "stock=6m kerf=3mm", `36 ~236.220 ~0.118`},
		{`2.5 m`, "stock=12000mm kerf=3mm", `2.5 12 0.003`},
		{`1536M`, "format=du stock=4.7G kerf=4K", `1.5G 4.7G 4K`},
	} {
		job, said := reading{text: c.length + "\n", flags: c.flags}.read(t)
		if job == nil {
			t.Fatalf("%s: %s", c.length, said)
		}
		in := job.Problems[0]
		got := in.Written(in.Items[0].Weight) + " " + in.Written(in.Capacity) + " " + in.Written(in.Kerf)
		if got != c.want {
			t.Errorf("%s with %s: got %s, want %s", c.length, c.flags, got, c.want)
		}
	}
}
