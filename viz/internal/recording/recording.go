// Package recording saves screens as an SVG picture or animation, or as a web page that plays them.
package recording

import (
	"bytes"
	"compress/gzip"
	_ "embed" // For the player's page.
	"encoding/base64"
	"encoding/json"
	"fmt"
	"html"
	"strings"

	"github.com/binstep/binstep/viz/internal/cell"
	"github.com/binstep/binstep/viz/internal/svg"
)

// Recording is some screens of one size, to be shown one after another.
type Recording struct {
	// Title and Note head the HTML page.
	Title, Note   string
	Columns, Rows int
	Frames        []Frame
}

// Frame is one screen of a Recording.
type Frame struct {
	Lines []cell.Line
	// Name identifies the frame. Turn marks the frames at which the keys for the next and previous branch stop.
	Name string
	Turn bool
}

// SVG returns a picture of the one frame or, of several, an animation that shows each for so many seconds.
func (r Recording) SVG(seconds float64) string {
	const margin = 8
	var out strings.Builder
	wide, high := r.Columns*cellWide+2*margin, r.Rows*cellHigh+2*margin
	fmt.Fprintf(&out, svg.Opening+` width="%d" height="%d" viewBox="%d %[3]d %[1]d %[2]d" color="#d8dee9">`,
		wide, high, -margin)
	fmt.Fprintf(&out, "<title>%s</title>\n<style>%s", html.EscapeString(cell.Clean(r.Title)), styleSheet())
	if frames := float64(len(r.Frames)); frames > 1 {
		// A viewer that does not animate shows the first frame.
		fmt.Fprintf(&out, ".f{visibility:hidden;animation:f %gs step-end infinite}.f:first-of-type{visibility:visible}"+
			"@keyframes f{0%%{visibility:visible}%.4f%%,100%%{visibility:hidden}}", seconds*frames, 100/frames)
	}
	fmt.Fprintf(&out, `</style><rect x="%d" y="%[1]d" width="%d" height="%d" rx="8" fill="#14171c"/>`+"\n",
		-margin, wide, high)
	for number, frame := range r.Frames {
		fmt.Fprintf(&out, `<g class="f" style="animation-delay:%gs">`+"\n", seconds*float64(number))
		for row, line := range frame.Lines {
			for _, m := range marksOf(line) {
				m.writeSVG(&out, row)
			}
			out.WriteByte('\n')
		}
		out.WriteString("</g>\n")
	}
	return out.String() + "</svg>\n"
}

func (m mark) writeSVG(out *strings.Builder, row int) {
	if m.text != "" {
		fmt.Fprintf(out, `<text x="%d" y="%d" textLength="%d" class="%s">%s</text>`,
			m.x*cellWide, (row+1)*cellHigh-4, m.cells*cellWide, m.class, html.EscapeString(m.text))
		return
	}
	high := float64(m.eighths*cellHigh) / 8
	fmt.Fprintf(out, `<rect x="%d" y="%g" width="%d" height="%g" class="%s"/>`,
		m.x*cellWide, float64((row+1)*cellHigh)-high, m.cells*cellWide, high, m.class)
}

//go:embed player.html
var player string

// playerData is what the page plays. Each distinct line is stored once, as its marks joined by tabs.
type playerData struct {
	Lines  []string      `json:"lines"`
	Frames []playerFrame `json:"frames"`
}

type playerFrame struct {
	Name  string `json:"name"`
	Turn  bool   `json:"turn,omitempty"`
	Lines []int  `json:"lines"`
}

func (r Recording) data() (data playerData) {
	numberOf := map[string]int{}
	for _, frame := range r.Frames {
		kept := playerFrame{Name: cell.Clean(frame.Name), Turn: frame.Turn}
		for _, line := range frame.Lines {
			var marks []string
			end := 0
			for _, m := range marksOf(line) {
				// Each position is relative to the previous mark, so that content which only moves compresses well.
				marks = append(marks, fmt.Sprintf("%d,%d,%d,%s,%s", m.x-end, m.cells, m.eighths, m.class, m.text))
				end = m.x + m.cells
			}
			text := strings.Join(marks, "\t")
			if _, known := numberOf[text]; !known {
				numberOf[text] = len(data.Lines)
				data.Lines = append(data.Lines, text)
			}
			kept.Lines = append(kept.Lines, numberOf[text])
		}
		data.Frames = append(data.Frames, kept)
	}
	return data
}

// HTML returns one page that plays and steps through the frames, and needs no other file.
func (r Recording) HTML() string {
	// Neither step can fail: the data is plain, and it is written to memory.
	var packed bytes.Buffer
	zipper := gzip.NewWriter(&packed)
	_ = json.NewEncoder(zipper).Encode(r.data())
	_ = zipper.Close()
	return strings.NewReplacer(
		"{{title}}", html.EscapeString(cell.Clean(r.Title)),
		"{{note}}", html.EscapeString(cell.Clean(r.Note)),
		"{{style}}", styleSheet(),
		"{{box}}", fmt.Sprintf("0 0 %d %d", r.Columns*cellWide, r.Rows*cellHigh),
		"{{cell}}", fmt.Sprintf("%d %d", cellWide, cellHigh),
		"{{data}}", base64.StdEncoding.EncodeToString(packed.Bytes()),
	).Replace(player)
}
