package rack

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/binstep/binstep/instances/internal/cutlist"
	"github.com/binstep/binstep/instances/internal/decimal"
	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/table"
	"github.com/binstep/binstep/instances/internal/units"
)

const oakAndPine = "length,qty,material\n900,1,oak\n800,1,pine\n"

// allot reads a list of parts and a rack, and returns the ambiguities that only Allot reports.
func allot(t *testing.T, parts, stock string, otherRows int, poolsAll bool) (*Allotment, []draft.Ambiguity, error) {
	t.Helper()
	options := draft.Options{Log: &draft.Log{}, SuppliesBins: true}
	list := func(text string) cutlist.List {
		cells, err := table.Delimited(text, ',', options)
		if err != nil {
			t.Fatal(err)
		}
		return cutlist.List{Table: cells}
	}
	d, err := list(parts).Parts(options)
	if err != nil {
		t.Fatal(err)
	}
	options.IsStock = true
	rack, err := list(stock).Rack(d.List.Columns, options)
	if err != nil {
		t.Fatal(err)
	}
	options.Ambiguities = nil
	a, err := Allot(rack, d.List, otherRows, poolsAll)
	return a, options.Ambiguities, err
}

func TestEachGroupGetsItsOwnBars(t *testing.T) {
	for name, c := range map[string]struct {
		parts, stock string
		otherRows    int
		want         string
	}{
		"any spelling":     {oakAndPine, "length,qty,material\n3000,1,PINE\n2000,1,Oak \n2400,1,ash\n", 0, "[[1] [0]]"},
		"no material":      {oakAndPine, "length,quantity,material\n3000,1,oak\n6000,,\n", 0, "[[0 1] [1]]"},
		"no bars for one":  {oakAndPine, "length,qty,material\n3000,1,oak\n", 0, "[[0] []]"},
		"other rows":       {oakAndPine, "length,qty,material\n3000,1,oak\n", 2, "[[0 1 2] [1 2]]"},
		"a synonym":        {oakAndPine, "length,qty,species\n3000,1,pine\n2000,1,oak\n", 0, "[[1] [0]]"},
		"values in common": {oakAndPine, "length,qty,grade\n3000,1,pine\n2000,1,oak\n", 0, "[[1] [0]]"},
		"no groups":        {"length,qty\n900,1\n", "length,qty\n3000,1\n2000,1\n", 1, "[[0 1 2]]"},
		"sizes in two units": {"length,qty,width (in)\n900,1,1\n800,1,2\n",
			"length,qty,width (mm)\n3000,1,50.8\n2000,1,25.4\n1000,1,2\n", 0, "[[1] [0]]"},
		"two columns": {"length,qty,material,width\n900,1,oak,40\n800,1,oak,60\n",
			"width,material,length,qty\n60,oak,3000,1\n40,ash,3000,1\n40,oak,2000,1\n", 0, "[[2] [0]]"},
	} {
		a, asked, err := allot(t, c.parts, c.stock, c.otherRows, false)
		if err != nil || asked != nil || fmt.Sprint(a.Rows) != c.want {
			t.Errorf("%s: got %v, %v, %v; want %s", name, a.Rows, asked, err, c.want)
		}
	}
}

func TestTwoGroupsCannotShareLimitedBars(t *testing.T) {
	_, _, err := allot(t, oakAndPine, "length,qty\n3000,0\n2000,4\n", 0, false)
	fault, ok := errors.AsType[*draft.Error](err)
	const want = `of "oak" or of "pine"; say which in a column "material"`
	if !ok || fault.Line != 3 || !strings.Contains(fault.Cause, want) {
		t.Errorf("got %#v", err)
	}
}

func TestBarsThatDifferInAColumnThatThePartsLackAreAskedAbout(t *testing.T) {
	const parts, stock = "length,qty\n900,1\n", "length,qty,material\n3000,1,oak\n2000,1,pine\n"
	_, asked, err := allot(t, parts, stock, 0, false)
	if err != nil || len(asked) != 1 || asked[0].Line != 3 || asked[0].Answers[0].Sets.SkipRows != "material!=oak" {
		t.Errorf("got %+v, %v", asked, err)
	}
	if _, asked, _ := allot(t, parts, stock, 0, true); asked != nil {
		t.Errorf("any bar will do, yet it asks %+v", asked)
	}
	if _, asked, _ := allot(t, parts, "length,qty,material\n3000,1,oak\n2000,1,OAK\n", 0, false); asked != nil {
		t.Errorf("the bars are alike, yet it asks %+v", asked)
	}
}

func whole(n int64) decimal.Number { return decimal.Number{Units: n} }

// change returns the bars used of each row, and the added rows as LENGTHxCOUNT@COST, material and source row.
func change(t *testing.T, stock string, others []draft.BinType, takes ...Take) string {
	t.Helper()
	a, _, err := allot(t, oakAndPine, stock, len(others), false)
	if err != nil {
		t.Fatal(err)
	}
	var rows []draft.BinType
	for _, bar := range a.rack.Bars {
		rows = append(rows, bar.BinType)
	}
	c := a.Change(slices.Concat(rows, others), takes, units.Notation{})
	text := fmt.Sprint(c.Used)
	for _, added := range c.Additions {
		text += fmt.Sprintf("; %sx%d", added.Length, added.Available)
		if added.Cost != nil {
			text += "@" + added.Cost.String()
		}
		for _, value := range added.Values {
			text += " " + value.Text
		}
		if added.From >= 0 {
			text += fmt.Sprint(" from ", added.From)
		}
	}
	return text
}

func TestOffcutsAreJoinedAndKeepTheirShareOfTheCost(t *testing.T) {
	got := change(t, "length,qty,material,cost\n3000,9,oak,10\n2000,5,pine,0.125\n", nil,
		Take{Group: 1, Row: 1, Count: 1, Offcut: whole(400)},
		Take{Row: 0, Count: 2, Offcut: whole(1000)},
		Take{Row: 0, Count: 1, Offcut: whole(2000)},
		Take{Row: 0, Count: 1},
		Take{Row: 0, Count: 3, Offcut: whole(1000)})
	if want := "[7 1]; 2000x1@6.67 oak from 0; 1000x5@3.33 oak from 0; 400x1@0.025 pine from 1"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestStockFromOutsideTheRackJoinsIt(t *testing.T) {
	const stock = "length,quantity,material\n3000,1,oak\n6000,,\n"
	bar := func(length, available int64) []draft.BinType {
		size := draft.Size{Number: whole(length)}
		return []draft.BinType{{Capacity: size, Available: available, CostsItsLength: true}}
	}
	for want, got := range map[string]string{
		"[0 0]; 5000x-1": change(t, stock, bar(5000, draft.Unlimited)),
		"[0 0]":          change(t, stock, bar(6000, draft.Unlimited)), // The rack offers it already.
		"[0 0]; 5000x1 pine; 700x2 pine": change(t, stock, bar(5000, 3),
			Take{Group: 0, Row: 2, Count: 3}, Take{Group: 1, Row: 2, Count: 2, Offcut: whole(700)}),
	} {
		if got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestAShareOfAHugeCostDropsItsCents(t *testing.T) {
	bar := draft.BinType{Capacity: draft.Size{Number: whole(3)}, Cost: whole(1e18)}
	if got := share(bar, whole(1)); got != whole(333_333_333_333_333_333) {
		t.Errorf("got %s", got)
	}
}
