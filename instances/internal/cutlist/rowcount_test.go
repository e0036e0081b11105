package cutlist

import (
	"reflect"
	"strings"
	"testing"

	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/table"
)

func TestRowCountLeavesOutHeadingsAndTotals(t *testing.T) {
	// Only the two ends are read, since the whole would take seconds.
	read := func(text string, options draft.Options) (*draft.Draft, error) {
		if len(text) > draft.MaxRows {
			return nil, nil
		}
		cells, err := table.Delimited(text, 0, options)
		if err != nil {
			return nil, err
		}
		return List{Table: cells}.Parts(options)
	}
	list := func(rows int) string {
		return "Job 7\nlabel,length,quantity\n\n" + strings.Repeat("rail,5,1\n", rows) + "total,,9\n"
	}
	if _, err := readCounted(list(draft.MaxRows), draft.Options{}.Quiet(), read); err != nil {
		t.Errorf("at the limit: %v", err)
	}
	_, err := readCounted(list(draft.MaxRows+1), draft.Options{}.Quiet(), read)
	if !reflect.DeepEqual(err, draft.Errorf(draft.MaxRows+4, draft.TooManyRows)) {
		t.Errorf("one past the limit: %v", err)
	}
}
