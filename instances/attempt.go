package instances

import (
	"cmp"
	"fmt"
	"math/big"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/binstep/binstep/instances/internal/decimal"
	"github.com/binstep/binstep/instances/internal/draft"
)

// Attempt is one reading of a job's files. If the reading ends in a question, a program can show the Tables, and then
// try again with one of the Answers or with another role for a column.
type Attempt struct {
	// Job is nil if there is a Fault. A question counts as a Fault.
	Job   *Job
	Fault *Error
	// Warnings are those that ReadOptions.Warn would receive.
	Warnings []*Error
	Answers  []Answer
	// Tables holds the parts and the rack, as far as they could be read.
	Tables []*Table
	// Summary counts the pieces under the current guess. It is empty if the files cannot be read that way.
	Summary string

	files   *jobFiles
	options ReadOptions
}

// Table is the rows of one file, with the role of each row and each column.
type Table = draft.Preview

// Answer is one way to settle a question. Setting is the option that gives it, as in ReadOptions.Decimal="comma".
type Answer struct {
	Meaning, Setting string
	// Outcome counts the pieces that the answer gives, or says why reading then fails. A long file may have none.
	Outcome string

	options ReadOptions
}

// Question returns the Fault's line and cause, without its file or the answers.
func (a *Attempt) Question() string {
	return (&Error{Line: a.Fault.Line, Cause: a.Fault.Cause}).Error()
}

// FaultyTable returns the table that the Fault is in, or nil.
func (a *Attempt) FaultyTable() *Table {
	for _, table := range a.Tables {
		if a.Fault != nil && table.File == a.Fault.File {
			return table
		}
	}
	return nil
}

// With reads the files again, using an answer.
func (a *Attempt) With(answer Answer) *Attempt { return a.files.attempt(answer.options) }

// WithRole reads the files again, giving a column one of the roles in the table's Choices.
func (a *Attempt) WithRole(table *Table, column int, role string) *Attempt {
	return a.files.attempt(a.options.with(table.WithRole(column, role), table.IsStock))
}

// Settings lists the options that the attempt adds to those that the files were first read with.
func (a *Attempt) Settings() string { return a.options.changedFrom(a.files.given) }

// with returns the options, with those of the parts or of the rack overridden by the ones that are set in changes.
func (o ReadOptions) with(changes TableOptions, isStock bool) ReadOptions {
	table, changed := &o.TableOptions, changes.Fields(isStock)
	if isStock {
		table = &o.Rack
	}
	for i, field := range table.Fields(isStock) {
		*field.Value = cmp.Or(*changed[i].Value, *field.Value)
	}
	return o
}

func (o ReadOptions) changedFrom(before ReadOptions) string {
	var settings []string
	old := before.TableFields()
	for i, field := range o.TableFields() {
		if *field.Value != *old[i].Value {
			settings = append(settings, field.Name+"="+strconv.Quote(*field.Value))
		}
	}
	return strings.Join(settings, " ")
}

// attempt is the one place that decides whether to ask the user. The readers report every guess that they made as an
// ambiguity. An ambiguity becomes a question if one of its answers gives a different job, and is otherwise dropped.
func (files *jobFiles) attempt(options ReadOptions) *Attempt {
	const mostDropped = 20
	first := files.read(options)
	a := &Attempt{Fault: first.fault, Tables: first.log.Previews, files: files, options: options}
	for i, ambiguity := range first.log.Ambiguities {
		answers, matters := first.try(ambiguity)
		if matters || i == mostDropped {
			a.Fault = &Error{File: ambiguity.File, Line: ambiguity.Line, Cause: ambiguity.Text, Attempt: a}
			a.Answers = answers
			break
		}
	}
	if first.fault == nil {
		a.Summary = first.summary()
	}
	if a.Fault == nil {
		a.Job, a.Warnings = new(first.Job), warningsOf(first.log) // A copy does not keep the tables in memory.
	}
	return a
}

// try reads the files under each answer, and reports whether the choice matters. Where several answers give the same
// job, it returns only the first. A long file is reread only until one answer gives a different job.
func (b *jobBuilder) try(ambiguity draft.Ambiguity) (answers []Answer, matters bool) {
	const mostRows = 20_000
	isLong := slices.ContainsFunc(b.log.Previews, func(table *Table) bool { return table.Rows > mostRows })
	// A single answer always matters: the alternative, which no option can express, is to correct the file.
	matters = len(ambiguity.Answers) == 1
	var tried []*jobBuilder
	for _, offered := range ambiguity.Answers {
		options := b.options.with(offered.Sets, ambiguity.IsStock && !offered.SetsParts)
		answer := Answer{Meaning: offered.Meaning, Setting: options.changedFrom(b.options), options: options}
		if !isLong || !matters {
			other := b.read(options)
			matters = matters || b.differs(other)
			isAlike := func(t *jobBuilder) bool { return !t.differs(other) && !other.asksLessThan(t) }
			if slices.ContainsFunc(tried, isAlike) {
				continue
			}
			tried, answer.Outcome = append(tried, other), other.outcome(ambiguity.IsStock)
		}
		answers = append(answers, answer)
	}
	return answers, matters
}

// differs reports whether another reading gives a different job, or raises a question that could change it.
func (b *jobBuilder) differs(other *jobBuilder) bool {
	return !b.isSame(other) || b.asksLessThan(other)
}

// isSame reports whether two readings give the same problems to solve, or the same fault. Names do not count.
func (b *jobBuilder) isSame(other *jobBuilder) bool {
	if b.fault != nil || other.fault != nil {
		return reflect.DeepEqual(b.fault, other.fault)
	}
	return slices.EqualFunc(b.Problems, other.Problems, func(x, y *Instance) bool {
		isSameItem := func(i, j Item) bool { return i.Weight == j.Weight && i.Count == j.Count }
		return x.Capacity == y.Capacity && x.Kerf == y.Kerf && x.Trim == y.Trim && x.Keep == y.Keep &&
			x.Decimals == y.Decimals && x.CostDecimals == y.CostDecimals && x.notation.Held == y.notation.Held &&
			slices.Equal(x.BinTypes, y.BinTypes) && slices.EqualFunc(x.Items, y.Items, isSameItem)
	})
}

// asksLessThan reports whether the other reading has an ambiguity that this reading lacks.
func (b *jobBuilder) asksLessThan(other *jobBuilder) bool {
	return slices.ContainsFunc(other.log.Ambiguities, func(theirs draft.Ambiguity) bool {
		isTheirs := func(ours draft.Ambiguity) bool { return ours.Remark == theirs.Remark }
		return !slices.ContainsFunc(b.log.Ambiguities, isTheirs)
	})
}

func (b *jobBuilder) outcome(isOfStock bool) string {
	switch {
	case b.fault != nil:
		cause, _, _ := strings.Cut(b.fault.Cause, "; ")
		return "but then " + cause
	case isOfStock:
		return ""
	}
	return b.summary()
}

// summary returns a text such as "16 pieces of 2 materials, 12080 mm in all".
func (b *jobBuilder) summary() string {
	var pieces, count, weight big.Int
	total := new(big.Rat)
	for _, in := range b.Problems {
		var sum big.Int
		for _, item := range in.Items {
			pieces.Add(&pieces, count.SetInt64(item.Count))
			sum.Add(&sum, weight.Mul(&count, weight.SetInt64(item.Weight)))
		}
		total.Add(total, decimal.Scaled(&sum, in.Decimals))
	}
	text, notation := Plural(pieces.String(), "piece"), b.Problems[0].notation
	if len(b.Problems) > 1 {
		text += " of " + Plural(strconv.Itoa(len(b.Problems)), "material")
	}
	notation.Style = 0
	return fmt.Sprintf("%s, %s in all", text, strings.TrimSpace(notation.Write(total)+" "+notation.Stated.Word()))
}

// warningsOf sorts the notes and skipped rows by line. Of rows skipped for one reason, it lists three and a count.
func warningsOf(log draft.Log) (warnings []*Error) {
	const mostAlike = 3
	counts := map[string]int{}
	for _, row := range log.Skipped {
		counts[row.File+row.Text]++
	}
	seen := map[string]int{}
	for _, row := range log.Skipped {
		kind, cause := row.File+row.Text, "skipped "+row.Text
		seen[kind]++
		switch {
		case seen[kind] <= mostAlike:
			cause += ": " + draft.Quote(row.Row)
		case seen[kind] == counts[kind]:
			cause += fmt.Sprintf(", which makes %d such rows", counts[kind])
		default:
			continue
		}
		warnings = append(warnings, &Error{File: row.File, Line: row.Line, Cause: cause})
	}
	for _, note := range log.Notes[:min(len(log.Notes), 2*mostAlike)] {
		warnings = append(warnings, &Error{File: note.File, Line: note.Line, Cause: note.Text})
	}
	slices.SortStableFunc(warnings, func(a, b *Error) int { return cmp.Or(cmp.Compare(a.File, b.File), a.Line-b.Line) })
	return warnings
}
