package instances

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"

	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/units"
)

// merge adds the items of another of the job's lists to a draft. A test that both have is one item, of the longer time.
func (b *jobBuilder) merge(d *draft.Draft, list int) error {
	name := b.names[list]
	more, err := b.lists[list].Parts(b.options.forParts(name, &b.log))
	if err != nil {
		return inFile(name, err)
	}
	other := more[0]
	switch {
	case d.List == nil || other.List == nil || len(d.List.Columns)+len(other.List.Columns) > 0:
		return inFile(name, errors.New("only lists of names and sizes can be merged, with no capacity or materials"))
	case len(d.Items)+len(other.Items) > draft.MaxRows:
		return inFile(name, errors.New(draft.TooManyRows))
	case d.List.IsTests || other.List.IsTests:
		if d.Unit != other.Unit {
			d.Unit, other.Unit = cmp.Or(d.Unit, units.Second), cmp.Or(other.Unit, units.Second)
		}
	case (d.Unit == units.None) != (other.Unit == units.None):
		return inFile(name, fmt.Errorf("only one of it and %q names a unit; give ReadOptions.Unit", b.names[0]))
	}
	inUnit := func(item draft.Item) *big.Rat {
		return units.Rescale(item.Weight.Rat(), item.Weight.Unit.As(units.Time), cmp.Or(d.Unit, units.Second))
	}
	tests := map[string]int{}
	for i := 0; i < len(d.Items) && (d.List.IsTests || other.List.IsTests); i++ {
		tests[d.Items[i].Label] = i
	}
	for _, item := range other.Items {
		item.Weight.Unit, item.Weight.Line = cmp.Or(item.Weight.Unit, other.Unit), 0 // It is a line of another file.
		if at, isKnown := tests[item.Label]; !isKnown || item.Label == "" {
			d.Items = append(d.Items, item)
		} else if inUnit(item).Cmp(inUnit(d.Items[at])) > 0 {
			d.Items[at] = item
		}
	}
	return nil
}
