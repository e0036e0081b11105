package draft

import (
	"reflect"
	"testing"
)

func TestTheFirstFaultIsKept(t *testing.T) {
	b := Builder{Line: 3}
	b.Whole("1.5", "the count")
	b.Line = 4
	b.Size("five", "the weight")
	_, err := b.Result()
	if want := Errorf(3, `the count "1.5" is not a whole number`); !reflect.DeepEqual(err, want) {
		t.Errorf("got %#v", err)
	}
}

func TestRowsEndAtTheLimit(t *testing.T) {
	var b Builder
	b.BinTypes = make([]BinType, MaxRows-1, MaxRows)
	b.AddBinType(BinType{Capacity: Size{Line: 7}})
	b.AddBinType(BinType{Capacity: Size{Line: 8}})
	if len(b.BinTypes) != MaxRows || !reflect.DeepEqual(b.Err, Errorf(8, TooManyRows)) {
		t.Errorf("%d rows, %#v", len(b.BinTypes), b.Err)
	}
}
