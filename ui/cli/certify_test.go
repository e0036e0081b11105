package cli

import (
	"os"
	"strings"
	"testing"
)

func TestCertifyVerifyAndStepThrough(t *testing.T) {
	inFolder(t, nil)
	expect(t, []commandCase{
		{"solve demo-proof --method bin-completion -o bare.json", 0, "optimal: 4 bins", ""},
		{"verify demo-proof bare.json", 0, "has no certificate. Solving with --certify makes one.", ""},
		{"verify --strict demo-proof bare.json", 1, "verified in part", "not every claim was rechecked"},
		{"demo-proof --proof bare.json", 1, "", "bare.json: it has no proof to step through"},
		{"solve demo-proof --method bin-completion --certify -o r.json", 0, "has 3 steps, and was rechecked", ""},
		{"verify --strict demo-proof r.json", 0, "2 cases cover every packing", ""},
		{"verify --strict demo-proof r.json --time-limit 1ns", 1, "its time ran out", "not every claim"},
		{"demo-proof --proof r.json", 0, "Step 4: 384 not with 384\n  Price the items", ""},
		{"demo-ai --proof r.json", 1, "", "r.json: rejected"},
		{"demo-proof --proof r.json --json", 2, "", "json"},
		{"demo-proof --certify", 0, "was rechecked", ""},
	})
	damaged := strings.Replace(string(contentOf(t, "r.json")), `"steps":[`, `"steps":[7,`, 1)
	if err := os.WriteFile("r.json", []byte(damaged), 0o600); err != nil {
		t.Fatal(err)
	}
	expect(t, []commandCase{
		{"verify demo-proof r.json", 2, "", "r.json: line 1: its proof cannot be read"},
		{"demo-proof --proof r.json", 2, "", "r.json: line 1: its proof cannot be read"},
	})
}

func TestEachGroupOfACutListIsCertified(t *testing.T) {
	inFolder(t, map[string]string{
		"parts.csv": "material,length,quantity\noak,45,378\noak,22,325\noak,20,824\n" +
			"ash,10,941\nash,47,324\nash,17,857\n",
		"rack.csv": "material,length\noak,60\noak,35\noak,50\noak,25\nash,65\nash,60\nash,40\nash,45\n",
	})
	solved := binstep("", strings.Fields("solve parts.csv --stock-file rack.csv --certify -o r.json")...)
	checked := binstep("", strings.Fields("verify --strict parts.csv --stock-file rack.csv r.json")...)
	if solved.exit != 0 || checked.exit != 0 || strings.Count(checked.stdout, "its certificate") != 2 {
		t.Errorf("%+v\n%+v", solved, checked)
	}
}

func TestProgressNamesTheStepOfACertificate(t *testing.T) {
	p := &progressLine{}
	p.rechecking(12, 340)
	if got := (*p.status.Load())(); got != "rechecking step 12 of 340" {
		t.Errorf("got %q", got)
	}
}
