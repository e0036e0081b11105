package instances

import (
	"errors"
	"strings"
	"testing"
)

func TestRowCountLeavesOutHeadingsAndTotals(t *testing.T) {
	read := func(text string, options *ReadOptions) (*draft, error) { return readDelimited(text, 0, options) }
	list := func(rows int) string {
		return "Job 7\nlabel,length,quantity\n\n" + strings.Repeat("rail,5,1\n", rows) + "total,,9\n"
	}
	if err := checkRowCount(list(maxRows), ReadOptions{}, read); err != nil {
		t.Errorf("at the limit: %v", err)
	}
	var fault *Error
	if err := checkRowCount(list(maxRows+1), ReadOptions{}, read); !errors.As(err, &fault) || fault.Line != maxRows+4 || fault.Cause != tooManyRows {
		t.Errorf("one past the limit: %v", err)
	}
}
