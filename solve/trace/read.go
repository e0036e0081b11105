package trace

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/binstep/binstep/instances"
)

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
	// The start of something that is no JSON object is enough to refuse it by.
	if start, _ := lines.Peek(4096); !bytes.HasPrefix(bytes.TrimLeft(start, "\ufeff \t"), []byte("{")) {
		lines = bufio.NewReader(bytes.NewReader(start))
	}
	var file *File
	var state *State
	for number, budget := 1, 2*Budget; ; number++ {
		line, readErr := lines.ReadBytes('\n')
		var err error
		switch {
		case readErr != nil && readErr != io.EOF:
			err = readErr
		case limited.N == 0 || budget < 0:
			err = errors.New("the trace is past the limit of 256 MiB, or of the memory that a log may take")
		case file == nil:
			if file, err = readHeader(line); err == nil {
				state = NewState(file.Log)
			}
		case len(bytes.TrimSpace(line)) > 0 && (readErr == nil || json.Valid(line)):
			if err = state.appendJSON(line); err == nil {
				budget -= file.Log.At(state.step).bytes()
			}
		}
		if err != nil {
			return nil, &instances.Error{File: path, Line: number, Cause: err.Error()}
		}
		if readErr == io.EOF {
			file.Truncated = file.Log.Len() == 0 || file.Log.At(file.Log.Len()-1).Kind != Finish
			return file, nil
		}
	}
}

func readHeader(line []byte) (*File, error) {
	var header jsonHeader
	err := json.Unmarshal(bytes.TrimPrefix(line, []byte("\ufeff")), &header)
	switch {
	case header.Format == fileFormat && header.Version > fileVersion:
		return nil, fmt.Errorf("the trace has version %d, and this binstep reads version %d; a newer binstep can open it", header.Version, fileVersion)
	case err != nil || header.Format != fileFormat || header.Version != fileVersion:
		return nil, errors.New("this is not a binstep trace, or its header is damaged or cut short")
	}
	if repeated := instances.RepeatedKey(line); repeated != nil {
		return nil, errors.New("the trace is damaged: " + repeated.Cause)
	}
	in, err := instances.Read(bytes.NewReader(header.Instance), "", instances.ReadOptions{Format: "json"})
	if fault := new(instances.Error); errors.As(err, &fault) {
		return nil, errors.New("the trace's instance is damaged: " + fault.Cause)
	}
	return &File{Name: header.Name, Method: header.Method, Log: NewLog(in)}, err
}

// appendJSON adds an event to the log of a state that stands at its end.
func (s *State) appendJSON(line []byte) error {
	var wire jsonEvent
	if err := json.Unmarshal(line, &wire); err != nil {
		return errors.New("the trace is damaged: this is not an event")
	}
	if repeated := instances.RepeatedKey(line); repeated != nil {
		return errors.New("the trace is damaged: " + repeated.Cause)
	}
	exact := true
	entries := func(wire []jsonEntry) (items []Entry) {
		for _, entry := range wire {
			if exact = exact && (len(entry) == 2 || len(entry) == 3) && entry[1].Places == 0; exact {
				weight, ok := entry[0].In(s.log.instance.Decimals)
				items, exact = append(items, Entry{weight, entry[1].Units, int(append(entry, instances.Decimal{})[2].Units)}), ok
			}
		}
		return items
	}
	event := Event{
		Kind: Kind(max(0, slices.Index(kindNames[:], wire.Kind))), Choice: wire.Choice, Depth: wire.Depth, Reason: wire.Reason,
		Items: entries(wire.Items), Type: wire.Type, Bin: wire.Bin, Count: wire.Count, Value: wire.Value, LP: wire.LP,
	}
	for _, bin := range wire.Packing {
		event.Packing = append(event.Packing, Bin{Count: bin.Count, Type: bin.Type, Items: entries(bin.Items)})
	}
	fault := "an item is not a weight and a count"
	if exact {
		fault = cmp.Or(s.fault(&event), s.claimFault(&event))
	}
	if fault != "" {
		return errors.New("the trace is damaged: " + fault)
	}
	s.log.Append(event)
	s.Seek(s.log.Len())
	return nil
}
