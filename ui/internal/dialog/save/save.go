// Package save has the dialogs that ask what to save, and under what name.
package save

import (
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/ui/internal/dialog/menu"
	"github.com/binstep/binstep/ui/internal/dialog/prompt"
	"github.com/binstep/binstep/ui/internal/lecture"
	"github.com/binstep/binstep/ui/internal/safefile"
	"github.com/binstep/binstep/ui/internal/view"
	"github.com/binstep/binstep/viz"
)

// Show offers the screens' own exports, followed by the residual, the trace, an HTML page and the current screen.
func Show(env view.Env, exports []view.Export, screen viz.Recording) {
	r := env.Doc.Run
	writeTrace := func(w io.Writer, _ string) error {
		writer := trace.NewWriter(w, env.Doc.Name, r.Method, r.Log.Instance())
		for step := range r.Log.Len() {
			writer.Write(*r.Log.At(step))
		}
		return writer.Err()
	}
	writePage := func(w io.Writer, _ string) error {
		page, err := lecture.Page(env.Doc.Name, r.Method, r.Log)
		if err == nil {
			_, err = io.WriteString(w, page)
		}
		return err
	}
	exports = append(exports,
		Instance("the residual at the cursor, as an instance", "-residual.json", r.State.Remaining()),
		view.Export{Title: "this run's trace, for binstep replay", Suffix: "-trace.jsonl", Write: writeTrace},
		view.Export{Title: "this run, as a page that plays in a browser", Suffix: "-run.html", Write: writePage},
		view.TextExport("this screen, as a picture", "-screen.svg", func() string { return screen.SVG(0) }))
	var options []menu.Option
	for _, e := range exports {
		options = append(options, menu.Option{Name: e.Suffix[1:], Note: e.Title, Choose: func() { Ask(env, e) }})
	}
	menu.Show(env, "Save", options, 0)
}

// Instance returns an export that writes an instance in the format that the file's extension names.
func Instance(title, suffix string, in *instances.Instance) view.Export {
	return view.Export{Title: title, Suffix: suffix, Write: func(w io.Writer, path string) error {
		return instances.Write(w, in, instances.FormatFor(path, in))
	}}
}

// Ask asks for a file name and saves the export. It asks again before it overwrites a file.
func Ask(env view.Env, e view.Export) {
	stem := strings.TrimSuffix(env.Doc.Name, "*")
	stem = filepath.Base(strings.TrimSuffix(stem, filepath.Ext(stem)))
	prompt.Ask(env, "Save as:", stem+e.Suffix, func(path string) error {
		if _, err := os.Lstat(path); err != nil {
			return write(env, e, path)
		}
		prompt.Ask(env, "The file exists. Overwrite it? Type y or n:", "", func(answer string) error {
			if slices.Contains([]string{"y", "yes"}, strings.ToLower(answer)) {
				return write(env, e, path)
			}
			env.Tell(viz.Plain, "Nothing was saved.")
			return nil
		})
		return nil
	})
}

func write(host view.Host, e view.Export, path string) error {
	err := safefile.Write(path, func(w io.Writer) error { return e.Write(w, path) })
	if err == nil {
		host.Tell(viz.Good, "✓ Saved "+path)
	}
	return err
}
