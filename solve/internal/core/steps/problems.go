package steps

import (
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/trace"
)

// CoverColumn is a Column of skiving. Its best column fills a bin at the least total dual price.
type CoverColumn Column

func (s *CoverColumn) form() form { return (*Column)(s).form().withReason(reasons.CoverColumn) }

// CoverRelaxed is a Relaxed of skiving.
type CoverRelaxed Relaxed

func (s *CoverRelaxed) form() form { return (*Relaxed)(s).form().withReason(reasons.CoverLP) }

// Reshuffle is a Pool of skiving, whose Items include those left over.
type Reshuffle Pool

func (s *Reshuffle) form() form { return (*Pool)(s).form().withReason(reasons.Reshuffle) }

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

// Probe asks whether the items fit the given number of bins at a Capacity.
type Probe struct{ Capacity int64 }

func (s *Probe) form() form {
	return form{kind: trace.Note, reason: new(reasons.Probe), value: &s.Capacity}
}
