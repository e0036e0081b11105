package steps

import (
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/trace"
)

// CoverColumn is a Column of skiving. Its best pattern is the cheapest that fills a bin.
type CoverColumn Column

func (s *CoverColumn) form() form {
	f := (*Column)(s).form()
	f.reason = new(reasons.CoverColumn)
	return f
}

// CoverRelaxed is a Relaxed of skiving.
type CoverRelaxed Relaxed

func (s *CoverRelaxed) form() form {
	f := (*Relaxed)(s).form()
	f.reason = new(reasons.CoverLP)
	return f
}

// Reshuffle is a Pool of skiving, whose Items include those left over.
type Reshuffle Pool

func (s *Reshuffle) form() form {
	f := (*Pool)(s).form()
	f.reason = new(reasons.Reshuffle)
	return f
}

// FillTarget starts the search for a packing that fills so many Bins.
type FillTarget struct{ Bins int64 }

func (s *FillTarget) form() form {
	return form{kind: trace.Note, reason: new(reasons.FillTarget), value: &s.Bins}
}

// UnderTarget is a node whose proven bound is under so many Bins.
type UnderTarget struct{ Bins int64 }

func (s *UnderTarget) form() form {
	return form{kind: trace.Prune, reason: new(reasons.UnderTarget), count: &s.Bins}
}

// Multifit is a Capacity at which first fit decreasing takes so many Bins.
type Multifit struct{ Capacity, Bins int64 }

func (s *Multifit) form() form {
	return form{kind: trace.Note, reason: new(reasons.Multifit), value: &s.Capacity, count: &s.Bins}
}

// Probe asks whether the bins will do at a Capacity.
type Probe struct{ Capacity int64 }

func (s *Probe) form() form {
	return form{kind: trace.Note, reason: new(reasons.Probe), value: &s.Capacity}
}
