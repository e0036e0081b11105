package ui

import (
	"slices"
	"strconv"
	"testing"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/instances/generate"
	"github.com/binstep/binstep/solve/trace"
)

const cutSentences = `
Give (?:the multiplier )?{multiplier}/{bin} to each {multiplied}\.
come to {value}/{bin}, so the bins of a packing count at most {cutLimit} together
The LP's patterns count {counted}, so
less the prices of {value} cuts?,
`

const cutLabels = `
^cut on {cutItems}$
^prune by cuts: over [count]$
`

// cutItems returns the items of the step's cut whose multiplier is wanted.
func (s *scene) cutItems(wanted func(multiplier int64) bool) (items []trace.Entry) {
	for _, share := range s.event.Shares[:s.event.Count] {
		if wanted(int64(share.Value)) {
			items = append(items, share.Items...)
		}
	}
	return items
}

// counted is what the step's patterns count in its cut.
func (s *scene) counted() (counted float64) {
	terms := s.event.Shares[:s.event.Count]
	for _, use := range s.event.Shares[s.event.Count:] {
		var sum int64
		for _, item := range use.Items {
			isOwn := func(term trace.Share) bool {
				return term.Items[0].Weight == item.Weight && term.Items[0].Rank == item.Rank
			}
			if at := slices.IndexFunc(terms, isOwn); at >= 0 {
				sum += item.Count * int64(terms[at].Value)
			}
		}
		counted += use.Value * float64(sum/s.event.Bin)
	}
	return counted
}

func cutFigures() map[string]figure {
	var multiplier int64
	return map[string]figure{
		"multiplier": func(s *scene, shown string) bool {
			multiplier, _ = strconv.ParseInt(shown, 10, 64)
			return multiplier > 0 && multiplier < s.event.Bin
		},
		"multiplied": sizes(func(s *scene) []trace.Entry {
			return s.cutItems(func(own int64) bool { return own == multiplier })
		}),
		"cutItems": sizes(func(s *scene) []trace.Entry { return s.cutItems(func(int64) bool { return true }) }),
		"cutLimit": whole(func(s *scene) int64 { return s.event.Value / s.event.Bin }),
		"counted": func(s *scene, shown string) bool {
			const mostPatterns = 16
			isSample := int64(len(s.event.Shares)) == s.event.Count+mostPatterns && s.counted() < s.event.LP
			isRight := rounded((*scene).counted)(s, shown) || isSample && eventFigures()["lp"](s, shown)
			return isRight && s.event.LP > float64(s.event.Value/s.event.Bin)
		},
	}
}

func TestTheStoryOfCuts(t *testing.T) {
	reader := newStoryReader()
	all := []*instances.Instance{instances.New(18, 9, 9, 9, 7, 7, 7, 6, 6, 6, 6, 6, 4, 4, 4)}
	for seed := range uint64(4) {
		in, _ := generate.New("ani", 15, seed)
		all = append(all, in)
	}
	for _, in := range all {
		reader.readWhole(t, in, "branch-and-cut").keys("G").sees("cuts", "prune by cuts")
	}
	for seed := range uint64(3) {
		in, _ := generate.New("ai", 16, seed)
		reader.readWhole(t, in, "branch-and-cut")
	}
}
