package formats

import (
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/binstep/binstep/instances/internal/benchmark"
	"github.com/binstep/binstep/instances/internal/cutlist"
	"github.com/binstep/binstep/instances/internal/decimal"
	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/table"
	"github.com/binstep/binstep/instances/internal/timings"
	"github.com/binstep/binstep/instances/internal/units"
	"github.com/binstep/binstep/instances/option"
)

// headOf returns the first lines of a text, from which its format is detected.
func headOf(text string) string {
	const length = 4096
	if len(text) <= length {
		return text
	}
	return text[:max(strings.LastIndexByte(text[:length], '\n'), length/2)]
}

// detectUnlined recognises the formats that are not line-based, by their first character or their file ending.
func detectUnlined(text string, options draft.Options) string {
	switch first, ending := strings.TrimSpace(text)[0], endingOf(options.File); {
	case timings.IsGoTest(headOf(text)):
		return "go"
	case first == '{' || first == '[':
		return "json"
	case first == '<':
		return "junit"
	case ending == ".vbp" || ending == ".mvp":
		return ending[1:]
	}
	return ""
}

// logPattern matches output that is meant for people, and cannot be read reliably: it omits tests, splits them into
// phases, or shifts its columns. Each group of the pattern has its entry in logAdvice.
var (
	logPattern = units.LazyPattern(`(?m)^(?:((?:ok|FAIL) +\t\S|=== RUN|\s*--- (?:PASS|FAIL): )|` +
		`([\d.]+s (?:call|setup|teardown) +\S+::|=+ test session starts|\S+::\S+ (?:PASSED|FAILED)|` +
		`Tests run: \d+|\s*(?:PASS|FAIL) +\S+\.[jt]sx?\b)|([-dl][-rwxsStT]{9}[.+@]? +\d))`)
	logAdvice = []string{
		"the text log of go test; binstep reads what go test -json prints",
		"the text log of a test tool; binstep reads JUnit XML, which pytest writes with --junitxml=FILE",
		"a listing from ls -l; binstep reads what du prints, as in du -sh * or du -sb *",
	}
)

// detect recognises a line-based format by its first rows. The file's ending only breaks ties.
func detect(text string, options draft.Options) (string, error) {
	head, ending := headOf(text), endingOf(options.File)
	widths, firsts := benchmark.Shape(text)
	isCounted := widths[0] == 1 && decimal.IsNumber(firsts[0]) ||
		widths == [4]int{2, 1, 1, widths[3]} && decimal.AllDigits(firsts[0]) ||
		widths[0] == 2 && !options.SuppliesBins && decimal.AllDigits(firsts[0]) && !looksDelimited(head)
	switch {
	case ending == ".tsv", ending == ".csv" && !(strings.Contains(head, ", ") && cutlist.IsProse(head)):
		return "csv", nil
	case options.Columns != "" || options.IsStock:
		return listOrTable(head), nil
	case isCounted && !cutlist.LooksLikeDu(head):
		return detectBenchmark(text, options), nil
	}
	if match := logPattern().FindStringSubmatchIndex(head); match != nil {
		advice := logAdvice[slices.IndexFunc(match[2:], func(at int) bool { return at >= 0 })/2]
		return "", draft.Errorf(1+strings.Count(head[:match[0]], "\n"), "this is %s", advice)
	}
	switch named := cutlist.NamedFormat(head); {
	case cutlist.LooksLikeDu(head):
		return "du", nil
	case named != "" && (options.Spreads || cutlist.NamesTest(head) || options.Capacity.Unit.Dimension() >= units.Data):
		return named, nil
	case !options.SuppliesBins && !looksDelimited(head) && !cutlist.LooksPasted(head):
		return "bpp", nil // The bpp reader gives the clearest error.
	}
	return listOrTable(head), nil
}

func detectBenchmark(text string, options draft.Options) string {
	widths, firsts := benchmark.Shape(text)
	opensWith := func(count int) bool { return firsts[0] == strconv.Itoa(count) }
	plain := map[bool]string{false: "bpp", true: "csp"}[widths[2] == 2 || widths[0] == 2 && widths[1] == 2]
	switch {
	case widths[1] == 1 && widths[2] == 3 && !decimal.IsNumber(firsts[1]):
		return "orlib"
	case options.SuppliesBins && cutlist.LooksPasted(headOf(text)):
		return "list"
	case widths[0] == 1 && widths[1] == 3 && (widths[2] == 3 || opensWith(1)):
		return "variable"
	case widths[1] > 1 && widths[2] == 1 && opensWith(widths[1]), widths == [4]int{1, 1, 1, 2} && opensWith(1):
		return "vbp"
	case widths[1] == 1 && widths[2] >= 3 && opensWith(widths[2]-2):
		return "mvp"
	case !options.SuppliesBins:
		return plain
	}
	isSound, isLike := benchmark.Resembles(text, options.Capacity.Float())
	if isSound {
		return plain
	} else if isLike {
		options.Ask(1, "the first two numbers look like a count and a capacity, but the first does not count the "+
			"rows: is this a plain list, or a benchmark?",
			draft.Answer{Meaning: "they are items too", Sets: option.Table{Format: option.List}},
			draft.Answer{Meaning: "it is a benchmark", Sets: option.Table{Format: option.Format(plain)}})
	}
	return "list"
}

func listOrTable(head string) string {
	if cutlist.LooksPasted(head) || !looksDelimited(head) || strings.Contains(head, ",") && cutlist.IsProse(head) {
		return "list"
	}
	return "csv"
}

// looksDelimited reports whether a text may be CSV. A single column has no delimiter, but may still be recognised by an
// inch mark that is doubled and quoted.
func looksDelimited(text string) bool {
	return strings.ContainsAny(text, table.Delimiters) || strings.Contains(text, `"""`)
}

func endingOf(name string) string {
	return filepath.Ext(strings.TrimSuffix(strings.ToLower(name), ".gz"))
}
