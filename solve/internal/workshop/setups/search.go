package setups

import (
	"math/rand/v2"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/pack"
)

// mostRoom keeps every sum of the search within 64 bits.
const mostRoom = 1 << 60

// search packs the items of some patterns into a given number of other patterns, at the same cost. It first chooses
// each pattern's type and how often it is cut, and then distributes each demand among the patterns.
type search struct {
	p *pack.Problem
	// items has each kind with its demand, and weight is their total.
	items        []pack.Entry
	weight, cost int64
	// types lists the types in stock, of which bestValue has the most capacity for its cost.
	stock                []pack.BinType
	types                []int
	bestValue            pack.BinType
	largest, highestCost int64

	slots []slot
	// slack is the room that the slots have to spare, and lightest[i] the least weight from item i on.
	slack    int64
	lightest []int64
	// steps is the budget that is left, and spent the steps taken so far.
	steps, spent int
	stopped      func() bool
}

// slot is a pattern whose type and count are chosen, and whose items are being added.
type slot struct {
	pack.Pattern
	free, pieces int64
	// divisor divides the counts of this slot and all later ones.
	divisor int64
}

func newSearch(p *pack.Problem, patterns pack.Packing, stock []pack.BinType, steps int, stopped func() bool) *search {
	s := &search{p: p, cost: p.Cost(patterns), stock: slices.Clone(stock), steps: steps, stopped: stopped}
	s.items = patterns.Items()
	s.weight = p.Load(s.items)
	for t, binType := range stock {
		if binType.Available == 0 {
			continue
		}
		toBeat := arith.Product(s.bestValue.Capacity, binType.Cost)
		if s.types == nil || toBeat.Less(arith.Product(binType.Capacity, s.bestValue.Cost)) {
			s.bestValue = binType
		}
		s.types = append(s.types, t)
		s.largest, s.highestCost = max(s.largest, binType.Capacity), max(s.highestCost, binType.Cost)
	}
	return s
}

// shuffle changes the order of the items a little, so that another solution is found first.
func (s *search) shuffle(random *rand.Rand) {
	for range 1 + len(s.items)/shuffleDivisor {
		a, b := random.IntN(len(s.items)), random.IntN(len(s.items))
		s.items[a], s.items[b] = s.items[b], s.items[a]
	}
}

// step charges some steps, and reports whether any budget is left.
func (s *search) step(cost int) bool {
	if (s.steps-cost)/betweenChecks != s.steps/betweenChecks && s.stopped() {
		s.steps = 0
	}
	s.steps -= cost
	s.spent += cost
	return s.steps > 0
}

// find returns a packing of exactly that many patterns, or nil. If steps are left, nil proves that none exists.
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

// choose adds left more slots, which together must cost exactly the budget. To break symmetry, their counts descend
// from most, and among equal counts their types ascend from firstType. room is the earlier slots' total capacity.
func (s *search) choose(left int, budget, most int64, firstType int, room int64) bool {
	if left == 0 {
		return budget == 0 && room >= s.weight && s.fill(room)
	}
	for count := most; count > 0 && s.step(len(s.types)); count-- {
		bins := arith.Product(int64(left), count).Capped()
		if arith.Product(bins, s.highestCost).Capped() < budget ||
			arith.Product(bins, s.largest).Capped() < s.weight-room {
			return false
		}
		if len(s.types) == 1 && s.highestCost > 0 && count > budget/s.highestCost {
			count = budget/s.highestCost + 1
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

// try adds one slot of the type t, which is types[at], and chooses the remaining slots.
func (s *search) try(left int, budget, count int64, at, t int, room int64) bool {
	binType := &s.stock[t]
	cost, capacity := arith.Product(count, binType.Cost).Capped(), arith.Product(count, binType.Capacity).Capped()
	if count > binType.Available || cost > budget {
		return false
	}
	if capacity > mostRoom-room {
		s.steps = 0 // This slot could overflow, and skipping it means that the search proves nothing.
		return false
	}
	if !s.canFinish(left-1, budget-cost, count, room+capacity) {
		return false
	}
	binType.Available -= count
	s.slots = append(s.slots, slot{Pattern: pack.Pattern{Count: count, Type: t}, free: binType.Capacity})
	found := s.choose(left-1, budget-cost, count, at, room+capacity)
	binType.Available += count
	if !found {
		s.slots = s.slots[:len(s.slots)-1]
	}
	return found
}

// canFinish reports whether the later slots could hold the rest of the weight, and every item whose demand is below
// count, since no slot so far can take such an item.
func (s *search) canFinish(left int, budget, count, room int64) bool {
	later := arith.Product(arith.Product(int64(left), count).Capped(), s.largest).Capped()
	if s.bestValue.Cost > 0 {
		later = min(later, arith.Product(budget, s.bestValue.Capacity).CeilDiv(s.bestValue.Cost))
	}
	var once, all int64
	for _, item := range s.items {
		if item.Count < count {
			once += s.p.Weights[item.Kind]
			all += s.p.Weights[item.Kind] * item.Count
		}
	}
	s.step(len(s.items) / itemsPerStep)
	return later >= max(all, s.weight-room) && arith.Product(int64(left), s.largest).Capped() >= once
}

// fill distributes the items among the chosen slots.
func (s *search) fill(room int64) bool {
	var divisor, oneOfEach int64
	for j := range slices.Backward(s.slots) {
		divisor = arith.GCD(divisor, s.slots[j].Count)
		s.slots[j].divisor, s.slots[j].pieces = divisor, s.p.PieceLimit()
		oneOfEach += s.slots[j].free
	}
	// An item needs the fewest places when it goes into the slot with the highest count that its demand allows.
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

// place distributes the items from index i on.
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
	return s.step(len(s.slots)) && lost <= s.slack && s.distribute(i, 0, s.items[i].Count, places, pack.Unlimited)
}

// distribute gives what is left of item i's demand to the slots from j on, which have room for places copies in all.
// most limits the copies in slot j, to break the symmetry between slots that are alike.
func (s *search) distribute(i, j int, demand, places, most int64) bool {
	if demand == 0 {
		return s.place(i + 1)
	}
	if places < demand || demand%s.slots[j].divisor != 0 || !s.step(1) {
		return false
	}
	slot, kind := &s.slots[j], s.items[i].Kind
	weight := s.p.Weights[kind]
	entries, free, pieces := len(slot.Items), slot.free, slot.pieces
	fits := min(free/weight, pieces)
	places -= slot.Count * fits
	hasTwin := j+1 < len(s.slots) && slot.isLike(&s.slots[j+1])
	for copies := min(fits, demand/slot.Count, most); copies >= 0 && demand-copies*slot.Count <= places; copies-- {
		nextMost := int64(pack.Unlimited)
		if hasTwin {
			nextMost = copies
		}
		if copies > 0 {
			slot.Items = append(slot.Items, pack.Entry{Kind: kind, Count: copies})
			slot.free, slot.pieces = free-copies*weight, pieces-copies
		}
		if s.distribute(i, j+1, demand-copies*slot.Count, places, nextMost) {
			return true
		}
		slot.Items, slot.free, slot.pieces = slot.Items[:entries], free, pieces
		if !s.step(1) {
			break
		}
	}
	return false
}

func (s *slot) isLike(other *slot) bool {
	return s.Count == other.Count && s.Type == other.Type && s.free == other.free && s.pieces == other.pieces
}
