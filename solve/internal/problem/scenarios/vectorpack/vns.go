package vectorpack

import (
	"math/rand/v2"
	"slices"
)

// fitness is the paper's objective: the worst scenario's bins, less a reward for full bins. Lower is better.
func (l *layout) fitness() float64 {
	fitness := float64(l.value())
	for k, used := range l.used {
		room := float64(used) * float64(l.capacity)
		fitness -= l.squares[k] / (room * room)
	}
	return fitness
}

// step sends an item to a bin. The bin −1 means the first other bin that the item fits.
type step struct{ item, bin int }

// try makes the steps if they fit, and returns the steps that undo them, or nil.
func (l *layout) try(steps ...step) (undo []step) {
	for _, s := range steps {
		undo = append(undo, step{s.item, l.binOf[s.item]})
		l.move(s.item, -1)
	}
	for i, s := range steps {
		switch {
		case s.bin < 0:
			l.firstFit(s.item, undo[i].bin)
		case l.fits(s.item, s.bin):
			l.move(s.item, s.bin)
		default:
			l.restore(undo)
			return nil
		}
	}
	return undo
}

func (l *layout) restore(undo []step) {
	for _, s := range undo {
		l.move(s.item, s.bin)
	}
}

// The paper's neighbourhoods, in the order in which they are tried.
const (
	swapTwo = iota
	moveOne
	moveTwo
	emptyOneBin
	neighbourhoods
)

// neighbours visits the moves of one of the paper's neighbourhoods that start from an item.
func (l *layout) neighbours(neighbourhood, item int, visit func(...step)) {
	own := l.binOf[item]
	var fitting []int
	for bin := 0; (neighbourhood == moveOne || neighbourhood == moveTwo) && bin < len(l.bins); bin++ {
		if bin != own && len(l.bins[bin]) > 0 && l.fits(item, bin) {
			fitting = append(fitting, bin)
		}
	}
	switch mates := slices.Clone(l.bins[own]); neighbourhood {
	case swapTwo:
		for other := item + 1; other < len(l.binOf); other++ {
			if l.binOf[other] != own {
				visit(step{item, l.binOf[other]}, step{other, own})
			}
		}
	case moveOne:
		for _, bin := range fitting {
			visit(step{item, bin})
		}
	case moveTwo:
		for _, mate := range mates {
			for third := 0; mate > item && len(fitting) > 0 && third < len(l.bins); third++ {
				for i := 0; i < len(fitting) && third != own && len(l.bins[third]) > 0 && l.fits(mate, third); i++ {
					visit(step{item, fitting[i]}, step{mate, third})
				}
			}
		}
	case emptyOneBin:
		var steps []step
		for _, mate := range mates {
			steps = append(steps, step{mate, -1})
		}
		if item == slices.Min(mates) {
			visit(steps...)
		}
	}
}

// descend takes the best neighbour, going to the next neighbourhood only when none is better.
func (l *layout) descend() {
	for neighbourhood := 0; neighbourhood < neighbourhoods && !l.worker.Done(); neighbourhood++ {
		var best []step
		fitness := l.fitness() - fitnessTolerance
		for item := 0; item < len(l.binOf) && !l.worker.Done(); item++ {
			l.neighbours(neighbourhood, item, func(steps ...step) {
				if undo := l.try(steps...); undo != nil {
					if f := l.fitness(); f < fitness {
						fitness, best = f, slices.Clone(steps)
					}
					l.restore(undo)
				}
			})
		}
		if best != nil {
			l.try(best...)
			l.offer()
			neighbourhood = -1
		}
	}
}

// VNS is the paper's variable neighbourhood search. It ends after mostIdleRounds rounds without a better solution.
func (s *Solver) VNS(mostIdleRounds int, random *rand.Rand) {
	best := s.newLayout(s.Best())
	for idle := 0; idle < mostIdleRounds && !s.worker.Done(); idle++ {
		for neighbourhood := 0; neighbourhood < neighbourhoods && !s.worker.Done(); neighbourhood++ {
			l := s.newLayout(best.bins)
			var moves [][]step
			keep := func(steps ...step) { moves = append(moves, slices.Clone(steps)) }
			l.neighbours(neighbourhood, random.IntN(len(l.binOf)), keep)
			for _, at := range random.Perm(len(moves)) {
				if l.try(moves[at]...) != nil {
					break
				}
			}
			l.descend()
			if l.fitness() < best.fitness()-fitnessTolerance {
				best, idle, neighbourhood = l, 0, -1
			}
		}
	}
}
