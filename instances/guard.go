package instances

import (
	"strings"
)

// formulaStarts are the characters that make a spreadsheet run a cell.
const formulaStarts = "=+-@\t\r"

// GuardCell keeps text from being taken as a formula by a spreadsheet, with a leading apostrophe.
func GuardCell(text string) string {
	if rest := strings.TrimLeft(text, "' "); rest != "" && strings.Contains(formulaStarts, rest[:1]) {
		return "'" + text
	}
	return text
}

func unguard(text string) string {
	if rest, cut := strings.CutPrefix(text, "'"); cut && GuardCell(rest) == text {
		return rest
	}
	return text
}
