package chart

import (
	"encoding/xml"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
)

func TestProvenClimbsOnALogAxis(t *testing.T) {
	chart := Proven{Instances: 4, Limit: 10, Methods: []ProvenBy{{Name: "a", Seconds: []float64{1, 0.1, 1}}}}
	// From 0.1 s to 10 s, 1 s is half way.
	want := fmt.Sprintf(`d="M%d %dH%[1]dV%[3]dH%dV%dH%d"`, provenLeft, provenTop+provenHigh,
		provenTop+provenHigh*3/4, provenLeft+provenWide/2, provenTop+provenHigh/4, provenLeft+provenWide)
	if got := chart.SVG(); !strings.Contains(got, want) {
		t.Errorf("no %s in\n%s", want, got)
	}
}

func TestProvenKeepsTextAsTextAndAnyTimeOnThePage(t *testing.T) {
	odd := ProvenBy{Name: "<b>&\x1b[31m", Note: `"</text>`, Seconds: []float64{0, -1, math.MaxFloat64}}
	picture := Proven{Heading: "<script>\x00", Instances: 3, Methods: []ProvenBy{odd, {Name: "none"}}}.SVG()
	var parsed struct {
		Texts []string `xml:"text"`
	}
	if err := xml.Unmarshal([]byte(picture), &parsed); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{"<script> ", "<b>&", `"</text>`, "none"} {
		if !slices.Contains(parsed.Texts, want) {
			t.Errorf("%q is not among %q", want, parsed.Texts)
		}
	}
	if want := fmt.Sprintf("H%dV%d", provenLeft+provenWide, provenTop); !strings.Contains(picture, want) {
		t.Errorf("the last proof is not at the top right of\n%s", picture)
	}
}

func TestNoTwoLinesDifferOnlyInColour(t *testing.T) {
	looks := map[string]bool{}
	for style := range 35 {
		looks[strings.ReplaceAll(strokeOf(style, "")+markOf(style, 0, 0), lineInks[style%len(lineInks)], "")] = true
	}
	if len(looks) != 35 {
		t.Errorf("35 lines have %d looks", len(looks))
	}
}
