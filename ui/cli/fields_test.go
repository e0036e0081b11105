package cli

import (
	"go/scanner"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/spf13/pflag"

	"github.com/binstep/binstep/ui/internal/flagname"
)

// libraryStrings returns the source text of the string literals in the library's packages, by file.
func libraryStrings(t *testing.T) map[string][]string {
	t.Helper()
	literals := map[string][]string{}
	visit := func(path string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(path) != ".go" || strings.HasSuffix(path, "_test.go") {
			return err
		}
		source, err := os.ReadFile(path)
		var s scanner.Scanner
		s.Init(token.NewFileSet().AddFile(path, -1, len(source)), source, nil, 0)
		for _, kind, text := s.Scan(); kind != token.EOF; _, kind, text = s.Scan() {
			if kind == token.STRING {
				literals[path] = append(literals[path], text)
			}
		}
		return err
	}
	for _, root := range []string{"../../instances", "../../solve", "../../viz"} {
		if err := filepath.WalkDir(root, visit); err != nil {
			t.Fatal(err)
		}
	}
	return literals
}

func TestTheLibraryNamesNoFlagAndOnlyFieldsThatHaveOne(t *testing.T) {
	isFlag := map[string]bool{}
	for _, cmd := range (&app{}).rootCommand().Commands() {
		cmd.Flags().VisitAll(func(flag *pflag.Flag) { isFlag[flag.Name] = true })
	}
	flags := regexp.MustCompile("[\"` ]--([a-z][a-z_-]*)")
	fields := regexp.MustCompile(`\b(Read)?Options(\.[A-Z]\w*)+`)
	for path, literals := range libraryStrings(t) {
		for _, literal := range literals {
			for _, match := range flags.FindAllStringSubmatch(literal, -1) {
				if isFlag[match[1]] {
					t.Errorf("%s names a flag: %s", path, literal)
				}
			}
			for _, field := range fields.FindAllString(literal, -1) {
				if !isFlag[flagname.Of(field)] && field != "ReadOptions.Rack" {
					t.Errorf("%s names %s, which has no flag", path, field)
				}
			}
		}
	}
}
