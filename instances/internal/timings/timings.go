// Package timings reads what test tools write, as tables of a test's name and its seconds.
package timings

import (
	"cmp"
	"encoding/json"
	"encoding/xml"
	"errors"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/table"
	"github.com/binstep/binstep/instances/internal/units"
	"github.com/binstep/binstep/instances/option"
)

// JUnit reads every testcase of JUnit XML, at any depth. Several documents may follow each other.
func JUnit(text string) (*table.Table, error) {
	t := &table.Table{Keys: []string{"test", "seconds", "name", "classname", "file"}}
	decoder := xml.NewDecoder(strings.NewReader(text))
	// The text is UTF-8 by now, whatever its declaration says.
	decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	var suite map[string]string
	for {
		token, err := decoder.Token()
		line, _ := decoder.InputPos()
		switch {
		case errors.Is(err, io.EOF) && len(t.Rows) == 0:
			return nil, draft.Errorf(1, "this XML has no <testcase>; binstep reads JUnit XML")
		case errors.Is(err, io.EOF):
			return withoutSubtests(t), nil
		case err != nil:
			return nil, draft.Errorf(line, "%v", err)
		}
		switch tag, _ := token.(xml.StartElement); tag.Name.Local {
		case "testsuite":
			suite = attributes(tag)
		case "testcase":
			test := attributes(tag)
			class := cmp.Or(test["classname"], suite["name"])
			// A test that was skipped may have no time, and must still be given to a runner.
			row := table.Row{Line: line, Cells: []string{
				strings.TrimPrefix(class+"."+test["name"], "."), cmp.Or(test["time"], "0"),
				test["name"], class, cmp.Or(test["file"], suite["file"]),
			}}
			if err := t.Add(row); err != nil {
				return nil, err
			}
		}
	}
}

// withoutSubtests drops Go's TestA/case where there is a TestA, whose time includes it.
func withoutSubtests(t *table.Table) *table.Table {
	tests := map[string]bool{}
	for _, row := range t.Rows {
		tests[row.Cell(0)] = true
	}
	t.Rows = slices.DeleteFunc(t.Rows, func(row table.Row) bool {
		parent, _, isSubtest := strings.Cut(row.Cell(2), "/")
		return isSubtest && tests[row.Cell(3)+"."+parent]
	})
	return t
}

func attributes(tag xml.StartElement) map[string]string {
	values := map[string]string{}
	for _, attribute := range tag.Attr {
		values[attribute.Name.Local] = attribute.Value
	}
	return values
}

var goEvent = units.LazyPattern(`(?m)^\{.*"Action": ?"`)

// IsGoTest reports whether the start of a text has an event of go test -json.
func IsGoTest(head string) bool {
	return strings.Contains(head, `"Action"`) && goEvent().MatchString(head)
}

// GoTest reads go test -json. The format go-packages gives a row for each package, and go-tests one for each
// top-level test, whose time includes that of its subtests. With no format, a run of one package gives its tests.
func GoTest(text string, options draft.Options) (*table.Table, error) {
	packages := &table.Table{Keys: []string{"package", "seconds"}}
	tests := &table.Table{Keys: []string{"test", "seconds", "name", "package"}}
	running, line := map[string]int{}, 0
	for event := range strings.Lines(text) {
		line++
		var e struct {
			Action, Package, Test string
			Elapsed               json.Number
		}
		// Most lines are output, and the go command may print plain text between the events.
		if event[0] != '{' || strings.Contains(event, `"Action":"output"`) {
			continue
		}
		err := json.Unmarshal([]byte(event), &e)
		seconds := cmp.Or(e.Elapsed.String(), "0")
		switch {
		case err != nil:
			return nil, draft.Errorf(line, "this is no event of go test -json: %v", err)
		case e.Action == "start":
			running[e.Package] = line
		case e.Action != "pass" && e.Action != "fail" && e.Action != "skip" || strings.Contains(e.Test, "/"):
		case e.Test == "":
			delete(running, e.Package)
			err = packages.Add(table.Row{Line: line, Cells: []string{e.Package, seconds}})
		default:
			name := e.Package + "." + e.Test
			err = tests.Add(table.Row{Line: line, Cells: []string{name, seconds, e.Test, e.Package}})
		}
		if err != nil {
			return nil, err
		}
	}
	if len(running) > 0 {
		name := slices.Min(slices.Collect(maps.Keys(running)))
		return nil, draft.Errorf(running[name], "the package %s starts and never ends, so the file is cut short",
			draft.Quote(name))
	}
	isOnePackage := options.Format == "" && len(packages.Rows) < 2 && len(tests.Rows) > 0
	if isOnePackage && options.IsMerged {
		options.Ask(0, "this run has one package: are packages to be split, or tests?",
			draft.Answer{Meaning: "packages", Sets: option.Table{Format: option.GoPackages}},
			draft.Answer{Meaning: "tests", Sets: option.Table{Format: option.GoTests}})
	}
	if isOnePackage || options.Format == option.GoTests {
		return tests, nil
	}
	return packages, nil
}
