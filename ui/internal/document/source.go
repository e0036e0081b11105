package document

import (
	"slices"

	"github.com/binstep/binstep/instances"
)

// Source is the input that an instance was read from.
type Source struct {
	// Method, if set, is the method to run on each of the source's instances.
	Name, Method string
	// Typed says that the input was typed or piped in.
	Typed bool
	// Groups are the materials of a cut list that has any.
	Groups []*instances.Instance
	// Reading says how the file was read, and Warnings what was skipped.
	Reading, Warnings []string
}

// Take records a job's groups, and returns the instance to open first. It fails for a file of unrelated problems.
func (s *Source) Take(job *instances.Job) (*instances.Instance, error) {
	s.Reading = job.Reading
	if job.Problems[0].Grouped {
		s.Groups = job.Problems
		return job.Problems[0], nil
	}
	return instances.Only(job.Problems, s.Name)
}

// Open opens one of the file's instances.
func (s *Source) Open(in *instances.Instance) *Document {
	d := Open(s.Name, in, s.Method)
	d.source, d.group = s, max(0, slices.Index(s.Groups, in))
	return d
}

// IsExample reports whether the instance was typed in, and is small enough for a blackboard. The user of such an
// instance wants to watch it being solved, and does not care whether it is eligible.
func (d *Document) IsExample() bool {
	const maxItems = 60
	var items int64
	for _, item := range d.Instance.Items {
		items += min(item.Count, maxItems+1)
	}
	return d.source != nil && d.source.Typed && items <= maxItems
}

// Group returns the instance's index among the groups of its file, and the number of groups, which may be 0.
func (d *Document) Group() (place, groups int) {
	if d.source == nil {
		return 0, 0
	}
	return d.group, len(d.source.Groups)
}

// Neighbour opens the next group (by 1) or the previous one (by −1), wrapping round.
func (d *Document) Neighbour(by int) *Document {
	groups := d.source.Groups
	return d.source.Open(groups[(d.group+by+len(groups))%len(groups)])
}

// Revised opens an edited instance, from which the other groups of the file can still be reached.
func (d *Document) Revised(name string, in *instances.Instance) *Document {
	revised := Open(name, in, "")
	revised.source, revised.group = d.source, d.group
	return revised
}
