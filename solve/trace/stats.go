package trace

// Stats sums up some steps of a log.
type Stats struct {
	Steps int
	// Events counts the steps of each Kind.
	Events [Finish + 1]int
	// Choices counts the decisions that had alternatives, and Deepest the most in force at once.
	Choices, Deepest int
}

// Stats sums up the steps from first to last.
func (l *Log) Stats(first, last int) (stats Stats) {
	for step := first; step <= last; step++ {
		r := l.record(step)
		stats.Steps++
		stats.Events[r.event.Kind]++
		forks := int(r.forks)
		if r.event.Choice {
			stats.Choices++
			forks++
		}
		stats.Deepest = max(stats.Deepest, forks)
	}
	return stats
}
