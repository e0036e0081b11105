package solve

import (
	"encoding/json"
	"strconv"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/problem/registry"
)

// Bins are written by hand. Package json takes a second for a million items, and that would come after the deadline.

// appendBins appends the "bins" of docs/formats.md.
func (r *Result) appendBins(text []byte) []byte {
	in := r.Instance
	namesTypes := registry.Of(in).NamesTypes()
	text = append(text, '[')
	for i, bin := range r.Bins {
		if i > 0 {
			text = append(text, ',')
		}
		text = appendWhole(text, `{"count":`, bin.Count)
		text = appendDecimal(text, `,"capacity":`, in.Stated(bin.Capacity))
		if namesTypes {
			text = appendWhole(text, `,"type":`, int64(bin.Type))
		}
		text = append(text, `,"items":`...)
		text = appendItems(text, in, bin.Items)
		text = append(text, '}')
	}
	return append(text, ']')
}

// binsLength is about what appendBins writes, without labels.
func (r *Result) binsLength() (length int) {
	const perBin, perItem = 48, 48
	for _, bin := range r.Bins {
		length += perBin + perItem*len(bin.Items)
	}
	return length
}

func appendItems(text []byte, in *instances.Instance, items []Item) []byte {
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
