// Package effort counts work, so that methods can share a thread without looking at a clock.
// A run with one thread and one seed then takes the same steps on any machine.
package effort

// Millisecond is about the work that one core does in that time. A unit is about a nanosecond.
const Millisecond = 1_000_000

// Endless is more work than is ever done.
const Endless = 1<<63 - 1

// Meter counts the work of one thread. A nil Meter counts nothing.
type Meter struct {
	spent, limit int64
	// pause is called once spent reaches limit. It returns when the work may go on.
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

// Measure runs a function, and returns the work that the method in hand did in it.
func (m *Meter) Measure(run func()) int64 {
	before := m.Spent()
	run()
	return m.Spent() - before
}

// Spent returns the work so far of the method in hand. That of others, while it was paused, does not count.
func (m *Meter) Spent() int64 { return m.spent }

// Grant hands the meter to a method that has spent so much, and has pause called after so much more work.
// With a nil pause the work is not limited.
func (m *Meter) Grant(spent, work int64, pause func()) { *m = Meter{spent, spent + work, pause} }

// Rest gives up what is left of the grant. It reports false if there is none, and so nobody else to wait for.
func (m *Meter) Rest() bool {
	if m == nil || m.pause == nil {
		return false
	}
	m.pause()
	return true
}
