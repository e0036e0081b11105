// Package timings reads what test tools write, as tables of a test's name and its seconds.
package timings

import (
	"cmp"
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/table"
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
