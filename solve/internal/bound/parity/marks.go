package parity

import (
	"slices"

	"github.com/binstep/binstep/solve/internal/branchprice/colgen"
	"github.com/binstep/binstep/solve/internal/core/arith"
)

// marks gives each kind and each bin type a number below the modulus. In every packing, the marks of all
// items and bins add up to total, modulo the modulus.
type marks struct {
	modulus      int64
	kinds, types []int64
	total        int64
	// cost is the mark that a bin type gets for each multiple of the costs' common divisor in its cost.
	cost int64
}

// remainder returns the sum of a pattern's marks, modulo the modulus.
func (m marks) remainder(pattern *colgen.Column) (sum int64) {
	if pattern.Type != colgen.NoBin {
		sum = m.types[pattern.Type]
	}
	for _, entry := range pattern.Items {
		sum += m.kinds[entry.Kind] * (m.modulus + entry.Count)
	}
	return sum % m.modulus
}

func (m *marks) add(other marks) {
	for kind, mark := range other.kinds {
		m.kinds[kind] = (m.kinds[kind] + mark) % m.modulus
	}
	for t, mark := range other.types {
		m.types[t] = (m.types[t] + mark) % m.modulus
	}
	m.total = (m.total + other.total) % m.modulus
	m.cost = (m.cost + other.cost) % m.modulus
}

// space is a basis of the marks under which all the patterns given to keepEven are even. Its modulus is prime.
type space struct {
	modulus      int64
	kinds, types int
	basis        []marks
}

// newSpace starts from every equation that a packing must satisfy: each demand, each bin count that the
// limits fix, and the total cost of the other bins.
func newSpace(q Question, modulus int64) *space {
	s := &space{modulus: modulus, kinds: len(q.Problem.Weights), types: len(q.Limits.Types)}
	for kind, demand := range q.Problem.Demands {
		m := s.unmarked()
		m.kinds[kind], m.total = 1, demand%modulus
		s.basis = append(s.basis, m)
	}
	settled := func(t int) bool { return q.Limits.Least[t] == q.Limits.Most[t] }
	rest, step := q.Cost, int64(0)
	for t, binType := range q.Limits.Types {
		if !settled(t) {
			step = arith.GCD(step, binType.Cost)
			continue
		}
		m := s.unmarked()
		m.types[t], m.total = 1, q.Limits.Least[t]%modulus
		s.basis = append(s.basis, m)
		rest = max(0, rest-arith.Product(q.Limits.Least[t], binType.Cost).Capped())
	}
	if step > 0 {
		m := s.unmarked()
		for t, binType := range q.Limits.Types {
			if !settled(t) {
				m.types[t] = binType.Cost / step % modulus
			}
		}
		m.total, m.cost = rest/step%modulus, 1
		s.basis = append(s.basis, m)
	}
	return s
}

func (s *space) unmarked() marks {
	return marks{modulus: s.modulus, kinds: make([]int64, s.kinds), types: make([]int64, s.types)}
}

// keepEven is one step of Gaussian elimination, after which the pattern is even. It reports whether the space shrank.
func (s *space) keepEven(pattern *colgen.Column) bool {
	at := slices.IndexFunc(s.basis, func(m marks) bool { return m.remainder(pattern) != 0 })
	if at < 0 {
		return false
	}
	pivot := s.basis[at]
	s.basis = slices.Delete(s.basis, at, at+1)
	for i := at; i < len(s.basis); i++ {
		for s.basis[i].remainder(pattern) != 0 {
			s.basis[i].add(pivot)
		}
	}
	return true
}

// odd returns marks whose total is not 0, so that every packing has an odd bin. The next keepEven may change them.
func (s *space) odd() (marks, bool) {
	at := slices.IndexFunc(s.basis, func(m marks) bool { return m.total != 0 })
	if at < 0 {
		return marks{}, false
	}
	return s.basis[at], true
}
