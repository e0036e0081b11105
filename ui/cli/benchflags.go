package cli

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"
)

// methodsFlag adds names that commas part, each once.
func methodsFlag(target *[]string) value {
	return value{kind: "names", set: func(text string) error {
		for name := range strings.SplitSeq(text, ",") {
			name = strings.TrimSpace(name)
			if err := oneOf("method", name, methodNames()); err != nil {
				return err
			}
			if !slices.Contains(*target, name) {
				*target = append(*target, name)
			}
		}
		return nil
	}}
}

// completeMethods completes the name after the last comma, with those that the list lacks.
func completeMethods(_ *cobra.Command, _ []string, typed string) (lists []string, _ cobra.ShellCompDirective) {
	before := typed[:strings.LastIndex(typed, ",")+1]
	for _, name := range methodNames() {
		if strings.HasPrefix(before+name, typed) && !slices.Contains(strings.Split(before, ","), name) {
			lists = append(lists, before+name)
		}
	}
	return lists, cobra.ShellCompDirectiveNoFileComp | cobra.ShellCompDirectiveNoSpace
}

// setFlags is the file in which a benchmark set may list the flags that its instances are read with.
const setFlags = "flags"

// checkFlagsOf refuses a set whose flags the command line lacks: without them its files are another problem.
func (f *benchFlags) checkFlagsOf(folder string) error {
	path := filepath.Join(folder, setFlags)
	if info, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) || err == nil && !info.Mode().IsRegular() {
		return nil
	}
	text, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	for word := range strings.FieldsSeq(string(text)) {
		flag, _, _ := strings.Cut(word, "=")
		if name, isFlag := strings.CutPrefix(flag, "--"); isFlag && !f.isGiven(name) {
			return fmt.Errorf("%s: this set is read with %s; give that to bench too", path, flag)
		}
	}
	return nil
}
