package branchprice

import (
	"sync"

	"github.com/binstep/binstep/solve/internal/branchprice/colgen"
)

// Pool is what the engines of one problem share, each on its own goroutine:
// the patterns of their root LPs, and their count ranges or their tree.
type Pool struct {
	mutex   sync.Mutex
	columns []*colgen.Column
	queue   queue
	team    colgen.Team
}

// smoothingFactors returns the factors of one round's blends, for a member of a pool.
func smoothingFactors(member int) (factors []float64) {
	first := firstSmoothing[member%len(firstSmoothing)]
	for i := 0; float64(i*i)*smoothingDecay < first; i++ {
		factors = append(factors, first-float64(i*i)*smoothingDecay)
	}
	return factors
}

// Join makes the engine a member of a pool.
func (e *Engine) Join(pool *Pool, member int) {
	e.pool, e.queue = pool, &pool.queue
	if !e.master.countsTypes { // With count ranges, each engine has a tree of its own to search.
		e.tree.Team = &pool.team
		e.tree.Adopt = func(n colgen.Node) colgen.Node {
			s := n.(subproblem)
			s.Engine = e
			return s
		}
	}
	e.smoothing = smoothingFactors(member)
}

// trade gives the pool new columns, and returns them with those that the others have given since the last trade.
func (e *Engine) trade(own []*colgen.Column) []*colgen.Column {
	e.pool.mutex.Lock()
	defer e.pool.mutex.Unlock()
	e.pool.columns = append(e.pool.columns, own...)
	news := e.pool.columns[e.traded:]
	e.traded = len(e.pool.columns)
	return news
}
