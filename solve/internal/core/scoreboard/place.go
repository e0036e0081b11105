package scoreboard

import "github.com/binstep/binstep/solve/trace"

// Place is what the trace needs to resume a paused method: its name, and its decisions in force.
type Place struct {
	Method string
	path   []trace.Event
}

// Suspend returns the place of the method at work, so that another can take the worker.
func (w *Worker) Suspend() Place {
	place := Place{Method: w.method}
	if w.Trace != nil {
		place.path, w.Trace.path = w.Trace.path, nil
	}
	return place
}

// Resume hands the worker to a method. The trace records the change only with the method's
// next step, so that slices in which nothing happens leave no mark.
func (w *Worker) Resume(place Place) {
	w.method = place.Method
	if t := w.Trace; t != nil {
		t.path, t.working = place.path, place.Method
	}
}

// Muted lets a paused method finish once the work is over. Its events, packings and bounds are all discarded.
func (w *Worker) Muted(place Place, finish func()) {
	method := w.method
	w.muted = true
	defer func() { w.muted, w.method = false, method }()
	if t := w.Trace; t != nil {
		kept := *t
		defer func() { *t = kept }()
		t.observer = func(trace.Event) {}
	}
	w.Resume(place)
	finish()
}
