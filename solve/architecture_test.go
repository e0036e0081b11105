package solve

import (
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"strings"
	"testing"
)

func TestDataFlowsOneWay(t *testing.T) {
	const module, charm = "github.com/binstep/binstep/", "github.com/charmbracelet/"
	forbidden := map[string][]string{
		"instances/":    {module + "solve", module + "viz", module + "ui", charm},
		"solve/":        {module + "viz", module + "ui", charm},
		"solve/verify/": {module + "solve"},
		"viz/":          {module + "ui", "os", charm + "bubble", charm + "lipgloss"},
	}
	files := 0
	err := filepath.WalkDir("..", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		files++
		for folder, banned := range forbidden {
			for _, spec := range file.Imports {
				for _, prefix := range banned {
					if strings.HasPrefix(filepath.ToSlash(path), "../"+folder) && strings.HasPrefix(spec.Path.Value, `"`+prefix) {
						t.Errorf("%s imports %s", path, spec.Path.Value)
					}
				}
			}
		}
		return nil
	})
	if err != nil || files < 20 {
		t.Fatalf("read %d files: %v", files, err)
	}
}
