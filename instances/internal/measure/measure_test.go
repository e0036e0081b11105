package measure

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/units"
	"github.com/binstep/binstep/instances/option"
)

func size(t *testing.T, text string, line int) draft.Size {
	t.Helper()
	m, err := units.ParseLong(text, '.')
	if err != nil {
		t.Fatalf("%s %v", text, err)
	}
	return draft.Size{Number: m.Number, Unit: m.Unit, Line: line, Computed: m.Style&units.Shortened != 0}
}

// list returns a cut list with one item on each line.
func list(t *testing.T, capacity, kerf string, items ...string) *draft.Draft {
	t.Helper()
	d := &draft.Draft{Capacity: size(t, capacity, 0), Kerf: size(t, kerf, 0), List: &draft.List{}}
	for i, item := range items {
		d.Items = append(d.Items, draft.Item{Weight: size(t, item, i+1), Count: 1})
	}
	return d
}

func unify(t *testing.T, d *draft.Draft, table option.Table) (units.Notation, *draft.Log) {
	t.Helper()
	log := &draft.Log{}
	notation, err := Unify(d, "the bins", draft.Options{Table: table, Log: log})
	if err != nil {
		t.Fatal(err)
	}
	return notation, log
}

// numbers lists the capacity, the kerf and the items.
func numbers(d *draft.Draft) string {
	text := fmt.Sprint(d.Capacity.Number, " ", d.Kerf.Number)
	for _, item := range d.Items {
		text += " " + item.Weight.String()
	}
	return text
}

func TestAllSizesEndInOneUnit(t *testing.T) {
	for name, c := range map[string]struct {
		file         *draft.Draft
		want         string
		stated, held units.Unit
		takenFrom    string
		asks         bool
	}{
		"no units": {file: list(t, "100", "0", "4.5"), want: "100 0 4.5"},
		"the items' smallest unit": {file: list(t, "6m", "0.3cm", "1.2m", "450mm"),
			want: "6000 3 1200 450", stated: units.Millimetre, held: units.Millimetre},
		"bare items take the bins' unit": {file: list(t, "96in", "0", "30"),
			want: "96 0 30", stated: units.Inch, held: units.Inch, takenFrom: "the bins"},
		"an eighth of an inch is not exact in feet": {file: list(t, "8ft", "1/8in", "3ft"),
			want: "96 0.125 36", stated: units.Foot, held: units.Inch},
		"m is mebibytes beside bytes": {file: list(t, "700m", "0", "1G"),
			want: "0.68359375 0 1", stated: units.Gibibyte, held: units.Gibibyte},
		"m is minutes beside seconds": {file: list(t, "10m", "0", "90s"),
			want: "600 0 90", stated: units.Second, held: units.Second},
		"a kerf in mm beside long bars": {file: list(t, "6000", "3mm", "900"),
			want: "6000 3 900", stated: units.Millimetre, held: units.Millimetre, takenFrom: "the saw's settings"},
		"a kerf in mm beside short bars": {file: list(t, "96", "3mm", "30"), asks: true,
			want: "96 3 30", stated: units.Millimetre, held: units.Millimetre, takenFrom: "the saw's settings"},
		"a bare item among others": {file: list(t, "6m", "0", "2m", "900"), asks: true,
			want: "6 0 2 900", stated: units.Metre, held: units.Metre},
		"tiny items": {file: list(t, "6000mm", "0", "2.4"), asks: true,
			want: "6000 0 2.4", stated: units.Millimetre, held: units.Millimetre, takenFrom: "the bins"},
	} {
		n, log := unify(t, c.file, option.Table{})
		if got := numbers(c.file); got != c.want || n.Stated != c.stated || n.Held != c.held ||
			c.file.Unit != c.held || n.TakenFrom != c.takenFrom || len(log.Ambiguities) > 0 != c.asks {
			t.Errorf("%s: got %s, %+v, with the ambiguities %v", name, got, n, log.Ambiguities)
		}
	}
}

func TestTheFilesOwnUnitLeavesNothingToAsk(t *testing.T) {
	d := list(t, "6m", "0", "2m", "90")
	d.Unit = units.Centimetre
	if _, log := unify(t, d, option.Table{}); numbers(d) != "600 0 200 90" || log.Ambiguities != nil {
		t.Errorf("got %s, with the ambiguities %v", numbers(d), log.Ambiguities)
	}
}

func TestSizesThatCannotBeConvertedAreRefused(t *testing.T) {
	for want, d := range map[string]*draft.Draft{
		"cannot be converted":     list(t, "6000mm", "0", "900mm", "2kg"),
		"past the limit of 10^15": list(t, "1mm", "0", "1mm", "999999999999999999yd"),
	} {
		_, err := Unify(d, "", draft.Options{Log: &draft.Log{}})
		fault, ok := errors.AsType[*draft.Error](err)
		if !ok || fault.Line != 2 || !strings.Contains(fault.Cause, want) {
			t.Errorf("want line 2 and %q; got %#v", want, err)
		}
	}
}

func TestRoundingKeepsThePlanValidForTheFile(t *testing.T) {
	for _, c := range []struct {
		problem string
		round   option.Rounding
		want    string
	}{
		{draft.BinPacking, "", "6000 0 3000.000000001 12.5"},
		{draft.BinPacking, option.Down, "6000 0 3000 12.5"},
		{draft.Skiving, "", "6000 0 3000 12.5"},
		{draft.Skiving, option.Up, "6000 0 3000.000000001 12.5"},
	} {
		d := list(t, "6000", "0", "3000.0000000001234", "12.5")
		d.Problem = c.problem
		_, log := unify(t, d, option.Table{Round: c.round})
		if got := numbers(d); got != c.want || len(log.Notes) != 1 || log.Notes[0].Line != 1 {
			t.Errorf("%+v: got %s, with the notes %v", c, got, log.Notes)
		}
	}
}

func TestOnlyACutListIsRounded(t *testing.T) {
	d := list(t, "6000", "0", "3000.0000000001234")
	d.List = nil
	if _, log := unify(t, d, option.Table{}); numbers(d) != "6000 0 3000.0000000001234" || log.Notes != nil {
		t.Errorf("got %s, with the notes %v", numbers(d), log.Notes)
	}
}

func TestCostsFollowLengths(t *testing.T) {
	d := list(t, "0", "0", "900mm")
	price := size(t, "2.5", 0).Number
	d.BinTypes = []draft.BinType{
		{Capacity: size(t, "6m", 0), CostsItsLength: true},
		{Capacity: size(t, "4200mm", 0), Cost: price, Rate: units.Metre},
		{Capacity: size(t, "3m", 0), Cost: price},
	}
	unify(t, d, option.Table{})
	if got := fmt.Sprint(d.BinTypes[0].Cost, d.BinTypes[1].Cost, d.BinTypes[2].Cost); got != "6000 10.5 2.5" {
		t.Errorf("the costs are %s", got)
	}
}
