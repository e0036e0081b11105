package instances

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestOrdinaryListsAreReadWithNoQuestion(t *testing.T) {
	// Each has four legs of 430 and two rails of 1150, and three slats of 600.
	for _, text := range []string{
		"Part,Length,Qty,Notes\nleg,430,4,taper two faces\nrail,1150,2,\nslat,600,3,round the edges\n",
		"Part no,Description,Length,Qty\n1001,leg,430,4\n1002,rail,1150,2\n1003,slat,600,3\n",
		"Name,Length,Qty,Price,Total\nleg,430,4,2.5,10\nrail,1150,2,7,14\nslat,600,3,3,9\n",
		"Room,Part,Length,Qty\nkitchen,leg,430,4\nkitchen,rail,1150,2\nhall,slat,600,3\n",
		"Pos,Bezeichnung,Länge,Stück,Bemerkung\n1,Bein,430,4,\n2,Zarge,1150,2,gefast\n3,Leiste,600,3,\n",
		"ITEM NO.,QTY.,DESCRIPTION,LENGTH,ANGLE1,ANGLE2\n1,4,leg,430,45,0\n2,2,rail,1150,45,45\n3,3,slat,600,0,0\n",
		"ID,Length (mm),Quantity,Weight (kg)\nA1,430,4,1.2\nA2,1150,2,3.1\nA3,600,3,1.6\n",
		"Mark,Qty,Length,Total length,Drawing,Rev\nM1,4,430,1720,D-1,A\nM2,2,1150,2300,D-1,B\nM3,3,600,1800,D-2,A\n",
		"#,Part,Length,Qty,Due date\n1,leg,430,4,2026-03-01\n2,rail,1150,2,2026-03-01\n3,slat,600,3,2026-04-02\n",
		"Job,Customer,Part,Length,Qty\n17,Ames,leg,430,4\n17,Ames,rail,1150,2\n18,Boyd,slat,600,3\n",
		"Garden bench\nDrawn 2026-01-05\n\nPart,Length,Qty\nleg,430,4\nrail,1150,2\nslat,600,3\nTotal,,9\n",
		"Part,Length,Qty\nleg,430,4\nrail,1150,2\nslat,600,3\n\nSand everything before gluing\nChecked by,Al\n",
		"Assembly,Part,Cut length,Finished length,Qty\nbase,leg,430,420,4\nbase,rail,1150,1140,2\ntop,slat,600,590,3\n",
		"Part,Length,Qty,Status\nleg,430,4,open\nrail,1150,2,to do\nslat,600,3,\n",
		"SKU,Part,Length,Qty,Supplier\nL-43,leg,430,4,Acme\nR-115,rail,1150,2,Total Timber\nS-60,slat,600,3,Acme\n",
		"Part,Length,Qty,Colour,Location\nleg,430,4,white,A3\nrail,1150,2,white,B1\nslat,600,3,White,A3\n",
		"Part,Length,Qty,Unit cost,Unit,Priority\nleg,430,4,$2.50,ea,1\nrail,1150,2,$7,ea,2\nslat,600,3,$3.00,ea,1\n",
		"Part,Length,Qty,Sets,Left end,Right end\nleg,430,4,1,90,45\nrail,1150,2,1,45,45\nslat,600,3,1,90,90\n",
		"Part,Length,Qty,Anything\nleg,430,4,these go under the long end of the top\nrail,1150,2,\nslat,600,3,spare\n",
		"| Part | Length | Qty | Comment |\n|-|-|-|-|\n| leg | 430 | 4 | |\n" +
			"| rail | 1150 | 2 | ok |\n| slat | 600 | 3 | |\n",
	} {
		job, said := reading{text: text}.read(t)
		if job == nil || plan(job) != "[[4×430 2×1150 3×600]]" {
			t.Errorf("%q: %s", text, said)
		}
	}
}

// plan lists each group's counts and weights.
func plan(job *Job) string {
	groups := make([][]string, len(job.Problems))
	for i, in := range job.Problems {
		for _, item := range in.Items {
			groups[i] = append(groups[i], fmt.Sprint(item.Count, "×", in.Stated(item.Weight)))
		}
	}
	return fmt.Sprint(groups)
}

// strangeList writes a job with headings that may be unknown, shuffled columns and stray rows, and returns its plan.
func strangeList(t *rapid.T) (text, want string) {
	rows := [][]string{{
		pick(t, "length", "Length", "Mitta", "Span", "A"),
		pick(t, "quantity", "Qty", "Rolls", "Sticks", "Darab", "No."),
		pick(t, "material", "Material", "Faanyag", "Family", "Sort"), pick(t, "label", "Part", "Alkatresz"),
		pick(t, "extra", "Notes", "Shelf", "Megjegyzes"),
	}}
	groups := make([][]string, rapid.IntRange(1, 2).Draw(t, "materials"))
	for i := range rapid.IntRange(2, 7).Draw(t, "rows") {
		length, count := rapid.IntRange(1, 3000).Draw(t, "length"), rapid.IntRange(2, 40).Draw(t, "count")
		material := rapid.IntRange(0, len(groups)-1).Draw(t, "material")
		if i < len(groups) {
			material = i
		}
		groups[material] = append(groups[material], fmt.Sprint(count, "×", length))
		rows = append(rows, []string{
			fmt.Sprint(length), fmt.Sprint(count), []string{"tolgy", "fenyo"}[material], fmt.Sprint("part ", i),
			pick(t, "note", "", "front", "back"),
		})
		switch pick(t, "stray", "", "", "", "", "hardware", "empty", "none wanted", "total") {
		case "hardware":
			rows = append(rows, []string{"", "4", "", "hinge", ""})
		case "empty":
			rows = append(rows, make([]string, 5))
		case "none wanted":
			rows = append(rows, []string{"500", "0", "tolgy", fmt.Sprint("spare ", i), ""})
		case "total":
			rows = append(rows, []string{"7777", "", "", "Total", ""})
		}
	}
	order := rapid.Permutation([]int{0, 1, 2, 3, 4}).Draw(t, "columns")
	text = pick(t, "title", "", "Garden shed\n", "Job,17\n\n")
	for _, row := range rows {
		for i, at := range order {
			text += row[at] + string(",,,,\n"[i])
		}
	}
	return text, fmt.Sprint(groups)
}

// leadsTo reports whether some answers, one after another, give a plan.
func leadsTo(attempt *Attempt, want string, questions int) bool {
	if attempt.Job != nil {
		return plan(attempt.Job) == want
	}
	return questions > 0 && slices.ContainsFunc(attempt.Answers, func(answer Answer) bool {
		return leadsTo(attempt.With(answer), want, questions-1)
	})
}

func TestAStrangeListGivesItsPlanOrAQuestionWithARightAnswer(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		const mostQuestions = 6
		text, want := strangeList(t)
		job, err := ReadJob(strings.NewReader(text), "list.csv", bars)
		if question := QuestionIn(err); question != nil {
			if !leadsTo(question, want, mostQuestions) {
				t.Fatalf("no answer gives %s: %v\n%s", want, err, text)
			}
		} else if err != nil || plan(job) != want {
			t.Fatalf("got %+v, %v; want %s\n%s", job, err, want, text)
		}
	})
}

func TestWhatCannotChangeThePlanIsNotAsked(t *testing.T) {
	expectReadings(t, []reading{
		{"length,qty,Sets\n9,2,1\n8,3,1\n", "", "2×9, 3×8", ""},
		{"length,qty,part\n9,2,a\n,0,b\n9,3,c\n", "", "2×9 a, 3×9 c", "line 3: skipped"},
		{"length,Cut length,qty\n9,9,2\n", "", "2×9", ""},
		{"length,material,Kind\n9,oak,hard\n8,pine,soft\n7,oak,hard\n", "", "oak: 1×9, 1×7; pine: 1×8", ""},
	})
}

func TestABenchmarkIsNeverTakenForAPlainList(t *testing.T) {
	expectReadings(t, []reading{
		{"4 100\n49\n41\n34\n33\n", "name=a.txt", "1×49, 1×41, 1×34, 1×33", ""},
		{"9\n100\n49\n41\n34\n", "stock=100 ?format=list", "1×9, 1×100, 1×49, 1×41, 1×34", "does not count the rows"},
		{"1500\n3\n450 8\n380 5\n210 9\n", "?format=csp", "8×450, 5×380, 9×210", "does not count the rows"},
		{"1500\n2\n450 8\n380 5\n", "name=a.txt", "", "if that is the capacity, give ReadOptions.Format"},
		{"1200\n800\n650\n", "", "1×1200, 1×800, 1×650", ""},
	})
}

func TestRoundingNeverLetsPiecesFit(t *testing.T) {
	expectReadings(t, []reading{
		{"length,qty\n3000.0000000001234,2\n", "", "2×3000.000000001", "rounded"},
		{"length,qty\n3000.0000000001234,2\n", "round=down", "2×3000", "rounded"},
	})
}

func TestEveryNumberIsAccountedFor(t *testing.T) {
	expectReadings(t, []reading{
		{"4 legs - 720mm\n2 rails, 1150mm\nslats (12) 480mm\n", "", "4×720 legs, 2×1150 rails, 12×480 slats; in mm",
			""},
		{"4 legs, 720 mm\n2 rails, 1150 mm\n", "name=a.csv stock=6m", "4×720 legs, 2×1150 rails; in mm", ""},
		{"four legs 720 mm\n900 - 2\n", "unit=mm", "4×720 legs, 2×900; in mm", ""},
		{"720 mm (pair)\n", "", "", `the quantity "pair", is not a number`},
		{"Job 1042\n4 x 720\n", "?skip-rows=1", "4×720", "may be a title"},
		{"Length,Order\n720,4\n", "?columns=quantity=Order", "4×720", "what are the numbers"},
		{"Length,Piece\n720,4\n", "?columns=quantity=Piece", "4×720", "they are names"},
		{"Length,\n720,4\n", "?columns=quantity=2", "4×720", "column 2"},
		{"Width,Weight,Qty\n720,40,4\n", "?columns=length=Width", "4×720", "which column"},
		{"Length,Qty,Notes\n720,4,oak\n90,2,pine\n", "?group-by=+Notes", "oak: 4×720; pine: 2×90",
			"different materials"},
		{"Length,Qty,Frames\n720,4,3\n", "?columns=sets=Frames", "12×720", "multiplies"},
		{"Frames:,3\nLength,Qty per frame\n720,4\n", "?sets=3", "12×720", "multiply"},
		{"Part,Length,Qty\na,720,4\nb,1150,2\nAll,1870,6\n", "?skip-rows=4", "4×720 a, 2×1150 b", "is the sum"},
		{"Part,Length\na,720\nb (cancelled),900\n", "", "", "line 3|is it in the job?"},
		{",Length,Qty\n0,720,4\n1,300,4\n2,200,1\n", "", "4×720, 4×300, 1×200", ""},
	})
}

func TestASignOfAnotherReadingIsAskedAbout(t *testing.T) {
	expectReadings(t, []reading{
		{"Qty,Description,Length,Material\n4,IPE 200,3000,S355\n2,HEA 160,2000,S355\n", "?group-by=+label-material",
			"S355, ipe 200: 4×3000 IPE 200; S355, hea 160: 2×2000 HEA 160", "in the labels"},
		{"Part,Length\n200UB25,900\n150PFC,800\n", "?group-by=+label-material",
			"200ub25: 1×900 200UB25; 150pfc: 1×800 150PFC", "in the labels"},
		{"Part,Length\n3/4 EMT,90\n1/2 EMT,80\n", "?group-by=+label-material",
			"3/4 emt: 1×90 3/4 EMT; 1/2 emt: 1×80 1/2 EMT", "in the labels"},
		{"Part,Length\npipe 1,90\npipe 2,80\n", "", "1×90 pipe 1, 1×80 pipe 2", ""},
		{"PartNo,Length\nT15,90\nT30,80\nT15,70\n", "?group-by=+PartNo", "T15: 1×90 T15, 1×70 T15; T30: 1×80 T30",
			"T30"},
		{"Length,Qty per unit,Units\n1200,2,10\n800,4,10\n", "?columns=sets=Units", "20×1200, 40×800", "Units"},
		{"4 gates\nLength,Qty per gate\n900,2\n", "?sets=4", "8×900", "multiply|title"},
		{"2 x 900\nI need two of these frames\n", "?sets=2", "4×900", "multiply|title"},
		{"SlitWidth,Length,Qty\n450,2000,12\n620,2000,8\n", "?columns=length=SlitWidth", "12×450, 8×620", "which"},
		{"Length,Qty\nSHS 40\n900,2\nFlat 50\n800,1\n", "?group-by=+subheading", "SHS 40: 2×900; Flat 50: 1×800", "40"},
		{"Part,Length\nLegs (4),700\nTop,900\n", "?columns=quantity=none", "1×700 Legs (4), 1×900 Top", "is there one"},
		{"Length,Qty\n2.4,1\n900,2\n", "?read-rows=2", "1×2.4, 2×900", "another unit"},
		{"Mark,Qty,Feet,Inches\nA,4,6,3\n", "stock=96in", "4×75 A; in in", ""},
		{`{"version":"3","tests":[{"name":"a","time":1}]}`, "bins=2", "", `nested in "tests"`},
		{`[{"length":null,"qty":4},{"length":9,"qty":2}]`, "?skip-rows=incomplete", "2×9", "has no length"},
		{"// parts\n" + `[{"length":9,"qty":2}]`, "name=a.json stock=96", "", `found "// parts"`},
		{"Length,Grade\n900,A\n800,B\n700,ditto\n", "skip-rows=3,Grade!=A", "A: 1×900", "line 3|line 4"},
		{"2 @ 5 foot 6\n", "stock=96in", "2×66; in in", ""},
		{"2 @ 1200 + 1 spare\n", "", "", "which number"},
		{"2 x 900\n07700 900123\n", "?skip-rows=2", "2×900", "line 2"},
		{"test,count,duration\na,3,2\nb,9,1\n", "bins=2 ?columns=quantity=none", "1×2 a, 1×1 b", "how often"},
	})
}
