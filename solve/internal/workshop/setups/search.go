package setups

import (
	"math/rand/v2"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/pack"
)

// mostRoom keeps every sum of the search within 64 bits.
const mostRoom = 1 << 60

// search packs the items of some patterns into a given number of others, at the same cost. It first
// chooses each pattern's type and how often it is cut, and then shares each demand out among them.
type search struct {
	p *pack.Problem
	// items has each kind with its demand, and weight is their total.
	items        []pack.Entry
	weight, cost int64
	// types lists those with bins in stock. The best bargain holds the most for its cost.
	stock            []pack.BinType
	types            []int
	bargain          pack.BinType
	largest, dearest int64

	slots []slot
	// slack is the room that the slots have to spare, and lightest[i] the least weight from item i on.
	slack    int64
	lightest []int64
	// steps may still be taken, and spent have been.
	steps, spent int
	stopped      func() bool
}

// slot is a pattern in the making.
type slot struct {
	pack.Pattern
	free, pieces int64
	// divisor divides the counts of this slot and all later ones.
	divisor int64
}

func newSearch(p *pack.Problem, patterns pack.Packing, stock []pack.BinType, steps int, stopped func() bool) *search {
	s := &search{p: p, cost: p.Cost(patterns), stock: slices.Clone(stock), steps: steps, stopped: stopped}
	for _, pattern := range patterns {
		s.weight += pattern.Count * p.Load(pattern.Items)
		for _, entry := range pattern.Items {
			s.items = append(s.items, pack.Entry{Kind: entry.Kind, Count: entry.Count * pattern.Count})
		}
	}
	s.items = pack.Tidy(s.items)
	for t, binType := range stock {
		if binType.Available == 0 {
			continue
		}
		theirs := arith.Product(s.bargain.Capacity, binType.Cost)
		isBetter := theirs.Less(arith.Product(binType.Capacity, s.bargain.Cost))
		if s.types == nil || isBetter {
			s.bargain = binType
		}
		s.types = append(s.types, t)
		s.largest, s.dearest = max(s.largest, binType.Capacity), max(s.dearest, binType.Cost)
	}
	return s
}

// shuffle changes the order of the items a little, so that another solution is found first.
func (s *search) shuffle(random *rand.Rand) {
	for range 1 + len(s.items)/3 {
		a, b := random.IntN(len(s.items)), random.IntN(len(s.items))
		s.items[a], s.items[b] = s.items[b], s.items[a]
	}
}

// step reports whether there is one left to take.
func (s *search) step(cost int) bool {
	const betweenChecks = 1 << 14
	if (s.steps-cost)/betweenChecks != s.steps/betweenChecks && s.stopped() {
		s.steps = 0
	}
	s.steps -= cost
	s.spent += cost
	return s.steps > 0
}

// find returns a packing of exactly so many patterns, or nil. If steps are left, nil proves that there is none.
func (s *search) find(patterns int) (found pack.Packing) {
	var most int64
	s.lightest = make([]int64, len(s.items)+1)
	s.lightest[len(s.items)] = mostRoom
	for i, item := range slices.Backward(s.items) {
		most = max(most, item.Count)
		s.lightest[i] = min(s.lightest[i+1], s.p.Weights[item.Kind])
	}
	s.slots = s.slots[:0]
	if !s.choose(patterns, s.cost, most, 0, 0) {
		return nil
	}
	for _, slot := range s.slots {
		found = append(found, pack.Pattern{Count: slot.Count, Type: slot.Type, Items: pack.Tidy(slot.Items)})
	}
	return found
}

// choose adds so many slots that together cost the budget. Their counts descend from most, and
// among equal counts their types ascend from firstType. room is what the earlier slots hold.
func (s *search) choose(left int, budget, most int64, firstType int, room int64) bool {
	if left == 0 {
		return budget == 0 && room >= s.weight && s.fill(room)
	}
	for count := most; count > 0 && s.step(len(s.types)); count-- {
		bins := arith.Product(int64(left), count).Capped()
		if arith.Product(bins, s.dearest).Capped() < budget || arith.Product(bins, s.largest).Capped() < s.weight-room {
			return false
		}
		if len(s.types) == 1 && s.dearest > 0 && count > budget/s.dearest {
			count = budget/s.dearest + 1
			continue
		}
		for at, t := range s.types {
			if (count < most || at >= firstType) && s.try(left, budget, count, at, t, room) {
				return true
			}
		}
	}
	return false
}

// try adds one slot of the type t, which is at a place in types, and chooses the rest.
func (s *search) try(left int, budget, count int64, at, t int, room int64) bool {
	binType := &s.stock[t]
	price, holds := arith.Product(count, binType.Cost).Capped(), arith.Product(count, binType.Capacity).Capped()
	if count > binType.Available || price > budget {
		return false
	}
	if holds > mostRoom-room {
		s.steps = 0 // Such a slot cannot be tried, so nothing is proven.
		return false
	}
	if !s.canFinish(left-1, budget-price, count, room+holds) {
		return false
	}
	binType.Available -= count
	s.slots = append(s.slots, slot{Pattern: pack.Pattern{Count: count, Type: t}, free: binType.Capacity})
	if s.choose(left-1, budget-price, count, at, room+holds) {
		binType.Available += count
		return true
	}
	s.slots = s.slots[:len(s.slots)-1]
	binType.Available += count
	return false
}

// canFinish reports whether later slots may hold the rest of the weight, and the items that are too few for this one.
func (s *search) canFinish(left int, budget, count, room int64) bool {
	later := arith.Product(arith.Product(int64(left), count).Capped(), s.largest).Capped()
	if s.bargain.Cost > 0 {
		later = min(later, arith.Product(budget, s.bargain.Capacity).CeilDiv(s.bargain.Cost))
	}
	var once, all int64
	for _, item := range s.items {
		if item.Count < count {
			once += s.p.Weights[item.Kind]
			all += s.p.Weights[item.Kind] * item.Count
		}
	}
	s.step(len(s.items) / 4)
	return later >= max(all, s.weight-room) && arith.Product(int64(left), s.largest).Capped() >= once
}

// fill shares the items out among the chosen slots.
func (s *search) fill(room int64) bool {
	var divisor, oneOfEach int64
	for j := range slices.Backward(s.slots) {
		divisor = arith.GCD(divisor, s.slots[j].Count)
		s.slots[j].divisor, s.slots[j].pieces = divisor, s.p.PieceLimit()
		oneOfEach += s.slots[j].free
	}
	// An item takes at least as many places as its demand needs of the slot that is cut most often.
	for _, item := range s.items {
		at := slices.IndexFunc(s.slots, func(slot slot) bool { return slot.Count <= item.Count })
		if at < 0 || item.Count%divisor != 0 {
			return false
		}
		oneOfEach -= arith.CeilDiv(item.Count, s.slots[at].Count) * s.p.Weights[item.Kind]
	}
	s.slack = room - s.weight
	return s.step(len(s.items)) && oneOfEach >= 0 && s.place(0)
}

// place shares out the items from one on.
func (s *search) place(i int) bool {
	var lost int64
	for j := range s.slots {
		slot := &s.slots[j]
		if slot.free < s.lightest[i] || slot.pieces == 0 {
			lost += slot.Count * slot.free
			if len(slot.Items) == 0 {
				return false
			}
		}
	}
	if i == len(s.items) {
		return true
	}
	var places int64
	for j := range s.slots {
		places += s.slots[j].Count * min(s.slots[j].free/s.p.Weights[s.items[i].Kind], s.slots[j].pieces)
	}
	return s.step(len(s.slots)) && lost <= s.slack && s.share(i, 0, s.items[i].Count, places, pack.Unlimited)
}

// share gives what is left of an item's demand to the slots from j on, which have so many places for it.
// most breaks the symmetry of slots that are alike.
func (s *search) share(i, j int, demand, places, most int64) bool {
	if demand == 0 {
		return s.place(i + 1)
	}
	if places < demand || demand%s.slots[j].divisor != 0 || !s.step(1) {
		return false
	}
	slot, kind := &s.slots[j], s.items[i].Kind
	weight := s.p.Weights[kind]
	fits := min(slot.free/weight, slot.pieces)
	places -= slot.Count * fits
	hasTwin := j+1 < len(s.slots) && slot.isLike(&s.slots[j+1])
	for copies := min(fits, demand/slot.Count, most); copies >= 0 && demand-copies*slot.Count <= places; copies-- {
		nextMost := int64(pack.Unlimited)
		if hasTwin {
			nextMost = copies
		}
		slot.add(kind, weight, copies)
		if s.share(i, j+1, demand-copies*slot.Count, places, nextMost) {
			return true
		}
		slot.remove(weight, copies)
		if !s.step(1) {
			break
		}
	}
	return false
}

func (s *slot) isLike(other *slot) bool {
	return s.Count == other.Count && s.Type == other.Type && s.free == other.free && s.pieces == other.pieces
}

func (s *slot) add(kind int, weight, copies int64) {
	if copies > 0 {
		s.Items = append(s.Items, pack.Entry{Kind: kind, Count: copies})
		s.free, s.pieces = s.free-copies*weight, s.pieces-copies
	}
}

func (s *slot) remove(weight, copies int64) {
	if copies > 0 {
		s.Items = s.Items[:len(s.Items)-1]
		s.free, s.pieces = s.free+copies*weight, s.pieces+copies
	}
}
