package solve

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// rule is something that the code must not do. The linter holds the rules on imports and on line length.
type rule struct {
	// broken reports whether a node breaks the rule.
	broken func(ast.Node) bool
	// exempt lists parts of the paths that may break it. inTests says that the rule holds for tests too.
	exempt  []string
	inTests bool
	// samples are statements that break it.
	samples []string
}

var architecture = map[string]rule{
	"asks which problem it is": {
		broken: asksWhichProblem,
		exempt: []string{
			"instances/", "solve/verify/", "/picture.go", "solve/internal/brute/", "solve/internal/proof/checker/",
			"solve/internal/problem/registry/", "solve/internal/core/rules/",
		},
		samples: []string{
			"if in.Kind() != other {}", "switch in.Kind() {}", "kind := in.Kind()", "_ = names[in.Problem]",
			"_ = slices.Contains(list, in.Kind())", "_ = v.Problem == other", "_ = in.BinTypes == nil",
			"_ = len(item.Scenarios) > 0", "_ = len(p.Types) == 1", "_, is := p.Rules.(rules.Fragments)",
			"switch p.Rules.(type) {}", "switch kind { case instances.Scenarios: }",
		},
	},
	"makes an LP of its own": {
		broken:  func(node ast.Node) bool { return reads(node, `^simplex\.LP$`) },
		exempt:  []string{"solve/internal/branchprice/colgen/", "solve/internal/lp/mip/"},
		samples: []string{"var lp simplex.LP"},
	},
	"hides an effect in an initialiser": {
		broken:  hidesAnEffect,
		inTests: true,
		samples: []string{"if n++; n > 0 {}", "if x = f(); x {}", "switch f(); x {}"},
	},
}

// reads reports whether a node is an expression whose text matches a pattern.
func reads(node ast.Node, pattern string) bool {
	expression, is := node.(ast.Expr)
	if !is {
		return false
	}
	if patterns[pattern] == nil {
		patterns[pattern] = regexp.MustCompile(pattern)
	}
	return patterns[pattern].MatchString(types.ExprString(expression))
}

var patterns = map[string]*regexp.Regexp{}

// asksWhichProblem lets code write a problem's name, or set it, but not look at it.
func asksWhichProblem(node ast.Node) bool {
	const (
		name  = `\.Kind\(\)$|\.Problem(\(\))?$|^instances\.(BinPacking|VariableSize|Fragmentation|Scenarios)$`
		field = `\.(BinTypes|Types|MaxBins|MaxFragmentations|Scenarios|ScenarioNumbers\(\))\)?$`
	)
	names := func(expression ast.Expr) bool { return reads(expression, name) }
	switch node := node.(type) {
	case *ast.BinaryExpr:
		return names(node.X) || names(node.Y) || reads(node.X, field) && reads(node.Y, `^(nil|0|1)$`)
	case *ast.SwitchStmt:
		return names(node.Tag)
	case *ast.CaseClause:
		return slices.ContainsFunc(node.List, names)
	case *ast.IndexExpr:
		return names(node.Index)
	case *ast.CallExpr:
		return reads(node.Fun, `^slices\.`) && slices.ContainsFunc(node.Args, names)
	case *ast.AssignStmt:
		keepsKind := slices.ContainsFunc(node.Rhs, func(value ast.Expr) bool { return reads(value, `\.Kind\(\)$`) })
		return keepsKind || len(node.Lhs) > len(node.Rhs) && reads(node.Rhs[0], `\.Rules\.\(`)
	case *ast.TypeAssertExpr:
		return node.Type == nil && reads(node.X, `\.Rules$`)
	}
	return false
}

func hidesAnEffect(node ast.Node) bool {
	var initialiser ast.Stmt
	switch node := node.(type) {
	case *ast.IfStmt:
		initialiser = node.Init
	case *ast.SwitchStmt:
		initialiser = node.Init
	}
	definition, assigns := initialiser.(*ast.AssignStmt)
	return initialiser != nil && !(assigns && definition.Tok == token.DEFINE)
}

func (r rule) breaches(file *ast.File) (places []token.Pos) {
	for node := range ast.Preorder(file) {
		if r.broken(node) {
			places = append(places, node.Pos())
		}
	}
	return places
}

// parseProject returns every Go file, by its path from the project's root.
func parseProject(t *testing.T, positions *token.FileSet) map[string]*ast.File {
	t.Helper()
	files := map[string]*ast.File{}
	err := filepath.WalkDir("..", func(path string, _ fs.DirEntry, err error) error {
		if err == nil && strings.HasSuffix(path, ".go") {
			files[strings.TrimPrefix(filepath.ToSlash(path), "../")], err = parser.ParseFile(positions, path, nil, 0)
		}
		return err
	})
	if err != nil || files["solve/solve.go"] == nil {
		t.Fatalf("read %d files: %v", len(files), err)
	}
	return files
}

func TestTheCodeKeepsItsArchitecture(t *testing.T) {
	positions := token.NewFileSet()
	for path, file := range parseProject(t, positions) {
		for fault, r := range architecture {
			exempt := slices.ContainsFunc(r.exempt, func(part string) bool { return strings.Contains("/"+path, part) })
			if exempt || !r.inTests && strings.HasSuffix(path, "_test.go") {
				continue
			}
			for _, place := range r.breaches(file) {
				t.Errorf("%s %s", positions.Position(place), fault)
			}
		}
	}
}

func TestEachRuleOfTheArchitectureCanFail(t *testing.T) {
	for fault, r := range architecture {
		for _, sample := range r.samples {
			file, err := parser.ParseFile(token.NewFileSet(), "", "package p; func f() {"+sample+"}", 0)
			if err != nil || len(r.breaches(file)) == 0 {
				t.Errorf("%s %s, and passes: %v", sample, fault, err)
			}
		}
	}
}

func TestEveryPackageIsSmallAndIsListedInTheManual(t *testing.T) {
	page, err := os.ReadFile("../docs/architecture.md")
	if err != nil {
		t.Fatal(err)
	}
	sources := map[string]int{}
	for name := range parseProject(t, token.NewFileSet()) {
		if !strings.HasSuffix(name, "_test.go") && name != "main.go" {
			sources[path.Dir(name)]++
		}
	}
	for folder, files := range sources {
		name := folder
		if _, inner, isInternal := strings.Cut(folder, "/internal/"); isInternal {
			name = inner
		}
		if !strings.Contains(string(page), "`"+name+"`") {
			t.Errorf("docs/architecture.md does not list %s", folder)
		}
		if files > 25 {
			t.Errorf("%s has %d source files, so it should be split", folder, files)
		}
	}
}
