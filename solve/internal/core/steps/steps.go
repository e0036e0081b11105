// Package steps names the numbers of an event, whose meaning depends on the event's reason. Each kind of step is a
// struct, whose method form serves both to make the event and to read it back. The forms are part of the trace format
// (docs/formats.md): add to them, and never change one.
package steps

import "github.com/binstep/binstep/solve/trace"

// form maps a step to an event. Each pointer leads to the step's field that the event stores under that name, or to a
// constant if all steps of the kind have the same value.
type form struct {
	kind              trace.Kind
	reason            *string
	choice            *bool
	items             *[]trace.Entry
	binType           *int
	bin, count, value *int64
	lp                *float64
	shares            *[]trace.Share
	packing           *[]trace.Bin
	// flag is stored as a count of 1.
	flag *bool
}

func (f form) withReason(reason string) form {
	f.reason = &reason
	return f
}

// Step is a pointer to one of this package's structs.
type Step[S any] interface {
	*S
	form() form
}

// Event returns the stored form of a step.
func Event[S any, P Step[S]](step S) trace.Event {
	f := P(&step).form()
	event := trace.Event{
		Kind: f.kind, Reason: get(f.reason), Choice: get(f.choice), Items: get(f.items), Type: get(f.binType),
		Bin: get(f.bin), Count: get(f.count), Value: get(f.value), LP: get(f.lp), Shares: get(f.shares),
		Packing: get(f.packing),
	}
	if get(f.flag) {
		event.Count = 1
	}
	return event
}

// Read returns the step that an event stores. The event's kind and reason say which S that is.
func Read[S any, P Step[S]](event *trace.Event) (step S) {
	f := P(&step).form()
	set(f.reason, event.Reason)
	set(f.choice, event.Choice)
	set(f.items, event.Items)
	set(f.binType, event.Type)
	set(f.bin, event.Bin)
	set(f.count, event.Count)
	set(f.value, event.Value)
	set(f.lp, event.LP)
	set(f.shares, event.Shares)
	set(f.packing, event.Packing)
	set(f.flag, event.Count > 0)
	return step
}

func get[T any](field *T) (value T) {
	if field != nil {
		value = *field
	}
	return value
}

func set[T any](field *T, value T) {
	if field != nil {
		*field = value
	}
}
