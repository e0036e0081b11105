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
)

// meter ends the searches when a step has had its work, or time is up.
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

// blame returns a step's verdict, unless its searches were cut short.
func (m *meter) blame(verdict error) error {
	if m.cause != nil {
		return m.cause
	}
	return verdict
}
