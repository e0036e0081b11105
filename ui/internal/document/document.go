// Package document holds an open instance, its runs, the cursor and the selection. It draws nothing.
package document

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"sync"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/viz"
)

// Document is an open instance and all that has been worked out about it. Only the explorer's goroutine may use it.
// Other goroutines send their findings as a Result.
type Document struct {
	Name, Summary string
	Instance      *instances.Instance
	// source is nil unless the instance was read from some input. group is the instance's index in source.Groups.
	source *Source
	group  int
	// History holds the instance as it was before each edit.
	History []Revision

	// Report and ReportErr are both nil until the eligibility checks end. The report's diagnosis arrives later still.
	Report    *solve.Report
	ReportErr error

	// Proof and ProofErr are both nil until a saved proof is opened or Certify has finished.
	Proof      *narrate.Proof
	ProofErr   error
	certifying bool

	Runs []*Run
	// Run is the run that the screens show.
	Run *Run
	// Pinned says that the user chose the run, so failed eligibility checks must not switch to another.
	Pinned bool
	// Playing says that a timer advances the cursor.
	Playing bool
	// Highlight is the weight of the selected item, which all screens highlight, or 0.
	Highlight   int64
	Breakpoints []Breakpoint
	// ShowsAhead draws the part of the tree that lies past the cursor, and FoldsFailures folds its failed choices.
	ShowsAhead, FoldsFailures bool
	// Magnified is the zoom level of the residual's pane. At 0 the pane shows every item.
	Magnified int

	ctx     context.Context
	stop    context.CancelFunc
	workers sync.WaitGroup
	pending []tea.Cmd
}

// Revision records an edit: the instance before the edit, what was known about it, and a description of the change.
type Revision struct {
	Name     string
	Instance *instances.Instance
	Finding  viz.Line
	Edit     string
}

// Open starts the eligibility checks and a method side by side. With no method, it starts triplet, and then auto too if
// the checks fail.
func Open(name string, in *instances.Instance, method string) *Document {
	d := newDocument(name, in)
	d.Pinned = method != ""
	d.Start(cmp.Or(method, "triplet"))
	return d
}

// Replay opens a saved trace in place of a live run.
func Replay(file *trace.File) *Document {
	d := newDocument(file.Name, file.Log.Instance())
	r := NewRun(viz.Clean(file.Method), file.Log)
	r.Truncated = file.Truncated
	d.Add(r)
	d.Pinned = true
	return d
}

// Snapshot returns a document that is only for drawing one step of a log. It starts no checks and no solver.
func Snapshot(log *trace.Log, step int) *Document {
	r := NewRun("", log)
	r.Seek(step)
	return &Document{Instance: log.Instance(), Runs: []*Run{r}, Run: r}
}

func newDocument(name string, in *instances.Instance) *Document {
	d := &Document{Name: viz.Clean(name), Instance: in, Summary: viz.PictureOf(in).Summary()}
	d.ctx, d.stop = context.WithCancel(context.Background())
	d.Background(func(ctx context.Context) func() {
		report, err := solve.Classify(ctx, in)
		return func() { d.setReport(report, err) }
	})
	return d
}

// setReport stores the result of the checks. For an ineligible instance it starts the diagnosis, and auto to solve it.
func (d *Document) setReport(report *solve.Report, err error) {
	d.Report, d.ReportErr = report, err
	if !d.Ineligible() {
		return
	}
	d.Background(func(ctx context.Context) func() {
		diagnosed, err := solve.Diagnose(ctx, d.Instance, *report)
		return func() { d.Report, d.ReportErr = cmp.Or(diagnosed, report), err }
	})
	if d.Pinned {
		return
	}
	auto := d.Start("auto")
	// If one of the two checks before peeling fails, the triplet method has no steps to show.
	if checks := report.Checks; len(checks) < 2 || !checks[0].OK || !checks[1].OK || d.IsExample() {
		d.Run = auto
		d.Runs[0].Cancel()
		d.Runs = d.Runs[1:]
	}
}

// Add adds a run. It cancels and replaces any earlier run of the same method.
func (d *Document) Add(r *Run) {
	earlier := d.RunOf(r.Method)
	if d.Run == earlier {
		d.Run = r
	}
	if earlier == nil {
		d.Runs = append(d.Runs, r)
		return
	}
	earlier.Cancel()
	d.Runs[slices.Index(d.Runs, earlier)] = r
}

// RunOf returns a method's run, or nil.
func (d *Document) RunOf(method string) *Run {
	for _, r := range d.Runs {
		if r.Method == method {
			return r
		}
	}
	return nil
}

// BestRun returns the run with the best packing, or nil if none has a packing. A tie goes to the current run.
func (d *Document) BestRun() (best *Run) {
	var record int64
	for _, r := range append([]*Run{d.Run}, d.Runs...) {
		if _, value, packed := r.Log.Bounds(r.Last()); packed && (best == nil || d.Instance.Prefers(value, record)) {
			best, record = r, value
		}
	}
	return best
}

// Bounds returns the best bound and packing value of all runs; packed is false before any packing.
func (d *Document) Bounds() (bound, best int64, packed bool) {
	for i, r := range d.Runs {
		proven, value, hasPacking := r.Log.Bounds(r.Last())
		if i == 0 || d.Instance.Prefers(bound, proven) {
			bound = proven
		}
		if hasPacking && (!packed || d.Instance.Prefers(value, best)) {
			best, packed = value, true
		}
	}
	return bound, best, packed
}

// Infeasible reports whether a run has shown that no packing exists.
func (d *Document) Infeasible() bool {
	lower, _, _ := d.Bounds()
	return lower == math.MaxInt64
}

// Busy reports whether the checks or any solver are still running.
func (d *Document) Busy() bool {
	running := func(r *Run) bool { return !r.Finished }
	return d.Report == nil && d.ReportErr == nil || slices.ContainsFunc(d.Runs, running)
}

// Ineligible reports whether the checks have ended, and failed.
func (d *Document) Ineligible() bool { return d.Report != nil && !d.Report.Eligible }

// Labelled reports whether any item has a label.
func (d *Document) Labelled() bool {
	return slices.ContainsFunc(d.Instance.Items, func(item instances.Item) bool { return item.Label != "" })
}

// Jump moves the cursor at the user's request, which pauses play.
func (d *Document) Jump(step int) {
	d.Playing = false
	d.Run.Seek(step)
}

// Pin makes a method's run the current one, and starts the method if it has no run yet.
func (d *Document) Pin(method string) {
	d.Playing = false
	d.Pinned = true
	if d.RunOf(method) == nil {
		d.Start(method)
	}
	d.Run = d.RunOf(method)
}

// ParseWeight reads an item's weight, typed with or without the kerf. The result includes one kerf, as in a trace.
func (d *Document) ParseWeight(text string) (int64, error) {
	in := d.Instance
	number, _, err := instances.ParseMeasure(text)
	if err != nil {
		return 0, err
	}
	typed, exact := number.In(in.Decimals)
	for _, weight := range []int64{typed, typed - in.Kerf} {
		if exact && slices.ContainsFunc(in.Items, func(item instances.Item) bool { return item.Weight == weight }) {
			return weight + in.Kerf, nil
		}
	}
	return 0, fmt.Errorf("no item weighs %s", number)
}

// Repair returns the edit that makes the instance eligible, or nil while none is known.
func (d *Document) Repair() *solve.Repair {
	if d.Report == nil {
		return nil
	}
	return d.Report.Repair
}

// Suspects returns the items that the repair takes out or, if it only adds an item, the other items of that item's bin.
func (d *Document) Suspects() []trace.Entry {
	switch repair := d.Repair(); {
	case repair == nil:
		return nil
	case repair.Removed == nil:
		return repair.Beside
	default:
		return repair.Removed
	}
}
