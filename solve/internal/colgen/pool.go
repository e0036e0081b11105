package colgen

import (
	"sync"
)

// Pool lets the engines of one job, each on its own goroutine, share the patterns of their root LPs.
type Pool struct {
	mutex   sync.Mutex
	columns []*column
}

// Join has the engine share a pool. Each member smooths its duals differently, so that they find different patterns.
func (e *Engine) Join(pool *Pool, member int) {
	e.pool, e.smoothing = pool, []float64{usualSmoothing, 0.4, 0.85, 0.55}[member%4]
}

// trade gives the pool new columns, and returns them with those that the others have given since the last trade.
func (e *Engine) trade(own []*column) []*column {
	e.pool.mutex.Lock()
	defer e.pool.mutex.Unlock()
	e.pool.columns = append(e.pool.columns, own...)
	news := e.pool.columns[e.traded:]
	e.traded = len(e.pool.columns)
	return news
}
