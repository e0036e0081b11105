package cli

import (
	"os"
	"strings"
	"testing"
)

const timings = "test,duration\nlogin,12.5\ncart,7.25\n<api>,5.25\n"

func TestEvenBinsFromTheCommandLine(t *testing.T) {
	inFolder(t, map[string]string{"t.csv": timings, "plain.txt": "3\n10\n6\n4\n7\n"})
	const read, noCapacity = "read 3 rows", "takes no --capacity and no stock"
	expect(t, []commandCase{
		{"solve t.csv --bins 2", 0, "Bin 2: 12.5 in 2 items\n  7.25  cart\n  5.25  <api>\n", read},
		{"solve t.csv --bins 1 --json", 0, `"problem":"balance","status":"optimal","objective":25,"bound":25`, read},
		{"solve plain.txt --bins 2", 0, "optimal: 10 in the fullest bin", "the capacity 10 is not used"},
		{"solve t.csv --bins 0", 2, "", "--bins is 0, and must be at least 1"},
		{"solve t.csv --bins 2 --capacity 20", 2, "", noCapacity},
		{"solve t.csv --bins 2 --stock 20", 2, "", noCapacity},
		{"solve t.csv --bins 2 --stock-file t.csv", 2, "", noCapacity},
		{"solve t.csv --bins 2 --skiving", 2, "", "not both"},
		{"solve t.csv --bins 2 --kerf 1", 2, "", "takes no kerf"},
		{"solve t.csv --bins 2 --method ffd", 1, "unknown", "ffd does not apply to the problem balance; auto does"},
		{"solve plain.txt --method lpt", 1, "unknown", "lpt does not apply to the problem bin-packing; auto does"},
		{"solve demo-balance --certify -o r.json", 0, "optimal: 86.6", ""},
		{"verify demo-balance r.json --strict", 0, "86.6", ""},
	})
}

func TestSkivingFromTheCommandLine(t *testing.T) {
	inFolder(t, map[string]string{"plain.txt": "4\n10\n8\n8\n4\n12\n"})
	expect(t, []commandCase{
		{"solve plain.txt --skiving", 0, "optimal: 2 bins filled", ""},
		{"solve plain.txt --skiving --json", 0, `"unpacked":[{"index":1,"weight":8,"count":1}]`, ""},
		{"solve plain.txt --skiving --method reflect", 1, "unknown",
			"reflect does not apply to the problem skiving; auto does"},
		{"solve plain.txt --skiving --certify -o r.json", 0, "optimal", ""},
		{"verify plain.txt r.json --skiving --strict", 0, "the objective is 2", ""},
		{"explain demo-ani --skiving", 0, "fills one bin fewer", ""},
		{"explain demo-ai --skiving --json", 0, `"eligible":true,"class":"AI"`, ""},
	})
}

func TestThePlansOfEvenBinsNameEveryItemAsText(t *testing.T) {
	inFolder(t, map[string]string{"t.csv": timings})
	for path, wanted := range map[string][]string{
		"plan.html": {"Bin 2", "cart", "&lt;api&gt;", "even share 12.5"},
		"plan.svg":  {"cart", "&lt;api&gt;", "load 12.5"},
		"plan.csv":  {"t.csv,1,1,12.5,login,12.5,1", "t.csv,2,1,12.5,<api>,5.25,1"},
	} {
		got := binstep("", "solve", "t.csv", "--bins", "2", "-o", path)
		plan, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err, got.stderr)
		}
		for _, text := range wanted {
			if !strings.Contains(string(plan), text) {
				t.Errorf("%s lacks %q", path, text)
			}
		}
	}
}
