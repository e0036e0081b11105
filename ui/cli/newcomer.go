package cli

import (
	"os"
	"path/filepath"
)

// isFirstStart reports whether the explorer has never run for this user, and leaves a mark that now it has.
// Where no mark can be left it says no, or it would say yes for ever.
func isFirstStart() bool {
	cache, err := os.UserCacheDir()
	if err != nil || os.MkdirAll(filepath.Join(cache, "binstep"), 0o700) != nil {
		return false
	}
	mark, err := os.OpenFile(filepath.Join(cache, "binstep", "started"), os.O_CREATE|os.O_EXCL, 0o600)
	return err == nil && mark.Close() == nil
}
