package cli

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/solve/trace"
)

// Each folder under testdata/released/COMMIT holds what that release wrote for one problem. Never write them anew.
func TestFilesOfEarlierReleasesOpenWhole(t *testing.T) {
	folders, _ := filepath.Glob("testdata/released/*/*")
	if len(folders) < 10 {
		t.Fatalf("found only %v", folders)
	}
	for _, folder := range folders {
		t.Run(folder, func(t *testing.T) {
			t.Chdir(folder)
			in := expectInstanceKept(t)
			if string(in.Kind()) != filepath.Base(folder) {
				t.Errorf("the instance is of the problem %s", in.Kind())
			}
			expectTraceKept(t, in)
			expectKeysKept(t, "result.json", binstep("", "solve", "instance.json", "--json").stdout)
			expectKeysKept(t, "report.json", binstep("", "explain", "instance.json", "--json").stdout)
			expect(t, []commandCase{
				{"verify instance.json result.json", 0, "verified", ""},
				{"replay trace.jsonl", 0, "end: optimal", ""},
			})
			certified, _ := filepath.Glob("certificate-*.json")
			for _, path := range certified {
				expect(t, []commandCase{{"verify --strict instance.json " + path, 0, "its certificate", ""}})
			}
		})
	}
}

// Each folder under testdata/released-jobs holds a job, its result, and the rack that it left in every format.
func TestRacksOfEarlierReleasesOpenWhole(t *testing.T) {
	racks, _ := filepath.Glob("testdata/released-jobs/*/left.*")
	if len(racks) < 4 {
		t.Fatalf("found only %v", racks)
	}
	for _, rack := range racks {
		t.Run(rack, func(t *testing.T) {
			t.Chdir(filepath.Dir(rack))
			options := instances.ReadOptions{StockFile: filepath.Base(rack), Partial: true}
			job, err := instances.ReadJobFile("parts.csv", options)
			var written strings.Builder
			if err == nil {
				err = job.WriteStock(&written, "again.csv", nil)
			}
			if err != nil || strings.ReplaceAll(written.String(), "\t", ",") != textOf(t, "left.csv") {
				t.Errorf("the rack reads as:\n%s%v", &written, err)
			}
			const check = "verify --strict parts.csv result.json --stock-file rack.csv --kerf 3 --keep 300 --partial"
			expect(t, []commandCase{{check, 0, "every packing leaves out", "parts.csv: read"}})
		})
	}
}

func contentOf(t *testing.T, path string) []byte {
	t.Helper()
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return content
}

// expectInstanceKept sees that nothing is lost in reading, since writing gives the same file again.
func expectInstanceKept(t *testing.T) *instances.Instance {
	t.Helper()
	in, err := instances.ReadFile("instance.json", instances.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	var written bytes.Buffer
	err = instances.Write(&written, in, "json")
	if err != nil || !bytes.Equal(written.Bytes(), contentOf(t, "instance.json")) {
		t.Errorf("the instance reads as %s: %v", &written, err)
	}
	return in
}

func expectTraceKept(t *testing.T, in *instances.Instance) {
	t.Helper()
	saved := contentOf(t, "trace.jsonl")
	file, err := trace.Read(bytes.NewReader(saved), "trace.jsonl")
	if err != nil {
		t.Fatal(err)
	}
	if file.Truncated || !reflect.DeepEqual(file.Log.Instance(), in) {
		t.Errorf("the trace reads as %+v", file)
	}
	var written bytes.Buffer
	writer := trace.NewWriter(&written, file.Name, file.Method, in)
	for step := range file.Log.Len() {
		writer.Write(*file.Log.At(step))
	}
	if !bytes.Equal(written.Bytes(), saved) {
		t.Errorf("the trace reads as:\n%s", &written)
	}
	var result struct{ Objective json.Number }
	if err := json.Unmarshal(contentOf(t, "result.json"), &result); err != nil {
		t.Fatal(err)
	}
	best := solve.ResultOf(file.Log)
	if best == nil || in.Cost(best.Objective).String() != result.Objective.String() {
		t.Errorf("the trace ends in %+v, and the result is worth %s", best, result.Objective)
	}
}

// expectKeysKept sees that today's JSON has every key that a saved one has.
func expectKeysKept(t *testing.T, path, today string) {
	t.Helper()
	var saved map[string]json.RawMessage
	if err := json.Unmarshal(contentOf(t, path), &saved); err != nil {
		t.Fatal(err)
	}
	for key := range saved {
		if !strings.Contains(today, `"`+key+`":`) {
			t.Errorf("%s has the key %q, which is no longer written", path, key)
		}
	}
}
