package open

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/binstep/binstep/instances/generate"
	"github.com/binstep/binstep/ui/internal/view"
	"github.com/binstep/binstep/ui/internal/widget"
	"github.com/binstep/binstep/viz"
)

// resolve turns what the user typed into a path.
func (d *dialog) resolve(typed string) string {
	if home, err := os.UserHomeDir(); err == nil && strings.HasPrefix(typed, "~/") {
		return filepath.Join(home, typed[2:])
	}
	if filepath.IsAbs(typed) {
		return typed
	}
	return filepath.Join(d.folder, typed)
}

// entriesOf lists a typed folder, each name after it. The samples come before the files of the working folder.
func (d *dialog) entriesOf(folder string) (entries []entry) {
	if folder == "" && d.folder == "." {
		for _, sample := range generate.Samples() {
			entries = append(entries, entry{name: sample.Name, note: sample.Summary, sample: &sample})
		}
	}
	above := entry{name: folder + "../", note: "the folder above"}
	files, err := os.ReadDir(d.resolve(folder))
	if err != nil {
		above.note = err.Error()
	}
	entries = append(entries, above)
	for _, file := range files {
		name, isFolder := folder+file.Name(), file.IsDir()
		if file.Type()&os.ModeSymlink != 0 {
			target, err := os.Stat(d.resolve(name))
			isFolder = err == nil && target.IsDir()
		}
		entries = append(entries, entry{name: name + view.Either(isFolder, "/", "")})
	}
	return entries
}

func isHidden(name string) bool { return strings.HasPrefix(name, ".") }

// complete extends the typed path as far as all that it could become agree, and lists those.
func (d *dialog) complete() {
	typed := d.field.Value()
	if typed == "~" {
		typed = "~/"
	}
	folder, start := filepath.Split(typed)
	matches := slices.DeleteFunc(d.entriesOf(folder), func(e entry) bool {
		return !strings.HasPrefix(e.name, typed) || isHidden(e.name[len(folder):]) && start == ""
	})
	if len(matches) == 0 {
		d.Tell(viz.Warn, "No name starts with "+typed)
		return
	}
	shared := []rune(matches[0].name)
	// The field would drop a control character, and so name another file. The list still has the whole name.
	if at := slices.IndexFunc(shared, unicode.IsControl); at >= 0 {
		shared = shared[:at]
	}
	for _, match := range matches {
		for !strings.HasPrefix(match.name, string(shared)) {
			shared = shared[:len(shared)-1]
		}
	}
	d.field = widget.NewField(string(shared))
	d.offer(matches)
}
