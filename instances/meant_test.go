package instances

import (
	"cmp"
	"errors"
	"fmt"
	"strings"
	"testing"
)

// reading is a file and some flags, with what must be read and what must be said.
type reading struct {
	text string
	// flags are name=value, a space apart. The stock is 6000 unless they give one. Without a last flag that starts
	// with ?, the file must be asked about, and that flag must be among the answers.
	flags string
	// want is as describe has it, and empty for a refusal. says lists, a | apart, parts of the
	// warnings and the error. With none, there may be none.
	want, says string
}

// fieldOf returns ReadOptions.Rack.GroupBy for stock-group-by.
func fieldOf(key string) string {
	field := "ReadOptions."
	for word := range strings.SplitSeq(strings.Replace(key, "stock-", "rack.-", 1), "-") {
		field += strings.ToUpper(word[:1]) + word[1:]
	}
	return field
}

func optionsOf(flags string) (o ReadOptions, name string, err error) {
	for flag := range strings.FieldsSeq(flags) {
		key, value, _ := strings.Cut(flag, "=")
		size, unit, _ := ParseMeasure(value)
		texts := map[string]*string{"rack": &o.StockFile, "name": &name, "problem": &o.Problem}
		for _, field := range o.TableFields() {
			texts[field.Name] = field.Value
		}
		switch key {
		case "stock":
			stock, stockErr := ParseStock(value)
			o.Stock, err = append(o.Stock, stock), errors.Join(err, stockErr)
		case "kerf":
			o.Kerf, o.Units.Kerf = &size, unit
		case "keep":
			o.Keep, o.Units.Keep = &size, unit
		case "bins":
			o.Bins = &size.Units
		case "merge":
			o.Merge = append(o.Merge, value)
		case "partial":
			o.Partial = true
		default:
			*cmp.Or(texts[key], texts[fieldOf(key)]) = value
		}
	}
	if !o.suppliesBins() && o.Bins == nil && !strings.Contains(name, ".") {
		o.Capacity = &Decimal{Units: 6000}
	}
	return o, cmp.Or(name, "in"), err
}

// describe lists each group's items in the file's unit, and then that unit.
func describe(all []*Instance) string {
	var groups []string
	for _, in := range all {
		var items []string
		for _, item := range in.Items {
			text := fmt.Sprintf("%d×%s %s", item.Count, in.Stated(item.Weight), item.Label)
			items = append(items, strings.TrimSpace(text))
		}
		groups = append(groups, strings.TrimPrefix(in.Name+": "+strings.Join(items, ", "), ": "))
	}
	if unit, _ := all[0].Units(); unit != "" {
		groups = append(groups, "in "+unit)
	}
	return strings.Join(groups, "; ")
}

func (c reading) read(t *testing.T) (job *Job, said string) {
	t.Helper()
	given, answer, asks := strings.Cut(c.flags, "?")
	options, name, err := optionsOf(given)
	if err != nil {
		t.Fatal(err)
	}
	options.Warn = func(warning *Error) { said += warning.Error() + "\n" }
	job, err = ReadJob(strings.NewReader(c.text), name, options)
	if err != nil {
		said += err.Error()
	}
	if !asks {
		return job, said
	}
	key, value, _ := strings.Cut(answer, "=")
	if !strings.Contains(said, fmt.Sprintf("[%s=%q:", fieldOf(key), value)) {
		return nil, "no such answer: " + said
	}
	job, more := reading{text: c.text, flags: given + " " + answer}.read(t)
	return job, said + more
}

func (c reading) isSaid(said string) bool {
	for part := range strings.SplitSeq(c.says, "|") {
		if !strings.Contains(said, part) {
			return false
		}
	}
	return c.says != "" || said == ""
}

func expectReadings(t *testing.T, cases []reading) {
	t.Helper()
	for _, c := range cases {
		job, said := c.read(t)
		var got string
		if job != nil {
			got = describe(job.Problems)
		}
		if got != c.want || !c.isSaid(said) {
			t.Errorf("%.100q with %q:\n got %q, saying %q\nwant %q, saying %q",
				c.text, c.flags, got, said, c.want, c.says)
		}
	}
}

func TestAQuoteNeverSwallowsARow(t *testing.T) {
	expectReadings(t, []reading{
		{"length,qty\n\"9\" ,2\n\"8\" ,3\n", "", "2×9, 3×8", ""},
		{"qty,length\n2,\"9\" ", "", "2×9", ""},
		{"length,part\n9,\"Big\" rail\n8,\"leg\"\n", "", `1×9 "Big" rail, 1×8 leg`, ""},
		{"part,length,note\n\"a, b\" rail,9,\"x\"\n", "", `1×9 "a, b" rail`, ""},
		{"part,length\n\"a 2\" rail, long\",9\n", "", `1×9 a 2" rail, long`, ""},
		{"length,part\n9,\"top\nrail\"\n0,leg\n", "", "1×9 top\nrail", "line 4"},
		{"length,part\n9,\"rail\n8,\"leg\"\n", "", "", "line 2: a quote is opened and never closed"},
		{"length,material\n9,oak\n8,\"\n7,\"\n", "", "oak: 1×9, 1×8, 1×7", ""},
		{"length,part\n9,\"rail\n8,leg 2\"\n", "", "", "line 2: a quoted cell runs on to line 3"},
		{"length|part\n9|a;b\n", "", "1×9 a;b", ""},
		{"9\";2\n8\";3\n", "", "2×9, 3×8; in in", ""},
		{"length\n\"9\"\"\"\n\"8\"\"\"\n", "", "1×9, 1×8; in in", ""},
	})
}

func TestAPastedLengthNeedsNoDigitBeforeItsFraction(t *testing.T) {
	expectReadings(t, []reading{
		{"¾ shim\n2 x ½ spacer\n3 x .25\n", "", "1×0.75 shim, 2×0.5 spacer, 3×0.25", ""},
	})
}

func TestMaterialsNeverShareABar(t *testing.T) {
	expectReadings(t, []reading{
		{"length,qty,Species\n9,1,Oak\n8,2,pine\n7,3, oak\n", "", "Oak: 1×9, 3×7; pine: 2×8", ""},
		{"length,qty,Species\n9,1,Oak\n8,2,pine\n", "group-by=none", "1×9, 2×8", ""},
		{"length,qty,Species\n9,1,Oak\n8,2,pine\n", "problem=pine", "pine: 2×8", ""},
		{"Länge;Stück;Querschnitt\n9;1;40 X 40\n8;2;40×40\n7;1;40x20\n", "", "40 X 40: 1×9, 2×8; 40x20: 1×7", ""},
		{"L,W,T,Qty\n9,3,3/4,1\n8,3.0,0.75,2\n7,3,1,1\n", "",
			"width 3, thickness 3/4: 1×9, 2×8; width 3, thickness 1: 1×7", ""},
		{"length,Dia (mm)\n9,19.05\n8,\"3/4\"\"\"\n", "", "diameter 19.05: 1×9, 1×8", ""},
		{"length,Rough width,Width\n9,50,45\n8,50,40\n", "", "width 50: 1×9, 1×8", ""},
		{"Size,Length,Qty\n2x4,9,1\n2x6,8,2\n", "", "2x4: 1×9; 2x6: 2×8", ""},
		{"width,qty\n9,1\n8,2\n", "", "1×9, 2×8", ""},
		{"length,qty,Material cost\n9,1,3\n8,2,4\n", "", "1×9, 2×8", ""},
		{"length,qty,material\n9,1,oak\n8,2,\n", "?blank-material=above", "oak: 1×9, 2×8", "line 3"},
		{"length,qty,material\n9,1,oak\n8,2,\n", "?blank-material=none", "oak: 1×9; no material: 2×8", "line 3"},
		{"length,qty,Colour\n9,1,red\n8,2,white\n", "?group-by=+Colour", "red: 1×9; white: 2×8", "line 3"},
		{"length,qty,Colour\n9,1,red\n8,2,white\n", "?columns=ignore=Colour", "1×9, 2×8", "line 3"},
		{"length,name\n9,HEA 200 a\n8,HEA 100\n7,b HEA 200\n", "?group-by=+label-material",
			"hea 200: 1×9 HEA 200 a, 1×7 b HEA 200; hea 100: 1×8 HEA 100", "in the labels"},
		{"length,qty,grade,Sort\n9,1,A,x\n8,2,A,y\n", "group-by=grade,4", "A, x: 1×9; A, y: 2×8", ""},
		{"length,material\n9,Oak\n8,oak.\n7,ｏａｋ\n6,oa\u200bk\n", "", "Oak: 1×9, 1×8, 1×7, 1×6", ""},
		{"length,material\n9,oak\n8,ditto\n7,ash\n6,Ditto\n", "", "oak: 1×9, 1×8; ash: 1×7, 1×6", ""},
		{"length,qty,Pipe,Room\n9,1,1/2,a\n8,2,3/4,b\n", "?group-by=+Pipe", "Pipe 1/2: 1×9; Pipe 3/4: 2×8", "Pipe"},
		{"length,qty,Room,Angle1,Price\n9,1,a,0,3\n8,2,b,45,4\n", "", "1×9, 2×8", ""},
		{"length,qty,Stock length\n9,1,60\n8,2,30\n", "", "", `ReadOptions.GroupBy="+Stock length"`},
		{"length,qty,Holz\n9,1,Erle\n8,2,Ulme\n", "", "Erle: 1×9; Ulme: 2×8", ""},
		{"length,qty,Treatment\n9,1,PT\n8,2,\n", "", "", `ReadOptions.GroupBy="+Treatment"`},
		{"length,qty,NPS,Schedule\n9,1,2,40\n8,2,2,80\n", "", "", `ReadOptions.GroupBy="+Schedule"`},
		{"length,material\n9,カシ\n8,ガシ\n", "", "カシ: 1×9; ガシ: 1×8", ""},
		{"length,qty\n9,1\n", "group-by=wood", "", `there is no column "wood"; give one of "length", "qty"`},
		{"3 x 9 oak rail\n2 x 8 pine leg\n", "?group-by=none", "3×9 oak rail, 2×8 pine leg", "+label-material"},
		{"Oak:\n3 x 9\nPine:\n2 x 8\n", "?group-by=+subheading", "Oak: 3×9; Pine: 2×8", "the subheadings"},
		{"name,length\nOak\na,9\nPine\nb,8\n", "group-by=subheading", "Oak: 1×9 a; Pine: 1×8 b", "as a subheading"},
	})
}

func TestAPastedQuantityMayStandAtEitherEnd(t *testing.T) {
	expectReadings(t, []reading{
		{"36 leg x4\n20 (x2)\n10 - 3 pcs\n11 top qty: 5\n12 stud 2x4\n14 box4\n", "",
			"4×36 leg, 2×20, 3×10, 5×11 top, 1×12 stud 2x4, 1×14 box4", ""},
		{"8 legs 720 mm\nrail 1150mm x 4\n480 mm 12 slats\n", "", "8×720 legs, 4×1150 rail, 12×480 slats; in mm", ""},
		{"8 legs 720\n4 rails 1150\n", "", "8×720 legs, 4×1150 rails", ""},
		{"8 legs 720\n4 rails\n", "", "", "line 2: which number"},
		{"3 x 1200\ntwo legs\n2 x 900\n", "", "", `line 2: "two legs" has no length`},
		{"shelf 2 720 mm\n", "?columns=label,length", "1×720 shelf 2; in mm", "which number"},
		{"320*12\n880*5\n", "?columns=length,quantity,label", "12×320, 5×880", "which number"},
		{"Part   Length   Qty\ntop rail   900   2\nleg   400   4\n", "", "2×900 top rail, 4×400 leg", ""},
		{"(4) 36\n2 - 24\" rail\n", "unit=in", "4×36, 2×24 rail; in in", ""},
		{"900 - 18mm ply\n", "?columns=length,label", "1×900 18mm ply", "which number"},
		{"36 leg (4)\n", "", "4×36 leg", ""},
		{"2x4 @ 96\"\n", "", "1×96 2x4; in in", ""},
		{"4 - 36\n", "?columns=quantity,length,label", "4×36", "which number"},
	})
}

func TestTheRightColumnsAreRead(t *testing.T) {
	expectReadings(t, []reading{
		{"Finished length,Rough length,Qty\n60,65,2\n", "", "2×65", ""},
		{"Length,Cut length,Qty\n60,65,2\n", "?columns=length=Length", "2×60", "length=Cut length"},
		{"Width (mm),Rolls\n1240,14\n", "?columns=quantity=Rolls", "14×1240; in mm", "Rolls"},
		{"Pos,No.,Length\n1,4,90\n2,2,80\n", "?columns=quantity=No.", "4×90, 2×80", "No."},
		{"No.,Length\n1,90\n2,80\n3,70\n", "", "1×90, 1×80, 1×70", ""},
		{"Pituudet,Maara\n900,4\n", "?columns=length=Pituudet,quantity=Maara", "4×900", "which column"},
		{"Length,2700,4300\nQuantity,40,15\n", "", "40×2700, 15×4300", ""},
		{"length,qty,done\n9,5,2\n8,1,1\n", "?columns=minus=done", "3×9", "taken off"},
		{",Finished,,Rough,\nQty,Length,Width,Length,Width\n2,60,4,65,5\n", "", "width 5: 2×65", ""},
		{"Part,Size,,Qty\n,Width,Length,\na,5,60,2\n", "", "width 5: 2×60 a", ""},
		{"X,COPIES,NESTING_LENGTH\n60,2,4\n", "", "", "ReadOptions.Columns"},
		{"X,Qty,Overlap length\n60,2,4\n", "?columns=length=X", "2×60", "which column"},
		{"Rafter length,Weight (kg),Qty\n60,4,2\n", "", "2×60", ""},
		{"Stock length,Length (mm),Total length,Qty\n900,60,120,2\n", "", "2×60; in mm", ""},
		{"a,b (in),c (mm)\n2,60,7\n", "columns=length=2,quantity=1", "2×60; in in", ""},
		{"Qty,Total qty,Length\n2,6,60\n", "", "6×60", ""},
		{"Qty,Total qty,Length\n4,6,60\n", "?columns=quantity=Qty", "4×60", "in place of"},
		{"Qty,Total amount,Length\n2,600,60\n", "", "2×60", ""},
		{"3 pcs,1200 mm,rail\n", "", "3×1200 rail; in mm", ""},
		{"2B,1200,3\n", "", "3×1200 2B", ""},
		{"3,1200,rail\n", "?columns=length=2,quantity=1", "3×1200 rail", "there is no header"},
		{"1200 x 3 rail\n", "columns=length,quantity,label", "3×1200 rail", ""},
		{"900\t2019\n800\t2020\n", "?columns=length=1,quantity=none,ignore=2", "1×900, 1×800", "there is no header"},
		{"900 2019 trip\n", "columns=length,label", "1×900 2019 trip", ""},
		{"58 57 38\n22 23 75\n", "?format=lengths", "1×58, 1×57, 1×38, 1×22, 1×23, 1×75", "which number"},
		{"58 57 1/2 38\n22\n", "format=lengths", "1×58, 1×57.5, 1×38, 1×22", ""},
		{"1.3, 1.29, 0.5\n", "", "1×1.3, 1×1.29, 1×0.5", ""},
		{"1,3; 1,29; 0,5\n", "", "1×1.3, 1×1.29, 1×0.5", ""},
		{"1.3, 1.29\n1.2, 0.5\n", "", "", `ReadOptions.Format="lengths"`},
		{"- 28x 11\"\n* 14 x ~21\" leg\n• 2 x 3.5\"\n", "", "28×11, 14×21 leg, 2×3.5; in in", ""},
		{"1. 3 x 1200\n2. 2 x 800\n", "", "3×1200, 2×800", ""},
		{"3 x 1200, 2 x 800 leg; 4x50\n", "", "3×1200, 2×800 leg, 4×50", ""},
		{"Rail: 3 x 1200\nSide leg - 2 x 800\n", "", "3×1200 Rail, 2×800 Side leg", ""},
		{"2x4 96\" stud\n", "", "1×96 2x4 stud; in in", ""},
	})
}

func TestTheRightRowsAreRead(t *testing.T) {
	const named = "part,length,qty\na,100,2\nb,200,1\n"
	expectReadings(t, []reading{
		{named + "Subtotal,400,\nc,50,1\nGrand total,,4\n", "", "2×100 a, 1×200 b, 1×50 c",
			"line 4: skipped|line 6: skipped"},
		{named + "Frame total,400,3\nc,50,1\n", "", "2×100 a, 1×200 b, 1×50 c", "line 4: skipped as a total"},
		{named + "total stop,70,1\nc,50,1\n", "", "2×100 a, 1×200 b, 1×70 total stop, 1×50 c", ""},
		{named + "sum,70,1\nc,50,1\n", "?read-rows=4", "2×100 a, 1×200 b, 1×70 sum, 1×50 c", "adds nothing up"},
		{named + "Total length,70,1\n", "?skip-rows=4", "2×100 a, 1×200 b", "adds nothing up"},
		{named + "sum_test.go,70,1\n", "", "2×100 a, 1×200 b, 1×70 sum_test.go", ""},
		{named + "sum,300,1\nc,50,1\n", "", "2×100 a, 1×200 b, 1×50 c", "skipped as a total"},
		{named + ",300,3\n", "", "2×100 a, 1×200 b", "line 4: skipped as a total"},
		{named + ",300,3\n", "totals=read", "2×100 a, 1×200 b, 3×300", ""},
		{named + ",300,4\n", "", "2×100 a, 1×200 b, 4×300", ""},
		{"length,qty\n100,1\n200,1\n300,2\n", "?read-rows=4", "1×100, 1×200, 2×300", "is the sum"},
		{"length,qty\n100,1\n200,1\n300,2\n", "totals=skip", "1×100, 1×200", "skipped"},
		{"length,qty\n100,7\n200,4\n300,11\n", "", "7×100, 4×200", "skipped"},
		{"capacity,900\nlength,quantity,label\n100,7,total\n300,7,\n", "", "7×100 total, 7×300", ""},
		{named + "part,length,qty\nc,50,1\n", "", "2×100 a, 1×200 b, 1×50 c", ""},
		{named + "hinge,,4\nscrew,-,9\n", "?skip-rows=4,5", "2×100 a, 1×200 b", "line 4|has no length|2 such rows"},
		{named + strings.Repeat("hinge,,4\n", 6), "?skip-rows=incomplete", "2×100 a, 1×200 b", "6 such rows"},
		{named + "rail\nc,50,1\n", "", "", `line 4: "rail" has no length`},
		{named + "c,50,\n", "?blank-quantity=1", "2×100 a, 1×200 b, 1×50 c", "line 4"},
		{"Make 4\n" + named, "?sets=4", "8×100 a, 4×200 b", "line 1"},
		{named + strings.Repeat("c,50,0\n", 9), "", "2×100 a, 1×200 b",
			"line 12: skipped since its quantity is 0, which makes 9"},
		{"length,Include?\n9,x\n8,\n", "", "1×9", "line 3: skipped since \"Include?\" switches it off"},
		{"length,qty,Skip\n9,1,no\n8,1,YES\n7,1,\n", "", "1×9, 1×7", "line 3"},
		{"length,qty,Use\n9,1,door\n8,1,roof\n", "", "1×9, 1×8", ""},
		{"length,qty,Status\n9,1,open\n8,1,Void\n", "?skip-rows=Status=Void", "1×9", "line 3"},
		{"length,qty,Note\n9,1,\n8,1,cancelled by Al\n", "", "", "line 3|is it in the job?"},
		{"length,qty,Done\n9,1,no\n8,1,x\n", "?read-rows=Done=x", "1×9, 1×8", "line 3"},
		{"length,qty,Allowance\n9,1,0\n8,2,3\n", "?columns=plus=Allowance", "1×9, 2×11", "added to the length"},
		{"length,qty,length\n9,1,7\n", "?columns=length=3", "1×7", `"length" in column 3`},
		{"length,qty,Sets\n9,1,1\n8,2,3\n", "?columns=sets=Sets", "1×9, 6×8", "multiplies"},
		{named + "#4,50,1\n# old,60,1\n", "?skip-rows=5", "2×100 a, 1×200 b, 1×50 #4", "line 5"},
		{"length,qty\n9,1\n1O0,1\n", "", "", `"1O0", is not a number`},
	})
}

func TestVPSolversFilesOpenAsTheyDoThere(t *testing.T) {
	expectReadings(t, []reading{
		{"1 100 3 40 2 30 0 60 1", "name=a.vbp", "2×40, 1×60", "its demand is 0"},
		{"1\n100\n1\n40\n2\n$VTYPE{I};\n$CTYPE{>};\n$BINARY{0};\n", "name=a.vbp", "2×40", ""},
		{"#INSTANCE_BEGIN# $INSTANCE{ 1 1 100 1 -1 2 1 2 40 0 0 }; $RELAX{0}; #INSTANCE_END#",
			"name=a.mvp", "2×40", "is 0"},
		{"1 100 1 40 2\nVTYPE: I\nBINARY: 1\n", "name=a.vbp", "", "line 3: BINARY{1} allows only one copy"},
		{"1 100 1 40 2 7", "name=a.vbp", "", "more than the 1 items"},
		{"1 100 40000" + strings.Repeat(" 7 0", 39_999) + " 5 1", "name=a.vbp", "1×5", "its demand is 0"},
	})
}

func TestAReadingIsSummedUpInOneLine(t *testing.T) {
	job, _ := reading{text: "Part,Profile,Cut length (mm),Qty\na,L40,9,2\nb,L50,8,3\n"}.read(t)
	const want = `in: read 2 rows and 5 pieces in 2 groups: length from "Cut length (mm)", quantity from "Qty", ` +
		`label from "Part", grouped by "Profile"; sizes in mm`
	if got := strings.Join(job.Reading, "\n"); got != want {
		t.Errorf("got %s", got)
	}
}
