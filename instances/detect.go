package instances

import (
	"path/filepath"
	"slices"
	"strings"
)

// detectFormat tells the formats of lines apart by their first rows. The name's ending
// counts only where the content could be read in two ways.
func detectFormat(text, name string, options *ReadOptions) string {
	ending := endingOf(name)
	rows := rowScanner{rest: text}
	var shape [4]int
	var first [4]string
	for i := range shape {
		if rows.next() {
			shape[i], first[i] = len(rows.fields), rows.fields[0]
		}
	}
	counted := shape[0] == 1 && isPlainNumber(first[0])
	head := text[:min(len(text), 4096)]
	switch {
	case slices.Contains([]string{".vbp", ".mvp"}, ending):
		return ending[1:]
	case options.Columns != "" || ending == ".csv" || ending == ".tsv":
		return "csv"
	case !counted:
		return detectCutList(head, options)
	case shape[1] == 1 && shape[2] == 3 && !isPlainNumber(first[1]):
		return "orlib"
	case shape[1] == 3 && (shape[2] == 3 || first[0] == "1") && !isListLike(head):
		return "variable"
	case shape[1] > 1 && shape[2] == 1 && first[0] == (Decimal{Units: int64(shape[1])}).String(), first[0] == "1" && shape == [4]int{1, 1, 1, 2}:
		return "vbp"
	case shape[1] == 1 && shape[2] >= 3 && first[0] == (Decimal{Units: int64(shape[2] - 2)}).String() && !isListLike(head):
		return "mvp"
	case options.suppliesBins() && (isListLike(head) || !countsItsRows(text)):
		options.warn(1, "read as a plain list of lengths, since the first line does not count the others")
		return "list"
	case shape[2] == 2:
		return "csp"
	}
	return "bpp"
}

func endingOf(name string) string {
	return filepath.Ext(strings.TrimSuffix(strings.ToLower(name), ".gz"))
}

func isPlainNumber(text string) bool {
	_, err := parseDecimal(text)
	return err != errNotNumber //nolint:errorlint // parseDecimal never wraps.
}

var timesPattern = lazyPattern(`(?m)^\s*\d+ ?(?:[xX×*@]|pcs) ?[xX×@]? ?\d`)

func isListLike(head string) bool { return timesPattern().MatchString(head) }

// countsItsRows reports whether the first line is the number of rows after the second.
func countsItsRows(text string) bool {
	rows := rowScanner{rest: text}
	promised, _ := rows.readPromise("")
	for rows.next() {
		promised.rows--
	}
	return promised.rows == -1
}

func detectCutList(head string, options *ReadOptions) string {
	switch {
	case isListLike(head):
		return "list"
	case strings.ContainsAny(head, ",;\t|"):
		return "csv"
	case options.suppliesBins():
		return "list"
	}
	return "bpp" // Its reader has the clearest word for what is wrong.
}
