package trace

import "unsafe"

// Thin returns an observer that passes events on until a Log of them would take
// budget bytes. From then on it passes only what needs no tree (starts, bounds,
// incumbents and the finish), after one Note whose Reason is Thinned.
func Thin(budget int, observer func(Event)) func(Event) {
	return func(event Event) {
		if budget > 0 {
			budget -= event.bytes()
			observer(event)
			if budget <= 0 && event.Kind != Finish {
				observer(Event{Kind: Note, Reason: Thinned})
			}
			return
		}
		if event.Kind == Start || event.Kind == Bound || event.Kind == Incumbent || event.Kind == Finish {
			event.Depth = 0
			observer(event)
		}
	}
}

// Thinned is the Reason of the Note after which Thin drops the search's steps.
const Thinned = "thinned"

func (e *Event) bytes() int {
	const entryBytes, binBytes = int(unsafe.Sizeof(Entry{})), int(unsafe.Sizeof(Bin{}))
	size := int(unsafe.Sizeof(record{})) + entryBytes*len(e.Items)
	for _, bin := range e.Packing {
		size += binBytes + entryBytes*len(bin.Items)
	}
	for _, share := range e.Shares {
		size += int(unsafe.Sizeof(share)) + entryBytes*len(share.Items)
	}
	return size
}
