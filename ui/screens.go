package ui

import (
	"slices"

	"github.com/binstep/binstep/ui/internal/document"
	"github.com/binstep/binstep/ui/internal/screen/bins"
	"github.com/binstep/binstep/ui/internal/screen/bounds"
	"github.com/binstep/binstep/ui/internal/screen/eligibility"
	"github.com/binstep/binstep/ui/internal/screen/models"
	"github.com/binstep/binstep/ui/internal/screen/search"
	"github.com/binstep/binstep/ui/internal/screen/solvers"
	"github.com/binstep/binstep/ui/internal/view"
)

// screenTable has the screens, in the order of their number keys.
var screenTable = []struct {
	title string
	make  func(view.Env) view.View
}{
	{"Search", search.New},
	{"Eligibility", eligibility.New},
	{"Bins", bins.New},
	{"Bounds", bounds.New},
	{"Model", models.New},
	{"Solvers", solvers.New},
}

// screens holds one document's screens, and the index of the current one.
type screens struct {
	titles  []string
	views   []view.View
	started map[int]bool
	current int
}

func newScreens(env view.Env) screens {
	s := screens{started: map[int]bool{}}
	for _, row := range screenTable {
		s.titles = append(s.titles, row.title)
		s.views = append(s.views, row.make(env))
	}
	return s
}

func (s *screens) showing() view.View { return s.views[s.current] }

func (s *screens) show(number int) {
	s.current = number
	if starter, ok := s.showing().(view.Starter); ok && !s.started[number] {
		s.started[number] = true
		starter.Start()
	}
}

// showForIneligible shows why an instance is ineligible. Someone with a cut list or another kind of problem never
// expected it to be eligible, and is shown the bins instead.
func (s *screens) showForIneligible(doc *document.Document) {
	wantsPlan := doc.Labelled() || doc.Instance.Kerf > 0 || doc.Instance.Maximises() || len(doc.Report.Checks) == 1
	s.show(slices.Index(s.titles, view.Either(wantsPlan, "Bins", "Eligibility")))
}

func (s *screens) exports() (exports []view.Export) {
	for number, screen := range s.views {
		if exporter, ok := screen.(view.Exporter); ok {
			exports = exporter.Offer(exports, number == s.current)
		}
	}
	return exports
}
