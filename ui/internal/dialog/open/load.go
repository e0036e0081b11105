package open

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/instances/option"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/ui/internal/dialog/importer"
	"github.com/binstep/binstep/ui/internal/document"
	"github.com/binstep/binstep/ui/internal/flagname"
)

// load reads an instance or a trace in the background. A bad file leaves the open instance as it is.
func (d *dialog) load(path string) {
	d.Doc.Background(func(context.Context) func() {
		open, err := d.read(path)
		return func() {
			d.Dismiss(d)
			d.Complain(err)
			if err == nil {
				open()
			}
		}
	})
}

// read returns a function that opens the file's document, so that no solver starts before the document is shown.
func (d *dialog) read(path string) (open func(), err error) {
	var traceErr error
	if filepath.Ext(path) == ".jsonl" {
		var saved *trace.File
		saved, traceErr = readTrace(path)
		if traceErr == nil {
			return func() { d.Open(document.Replay(saved)) }, nil
		}
	}
	source, first, err := readSource(path, instances.ReadOptions{})
	// A cut list names no bars, so it takes those of the open instance.
	if err != nil && strings.Contains(err.Error(), "ReadOptions.Stock") {
		source, first, err = readSource(path, sameStock(d.Doc.Instance))
	}
	if question := instances.QuestionIn(err); question != nil && traceErr == nil {
		return func() { importer.Show(d.Env, question, source, nil) }, nil
	} else if err != nil {
		return nil, cmp.Or(traceErr, withFlags(err)) // The output of go test -json also ends in .jsonl.
	}
	return func() {
		d.Open(source.Open(first))
		d.TellReading(source)
	}, nil
}

// withFlags names flags in place of fields, and says where to give them, since the dialog takes none.
func withFlags(err error) error {
	if rewritten := flagname.Error(err); rewritten.Error() != err.Error() {
		return fmt.Errorf("%w (flags go on binstep's command line, with the file)", rewritten)
	}
	return err
}

func readTrace(path string) (*trace.File, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	saved, err := trace.Read(file, path)
	return saved, errors.Join(err, file.Close())
}

func readSource(path string, options instances.ReadOptions) (*document.Source, *instances.Instance, error) {
	source := &document.Source{Name: filepath.Base(path)}
	options.Warn = func(warning *instances.Error) {
		source.Warnings = append(source.Warnings, flagname.Error(warning).Error())
	}
	job, err := instances.ReadJobFile(path, options)
	if err != nil {
		return source, nil, err
	}
	first, err := source.Take(job)
	return source, first, err
}

func sameStock(in *instances.Instance) instances.ReadOptions {
	_, held := in.Units()
	unit := option.Unit(held)
	var stock []instances.Stock
	if in.Capacity > 0 {
		stock = append(stock, instances.Stock{Length: in.Size(in.Capacity), Available: instances.Unlimited, Unit: unit})
	}
	for _, binType := range in.BinTypes {
		length, cost := in.Size(binType.Capacity), in.Cost(binType.Cost)
		stock = append(stock, instances.Stock{Length: length, Available: binType.Available, Cost: &cost, Unit: unit})
	}
	kerf, trim := in.Size(in.Kerf), in.Size(in.Trim)
	options := instances.ReadOptions{
		Kerf: &kerf, Trim: &trim, MaxPieces: in.MaxPieces, Stock: stock, Units: instances.Units{Kerf: unit, Trim: unit},
		Skiving: in.Maximises(),
	}
	if in.Bins > 0 {
		options.Bins = new(in.Bins)
	}
	return options
}
