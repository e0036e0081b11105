package trace

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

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

// File is a trace that has been read.
type File struct {
	// Name and Method are those of the run that was recorded.
	Name, Method string
	Log          *Log
	// Truncated says that the file ends before the run did.
	Truncated bool
}

// Read reads a trace file, up to its last whole event. It checks that every
// event could have happened. Its errors are *instances.Error, naming path.
func Read(r io.Reader, path string) (*File, error) {
	limited := &io.LimitedReader{R: r, N: maxFileBytes + 1}
	lines := bufio.NewReader(limited)
	// A file that does not start as a JSON object is refused without reading the rest.
	if start, _ := lines.Peek(4096); !bytes.HasPrefix(bytes.TrimLeft(start, "\ufeff \t"), []byte("{")) {
		lines = bufio.NewReader(bytes.NewReader(start))
	}
	file := &fileReader{budget: 2 * Budget}
	for number := 1; ; number++ {
		line, readErr := lines.ReadBytes('\n')
		var err error
		switch {
		case readErr != nil && readErr != io.EOF:
			err = readErr
		case limited.N == 0 || file.budget < 0:
			err = errors.New("the trace is past the limit of 256 MiB, or of the memory that a log may take")
		case number == 1:
			err = file.readHeader(line)
		case len(bytes.TrimSpace(line)) > 0 && (readErr == nil || json.Valid(line)):
			err = file.readEvent(line)
		}
		if err != nil {
			return nil, &instances.Error{File: path, Line: number, Cause: err.Error()}
		}
		if readErr == io.EOF {
			file.Truncated = file.Log.Len() == 0 || file.Log.At(file.Log.Len()-1).Kind != Finish
			return &file.File, nil
		}
	}
}

type fileReader struct {
	File
	// state is at the end of the log. budget is the number of bytes that the log may still take.
	state  *State
	budget int
	// hasBadItem says that entries has met an item that it cannot read.
	hasBadItem bool
}

func damaged(cause string) error { return errors.New("the trace is damaged: " + cause) }

func (r *fileReader) readHeader(line []byte) error {
	var header jsonHeader
	err := json.Unmarshal(bytes.TrimPrefix(line, []byte("\ufeff")), &header)
	switch {
	case header.Format == fileFormat && header.Version > fileVersion:
		const newer = "the trace has version %d, and this binstep reads version %d; a newer binstep can open it"
		return fmt.Errorf(newer, header.Version, fileVersion)
	case err != nil || header.Format != fileFormat || header.Version != fileVersion:
		return errors.New("this is not a binstep trace, or its header is damaged or cut short")
	}
	if repeated := instances.RepeatedKey(line); repeated != nil {
		return damaged(repeated.Cause)
	}
	options := instances.ReadOptions{TableOptions: instances.TableOptions{Format: "json"}}
	in, err := instances.Read(bytes.NewReader(header.Instance), "", options)
	if fault, ok := errors.AsType[*instances.Error](err); ok {
		return errors.New("the trace's instance is damaged: " + fault.Cause)
	}
	r.File = File{Name: header.Name, Method: header.Method, Log: NewLog(in)}
	r.state = NewState(r.Log)
	return err
}

func (r *fileReader) readEvent(line []byte) error {
	var wire jsonEvent
	if err := json.Unmarshal(line, &wire); err != nil {
		return damaged("this is not an event")
	}
	if repeated := instances.RepeatedKey(line); repeated != nil {
		return damaged(repeated.Cause)
	}
	event := Event{
		Kind: Kind(max(0, slices.Index(kindNames[:], wire.Kind))), Reason: wire.Reason,
		Depth: wire.Depth, Choice: wire.Choice, Items: r.entries(wire.Items), Type: wire.Type,
		Bin: wire.Bin, Count: wire.Count, Value: wire.Value, LP: wire.LP,
	}
	for _, bin := range wire.Packing {
		event.Packing = append(event.Packing, Bin{Count: bin.Count, Type: bin.Type, Items: r.entries(bin.Items)})
	}
	for _, share := range wire.Shares {
		event.Shares = append(event.Shares, Share{Items: r.entries(share.Items), Type: share.Type, Value: share.Value})
	}
	if r.hasBadItem {
		return damaged("an item is not a weight and a count")
	}
	if fault := cmp.Or(r.state.fault(&event), r.state.claimFault(&event)); fault != "" {
		return damaged(fault)
	}
	r.Log.Append(event)
	r.state.Seek(r.Log.Len())
	r.budget -= event.bytes()
	return nil
}

func (r *fileReader) entries(wire []jsonEntry) (items []Entry) {
	for _, entry := range wire {
		if len(entry) == 2 {
			entry = append(entry, instances.Decimal{}) // A rank of 0 is left out.
		}
		if len(entry) != 3 || entry[1].Places != 0 {
			r.hasBadItem = true
			return nil
		}
		weight, exact := entry[0].In(r.Log.instance.Decimals)
		r.hasBadItem = r.hasBadItem || !exact
		items = append(items, Entry{Weight: weight, Count: entry[1].Units, Rank: int(entry[2].Units)})
	}
	return items
}
