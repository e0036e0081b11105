package cli

import (
	"bytes"
	"errors"
	"io"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

const inPlace = "solve parts.csv --stock-file rack.csv --stock-out rack.csv"

// folderContent maps the name of each regular file to its text.
func folderContent(t *testing.T) map[string]string {
	t.Helper()
	content := map[string]string{}
	names, _ := filepath.Glob("*")
	for _, name := range names {
		if text, err := os.ReadFile(name); err == nil {
			content[name] = string(text)
		}
	}
	return content
}

func TestNoCommandWritesOverAnInputOrAnotherOutput(t *testing.T) {
	inWorkshop(t)
	err := errors.Join(os.Symlink(".", "here"), os.Symlink("new.json", "dangling.json"),
		os.Symlink("rack.csv", "rack.lp"), os.Link("rack.csv", "rack.svg"), os.Mkdir("set", 0o700))
	if err != nil {
		t.Skipf("no link can be made: %v", err)
	}
	expect(t, []commandCase{
		{"solve demo-ai --trace run.html", 0, "optimal", ""},
		{"generate demo-ai -o set/a.json", 0, "", ""},
	})
	const rack, input, other = " --stock-file rack.csv ", "it is the input", "is the same file"
	before := folderContent(t)
	for line, cause := range map[string]string{
		"convert parts.csv" + rack + "-o rack.csv":                         input,
		"convert parts.csv" + rack + "here/parts.csv":                      input,
		"model parts.csv" + rack + "--formulation reflect -o rack.lp":      input,
		"draw parts.csv" + rack + "-o rack.svg":                            input,
		"bench set" + rack + "-o rack.svg":                                 input,
		"bench set --out set/a.json":                                       input,
		"replay run.html -o ./run.html":                                    input,
		"solve parts.csv" + rack + "--trace rack.lp":                       input,
		"solve parts.csv --stock 2400x5 --stock-out rack.csv":              "give it as --stock-file too",
		"solve parts.csv --stock-file short.csv --stock-out rack.csv":      "give it as --stock-file too",
		"solve demo-ai -o new.json --trace new.json":                       other,
		"solve demo-ai -o new.json --trace here/here/new.json":             other,
		"solve demo-ai -o dangling.json --trace set/../new.json":           other,
		"solve parts.csv" + rack + "-o next.csv --stock-out here/next.csv": other,
		"bench set -o new.svg --out here/new.svg":                          other,
	} {
		expect(t, []commandCase{{line, 2, "", cause}})
		if !maps.Equal(folderContent(t), before) {
			t.Fatalf("%s changed the folder", line)
		}
	}
}

func TestRedirectedStreamsCountAsFiles(t *testing.T) {
	inWorkshop(t)
	parts, err := os.OpenFile("parts.csv", os.O_RDWR|os.O_APPEND, 0)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = parts.Close() }()
	var stderr bytes.Buffer
	exits := [2]int{
		Run(strings.Fields("solve - --stock 3000 -o parts.csv"), parts, io.Discard, &stderr),
		Run(strings.Fields("solve demo-ai -o parts.csv"), nil, parts, &stderr),
	}
	if exits != [2]int{2, 2} || textOf(t, "parts.csv") != benchParts {
		t.Errorf("the exit codes are %v, and the file is:\n%s\n%s", exits, textOf(t, "parts.csv"), &stderr)
	}
}

// onPrint runs a function for each write. The plan is printed after solving, and before any file is written.
type onPrint func() error

func (do onPrint) Write(text []byte) (int, error) { return len(text), do() }

func TestARackThatChangesDuringARunIsLeftAlone(t *testing.T) {
	for name, change := range map[string]func(*testing.T){
		"an editor":    func(t *testing.T) { rewrite(t, "rack.csv", "48,A", "48,C") },
		"a second run": func(t *testing.T) { expect(t, []commandCase{{inPlace, 0, "optimal", partsRead}}) },
	} {
		t.Run(name, func(t *testing.T) {
			inWorkshop(t)
			var changed string
			var stderr bytes.Buffer
			exit := Run(strings.Fields(inPlace), nil, onPrint(func() error {
				change(t)
				changed = textOf(t, "rack.csv")
				return nil
			}), &stderr)
			if exit != 2 || textOf(t, "rack.csv") != changed || !strings.Contains(stderr.String(), "has changed") {
				t.Errorf("exit %d, and the rack is:\n%s\n%s", exit, textOf(t, "rack.csv"), &stderr)
			}
		})
	}
}

func TestTheRackIsWrittenExactlyWhenTheExitCodeIsZero(t *testing.T) {
	for _, c := range []struct {
		flags    string
		printErr error
		exit     int
	}{
		{"", nil, 0},
		{" -o plan.txt", syscall.EPIPE, 0},
		{"", syscall.EPIPE, 2},
		{" -o plan.txt", syscall.ENOSPC, 2},
		{" --problem oak --trace /dev/full", nil, 2},
		{" --method triplet", nil, 1},
	} {
		if strings.Contains(c.flags, "/dev/full") && !exists("/dev/full") {
			continue
		}
		inWorkshop(t)
		var stderr bytes.Buffer
		exit := Run(strings.Fields(inPlace+c.flags), nil, onPrint(func() error { return c.printErr }), &stderr)
		isWritten := textOf(t, "rack.csv") != benchRack
		if exit != c.exit || isWritten != (exit == 0) || isWritten == strings.Contains(stderr.String(), "not written") {
			t.Errorf("%+v: exit %d, and the rack is written: %v\n%s", c, exit, isWritten, &stderr)
		}
	}
}

func TestAnOlderOutputIsSaidToBeOlder(t *testing.T) {
	inWorkshop(t)
	const older = "plan.html is not written; what it holds is not from this run"
	expect(t, []commandCase{
		{"solve demo-ai -o plan.html", 0, "optimal", ""},
		{"solve demo-ani -o plan.html", 0, "optimal", ""},
		{"solve parts.csv --problem pine --stock 1200x1 -o plan.html", 1, "infeasible", older},
		{"solve missing.csv -o plan.html", 2, "", older},
	})
}
