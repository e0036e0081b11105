package trace

import (
	"bytes"
	"encoding/json"
	"io"
	"math"

	"github.com/binstep/binstep/instances"
)

const (
	fileFormat  = "binstep-trace"
	fileVersion = 1
	// Budget is the memory that a log may take before Thin drops steps, in the explorer and in files alike.
	Budget       = 200 << 20
	maxFileBytes = 256 << 20
)

type jsonHeader struct {
	Version  int             `json:"version"`
	Format   string          `json:"format"`
	Name     string          `json:"name"`
	Method   string          `json:"method"`
	Instance json.RawMessage `json:"instance"`
}

// jsonEntry is a weight in the user's units, a count and, unless it is 0, a rank.
type jsonEntry []instances.Decimal

type jsonBin struct {
	Count int64       `json:"count"`
	Type  int         `json:"type,omitempty"`
	Items []jsonEntry `json:"items"`
}

type jsonShare struct {
	Value float64     `json:"value"`
	Type  int         `json:"type,omitempty"`
	Items []jsonEntry `json:"items"`
}

type jsonEvent struct {
	Kind    string      `json:"kind"`
	Depth   int32       `json:"depth"`
	Choice  bool        `json:"choice,omitempty"`
	Reason  string      `json:"reason,omitempty"`
	Items   []jsonEntry `json:"items,omitempty"`
	Type    int         `json:"type,omitempty"`
	Bin     int64       `json:"bin,omitempty"`
	Count   int64       `json:"count,omitempty"`
	Value   int64       `json:"value,omitempty"`
	LP      float64     `json:"lp,omitempty"`
	Packing []jsonBin   `json:"packing,omitempty"`
	Shares  []jsonShare `json:"shares,omitempty"`
}

// Writer writes a trace file: a header that holds the instance, then one event on each line.
type Writer struct {
	instance *instances.Instance
	encoder  *json.Encoder
	err      error
}

// NewWriter writes the header. The name is what a replay calls the instance.
func NewWriter(w io.Writer, name, method string, in *instances.Instance) *Writer {
	var text bytes.Buffer
	writer := &Writer{instance: in, encoder: json.NewEncoder(w), err: instances.Write(&text, in, "json")}
	if writer.err == nil {
		writer.err = writer.encoder.Encode(jsonHeader{
			Version: fileVersion, Format: fileFormat, Name: name, Method: method, Instance: text.Bytes(),
		})
	}
	return writer
}

// Write adds an event, unless an earlier write has failed. It can serve as an observer.
func (w *Writer) Write(e Event) {
	if w.err != nil {
		return
	}
	wire := jsonEvent{
		Kind: e.Kind.String(), Depth: e.Depth, Choice: e.Choice, Reason: e.Reason,
		Items: w.entries(e.Items), Type: e.Type, Bin: e.Bin, Count: e.Count, Value: e.Value, LP: e.LP,
	}
	if math.IsInf(e.LP, 0) || math.IsNaN(e.LP) {
		wire.LP = 0
	}
	for _, bin := range e.Packing {
		wire.Packing = append(wire.Packing, jsonBin{bin.Count, bin.Type, w.entries(bin.Items)})
	}
	for _, share := range e.Shares {
		if share.isShowable() {
			wire.Shares = append(wire.Shares, jsonShare{share.Value, share.Type, w.entries(share.Items)})
		}
	}
	w.err = w.encoder.Encode(wire)
}

// Err returns the first failure to write.
func (w *Writer) Err() error { return w.err }

func (w *Writer) entries(items []Entry) (wire []jsonEntry) {
	for _, item := range items {
		entry := jsonEntry{w.instance.Size(item.Weight), {Units: item.Count}}
		if item.Rank > 0 {
			entry = append(entry, instances.Decimal{Units: int64(item.Rank)})
		}
		wire = append(wire, entry)
	}
	return wire
}
