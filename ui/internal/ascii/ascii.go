// Package ascii rewrites binstep's output for a locale that is not UTF-8.
package ascii

import (
	"cmp"
	"fmt"
	"os"
	"runtime"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/charmbracelet/x/ansi"
	"golang.org/x/text/unicode/norm"
)

// Wanted reports whether the environment names a locale that is not UTF-8. With none named,
// as in many containers, the terminal nearly always takes UTF-8.
func Wanted() bool {
	locale := strings.ToLower(cmp.Or(os.Getenv("LC_ALL"), os.Getenv("LC_CTYPE"), os.Getenv("LANG")))
	isUTF8 := strings.Contains(locale, "utf-8") || strings.Contains(locale, "utf8")
	return locale != "" && !isUTF8 && runtime.GOOS != "windows"
}

// standIns has, for each character, the glyphs of binstep's own that it replaces.
var standIns = map[string]string{
	"-": "─╌┄–−", "=": "━═≡", "|": "│┃▏┣┫", "+": "┏┓┗┛╭╮╯╰├┤┬┴┼┳┯┍┑✓", "`": "└", "'": "┘", "!": "┆┊≠",
	"#": "█■▇", "%": "▓▆▅", ":": "▒▄▃", ".": "░·", "_": "▁▂",
	">": "▶▸›→≥", "<": "←↩≤◀", "^": "↑▲", "v": "↓▼",
	"*": "★•◆", "o": "◇◯○", "@": "●◉", "x": "×✗╳", "~": "…",
	"/": "╱▞", `\`: "╲▚", "h": "½",
}

// glyphs keeps the width of the text. The phrases come first, since they say more than their glyphs do one by one.
var glyphs = func() *strings.Replacer {
	// An arrow key must not read as the key > or <, so it takes a space next to it.
	pairs := []string{"≥ ", ">=", "≤ ", "<=", " · ", " | ", " →", "->", " ←", "<-", "→ ", "->", "← ", "<-"}
	for standIn, replaced := range standIns {
		for _, glyph := range replaced {
			pairs = append(pairs, string(glyph), standIn)
		}
	}
	return strings.NewReplacer(pairs...)
}()

// Glyphs replaces binstep's own glyphs. Any others are the user's, and pass as they came.
func Glyphs(text string) string { return glyphs.Replace(text) }

// Cells returns ASCII of the same width. A letter loses its accents, and any other character becomes question marks.
func Cells(text string) string {
	var out strings.Builder
	for text = Glyphs(text); text != ""; {
		if text[0] < utf8.RuneSelf && (len(text) == 1 || text[1] < utf8.RuneSelf) {
			out.WriteByte(text[0])
			text = text[1:]
			continue
		}
		cluster, cells := ansi.FirstGraphemeCluster(text, ansi.GraphemeWidth)
		if base := norm.NFD.String(cluster)[0]; base < utf8.RuneSelf && cells <= 1 {
			out.WriteByte(base)
		} else {
			out.WriteString(strings.Repeat("?", cells))
		}
		text = text[len(cluster):]
	}
	return out.String()
}

// JSON returns the same values, with every other character as an escape.
func JSON(text string) string {
	var out strings.Builder
	for _, r := range text {
		if r <= unicode.MaxASCII {
			out.WriteRune(r)
			continue
		}
		for _, unit := range utf16.AppendRune(nil, r) {
			fmt.Fprintf(&out, `\u%04x`, unit)
		}
	}
	return out.String()
}
