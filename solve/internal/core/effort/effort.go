// Package effort counts work, so that methods can share a thread without looking at a clock.
// A run with one thread and one seed then takes the same steps on any machine.
package effort

// Millisecond is roughly the work that one core does in a millisecond, since a unit of work is about a nanosecond.
const Millisecond = 1_000_000

// Endless is a work budget that never runs out.
const Endless = 1<<63 - 1

// Meter counts the work of one thread. A nil Meter counts nothing.
type Meter struct {
	spent, limit int64
	// pause is called once spent reaches limit, and returns when the method may continue.
	pause func()
}

// Spend counts some work. Other methods may run before it returns, and may move the bounds.
func (m *Meter) Spend(work int) {
	if m == nil {
		return
	}
	m.spent += int64(work)
	if m.pause != nil && m.spent >= m.limit {
		m.pause()
	}
}

// Measure calls run, and returns the work that the running method did during the call.
func (m *Meter) Measure(run func()) int64 {
	before := m.Spent()
	run()
	return m.Spent() - before
}

// Spent returns the work of the running method so far. Work that others did while it was paused does not count.
func (m *Meter) Spent() int64 { return m.spent }

// Grant starts a time slice for a method whose work so far is spent. The meter calls pause after work more
// units. With a nil pause the slice has no limit.
func (m *Meter) Grant(spent, work int64, pause func()) { *m = Meter{spent, spent + work, pause} }

// Rest ends the time slice early, so that other methods can run. It reports false if the thread is not shared.
func (m *Meter) Rest() bool {
	if m == nil || m.pause == nil {
		return false
	}
	m.pause()
	return true
}
