package parity

import (
	"slices"

	"github.com/binstep/binstep/solve/internal/bpp"
)

// marks says which kinds and bin types count toward a bin's parity. odd is the parity of all bins together, in any packing.
type marks struct {
	kinds, types []bool
	odd          bool
}

// makesOdd reports whether a pattern is odd. A negative type stands for no bin.
func (m marks) makesOdd(pattern bpp.Pattern) bool {
	odd := pattern.Type >= 0 && m.types[pattern.Type]
	for _, entry := range pattern.Items {
		odd = odd != (m.kinds[entry.Kind] && entry.Count%2 != 0)
	}
	return odd
}

func (m *marks) toggle(other marks) {
	for kind, marked := range other.kinds {
		m.kinds[kind] = m.kinds[kind] != marked
	}
	for t, marked := range other.types {
		m.types[t] = m.types[t] != marked
	}
	m.odd = m.odd != other.odd
}

// space is a basis, modulo 2, of the marks that leave some patterns even.
type space struct {
	kinds, types int
	basis        []marks
}

// newSpace starts from every sum that a packing must meet: each demand, each count of bins that is settled, and the cost of the other bins.
func newSpace(q Question) *space {
	s := &space{kinds: len(q.Problem.Weights), types: len(q.Market.Types)}
	for kind, demand := range q.Problem.Demands {
		m := s.unmarked()
		m.kinds[kind], m.odd = true, demand%2 == 1
		s.basis = append(s.basis, m)
	}
	settled := func(t int) bool { return q.Market.Least[t] == q.Market.Most[t] }
	rest, step := q.Cost, int64(0)
	for t, binType := range q.Market.Types {
		if !settled(t) {
			step = bpp.GCD(step, binType.Cost)
			continue
		}
		m := s.unmarked()
		m.types[t], m.odd = true, q.Market.Least[t]%2 == 1
		s.basis, rest = append(s.basis, m), max(0, rest-bpp.Product(q.Market.Least[t], binType.Cost).Capped())
	}
	if step > 0 {
		m := s.unmarked()
		for t, binType := range q.Market.Types {
			m.types[t] = !settled(t) && binType.Cost/step%2 == 1
		}
		m.odd = rest/step%2 == 1
		s.basis = append(s.basis, m)
	}
	return s
}

func (s *space) unmarked() marks {
	return marks{kinds: make([]bool, s.kinds), types: make([]bool, s.types)}
}

// keepEven drops the marks that make a pattern odd, and reports whether there were any.
func (s *space) keepEven(pattern bpp.Pattern) bool {
	at := slices.IndexFunc(s.basis, func(m marks) bool { return m.makesOdd(pattern) })
	if at < 0 {
		return false
	}
	pivot := s.basis[at]
	s.basis = slices.Delete(s.basis, at, at+1)
	for i := at; i < len(s.basis); i++ {
		if s.basis[i].makesOdd(pattern) {
			s.basis[i].toggle(pivot)
		}
	}
	return true
}

// odd returns marks whose total is odd. They hold until the next keepEven.
func (s *space) odd() (marks, bool) {
	at := slices.IndexFunc(s.basis, func(m marks) bool { return m.odd })
	if at < 0 {
		return marks{}, false
	}
	return s.basis[at], true
}
