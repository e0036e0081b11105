package solve

import (
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

const modulePrefix = "github.com/binstep/binstep/"

// compiledPackages imports packages from the Go tool's build cache.
func compiledPackages(t *testing.T, files *token.FileSet) types.Importer {
	t.Helper()
	const format = "{{.ImportPath}}\t{{.Export}}"
	list := exec.CommandContext(t.Context(), "go", "list", "-export", "-deps", "-f", format, modulePrefix+"viz",
		modulePrefix+"instances/generate", "log")
	out, err := list.Output()
	if err != nil {
		t.Fatal(err)
	}
	exports := map[string]string{}
	for line := range strings.Lines(string(out)) {
		path, export, _ := strings.Cut(strings.TrimSpace(line), "\t")
		exports[path] = export
	}
	return importer.ForCompiler(files, "gc", func(path string) (io.ReadCloser, error) { return os.Open(exports[path]) })
}

// listedNames returns what the table of docs/library.md names.
func listedNames(t *testing.T, packages types.Importer) (listed []types.Object) {
	t.Helper()
	page, err := os.ReadFile("../docs/library.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, row := range regexp.MustCompile("(?m)^\\| `.*").FindAllString(string(page), -1) {
		parts := strings.Split(row, "`")
		pkg, err := packages.Import(modulePrefix + parts[1])
		if err != nil {
			t.Fatal(err)
		}
		for i := 3; i < len(parts); i += 2 {
			name, member, hasMember := strings.Cut(parts[i], ".")
			object := pkg.Scope().Lookup(name)
			if object != nil && hasMember {
				object, _, _ = types.LookupFieldOrMethod(object.Type(), true, pkg, member)
			}
			if object == nil {
				t.Errorf("%s has no %s", parts[1], parts[i])
			}
			listed = append(listed, object)
		}
	}
	return listed
}

func TestTheExamplesUseOnlyTheNamesThatAreKept(t *testing.T) {
	files := token.NewFileSet()
	packages := compiledPackages(t, files)
	listed := listedNames(t, packages)
	top, _ := filepath.Glob("../*/example_test.go")
	nested, _ := filepath.Glob("../*/*/example_test.go")
	if len(top) == 0 || len(nested) == 0 {
		t.Fatal("the examples were not found")
	}
	for _, path := range append(top, nested...) {
		file, err := parser.ParseFile(files, path, nil, 0)
		info := &types.Info{Uses: map[*ast.Ident]types.Object{}}
		if err == nil {
			_, err = (&types.Config{Importer: packages}).Check("example", files, []*ast.File{file}, info)
		}
		if err != nil {
			t.Fatal(err)
		}
		for use, object := range info.Uses {
			isOurs := object.Pkg() != nil && strings.HasPrefix(object.Pkg().Path(), modulePrefix)
			if isOurs && !slices.Contains(listed, object) {
				t.Errorf("%s: docs/library.md does not list %s", files.Position(use.Pos()), object)
			}
		}
	}
}
