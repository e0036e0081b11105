package shortage

import (
	"slices"
	"testing"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/internal/core/rules"
)

// short has parts that are too long, parts that need the two long bars, and parts that fit the unlimited short bars.
var short = &instances.Instance{
	Problem: instances.VariableSize, Partial: true, Kerf: 1,
	BinTypes: []instances.BinType{
		{Capacity: 20, Cost: 5, Available: 2}, {Capacity: 5, Cost: 1, Available: instances.Unlimited},
		{Capacity: 40, Cost: 9, Available: 0},
	},
	Items: []instances.Item{
		{Weight: 21, Count: 2}, {Weight: 10, Count: 3}, {Weight: 9, Count: 2}, {Weight: 5, Count: 9},
	},
}

func TestRowsAreSortedByTheStockThatTheyFit(t *testing.T) {
	s := Of(short)
	if !slices.Equal(s.Scarce(), []int64{0, 3, 2, 0}) || !slices.Equal(s.Certain(), []int64{0, 0, 0, 9}) {
		t.Errorf("%v are scarce, and %v certain", s.Scarce(), s.Certain())
	}
	if s.TooLong().Capped() != 42 || s.Excess().Capped() != 8 {
		t.Errorf("%v is too long, and the excess is %v", s.TooLong(), s.Excess())
	}
}

func TestTheChoiceCostsWhatIsLeftOut(t *testing.T) {
	choice := Of(short).Choice()
	p, _ := rules.Prepare(choice.Instance)
	// The kerf keeps two parts of 10 apart, so each bar takes 10 and 9.
	if got := brute.Cheapest(p); got != 10 {
		t.Errorf("the least that is left out is %d", got)
	}
	for _, isStopped := range []bool{false, true} {
		greedy := choice.Greedy(p, func() bool { return isStopped })
		if err := p.Check(greedy); err != nil || p.Cost(greedy) != 10 {
			t.Errorf("stopped %t: the greedy choice is %v: %v", isStopped, greedy, err)
		}
	}
}
