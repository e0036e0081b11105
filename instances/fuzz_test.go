package instances

import (
	"archive/zip"
	"bytes"
	"errors"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var fuzzedFlags = []string{
	"", "stock=12m kerf=3mm", `stock=20'x3@7 kerf=1/8" keep=6in partial`, "stock=4.7G format=du", "format=lengths",
	"format=list", "decimal=comma group-by=1,label", "columns=length,quantity,label totals=skip",
	"unit=in hidden=skip group-by=subheading", "name=a.vbp", "name=a.mvp", "name=a.csv stock=96", "columns=length=a",
	"bins=2", "stock=10m", "bins=3 format=go-tests", "format=sideways sets=2 skip-rows=2,incomplete,1!=a",
	"columns=plus=2,sets=3,minus=4 blank-material=above blank-quantity=0", "format=named bins=2",
}

// badVerb is what fmt prints for a verb that does not suit its argument.
var badVerb = regexp.MustCompile(`%![a-z]\([a-zA-Z*\[]|%!\(EXTRA`)

// expectSoundReading holds for any input: an error has a cause, and an instance is valid and can be written.
func expectSoundReading(t *testing.T, data []byte, flags string) *Job {
	t.Helper()
	options, name, _ := optionsOf(flags)
	options.Warn = func(warning *Error) {
		if badVerb.MatchString(warning.Cause) && !bytes.Contains(data, []byte("%")) {
			t.Errorf("the warning %q is garbled", warning.Cause)
		}
	}
	job, err := ReadJob(bytes.NewReader(data), name, options)
	if err != nil {
		if fault, ok := errors.AsType[*Error](err); !ok || fault.Cause == "" {
			t.Fatalf("the error %v names no cause", err)
		}
		expectAnswersToSettle(t, QuestionIn(err))
		return nil
	}
	var names []string
	for _, in := range job.Problems {
		if err := in.ValidateJob(); err != nil || in.Grouped && slices.Contains(names, in.Name) {
			t.Fatalf("%+v is invalid, or has another's name: %v", in, err)
		}
		names = append(names, in.Name)
		if in.Written(in.Items[0].Weight) == "" || in.Stated(in.Items[0].Weight).Units < 0 {
			t.Fatalf("%+v has a size that cannot be written", in)
		}
		var out bytes.Buffer
		if Write(&out, in, "json") != nil {
			continue // A partial one may have items that fit no bin.
		}
		if again := mustRead(t, out.String(), ReadOptions{}); len(again.Items) != len(in.Items) {
			t.Fatalf("%+v came back as %+v", in, again)
		}
	}
	return job
}

// expectAnswersToSettle fails if an answer leads to its own question again, or a table cannot be given other roles.
func expectAnswersToSettle(t *testing.T, attempt *Attempt) {
	t.Helper()
	if attempt == nil {
		return
	}
	question := attempt.Fault
	for _, answer := range attempt.Answers {
		if again := attempt.With(answer).Fault; again != nil && again.Error() == question.Error() {
			t.Fatalf("%s does not settle %v", answer.Setting, question)
		}
	}
	if table := attempt.FaultyTable(); table != nil && table.WithRole != nil && len(table.Roles) > 0 {
		for _, role := range table.Choices {
			attempt.WithRole(table, len(table.Roles)-1, role)
		}
	}
}

func FuzzTimings(f *testing.F) {
	for _, seed := range []string{
		junit, goEvents, `[1, 2.5]`, `{"a_test.go": 1, "b": {"time": "2s"}}`, `[["a", 1], {"name": "b", "ms": 2}]`,
		"a_spec.rb:31.2\nb: 1:02:05\n", "test,duration\na,3m20s\na,5m\n",
	} {
		for flags := range fuzzedFlags {
			f.Add([]byte(seed), uint8(flags))
		}
	}
	f.Fuzz(func(t *testing.T, data []byte, flags uint8) {
		expectSoundReading(t, data, fuzzedFlags[int(flags)%len(fuzzedFlags)])
	})
}

func FuzzCutList(f *testing.F) {
	for flags := range fuzzedFlags {
		for _, seed := range []string{
			"Part,Size (mm),,Qty,Enabled\n,Width,Length\nOak\na,5,~ 60,2,yes\nb,3/4\",\"2' 4-1/2\"\"\",1,no\n" +
				",,60,2\nTotal,,60,2\n",
			"- 3 x 8' 6\" oak, 2x4\nPine:\n1. 1200 3\n", "1,5G\ta/b\n512\ta\n2G\ttotal\n", "1.3, 1.29, 0.5\n",
			"Sizes in mm\nL (ft),L (in),UOM,Status\n8,6,m,void\n", "l,unit,grade\n2,m,A\n9,mm,ditto\n",
			"(4) 36\n2 - 24\" a\n9 leg x4\n8 legs 720 mm\n", "Make 2\nA,Rolls,Sort,Done\n9,2,a,x\n8,,b,\n,3\n",
			"Length,9,8\nQty,1,2\n",
			"a;material\n0,9164261159999998;x\n", "$INSTANCE{ 1 1 100 1 -1 2 1 2 40 0 0 }; $BINARY{0};",
		} {
			f.Add([]byte(seed), uint8(flags))
		}
	}
	f.Fuzz(func(t *testing.T, data []byte, flags uint8) {
		expectSoundReading(t, data, fuzzedFlags[int(flags)%len(fuzzedFlags)])
	})
}

func zipOf(namesAndTexts ...string) []byte {
	var file bytes.Buffer
	archive := zip.NewWriter(&file)
	for pair := range slices.Chunk(namesAndTexts, 2) {
		part, _ := archive.CreateHeader(&zip.FileHeader{Name: pair[0]})
		_, _ = io.WriteString(part, pair[1])
	}
	_ = archive.Close()
	return file.Bytes()
}

const (
	sheetML   = `xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"`
	relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
)

func relationship(attributes string) string {
	return `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"><Relationship ` +
		attributes + `/></Relationships>`
}

// The workbooks' fuzzers change the XML, since nearly any change to the zip file only breaks its checksum.

func FuzzXLSX(f *testing.F) {
	f.Add(`<worksheet><cols><col min="2" max="3" hidden="1"/></cols><sheetData><row r="1"><c t="s"><v>0</v></c>`+
		`<c r="C1" t="inlineStr"><is><t>Qty</t></is></c><c t="str"><v>grade</v></c></row><row hidden="1"><c s="1">`+
		`<v>7.6e1</v></c><c r="C2"><f>SUM(A1:B1)</f><v>2</v></c><c t="b"><v>1</v></c></row><row><c s="2"><v>4</v></c>`+
		`</row></sheetData><mergeCells><mergeCell ref="D2:D3"/></mergeCells></worksheet>`,
		`<sst><si><r><t>Len_x0067_</t></r><rPh><t>a</t></rPh><r><t><![CDATA[th]]></t></r></si></sst>`,
		`<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[&gt;9]0,&quot;m&quot;;0"/></numFmts>`+
			`<fonts><font><strike/></font></fonts>`+
			`<cellXfs><xf/><xf numFmtId="164"/><xf numFmtId="14"/></cellXfs></styleSheet>`, uint8(0))
	f.Fuzz(func(t *testing.T, sheet, shared, styles string, flags uint8) {
		inSheetML := strings.NewReplacer("<worksheet", "<worksheet "+sheetML, "<sst", "<sst "+sheetML,
			"<styleSheet", "<styleSheet "+sheetML).Replace
		data := zipOf("xl/worksheets/s.xml", inSheetML(sheet), "xl/sharedStrings.xml", inSheetML(shared),
			"xl/styles.xml", inSheetML(styles), "xl/workbook.xml", `<workbook `+sheetML+` xmlns:r="`+relations+
				`"><sheets><sheet name="a" sheetId="1" r:id="a"/></sheets></workbook>`,
			"_rels/.rels", relationship(`Type="`+relations+`/officeDocument" Target="xl/workbook.xml"`),
			"xl/_rels/workbook.xml.rels", relationship(`Id="a" Target="worksheets/s.xml"`))
		expectSoundReading(t, data, fuzzedFlags[int(flags)%len(fuzzedFlags)])
	})
}

func FuzzODS(f *testing.F) {
	f.Add(`<d><style name="s"><text-properties text-line-through-style="solid"/></style>`+
		`<spreadsheet><t:table name="a">`+
		`<table-column number-columns-repeated="2" visibility="collapse"/><table-row><table-cell value-type="string">`+
		`<p>Cut<s c="2"/>length</p><annotation><p>a</p></annotation></table-cell></table-row>`+
		`<table-row number-rows-repeated="3"><table-cell value-type="float" value="7.5" number-rows-spanned="2" `+
		`number-columns-repeated="2" formula="of:=SUM([.B1:.B2])" style-name="s"><p>7.5 mm</p></table-cell>`+
		`<covered-table-cell/><table-cell value-type="date" date-value="2026-01-02"/>`+
		`</table-row></t:table></spreadsheet></d>`,
		uint8(0))
	f.Fuzz(func(t *testing.T, content string, flags uint8) {
		expectSoundReading(t, zipOf("content.xml", content), fuzzedFlags[int(flags)%len(fuzzedFlags)])
	})
}

// FuzzRack also sees that a rack from which nothing is taken is written as one with the same bars.
func FuzzRack(f *testing.F) {
	for _, seed := range []string{
		"Yard\nMaterial;Length (m);Qty;Cost;Shelf\noak;4,8;2;62,50;=A\npine;3;;1;B\nTotal;;6\n",
		"l,\n\"1\"\"\" ", "Length (m)\n4.8\n", "4800,2,7\n",
		"l,\n1 000", "Lengths 2026\n2 x 9", "length,note\n9,\"a; b\"\n8,\"c; d\"\n",
		"2 x 8' 6\"\n6m\n", "length,width,use\n\"96 1/2\"\"\",45,yes\n8',45 mm,no\n",
	} {
		f.Add(seed, true)
		f.Add(seed, false)
	}
	path := filepath.Join(f.TempDir(), "rack.txt")
	f.Fuzz(func(t *testing.T, rack string, grouped bool) {
		read := func(rack []byte) *Job {
			if err := os.WriteFile(path, rack, 0o600); err != nil {
				t.Fatal(err)
			}
			flags := map[bool]string{false: " group-by=none"}[grouped]
			return expectSoundReading(t, []byte(twoWoods), "partial keep=1 rack="+path+flags)
		}
		job := read([]byte(rack))
		if job == nil {
			return
		}
		var left bytes.Buffer
		if err := job.WriteStock(&left, path, nil); err != nil {
			t.Fatal(err)
		}
		// A strange rack may be refused the second time, but it may never be read otherwise.
		if again := read(left.Bytes()); again != nil && describeStock(again) != describeStock(job) {
			t.Fatalf("%s became %s, as %q", describeStock(job), describeStock(again), &left)
		}
		if describeStock(job) != strings.Repeat("; ", len(job.Problems)-1) {
			_ = job.WriteStock(io.Discard, "left.ods", []Taken{{Count: 1, Offcut: job.Problems[0].Keep}})
		}
	})
}
