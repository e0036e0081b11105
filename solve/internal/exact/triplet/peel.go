package triplet

import (
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/reasons"
)

// peel fixes triplets that have no rival, until only the core's bins are left or no triplet can be fixed.
// It fixes a run of candidates untested, and then tests the whole run in one pass. The runs grow while
// they pass that test, and shrink to one triplet when one fails.
func (s *search) peel() {
	if s.pairsOnly {
		s.peelByPairs()
		return
	}
	for length := firstRun; s.binsLeft() > coreBins && !s.spent(); {
		start := len(s.fixed)
		if length == 1 {
			t, ok := s.candidate()
			if !ok {
				return
			}
			if s.isForced(t) {
				s.fix(t)
				length = runGrowth
			}
			s.traceFixes(start)
			continue
		}
		s.fixCandidates(length)
		run := s.fixed[start:]
		if len(run) == 0 {
			return
		}
		length *= runGrowth
		if forced := s.forcedPrefix(run); forced < len(run) {
			s.unfix(start + forced)
			length = 1
		}
		s.traceFixes(start)
	}
}

// fixCandidates fixes up to most candidates, without testing them for rivals.
func (s *search) fixCandidates(most int) {
	for ; most > 0 && s.binsLeft() > coreBins && !s.worker.Stopped(); most-- {
		t, ok := s.candidate()
		if !ok {
			return
		}
		s.fix(t)
	}
}

// candidate returns a triplet whose large item has one pair and no known rival.
func (s *search) candidate() (triplet, bool) {
	for s.firstLeft < len(s.larges) && s.count[s.larges[s.firstLeft]] == 0 {
		s.firstLeft++
	}
	for _, large := range s.larges[s.firstLeft:] {
		if s.pairs[large] != 1 || !s.mayFix(large) {
			continue
		}
		t := s.triplets[s.nextPair(large, 0)]
		s.shift(t, -1)
		rival := s.knownRival(large)
		s.shift(t, 1)
		if rival == nil {
			return t, true
		}
	}
	return triplet{}, false
}

// mayFix reports whether a large kind has an item that is not left to the core.
func (s *search) mayFix(large int32) bool { return s.count[large] > s.leftToCore[large] }

func (s *search) isForced(t triplet) bool {
	s.shift(t, -1)
	defer s.shift(t, 1)
	return s.rival(t.large) == nil
}

func (s *search) fix(t triplet) {
	s.count[t.large]--
	s.items--
	s.take(t.heavy)
	s.take(t.light)
	s.fixed = append(s.fixed, t)
}

// unfix puts back the newest triplets until keep are left.
func (s *search) unfix(keep int) {
	for len(s.fixed) > keep {
		t := s.fixed[len(s.fixed)-1]
		s.fixed = s.fixed[:len(s.fixed)-1]
		s.put(t.light)
		s.put(t.heavy)
		s.count[t.large]++
		s.items++
	}
	s.firstLeft = 0
}

func (t triplet) pattern() pack.Pattern {
	return pack.One(int(t.large), int(t.heavy), int(t.light))
}

// traceFixes traces the triplets from index start on. It undoes them and fixes them again one by one, so
// that an observer finds the solver in the state that each event describes.
func (s *search) traceFixes(start int) {
	if s.worker.Trace == nil {
		return
	}
	reason := reasons.Forced
	if s.pairsOnly {
		reason = reasons.OnePair
	} else if len(s.aside) > 0 {
		reason = reasons.AfterGuess
	}
	run := s.fixed[start:]
	s.unfix(start)
	for _, t := range run {
		s.fix(t)
		s.worker.Trace.Fix(reason, t.pattern())
	}
}
