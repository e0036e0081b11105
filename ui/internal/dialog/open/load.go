package open

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"strings"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/ui/internal/document"
)

// load reads an instance or a trace in the background. A bad file leaves the open instance as it is.
func (d *dialog) load(path string) {
	d.Doc.Background(func(context.Context) func() {
		start, err := read(path, d.Doc.Instance)
		return func() {
			d.Dismiss(d)
			d.Complain(err)
			if err == nil {
				d.Open(start())
			}
		}
	})
}

// read returns a way to start a file's document, which sets no solver to work until it is wanted.
func read(path string, current *instances.Instance) (start func() *document.Document, err error) {
	if filepath.Ext(path) != ".jsonl" {
		in, err := instances.ReadFile(path, instances.ReadOptions{})
		// A cut list names no bars, so it takes those of the open instance.
		if err != nil && strings.Contains(err.Error(), "--stock") {
			in, err = instances.ReadFile(path, sameStock(current))
		}
		return func() *document.Document { return document.Open(filepath.Base(path), in, "") }, err
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	saved, err := trace.Read(file, path)
	return func() *document.Document { return document.Replay(saved) }, errors.Join(err, file.Close())
}

func sameStock(in *instances.Instance) instances.ReadOptions {
	var stock []instances.Stock
	if in.Capacity > 0 {
		stock = append(stock, instances.Stock{Length: in.Size(in.Capacity), Available: instances.Unlimited})
	}
	for _, binType := range in.BinTypes {
		length, cost := in.Size(binType.Capacity), in.Cost(binType.Cost)
		stock = append(stock, instances.Stock{Length: length, Available: binType.Available, Cost: &cost})
	}
	kerf, trim := in.Size(in.Kerf), in.Size(in.Trim)
	return instances.ReadOptions{Kerf: &kerf, Trim: &trim, MaxPieces: in.MaxPieces, Stock: stock}
}
