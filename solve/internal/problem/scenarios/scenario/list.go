package scenario

import "github.com/binstep/binstep/solve/internal/branchprice/itemsets"

// listing is the bins that a search has found so far, and how many it may find.
type listing struct {
	sets [][]int
	most int
}

// List makes the Solver a itemsets.Lister. It is the search of Price, under a floor that never rises.
func (s *Solver) List(groups []itemsets.Group, prices []int64, slack int64, most int) (sets [][]int, complete bool) {
	const workPerSet = 2000
	p := s.newPricer(prices)
	p.listing, p.floor, p.work = &listing{most: most}, -slack-1, workPerSet*most
	all := p.candidates(groups)
	for first := 0; first < len(all) && p.work > 0; first++ {
		p.take(all[first], all[first+1:])
	}
	return p.listing.sets, p.work > 0 && !s.worker.Stopped()
}
