package beam

import "math"

// graph is the factor graph of the current node: the open patterns, and a message from each to each of its items.
type graph struct {
	open  []openPattern
	edges []edge
	// sums holds the total of the messages to each item.
	sums []float32
	// beliefs estimates, for each open pattern, the share of the packings that use it.
	beliefs []float32
	// concentration sums the squared beliefs of each item's patterns. It nears 1 as one pattern becomes certain.
	concentration []float32
}

type openPattern struct {
	id, pieces int32
	prior      float32
}

// edge carries the odds that a pattern is used, according to all its items but this one.
type edge struct {
	item    int32
	message float32
}

func (g *graph) sumMessages() {
	clear(g.sums)
	for _, e := range g.edges {
		g.sums[e.item] += e.message
	}
}

// others is the total of the messages to an edge's item from its other patterns.
func (g *graph) others(e edge) float32 {
	if rest := g.sums[e.item] - e.message; rest > leastOthers*e.message {
		return rest
	}
	return leastOthers * e.message
}

func (g *graph) send(e *edge, others, odds float32) {
	if odds < leastMessage {
		odds = leastMessage
	} else if odds > mostMessage {
		odds = mostMessage
	}
	e.message += damping * (odds - e.message)
	g.sums[e.item] = others + e.message
}

// propagate updates every message once, and the sums too. A pattern is likely when its items have few alternatives.
func (g *graph) propagate() {
	edges := g.edges
	for _, p := range g.open {
		own := edges[:p.pieces]
		edges = edges[p.pieces:]
		if len(own) == 3 {
			// Patterns of three items are the commonest, so their loops are unrolled.
			a, b, c := g.others(own[0]), g.others(own[1]), g.others(own[2])
			odds := p.prior / (a * b * c)
			g.send(&own[0], a, odds*a)
			g.send(&own[1], b, odds*b)
			g.send(&own[2], c, odds*c)
			continue
		}
		var others [mostPieces]float32
		product := 1.0
		for i, e := range own {
			others[i] = g.others(e)
			product *= float64(others[i])
		}
		odds := float64(p.prior) / product
		for i := range own {
			g.send(&own[i], others[i], float32(odds*float64(others[i])))
		}
	}
}

// entropy sets the beliefs, and returns the Bethe estimate of the log of the number of packings, weighted by priors.
func (g *graph) entropy() float64 {
	g.beliefs = g.beliefs[:0]
	clear(g.concentration)
	total := logProduct{rest: 1}
	edges := g.edges
	for _, p := range g.open {
		own := edges[:p.pieces]
		edges = edges[p.pieces:]
		others, all := 1.0, 1.0
		for _, e := range own {
			others, all = others*float64(g.others(e)), all*float64(g.sums[e.item])
		}
		belief := p.prior / (p.prior + float32(others))
		g.beliefs = append(g.beliefs, belief)
		for _, e := range own {
			g.concentration[e.item] += belief * belief
		}
		total.times((others + float64(p.prior)) / all)
	}
	for _, sum := range g.sums {
		if sum > 0 {
			total.times(float64(sum))
		}
	}
	return total.log()
}

// logProduct is a long product that takes a logarithm only when it nears the range of a float.
type logProduct struct{ logs, rest float64 }

func (p *logProduct) times(factor float64) {
	p.rest *= factor
	if p.rest > 1e100 || p.rest < 1e-100 {
		p.logs, p.rest = p.log(), 1
	}
}

func (p *logProduct) log() float64 { return p.logs + math.Log(p.rest) }
