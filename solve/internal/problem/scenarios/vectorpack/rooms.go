package vectorpack

import "math/bits"

// rooms holds a bin's free room in every scenario, bit-sliced: each word of a set has one word for each binary digit,
// lowest first. One pass over the digits then compares or subtracts in 64 scenarios at once.
type rooms struct {
	digits int
	words  []uint64
}

func newRooms(scenarios int, capacity int64) rooms {
	r := rooms{digits: bits.Len64(uint64(capacity))}
	for range (scenarios + 63) / 64 {
		for digit := range r.digits {
			r.words = append(r.words, broadcast(capacity, digit))
		}
	}
	return r
}

// broadcast returns a word whose bits all equal one binary digit of a number.
func broadcast(number int64, digit int) uint64 { return -(uint64(number) >> (digit & 63) & 1) }

func (r rooms) ofWord(word int) []uint64 { return r.words[word*r.digits:][:r.digits] }

// take lowers the rooms of some scenarios by a weight, and reports whether all of them had it.
func (r rooms) take(weight int64, scenarios set) bool {
	for word, own := range scenarios {
		var borrow uint64
		digits := r.ofWord(word)
		for digit, room := range digits {
			taken := broadcast(weight, digit) & own
			digits[digit] = room ^ taken ^ borrow
			borrow = ^room&(taken|borrow) | taken&borrow
		}
		if borrow != 0 {
			return false
		}
	}
	return true
}

// has reports whether some scenarios all have room for a weight.
func (r rooms) has(weight int64, scenarios set) bool {
	for word, own := range scenarios {
		var borrow uint64
		for digit, room := range r.ofWord(word) {
			taken := broadcast(weight, digit)
			borrow = ^room&(taken|borrow) | taken&borrow
		}
		if borrow&own != 0 {
			return false
		}
	}
	return true
}
