package cutlist

import (
	"slices"
	"strings"
	"unicode"

	"github.com/binstep/binstep/instances/internal/decimal"
	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/units"
)

// doubtRows warns of signs that some rows are not wanted as they stand. The signs are too weak to act on.
func (t *Table) doubtRows(entries []entry) {
	const leaveOut = "to leave such rows out, give them a yes in a column headed Skip"
	if at := slices.IndexFunc(entries, entry.looksCommentedOut); at >= 0 && t.layout == "" {
		t.Options.Warn(entries[at].Line, "read as a part, though it starts as a comment does; %s", leaveOut)
	}
	for at, h := range t.headings {
		if slices.Contains(t.at[:], at) || len(h.words) == 0 || len(h.words) > 4 {
			continue
		}
		var applies func(value string) bool
		advice := leaveOut
		switch {
		case h.has(statusWords):
			applies = func(value string) bool { return doneWords.has(value) || withdrawnWords.has(value) }
		case len(h.words) == 1 && (h.has(doneWords) || h.has(withdrawnWords)):
			applies = trueWords.has
		case h.has(multiplierWords) && !t.heading(t.at[quantityColumn]).has(words("total")):
			applies = func(value string) bool { return value != "1" && decimal.AllDigits(value) }
			advice = "if that multiplies its quantity, add a column of total quantities, and name it with --columns"
		case h.has(allowanceWords) && !t.heading(t.at[lengthColumn]).has(roughWords):
			applies = isNonzero
			advice = "if that is to be added, add a column of rough lengths, and name it with --columns"
		default:
			continue
		}
		first := slices.IndexFunc(entries, func(e entry) bool { return applies(strings.ToLower(e.cell(at))) })
		if first >= 0 {
			e := entries[first]
			t.Options.Warn(e.Line, "read as %d of length %s, though %s has %s; %s",
				e.count, e.length, t.name(at), draft.Quote(e.cell(at)), advice)
		}
	}
}

func isNonzero(text string) bool {
	return units.IsNumber(text) && strings.ContainsAny(text, "123456789")
}

// looksCommentedOut is false of a part's number, such as #4.
func (e entry) looksCommentedOut() bool {
	rest, hasMark := strings.CutPrefix(e.cell(0), "#")
	return hasMark && strings.ContainsFunc(rest[:min(1, len(rest))], isNoDigit) || strings.HasPrefix(e.cell(0), "//")
}

func isNoDigit(r rune) bool { return !unicode.IsDigit(r) }
