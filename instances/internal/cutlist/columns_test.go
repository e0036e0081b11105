package cutlist

import (
	"strings"
	"testing"

	"github.com/binstep/binstep/instances/internal/draft"
)

func TestFindColumns(t *testing.T) {
	for _, c := range []struct {
		text, flag string
		want       [3]int
	}{
		{text: "Total length|Cut length|Size|Qty", want: [3]int{1, 3, -1}},
		{text: "Part number|Number of parts|Stock length|Length (mm)", want: [3]int{3, 1, 0}},
		{text: "Job|17\nLength|Name\n5|a", want: [3]int{0, -1, 1}},
		{text: "rail|1200|3", want: [3]int{1, 2, 0}},
		{text: "1200", want: [3]int{0, 1, 2}},
		{text: "a|b\n3|70", flag: "length=B,quantity=1", want: [3]int{1, 0, -1}},
		{text: "3|x|70", flag: "quantity,-,length", want: [3]int{2, 0, -1}},
	} {
		table := &Table{Options: draft.Options{Columns: c.flag}}
		for i, line := range strings.Split(c.text, "\n") {
			table.rows = append(table.rows, Row{Line: i + 1, Cells: strings.Split(line, "|")})
		}
		if _, err := table.findColumns(); err != nil || [3]int(table.at[:]) != c.want {
			t.Errorf("%q: got %v, %v", c.text, table.columns.at, err)
		}
	}
}
