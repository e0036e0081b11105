package cli

import (
	"io"
	"os"

	"github.com/charmbracelet/x/term"

	"github.com/binstep/binstep/ui/internal/ascii"
)

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(file.Fd())
}

// canDraw reports whether a stream is a terminal that takes escape sequences.
func canDraw(w io.Writer) bool { return isTerminal(w) && os.Getenv("TERM") != "dumb" }

// canExplore reports whether the explorer can open. On a terminal that is too plain for it, it says so.
func (a *app) canExplore() bool {
	if isTerminal(a.stdout) && !canDraw(a.stdout) {
		a.note("TERM is dumb, so the explorer cannot be drawn; this is its text")
	}
	return canDraw(a.stdout)
}

// terminalWidth guesses wide for what is no terminal.
func terminalWidth(w io.Writer) int {
	if file, ok := w.(*os.File); ok {
		if columns, _, err := term.GetSize(file.Fd()); err == nil && columns > 0 {
			return columns
		}
	}
	return 110
}

// textWidth is the width that prose is wrapped to.
func (a *app) textWidth() int { return max(40, min(terminalWidth(a.stdout), 110)) }

// inLocale fits text to a stream's locale. Labels lose their letters only on a terminal;
// a file or a pipe can hold them.
func inLocale(w io.Writer, text string) string {
	switch {
	case !ascii.Wanted():
		return text
	case isTerminal(w):
		return ascii.Cells(text)
	}
	return ascii.Glyphs(text)
}

// textWriter is inLocale for text that a library writes.
type textWriter struct{ io.Writer }

func (w textWriter) Write(text []byte) (int, error) {
	_, err := io.WriteString(w.Writer, inLocale(w.Writer, string(text)))
	return len(text), err
}

// jsonWriter escapes what the locale lacks. Each write must be whole characters.
type jsonWriter struct{ io.Writer }

func (w jsonWriter) Write(text []byte) (int, error) {
	if !ascii.Wanted() {
		return w.Writer.Write(text)
	}
	_, err := io.WriteString(w.Writer, ascii.JSON(string(text)))
	return len(text), err
}
