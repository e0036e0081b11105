package cutlist

import (
	"strings"
	"testing"

	"github.com/binstep/binstep/instances/internal/draft"
)

func TestFindColumns(t *testing.T) {
	for _, c := range []struct {
		text, flag string
		want       [roles]int
	}{
		{text: "Total length|Cut length|Size|Qty", want: [roles]int{2, 3, -1}},
		{text: "Part number|Number of parts|Stock length|Length (mm)", want: [roles]int{3, 1, 0}},
		{text: "Job|17\nLength|Name\n5|a", want: [roles]int{0, -1, 1}},
		{text: "rail|1200|3", want: [roles]int{1, 2, 0}},
		{text: "1200", want: [roles]int{0, 1, 2}},
		{text: "a|b\n3|70", flag: "length=B,quantity=1", want: [roles]int{1, 0, -1}},
		{text: "3|x|70", flag: "quantity,-,length", want: [roles]int{2, 0, -1}},
	} {
		table := &Table{Options: draft.Options{Columns: c.flag}}
		for i, line := range strings.Split(c.text, "\n") {
			table.rows = append(table.rows, row{i + 1, strings.Split(line, "|")})
		}
		if _, err := table.FindColumns(); err != nil || table.columns.at != c.want {
			t.Errorf("%q: got %v, %v", c.text, table.columns.at, err)
		}
	}
}
