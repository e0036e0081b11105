package document

import (
	"slices"

	"github.com/binstep/binstep/instances"
)

// Source is a file that was read.
type Source struct {
	// Method is stepped through in each of its instances, if it is set.
	Name, Method string
	// Typed says that it was typed or piped in, and has no file.
	Typed bool
	// Groups are the materials of a cut list that has any.
	Groups []*instances.Instance
	// Reading says how the file was read, and Warnings what was skipped.
	Reading, Warnings []string
}

// Take notes a job's groups, and returns the instance to open first. It fails for a file of unrelated problems.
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

// IsExample reports whether the instance was typed in, and is small enough for a blackboard. Its user wants to
// see it solved, whatever its class.
func (d *Document) IsExample() bool {
	const mostItems = 60
	var items int64
	for _, item := range d.Instance.Items {
		items += min(item.Count, mostItems+1)
	}
	return d.source != nil && d.source.Typed && items <= mostItems
}

// Group returns the instance's place among the groups of its file, and their number, which may be 0.
func (d *Document) Group() (place, groups int) {
	if d.source == nil {
		return 0, 0
	}
	return d.group, len(d.source.Groups)
}

// Neighbour opens the next group, or for −1 the one before. After the last comes the first.
func (d *Document) Neighbour(by int) *Document {
	groups := d.source.Groups
	return d.source.Open(groups[(d.group+by+len(groups))%len(groups)])
}

// Revised opens a changed instance, from which the other groups can still be reached.
func (d *Document) Revised(name string, in *instances.Instance) *Document {
	revised := Open(name, in, "")
	revised.source, revised.group = d.source, d.group
	return revised
}
