package cutstock

// luck lets a dear test be skipped ever more often, for as long as it keeps failing.
type luck struct{ failures, skipped int }

func (l *luck) try(test func() bool) bool {
	const fairChance = 20
	if l.skipped < l.failures/fairChance {
		l.skipped++
		return false
	}
	l.failures, l.skipped = l.failures+1, 0
	passed := test()
	if passed {
		l.failures /= 2
	}
	return passed
}
