package instances

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const junit = `<?xml version="1.0" encoding="ISO-8859-1"?><testsuites><testsuite name="s" time="9">` +
	`<testcase classname="cart" name="a&lt;1&gt;" time="2.5"/>` +
	`<testcase classname="cart" name="b" time="1"><failure/></testcase>` +
	`<testsuite name="pay"><testcase name="c"><skipped/></testcase></testsuite></testsuite></testsuites>`

const goEvents = `{"Action":"start","Package":"m/a"}
# a line from the compiler
{"Action":"pass","Package":"m/a","Test":"TestA/sub","Elapsed":1}
{"Action":"fail","Package":"m/a","Test":"TestA","Elapsed":3}
{"Action":"fail","Package":"m/a","Elapsed":3.5}
`

func TestTimingsAreReadAsTestToolsWriteThem(t *testing.T) {
	const second = `{"Action":"skip","Package":"m/b","Elapsed":0}`
	expectReadings(t, []reading{
		{junit, "bins=2", "1×2.5 cart.a<1>, 1×1 cart.b, 1×0 pay.c; in seconds", ""},
		{junit, "bins=2 columns=label=classname", "1×3.5 cart, 1×0 pay; in seconds", ""},
		{junit, "stock=10m", "1×2.5 cart.a<1>, 1×1 cart.b, 1×0.001 pay.c; in seconds", ""},
		{`<a><testcase classname="p" name="T/x" time="2"/><testcase classname="p" name="T" time="3"/></a>`, "bins=2",
			"1×3 p.T; in seconds", ""},
		{`{"a": 1, "a": 2}`, "bins=2", "", `the key "a" is given twice`},
		{junit[:200], "bins=2", "", "line 1: XML syntax error"},
		{goEvents, "bins=2", "1×3 m/a.TestA; in seconds", ""},
		{goEvents + second, "bins=2", "1×3.5 m/a, 1×0 m/b; in seconds", ""},
		{goEvents + second, "bins=2 format=go-tests", "1×3 m/a.TestA; in seconds", ""},
		{goEvents + `{"Action":"start","Package":"m/b"}`, "bins=2", "", "line 6|cut short"},
		{"[17, 1.5e1]", "bins=2", "1×17, 1×15", ""},
		{`{"unit": 2.5, "b": 1}`, "bins=2", "1×2.5 unit, 1×1 b", ""},
		{`[["a", 2.5], ["b", 1]]`, "bins=2", "1×2.5 a, 1×1 b", ""},
		{`[{"file": "a", "ms": 25, "tags": [1]}, {"ms": 10, "file": "b"}]`, "bins=2", "1×25 a, 1×10 b; in ms", ""},
		{`{"a": {"duration": 2, "outcome": "passed"}, "b": {"duration": 1}}`, "bins=2", "1×2 a, 1×1 b", ""},
		{`[{"part": "a", "length": 900, "qty": 2}]`, "", "2×900 a", ""},
		{`{"t/test_a.py::x": 5, "t/test_b.py::x": 7}`, "stock=10m",
			"1×5 t/test_a.py::x, 1×7 t/test_b.py::x; in seconds", ""},
		{"job,duration\na,5\nb,7\n", "stock=10m ?unit=minutes", "1×5 a, 1×7 b; in minutes", "has no unit"},
		{"job,duration\na,3m20s\nb,5m\n", "stock=1h", "1×200 a, 1×300 b; in seconds", ""},
		{"name,size,duration\na,100,5\nb,200,6\n", "bins=2 ?columns=length=size", "1×100 a, 1×200 b", "which column"},
		{"ok  \tm/a\t9.4s\n", "bins=2", "", "go test -json"},
		{"1.20s call     t/test_a.py::x\n", "bins=2", "", "JUnit XML"},
		{"total 8\n-rw-r--r-- 1 a a 31 Mar  4 10:12 a.mkv\n", "stock=4.7GB", "", "line 2|du -sh"},
	})
}

func TestMergedTimingsHaveEachTestOnce(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("b.json", []byte(`{"cart.b": 4, "cart.a<1>": 1, "new_test.d": 2}`), 0o600); err != nil {
		t.Fatal(err)
	}
	expectReadings(t, []reading{
		{junit, "bins=2 merge=b.json", "1×2.5 cart.a<1>, 1×4 cart.b, 1×0 pay.c, 1×2 new_test.d; in seconds", ""},
		{twoWoods, "merge=b.json", "", "b.json: only lists of names and sizes can be merged"},
	})
}

// gotestsum wrote both files in one run of the tests under internal.
func TestThisProjectsOwnTimingsAreRead(t *testing.T) {
	names := map[string]string{}
	for file, flags := range map[string]string{"own-tests.xml": "", "own-tests.jsonl": "format=go-tests"} {
		data, err := os.ReadFile(filepath.Join("testdata", file))
		if err != nil {
			t.Fatal(err)
		}
		job, said := reading{text: string(data), flags: "bins=2 " + flags}.read(t)
		if job == nil {
			t.Fatal(said)
		}
		tests := strings.Count(string(data), "<testcase ") + strings.Count(string(data), `"Action":"run"`)
		for _, item := range job.Problems[0].Items {
			names[item.Label] += item.Label[:1]
		}
		if got := len(job.Problems[0].Items); got != tests || got < 10 {
			t.Errorf("%s has %d tests, and %d were read", file, tests, got)
		}
	}
	for name, sightings := range names {
		if len(sightings) != 2 {
			t.Errorf("only one of the files has %s", name)
		}
	}
}
