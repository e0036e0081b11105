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

// Wanted reports whether the environment names a locale that is not UTF-8. Many containers name no locale at all, and
// their terminals nearly always accept UTF-8.
func Wanted() bool {
	locale := strings.ToLower(cmp.Or(os.Getenv("LC_ALL"), os.Getenv("LC_CTYPE"), os.Getenv("LANG")))
	isUTF8 := strings.Contains(locale, "utf-8") || strings.Contains(locale, "utf8")
	return locale != "" && !isUTF8 && runtime.GOOS != "windows"
}

// replacements maps each ASCII character to the glyphs that it replaces.
var replacements = map[string]string{
	"-": "─╌┄–−", "=": "━═≡", "|": "│┃▏┣┫", "+": "┏┓┗┛╭╮╯╰├┤┬┴┼┳┯┍┑✓", "`": "└", "'": "┘", "!": "┆┊≠",
	"#": "█■▇", "%": "▓▆▅", ":": "▒▄▃", ".": "░·", "_": "▁▂",
	">": "▶▸›→≥", "<": "←↩≤◀", "^": "↑▲", "v": "↓▼",
	"*": "★•◆", "o": "◇◯○", "@": "●◉", "x": "×✗╳", "~": "…",
	"/": "╱▞", `\`: "╲▚", "h": "½",
}

// glyphs replaces glyphs without changing the text's width. Pairs such as "≥ " come first, so that they become ">=".
var glyphs = func() *strings.Replacer {
	// An arrow key must not look like the key > or <, so its replacement also uses the space next to it.
	pairs := []string{"≥ ", ">=", "≤ ", "<=", " · ", " | ", " →", "->", " ←", "<-", "→ ", "->", "← ", "<-"}
	for replacement, replaced := range replacements {
		for _, glyph := range replaced {
			pairs = append(pairs, string(glyph), replacement)
		}
	}
	return strings.NewReplacer(pairs...)
}()

// Glyphs replaces the glyphs that binstep draws. Any other character comes from the user, and is left alone.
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

// JSON escapes every character of a JSON text that is not ASCII, which leaves its values the same.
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
