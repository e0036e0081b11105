//go:build !amd64 || purego

package pricing

func relax(to, keep, take []int64, value int64) { relaxPortable(to, keep, take, value) }
