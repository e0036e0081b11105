package instances_test

import (
	"bytes"
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/binstep/binstep/instances"
)

// spreadOver reads a text for three bins, and returns its items as "name=weight", and its warnings.
func spreadOver(t *testing.T, name, text string) (items, warnings string) {
	t.Helper()
	options := instances.ReadOptions{Bins: new(int64(3)), Warn: func(e *instances.Error) { warnings += e.Cause }}
	in, err := instances.Read(strings.NewReader(text), name, options)
	if err != nil || in.Problem != instances.Balance || in.Bins != 3 || in.Capacity != 0 {
		t.Fatalf("%q: got %+v, %v", text, in, err)
	}
	var written bytes.Buffer
	if err := instances.Write(&written, in, "json"); err != nil {
		t.Fatal(err)
	}
	again, err := instances.Read(&written, "a.json", instances.ReadOptions{})
	if err != nil || !reflect.DeepEqual(again.Items, in.Items) || again.Bins != 3 || again.CostDecimals != in.Decimals {
		t.Errorf("%q comes back as %+v, %v", text, again, err)
	}
	for _, item := range in.Items {
		items += fmt.Sprintf("%s=%s;", item.Label, in.Size(item.Weight))
	}
	return items, warnings
}

func TestDurationsAreReadAsPeopleListThem(t *testing.T) {
	const want = "a b=90;c[1,2]=0.25;d=0;"
	for _, c := range [][2]string{
		{"t.txt", "90 a b\n0.25 c[1,2]\n0.000 d\n"},
		{"t.txt", "a b 90\nc[1,2] 0.25\nd 0\n"},
		{"t.txt", "a b: 1m30s\r\nc[1,2]: 250ms\r\n\r\nd: 0s\r\n"},
		{"t.txt", "1:30\ta b\n0.25s\tc[1,2]\n0\td\n"},
		{"t.txt", "a b\t90\nc[1,2]\t0.25\nd\t0\n"},
		{"t.csv", "test,duration\na b,90\n\"c[1,2]\",0.25\nd,0\n"},
		{"t.csv", "Time (s);File\n90;a b\n0,25;c[1,2]\n0;d\n"},
		{"t.csv", "name,start time,elapsed\na b,soon,1.5m\n\"c[1,2]\",later,250 ms\nd,never,0s\n"},
	} {
		if got, warnings := spreadOver(t, c[0], c[1]); got != want || warnings != "" {
			t.Errorf("%q: got %s with the warnings %q", c[1], got, warnings)
		}
	}
}

func TestWhatBinsSetsAsideOrPassesOverIsSaid(t *testing.T) {
	for text, want := range map[string]string{
		"2\n40\n3\n5\n": "the capacity 40 is not used",
		`{"bin_types":[{"capacity":9}],"items":[{"weight":3}]}`: "the file's stock is not used",
	} {
		if _, warnings := spreadOver(t, "t.txt", text); !strings.Contains(warnings, want) {
			t.Errorf("%q: got %q, want %q", text, warnings, want)
		}
	}
}

func TestOnlySpreadItemsAreDurations(t *testing.T) {
	options := instances.ReadOptions{Capacity: &instances.Decimal{Units: 100}}
	in, err := instances.Read(strings.NewReader("length,time\n40,5s\n0,6s\n"), "t.csv", options)
	if err != nil || len(in.Items) != 1 || in.Items[0].Weight != 40 {
		t.Errorf("got %+v, %v", in, err)
	}
}

func TestSkivingTakesItemsOverTheCapacity(t *testing.T) {
	in, err := instances.Read(strings.NewReader("2\n10\n25\n4\n"), "t.txt", instances.ReadOptions{Skiving: true})
	if err != nil || !in.Maximises() || in.Items[0].Weight != 25 {
		t.Errorf("got %+v, %v", in, err)
	}
}

func TestWhatSkivingAndBalanceRefuse(t *testing.T) {
	const plain, items = "2\n10\n5\n4\n", `"items":[{"weight":3}]}`
	three, ten := new(int64(3)), &instances.Decimal{Units: 10}
	stock := []instances.Stock{{Length: *ten, Available: 2}}
	for _, c := range []struct {
		text    string
		options instances.ReadOptions
		want    string
	}{
		{plain, instances.ReadOptions{Bins: new(int64)}, "ReadOptions.Bins is 0, and must be at least 1"},
		{plain, instances.ReadOptions{Bins: new(int64(2e15))}, "past the limit of 10^15"},
		{plain, instances.ReadOptions{Bins: three, Capacity: ten}, "no ReadOptions.Capacity and no stock"},
		{plain, instances.ReadOptions{Bins: three, Stock: stock}, "no ReadOptions.Capacity and no stock"},
		{plain, instances.ReadOptions{Bins: three, Skiving: true}, "not both"},
		{plain, instances.ReadOptions{Bins: three, Kerf: ten}, "balance takes no kerf"},
		{plain, instances.ReadOptions{Skiving: true, Stock: stock}, "takes no stock"},
		{plain, instances.ReadOptions{Skiving: true, Partial: true}, "the problem is skiving"},
		{plain, instances.ReadOptions{Skiving: true, MaxPieces: 2}, "no limit on pieces"},
		{`{"problem":"scenarios","capacity":9,` + items, instances.ReadOptions{Skiving: true}, "cannot replace"},
		{`{"problem":"balance","bins":2,` + items, instances.ReadOptions{Capacity: ten}, "no ReadOptions.Capacity"},
		{`{"problem":"balance","bins":2,` + items, instances.ReadOptions{Skiving: true}, `no "capacity" is given`},
		{`{"problem":"balance",` + items, instances.ReadOptions{}, "needs at least 1 bin"},
		{"{\n\"problem\":\"balance\",\n\"bins\":0," + items, instances.ReadOptions{}, `line 3: "bins" is 0`},
		{`{"problem":"balance","bins":2,"capacity":9,` + items, instances.ReadOptions{}, `in place of "capacity"`},
		{`{"bins":2,` + items, instances.ReadOptions{}, `"bins" belongs to the problem balance`},
		{`{"problem":"Balance","bins":2,` + items, instances.ReadOptions{}, `the problem "Balance" is none of`},
		{`{"problem":"cutting",` + items, instances.ReadOptions{}, `the problem "cutting" is none of`},
		{`{"capacity":9,"bins":2,` + items, instances.ReadOptions{}, `"bins" belongs to the problem balance`},
		{`{"problem":"balance","bins":2,"items":[{"weight":0}]}`, instances.ReadOptions{}, "nothing to balance"},
		{`{"problem":"skiving","capacity":9,"items":[{"weight":0}]}`, instances.ReadOptions{}, "not positive"},
		{
			`{"problem":"balance","bins":2,"items":[{"weight":1e15,"count":1e6}]}`, instances.ReadOptions{},
			"the load of the fullest bin would be past the limit of 2^63",
		},
	} {
		_, err := instances.Read(strings.NewReader(c.text), "t", c.options)
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q with %+v: got %v, want %q", c.text, c.options, err, c.want)
		}
	}
}
