package checker

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/proof/certificate"
)

// remaining counts the instance's items that a certificate has not taken yet.
type remaining map[itemKey]*big.Int

// itemKey identifies interchangeable items by their weight, with one kerf, and with scenarios by their row too.
type itemKey struct {
	weight int64
	row    int
}

const anyRow = -1

func allItems(in *instances.Instance) remaining {
	s := remaining{}
	for row, item := range in.Items {
		l := itemKey{item.Weight + in.Kerf, anyRow}
		if in.Kind() == instances.Scenarios {
			l.row = row
		}
		if s[l] == nil {
			s[l] = new(big.Int)
		}
		s[l].Add(s[l], big.NewInt(item.Count))
	}
	return s
}

// take removes so many items, and reports whether they were there.
func (s remaining) take(l itemKey, count int64) bool {
	return s[l] != nil && count > 0 && s[l].Sub(s[l], big.NewInt(count)).Sign() >= 0
}

func (s remaining) isEmpty() bool {
	for _, count := range s {
		if count.Sign() > 0 {
			return false
		}
	}
	return true
}

// declaredItems returns a certificate's items. They may be any subset of the instance's, since a lower bound for some
// items holds for all of them. Skiving has an upper bound, so there they must be all of the items.
func declaredItems(in *instances.Instance, tree *certificate.Tree) ([]item, error) {
	numbers := in.ScenarioNumbers()
	if len(tree.Items) == 0 || len(tree.Items) > certificate.MostItems || len(tree.Items)*len(numbers) > mostCells/4 {
		return nil, fmt.Errorf("it has %d items, and must have from 1 to %d, or %d times scenarios",
			len(tree.Items), certificate.MostItems, mostCells/4)
	}
	singles := in.Kind() == instances.Scenarios || in.Kind() == instances.Fragmentation
	left, sizes := allItems(in), scale{from: tree.Decimals, to: in.Decimals}
	items := make([]item, len(tree.Items))
	for i, given := range tree.Items {
		weight, err := sizes.of(given.Weight)
		l := itemKey{weight, anyRow}
		if given.Index != nil {
			l.row = *given.Index
		}
		if err != nil || !left.take(l, given.Count) {
			return nil, fmt.Errorf("its item %d is none that the instance has, or has that many of", i)
		}
		if singles && given.Count > 1 {
			return nil, fmt.Errorf("its item %d has a count of %d; in this problem each must be 1", i, given.Count)
		}
		items[i] = item{weight: weight, count: given.Count, pieces: 1, first: i, loads: make([]int64, len(numbers))}
		if l.row != anyRow {
			for _, number := range in.Items[l.row].Scenarios {
				scenario, _ := slices.BinarySearch(numbers, number)
				items[i].loads[scenario] = weight
			}
		}
	}
	if in.Kind() == instances.Skiving && !left.isEmpty() {
		return nil, errors.New("it leaves out some of the instance's items, which could fill bins too")
	}
	return items, takePaired(in, tree.Paired, left, sizes)
}

// takePaired removes each paired item, and the item that fills the rest of its bin.
func takePaired(in *instances.Instance, paired []certificate.Item, left remaining, sizes scale) error {
	if len(paired) > 0 && in.Kind() != instances.Fragmentation {
		return errors.New("items are paired only with fragmentation")
	}
	for i, given := range paired {
		weight, err := sizes.of(given.Weight)
		own, other := itemKey{weight, anyRow}, itemKey{in.Capacity - weight, anyRow}
		if err != nil || !left.take(own, given.Count) || !left.take(other, given.Count) {
			return fmt.Errorf("its paired item %d, or the one that fills its bin, is not left in the instance", i)
		}
	}
	return nil
}
