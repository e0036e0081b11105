package checker

import (
	"cmp"
	"slices"
	"sort"

	"github.com/binstep/binstep/solve/internal/proof/certificate"
)

// lot is some copies of an item, taken all or not at all.
type lot struct {
	item                                int
	copies, weight, worth, pieces, mark int64
}

// bin is what the lots so far have left of a bin, and what they are worth. remainder is that of their marks.
type bin struct{ room, pieces, worth, remainder int64 }

// knapsack tries every bin that a case allows, but for those that a bound shows to be within the rent.
type knapsack struct {
	capacity, mostPieces int64
	meter                *meter
	// tolls only lower a bin's worth, so the bounds may leave out those that are still to come.
	tolls tolls

	// lots descend by weight.
	lots           []lot
	blocks         blocks
	waste, rent    int64
	modulus, bonus int64
	// taken lists the items of the bin in hand. After a search that fails, that is the one that passes the rent.
	taken []int
	// patience is the steps left before a finer table is worth making.
	patience int64

	// table bounds what the lots from each on can add, by remainder and room. Its sizes are shifted right.
	// Whatever fits still fits then, so it can only overstate, as it does by ignoring conflicts and pieces.
	table        []int64
	width, shift int
	// densest is the lot of the most worth by weight from each on, and dearest the most worth of one piece.
	densest []lot
	dearest []int64
}

// load splits the copies that fit into lots of 1, 2, 4 and so on, from which any count can be made.
func (k *knapsack) load(r *rules, prices []int64, waste int64, odd *certificate.Odd) {
	k.lots, k.blocks, k.waste, k.modulus, k.bonus = k.lots[:0], r.newBlocks(), waste, odd.Modulus, odd.Bonus
	for i, count := range r.counts() {
		it := r.items[i]
		left := min(count, k.capacity/it.weight, k.mostPieces/it.pieces)
		if slices.Contains(k.blocks.conflicts[i], i) {
			left = min(left, 1)
		}
		// An item of no worth matters only for filling a bin, or for its mark.
		matters := prices[i] > 0 || waste < k.capacity || odd.Bonus > 0
		for copies := int64(1); left > 0 && matters; copies *= 2 {
			copies = min(copies, left)
			mark := copies * odd.Items[i] % odd.Modulus
			k.lots = append(k.lots, lot{i, copies, copies * it.weight, copies * prices[i], copies * it.pieces, mark})
			left -= copies
		}
	}
	slices.SortStableFunc(k.lots, func(a, b lot) int { return cmp.Compare(b.weight, a.weight) })
	k.rank()
	const firstCells = 1 << 20
	k.shift = 0
	for k.cells(k.shift) > firstCells && k.capacity>>k.shift > 0 {
		k.shift++
	}
	k.fillTable()
}

func (k *knapsack) rank() {
	k.densest, k.dearest = make([]lot, len(k.lots)+1), make([]int64, len(k.lots)+1)
	k.densest[len(k.lots)].weight = 1
	for i, l := range slices.Backward(k.lots) {
		k.densest[i] = k.densest[i+1]
		if isLess(k.densest[i].worth, l.weight, l.worth, k.densest[i].weight) {
			k.densest[i] = l
		}
		k.dearest[i] = max(k.dearest[i+1], (l.worth+l.pieces-1)/l.pieces)
	}
}

// cells is the size of the table at a shift, or something over mostCells.
func (k *knapsack) cells(shift int) int64 {
	return min(k.capacity>>shift+1, mostCells+1) * k.modulus * int64(len(k.lots)+1)
}

func (k *knapsack) row(from int, remainder int64) []int64 {
	return k.table[(from*int(k.modulus)+int(remainder))*k.width:][:k.width]
}

func (k *knapsack) fillTable() {
	k.width = int(k.capacity>>k.shift) + 1
	k.table = slices.Grow(k.table[:0], int(k.cells(k.shift)))[:k.cells(k.shift)]
	k.meter.spend(len(k.table) / 2)
	k.patience = int64(len(k.table) / 4)
	if isFinest := k.shift == 0 || k.cells(k.shift-1) > mostCells; isFinest {
		k.patience = endless
	}
	spare := k.waste >> k.shift
	if k.shift > 0 && len(k.lots) > 0 {
		spare += 1 + k.capacity/k.lots[len(k.lots)-1].weight // Each lot hides up to one cell of its weight.
	}
	for remainder := range k.modulus {
		end := k.row(len(k.lots), remainder)
		for room := range end {
			end[room] = k.bonus * min(1, remainder)
			if int64(room) > spare {
				end[room] = never
			}
		}
	}
	for i, l := range slices.Backward(k.lots) {
		weight := int(l.weight >> k.shift)
		for remainder := range k.modulus {
			row, with := k.row(i, remainder), k.row(i+1, (remainder+l.mark)%k.modulus)
			copy(row, k.row(i+1, remainder))
			for room, without := range row[weight:] {
				row[weight+room] = max(without, min(with[room]+l.worth, 2*mostWorth))
			}
		}
	}
}

// mayPass reports whether the lots from one on might take a bin over the rent.
func (k *knapsack) mayPass(from int, b bin) bool {
	needed := k.rent - b.worth
	if k.row(from, b.remainder)[b.room>>k.shift] <= needed {
		return false
	}
	needed -= k.bonus
	return needed < 0 ||
		isLess(needed, k.densest[from].weight, k.densest[from].worth, b.room) &&
			isLess(needed, 1, k.dearest[from], b.pieces)
}

// clears reports whether no bin of a type is worth more than its rent. A search that drags on gets a finer table.
func (k *knapsack) clears(room, rent, mark int64) bool {
	k.rent = rent
	for {
		k.taken = k.taken[:0]
		clear(k.blocks.count)
		clear(k.tolls.sums)
		cleared := k.clearsFrom(0, bin{room: room, pieces: k.mostPieces, remainder: mark})
		if cleared || k.patience >= 0 {
			return cleared
		}
		k.shift--
		k.fillTable()
	}
}

// clearsFrom reports whether a bin stays within the rent, whichever lots from one on are added.
func (k *knapsack) clearsFrom(from int, b bin) bool {
	from += sort.Search(len(k.lots)-from, func(i int) bool { return k.lots[from+i].weight <= b.room })
	for i := from; i < len(k.lots) && k.mayPass(i, b); i++ {
		l := k.lots[i]
		k.patience--
		if k.patience < 0 || !k.meter.spend(8+len(k.blocks.conflicts[l.item])+4*len(k.tolls.of(l.item))) {
			return false
		}
		if l.pieces > b.pieces || k.blocks.count[l.item] > 0 {
			continue
		}
		next := bin{b.room - l.weight, b.pieces - l.pieces, b.worth + l.worth, (b.remainder + l.mark) % k.modulus}
		next.worth -= k.tolls.add(l.item, l.copies)
		k.taken = append(k.taken, l.item)
		k.blocks.add(l.item, 1)
		passes := next.room <= k.waste && next.worth+k.bonus*min(1, next.remainder) > k.rent
		if passes || k.mayPass(i+1, next) && !k.clearsFrom(i+1, next) {
			return false
		}
		k.blocks.add(l.item, -1)
		k.tolls.add(l.item, -l.copies)
		k.taken = k.taken[:len(k.taken)-1]
	}
	return true
}
