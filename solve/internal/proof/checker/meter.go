package checker

import (
	"context"
	"fmt"
)

const (
	// mostWork bounds the work of one step, in units of a few nanoseconds.
	mostWork = 1 << 32
	// mostCells bounds a table, at 8 bytes a cell.
	mostCells = 24 << 20
	// firstCells bounds the first table of a search, so that an easy leaf does not pay for a large one.
	firstCells = 1 << 20
	// nodeWork is the work of trying one item in a bin. bigWork is that of a node that uses big integers.
	nodeWork, bigWork = 8, 200
)

// meter ends the searches when a step has used up its work, or the time is up.
type meter struct {
	ctx   context.Context
	spent int64
	// cause says why the searches must end, once they must.
	cause error
}

func (m *meter) restart() { m.spent = 0 }

// spend reports whether the work may go on.
func (m *meter) spend(work int) bool {
	const lookEvery = 1 << 16
	before := m.spent
	m.spent += int64(work)
	switch {
	case m.spent > mostWork:
		m.giveUp("one step is past the limit of 2^32 units of work")
	case (before == 0 || before/lookEvery != m.spent/lookEvery) && m.ctx.Err() != nil:
		m.giveUp("its time ran out")
	}
	return m.cause == nil
}

func (m *meter) giveUp(cause string) { m.cause = fmt.Errorf("%w: %s", ErrUndecided, cause) }

// verdict returns what a step's check found or, if its searches were cut short, the reason for that.
func (m *meter) verdict(found error) error {
	if m.cause != nil {
		return m.cause
	}
	return found
}
