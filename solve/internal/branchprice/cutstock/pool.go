package cutstock

import (
	"sync"

	"github.com/binstep/binstep/solve/internal/branchprice/colgen"
)

// Pool lets the engines of one problem, each on its own goroutine, share their
// boxes or their tree, and the patterns of their root LPs.
type Pool struct {
	mutex   sync.Mutex
	columns []*colgen.Column
	queue   queue
	team    colgen.Team
}

// smoothings holds the centre's share in the first blend of a round, for each member of a pool.
var smoothings = [...]float64{0.7, 0.4, 0.85, 0.55}

func leansFrom(first float64) (leans []float64) {
	for i := 0; float64(i*i)*0.15 < first; i++ {
		leans = append(leans, first-float64(i*i)*0.15)
	}
	return leans
}

// Join has the engine share a pool. Each member smooths its prices differently, so that they find different patterns.
func (e *Engine) Join(pool *Pool, member int) {
	e.pool, e.queue = pool, &pool.queue
	if !e.master.counted { // With boxes, each engine has a tree of its own to search.
		e.tree.Team = &pool.team
		e.tree.Adopt = func(n colgen.Node) colgen.Node {
			s := n.(subproblem)
			s.Engine = e
			return s
		}
	}
	e.leans = leansFrom(smoothings[member%len(smoothings)])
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
