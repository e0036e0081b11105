package checker

import (
	"slices"
	"sort"

	"github.com/binstep/binstep/solve/internal/proof/certificate"
)

// bin has the room and the pieces that are left in a bin, its value, and the remainder of its marks.
type bin struct{ room, pieces, value, remainder int64 }

// knapsack confirms that no bin of a case has a value over its bin price. It tries every bin that it cannot prune.
//
// Its table bounds the value that the bundles from each index on can add, by remainder and room. Weights are rounded
// down to cells, so whatever fits a bin fits the table. The table also ignores conflicts and pieces, and so it can
// only overstate a value.
type knapsack struct {
	bundleSearch
	mostPieces int64
	// cutPrices only lower a bin's value, so the bounds may leave out the charges that are still to come.
	cutPrices cutPrices

	waste, binPrice int64
	modulus, bonus  int64
	// For the bundles from each index on, densest has the one with the most value for its weight,
	// and mostPerPiece has the most value of one piece.
	densest      []bundle
	mostPerPiece []int64
}

// load makes bundles of the copies that fit a bin, and fills the first table.
func (k *knapsack) load(r *proofCase, prices []int64, waste int64, odd *certificate.Odd) {
	k.bundles, k.contents = k.bundles[:0], r.emptyBin()
	k.waste, k.modulus, k.bonus = waste, odd.Modulus, odd.Bonus
	for i, count := range r.counts() {
		// An item with no price matters only for filling a bin, or for its mark.
		if matters := prices[i] > 0 || waste < k.capacity || odd.Bonus > 0; !matters {
			continue
		}
		it := r.items[i]
		usable := min(count, k.capacity/it.weight, k.mostPieces/it.pieces)
		if slices.Contains(k.contents.conflicts[i], i) {
			usable = min(usable, 1)
		}
		for n := range BinarySplit(usable) {
			mark := n * odd.Items[i] % odd.Modulus
			k.bundles = append(k.bundles, bundle{i, n, n * it.weight, n * prices[i], n * it.pieces, mark})
		}
	}
	k.prepare(k.modulus, 1)
	k.rank()
	k.fillTable()
}

func (k *knapsack) rank() {
	k.densest, k.mostPerPiece = make([]bundle, len(k.bundles)+1), make([]int64, len(k.bundles)+1)
	k.densest[len(k.bundles)].weight = 1
	for i, part := range slices.Backward(k.bundles) {
		k.densest[i] = k.densest[i+1]
		if isLess(k.densest[i].value, part.weight, part.value, k.densest[i].weight) {
			k.densest[i] = part
		}
		k.mostPerPiece[i] = max(k.mostPerPiece[i+1], (part.value+part.pieces-1)/part.pieces)
	}
}

func (k *knapsack) row(from int, remainder int64) []int64 {
	return k.tableRow(from*int(k.modulus) + int(remainder))
}

func (k *knapsack) fillTable() {
	k.allocate()
	spare := k.waste >> k.shift
	if k.shift > 0 && len(k.bundles) > 0 {
		spare += 1 + k.capacity/k.bundles[len(k.bundles)-1].weight // Each bundle may lose a cell to rounding.
	}
	for remainder := range k.modulus {
		end := k.row(len(k.bundles), remainder)
		for room := range end {
			end[room] = k.bonus * min(1, remainder)
			if int64(room) > spare {
				end[room] = impossible
			}
		}
	}
	for i, part := range slices.Backward(k.bundles) {
		weight := int(part.weight >> k.shift)
		for remainder := range k.modulus {
			row, with := k.row(i, remainder), k.row(i+1, (remainder+part.mark)%k.modulus)
			copy(row, k.row(i+1, remainder))
			for room, without := range row[weight:] {
				row[weight+room] = max(without, min(with[room]+part.value, 2*mostValue))
			}
		}
	}
}

// mayExceed reports whether the bundles from an index on might take a bin's value over the bin price.
func (k *knapsack) mayExceed(from int, b bin) bool {
	needed := k.binPrice - b.value
	if k.row(from, b.remainder)[b.room>>k.shift] <= needed {
		return false
	}
	needed -= k.bonus
	return needed < 0 ||
		isLess(needed, k.densest[from].weight, k.densest[from].value, b.room) &&
			isLess(needed, 1, k.mostPerPiece[from], b.pieces)
}

// confirms reports whether no bin of a type, which has this room and this mark, has a value over the bin price.
func (k *knapsack) confirms(room, binPrice, mark int64) bool {
	k.binPrice = binPrice
	search := func() bool {
		clear(k.cutPrices.sums)
		return k.confirmsFrom(0, bin{room: room, pieces: k.mostPieces, remainder: mark})
	}
	return k.run(search, k.fillTable)
}

// confirmsFrom reports whether a bin's value stays within the bin price, whichever bundles from an index on are added.
func (k *knapsack) confirmsFrom(from int, b bin) bool {
	from += sort.Search(len(k.bundles)-from, func(i int) bool { return k.bundles[from+i].weight <= b.room })
	for i := from; i < len(k.bundles) && k.mayExceed(i, b); i++ {
		part := k.bundles[i]
		k.nodeBudget--
		work := nodeWork + len(k.contents.conflicts[part.item]) + 4*len(k.cutPrices.terms[part.item])
		if k.nodeBudget < 0 || !k.meter.spend(work) {
			return false
		}
		if part.pieces > b.pieces || k.contents.blocked[part.item] > 0 {
			continue
		}
		remainder := (b.remainder + part.mark) % k.modulus
		next := bin{b.room - part.weight, b.pieces - part.pieces, b.value + part.value, remainder}
		next.value -= k.cutPrices.add(part.item, part.copies)
		k.contents.push(part.item)
		exceeds := next.room <= k.waste && next.value+k.bonus*min(1, next.remainder) > k.binPrice
		if exceeds || k.mayExceed(i+1, next) && !k.confirmsFrom(i+1, next) {
			return false
		}
		k.contents.pop()
		k.cutPrices.add(part.item, -part.copies)
	}
	return true
}
