// Package workbook reads and writes the few parts of an XLSX or ODS file that a cut list needs.
// It takes the cells' stored values, and never runs a formula.
package workbook

import (
	"cmp"
	"slices"
	"strings"

	"github.com/binstep/binstep/instances/internal/cutlist"
	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/units"
)

// mostColumns is how many columns of a sheet are read.
const mostColumns = 256

type sheet struct {
	name   string
	hidden bool
	fill   func(*cutlist.Table) error
}

// Table returns the sheet that the options name, or else the likeliest to hold the parts, or the rack.
func Table(data string, options draft.Options, isRack bool) (*cutlist.Table, error) {
	parts, err := unzip(data)
	if err != nil {
		return nil, err
	}
	open := openXLSX
	if parts[odsContent] != nil {
		open = openODS
	}
	sheets, err := open(parts, options)
	if err != nil {
		return nil, err
	}
	table, err := choose(sheets, options, isRack)
	if err == nil && table.OtherSheets > 0 && options.Sheet == "" && !isRack {
		options.Warn(0, "reading the sheet %s, of %d; --sheet picks another", draft.Quote(table.Sheet), len(sheets))
	}
	return table, err
}

var rackName = units.LazyPattern(`(?i)\b(stock|rack|inventory|offcuts|lager)\b`)

// choose takes the first sheet that is surely a list or, failing that, the first that may be one, as a cover may.
func choose(sheets []sheet, options draft.Options, isRack bool) (*cutlist.Table, error) {
	var names []string
	var fallback *cutlist.Table
	var firstErr error
	for _, s := range inLikelyOrder(sheets, isRack) {
		names = append(names, draft.Quote(s.name))
		if options.Sheet != "" && !strings.EqualFold(options.Sheet, s.name) || options.Sheet == "" && s.hidden {
			continue
		}
		table := &cutlist.Table{Options: options, PointIsPlain: true, Sheet: s.name, OtherSheets: len(sheets) - 1}
		if err := s.fill(table); err != nil {
			return nil, err
		}
		switch isSure, err := table.IsList(isRack); {
		case err == nil && isSure:
			return table, nil
		case err == nil:
			fallback = cmp.Or(fallback, table)
		case firstErr == nil && !table.Empty():
			firstErr = err
		}
	}
	if fallback != nil {
		return fallback, nil
	}
	names = names[:min(len(names), 20)]
	return nil, cmp.Or(firstErr, draft.Errorf(1, "no cut list was found; the sheets are %s", strings.Join(names, ", ")))
}

// inLikelyOrder puts the sheets that are named as stock first for a rack, and otherwise last.
func inLikelyOrder(sheets []sheet, isRack bool) []sheet {
	var likely, others []sheet
	for _, s := range sheets {
		if rackName().MatchString(s.name) == isRack {
			likely = append(likely, s)
		} else {
			others = append(others, s)
		}
	}
	return slices.Concat(likely, others)
}
