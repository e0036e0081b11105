// Package viz holds every picture that binstep draws. Each is a pure function from data and a size to lines of
// terminal cells, text, CSV, SVG or HTML. The package does no I/O and no solving, and it names tones, not colours.
//
// Whatever shows an instance, a packing or a search by length, position or shape belongs here, with its captions.
// So does whatever is drawn or worded differently from one problem to the next: see [PictureOf]. Frames, the
// arrangement of panes, keys, and tables or paragraphs that hold no picture belong to package ui, which builds them
// from [Line] and [Wrap].
//
// A picture is a struct of its data, with a Draw method that takes the size. This file lists them all, and the
// packages under viz/internal draw and document them.
//
// Only the names that docs/library.md lists are kept from release to release. The others may change.
package viz

import (
	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/viz/internal/arcflow"
	"github.com/binstep/binstep/viz/internal/cell"
	"github.com/binstep/binstep/viz/internal/chart"
	"github.com/binstep/binstep/viz/internal/packing"
	"github.com/binstep/binstep/viz/internal/pane"
	"github.com/binstep/binstep/viz/internal/plan"
	"github.com/binstep/binstep/viz/internal/recording"
	"github.com/binstep/binstep/viz/internal/tree"
)

//revive:disable:exported Each alias has its comment beside it, so that this file reads as a table.

// Styled text, of which every picture for a terminal is made.
type (
	Tone    = cell.Tone    // Tone is the role of some text. A theme maps tones to styles.
	Span    = cell.Span    // Span is text in one tone.
	Line    = cell.Line    // Line is one row of the screen.
	Drawing = cell.Drawing // Drawing is a picture's lines, and the parts of them that can be clicked.
	Target  = cell.Target  // Target is what a click on a Drawing picks.
)

// The tones of text, the tones of a bin by its origin, and the forms that are added to the tone of a bin.
const (
	Plain, Dim, Strong, Accent    = cell.Plain, cell.Dim, cell.Strong, cell.Accent
	Good, Bad, Warn               = cell.Good, cell.Bad, cell.Warn
	Selected, Changed             = cell.Selected, cell.Changed
	Forced, Guessed, Core, Packed = cell.Forced, cell.Guessed, cell.Core, cell.Packed
	Shade, Label, Solid           = cell.Shade, cell.Label, cell.Solid
)

// Text returns a line of one span.
func Text(tone Tone, text string) Line { return cell.Text(tone, text) }

// Wrap breaks a text into lines of at most so many cells.
func Wrap(tone Tone, text string, cells int) []Line { return cell.Wrap(tone, text, cells) }

// Clean makes a user's text safe to draw.
func Clean(text string) string { return cell.Clean(text) }

// Origin returns the tone and the name for a bin that was made for this reason.
func Origin(reason string) (Tone, string) { return cell.Origin(reason) }

// Bins and packings, drawn to scale.
type (
	Picture = packing.Picture // Picture holds all that is drawn or worded differently for each problem.
	Bar     = packing.Bar     // Bar is one bin.
	Piece   = packing.Piece   // Piece is some items of one size in a Bar.
	BinList = packing.List    // BinList lists the bins of a packing, one row for each group of equal bins.
	Loads   = packing.Loads   // Loads is a grid of bins against scenarios.
)

// PictureOf chooses the picture for a valid instance.
func PictureOf(in *instances.Instance) Picture { return packing.PictureOf(in) }

// BarOf pictures a bin of a trace, and marks the items of one weight.
func BarOf(log *trace.Log, bin trace.Bin, marked int64) Bar { return packing.BarOf(log, bin, marked) }

// BinListOf lists the bins of a result.
func BinListOf(r *solve.Result) BinList { return packing.ListOf(r) }

// BinListAt lists the bins of a state. The list is valid until the state moves.
func BinListAt(state *trace.State) BinList { return packing.ListAt(state) }

// BinListOfBins lists some bins of a trace.
func BinListOfBins(log *trace.Log, bins []trace.Bin) BinList {
	return packing.ListOfBins(log, bins, -1)
}

// LoadsOf returns the grid of a result.
func LoadsOf(r *solve.Result) Loads { return packing.LoadsOf(r) }

// LoadsAt returns the grid and the list of the bins that a state has made. It must have made at least one.
func LoadsAt(state *trace.State) (Loads, BinList) { return packing.LoadsAt(state) }

// The panes that show one step of a run.
type (
	Step             = pane.Step             // Step is the figure of a step, over its explanation.
	Residual         = pane.Residual         // Residual shows the items that are left.
	BinLayout        = pane.BinLayout        // BinLayout shows the bins so far, upright and side by side.
	EligibilityCheck = pane.EligibilityCheck // EligibilityCheck shows the evidence for one check of eligibility.
)

// Trees of searches and of proofs.
type (
	Tree      = tree.Tree      // Tree is the search tree of a run, as a diagram or as an outline.
	Row       = tree.Row       // Row is the steps that one line of the outline stands for.
	Stats     = tree.Stats     // Stats counts what happened in a range of steps.
	Cases     = tree.Cases     // Cases is the tree of a certificate.
	CoreCases = tree.CoreCases // CoreCases is the tree of a core's proof by cases.
)

// Charts of bounds and runs.
type (
	NumberLine = chart.NumberLine // NumberLine places the bounds and heuristic values on one axis.
	Overview   = chart.Overview   // Overview plots the depth of a whole search.
	Chart      = chart.Chart      // Chart plots the best packing and bound of some runs over time.
	Series     = chart.Series     // Series is one run of a Chart.
	Sample     = chart.Sample     // Sample is one point of a Series.
	Proven     = chart.Proven     // Proven plots how many instances each method proves within a given time.
	ProvenBy   = chart.ProvenBy   // ProvenBy is one method of that plot.
)

// Arc-flow models.
type (
	Graph = arcflow.Graph // Graph is the arcs of the arc-flow or reflect model, with a packing's flow.
	Paths = arcflow.Paths // Paths shows some bins as paths of arcs.
)

// Screens that are saved as SVG or HTML.
type (
	Recording = recording.Recording // Recording is a sequence of screens of one size.
	Frame     = recording.Frame     // Frame is one of those screens.
)

// Verdict says in a few words what a result found, such as "optimal: 11 bins".
func Verdict(r *solve.Result) string { return plan.Verdict(r) }

// JobText returns results as readable plans. The groups of one cut list share a shopping list.
func JobText(results ...*solve.Result) string { return plan.JobText(results...) }

// JobSVG returns the patterns of results to scale, one result under another.
func JobSVG(results ...*solve.Result) string { return plan.JobSVG(results...) }

// PlanCSV returns results as a table, with one row for each run of equal pieces and for each part that is left out.
func PlanCSV(results ...*solve.Result) string { return plan.CSV(results...) }

// PlanHTML returns results as one page that needs no other file and prints well.
func PlanHTML(results ...*solve.Result) string { return plan.HTML(results...) }

// LabelledHTML is PlanHTML followed by a label for each piece, in the order of cutting. It fails past 100,000 labels.
func LabelledHTML(results ...*solve.Result) (string, error) { return plan.LabelledHTML(results...) }
