package trace_test

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/binstep/binstep/instances/generate"
	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/trace"
)

// traceDocs returns the part of the manual that describes traces.
func traceDocs(t *testing.T) string {
	t.Helper()
	page, err := os.ReadFile("../../docs/formats.md")
	if err != nil {
		t.Fatal(err)
	}
	_, docs, _ := strings.Cut(strings.ReplaceAll(string(page), "\r", ""), "\n## Traces\n")
	return docs
}

func TestEveryReasonIsDocumented(t *testing.T) {
	var source []byte
	paths, _ := filepath.Glob("../internal/core/reasons/*.go")
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		source = append(source, text...)
	}
	reasons, docs := regexp.MustCompile(`= "(.+?)"`).FindAllStringSubmatch(string(source), -1), traceDocs(t)
	if len(reasons) == 0 {
		t.Fatal("no reason was found")
	}
	for _, reason := range reasons {
		if !strings.Contains(docs, "`"+reason[1]+"`") {
			t.Errorf("docs/formats.md lacks the reason %s", reason[1])
		}
	}
}

// describe returns what the tables say of an event: the row of its kind, and that of its kind and reason.
func describe(docs string, event trace.Event) (text string, hasReason bool) {
	hasReason = event.Reason == "" ||
		slices.Contains([]trace.Kind{trace.Start, trace.Incumbent, trace.Finish}, event.Kind)
	for row := range strings.Lines(docs) {
		cells := strings.Split(strings.Trim(row, "| \n"), " | ")
		switch {
		case !strings.Contains(cells[0], "`"+event.Kind.String()+"`"):
		case len(cells) == 2:
			text += cells[1]
		case len(cells) == 3 && strings.Contains(cells[1], "`"+event.Reason+"`"):
			text, hasReason = text+cells[2], true
		}
	}
	return text, hasReason
}

func TestEveryFieldInUseIsDocumented(t *testing.T) {
	docs, faults := traceDocs(t), map[string]bool{}
	for _, sample := range generate.Samples() {
		for _, method := range solve.Methods() {
			if brute.TooLarge(method.Name, sample.Instance()) {
				continue
			}
			_, events := record(sample, method.Name, 20_000)
			for _, e := range events {
				text, hasReason := describe(docs, e)
				for field, inUse := range map[string]bool{
					"items": e.Items != nil, "type": e.Type != 0, "bin": e.Bin != 0, "count": e.Count != 0,
					"value": e.Value != 0, "lp": e.LP != 0, "packing": e.Packing != nil, "shares": e.Shares != nil,
				} {
					if !hasReason || inUse && !strings.Contains(text, "`"+field+"`") {
						faults[e.Kind.String()+" "+e.Reason+": "+field] = true
					}
				}
			}
		}
	}
	for fault := range faults {
		t.Errorf("docs/formats.md does not explain %s", fault)
	}
}
