package rows

import (
	"encoding/json"
	"strconv"

	"github.com/binstep/binstep/instances"
)

// AppendBin appends one of the "bins" of docs/formats.md. They are written by hand, because package json takes
// a second for a million items, and that second would come after the deadline.
func AppendBin(text []byte, in *instances.Instance, bin Bin, namesType bool) []byte {
	text = appendWhole(text, `{"count":`, bin.Count)
	text = appendDecimal(text, `,"capacity":`, in.Stated(bin.Capacity))
	if namesType {
		text = appendWhole(text, `,"type":`, int64(bin.Type))
	}
	text = append(text, `,"items":`...)
	return append(AppendItems(text, in, bin.Items), '}')
}

// AppendItems appends a list of items in the same format.
func AppendItems(text []byte, in *instances.Instance, items []Item) []byte {
	text = append(text, '[')
	for i, item := range items {
		if i > 0 {
			text = append(text, ',')
		}
		text = appendWhole(text, `{"index":`, int64(item.Index))
		text = appendDecimal(text, `,"weight":`, in.Stated(item.Weight))
		text = appendWhole(text, `,"count":`, item.Count)
		if label := in.Items[item.Index].Label; label != "" {
			quoted, _ := json.Marshal(label) // A string cannot fail.
			text = append(text, `,"label":`...)
			text = append(text, quoted...)
		}
		text = append(text, '}')
	}
	return append(text, ']')
}

func appendWhole(text []byte, key string, number int64) []byte {
	return strconv.AppendInt(append(text, key...), number, 10)
}

func appendDecimal(text []byte, key string, number instances.Decimal) []byte {
	if number.Places == 0 {
		return appendWhole(text, key, number.Units)
	}
	return append(append(text, key...), number.String()...)
}
