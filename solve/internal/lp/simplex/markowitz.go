package simplex

import (
	"math"
	"slices"
)

// elimination is the active submatrix of an LU factorisation with Markowitz pivoting: the part not yet eliminated.
type elimination struct {
	variables []int32
	rows      [][]Entry
	// columns lists the rows of each column. Rows that have had their pivot are skipped, but not removed.
	columns [][]int32
	count   []int32
	// byCount groups the columns by their count of entries. A column whose count has changed leaves a stale entry.
	byCount       [][]int32
	singletonRows []int32
	rowDone       []bool
	pivotRowOf    []int32
	// place is the index of each column's entry in the row that is being changed.
	place    []int32
	rejected []int32
}

func (f *factors) begin(rows int) {
	f.elimination = elimination{
		rows: emptied(f.rows, rows), rowDone: zeroed(f.rowDone, rows), singletonRows: f.singletonRows[:0],
		variables: f.variables[:0], columns: f.columns[:0], count: f.count[:0],
		byCount: emptied(f.byCount, countBuckets), pivotRowOf: f.pivotRowOf, place: f.place, rejected: f.rejected[:0],
	}
	f.reciprocals = zeroed(f.reciprocals, rows)
	f.etas, f.etaEntries, f.etaValues = f.etas[:0], f.etaEntries[:0], f.etaValues[:0]
	f.etaCost = 0
	f.dense.drop()
	f.lower, f.upper = f.lower[:0], f.upper[:0]
}

func (f *factors) addColumn(variable int32, entries []Entry) {
	column := len(f.variables)
	f.variables = append(f.variables, variable)
	f.count = append(f.count, 0)
	f.columns = slices.Grow(f.columns, 1)[:column+1]
	f.columns[column] = f.columns[column][:0]
	for _, entry := range entries {
		f.rows[entry.Index] = append(f.rows[entry.Index], Entry{int32(column), entry.Value})
		f.columns[column] = append(f.columns[column], entry.Index)
	}
	f.recount(int32(column), int32(len(entries)))
}

func (f *factors) recount(column, change int32) {
	f.count[column] += change
	bucket := min(f.count[column], countBuckets-1)
	f.byCount[bucket] = append(f.byCount[bucket], column)
}

// factorise fills head with the basic variable of each row, and returns the variables that got no pivot row.
func (f *factors) factorise(head []int32) (rejected []int32) {
	f.place, f.pivotRowOf = zeroed(f.place, len(f.variables)), zeroed(f.pivotRowOf, len(f.variables))
	for column := range f.pivotRowOf {
		f.pivotRowOf[column] = -1
	}
	for row, entries := range f.rows {
		if len(entries) == 1 {
			f.singletonRows = append(f.singletonRows, int32(row))
		}
	}
	for row, column := f.choosePivot(); row >= 0; row, column = f.choosePivot() {
		head[row] = f.variables[column]
		f.eliminate(row, column)
	}
	for row, done := range f.rowDone {
		if !done {
			head[row], f.reciprocals[row] = int32(row), -1
		}
	}
	for column, row := range f.pivotRowOf {
		if row < 0 {
			f.rejected = append(f.rejected, f.variables[column])
		}
	}
	f.finishUpper()
	if isInverseFaster(len(head), f.size()) {
		f.dense.build(f)
	}
	return f.rejected
}

// choosePivot takes a singleton if there is one, and otherwise the entry with the least Markowitz count
// among a few of the shortest columns. It returns −1 when no pivot is left.
func (f *factors) choosePivot() (row, column int32) {
	row, column = -1, -1
	tried, leastFill := 0, math.MaxInt
	for count := int32(1); count < countBuckets; count++ {
		for count == 2 && len(f.singletonRows) > 0 {
			last := f.singletonRows[len(f.singletonRows)-1]
			f.singletonRows = f.singletonRows[:len(f.singletonRows)-1]
			entries := f.rows[last]
			if !f.rowDone[last] && len(entries) == 1 && math.Abs(entries[0].Value) > smallestPivot {
				return last, entries[0].Index
			}
		}
		for at := len(f.byCount[count]) - 1; at >= 0; at-- {
			bucket := f.byCount[count]
			candidate := bucket[at]
			if f.pivotRowOf[candidate] >= 0 || min(f.count[candidate], countBuckets-1) != count {
				bucket[at] = bucket[len(bucket)-1]
				f.byCount[count] = bucket[:len(bucket)-1]
				continue
			}
			best := f.shortestStableRow(candidate)
			if best < 0 {
				continue
			}
			if fill := (len(f.rows[best]) - 1) * int(count-1); fill < leastFill {
				row, column, leastFill = best, candidate, fill
			}
			tried++
			if tried == columnsTried || leastFill <= 1 {
				return row, column
			}
		}
	}
	return row, column
}

func (f *factors) shortestStableRow(column int32) (best int32) {
	best = -1
	for _, row := range f.columns[column] {
		if f.rowDone[row] || best >= 0 && len(f.rows[row]) >= len(f.rows[best]) {
			continue
		}
		var own, largest float64
		for _, entry := range f.rows[row] {
			if size := math.Abs(entry.Value); entry.Index == column {
				own = size
			} else if size > largest {
				largest = size
			}
		}
		// A singleton column changes no other row, so even a small pivot cannot make their entries grow.
		if own > smallestPivot && (own >= pivotShare*largest || f.count[column] == 1) {
			best = row
		}
	}
	return best
}

// takeEntry removes a column's entry from a row and returns its value.
func (f *factors) takeEntry(row, column int32) float64 {
	entries := f.rows[row]
	at := slices.IndexFunc(entries, func(entry Entry) bool { return entry.Index == column })
	value := entries[at].Value
	entries[at] = entries[len(entries)-1]
	f.rows[row] = entries[:len(entries)-1]
	return value
}

func (f *factors) eliminate(pivotRow, column int32) {
	f.reciprocals[pivotRow] = 1 / f.takeEntry(pivotRow, column)
	f.rowDone[pivotRow], f.pivotRowOf[column] = true, pivotRow
	rest := f.rows[pivotRow]
	for _, row := range f.columns[column] {
		if f.rowDone[row] {
			continue
		}
		multiple := f.takeEntry(row, column) * f.reciprocals[pivotRow]
		if math.Abs(multiple) > negligible {
			f.lower = append(f.lower, step{row, pivotRow, multiple})
			f.subtractRow(row, multiple, rest)
		}
		if len(f.rows[row]) == 1 {
			f.singletonRows = append(f.singletonRows, row)
		}
	}
	for _, entry := range rest {
		f.recount(entry.Index, -1)
		if math.Abs(entry.Value) > negligible {
			f.upper = append(f.upper, step{pivotRow, entry.Index, entry.Value * f.reciprocals[pivotRow]})
		}
	}
}

func (f *factors) subtractRow(row int32, multiple float64, pivotEntries []Entry) {
	if len(pivotEntries) == 0 {
		return
	}
	entries := f.rows[row]
	for at, entry := range entries {
		f.place[entry.Index] = int32(at)
	}
	for _, entry := range pivotEntries {
		// place is never cleared, so its value is valid only if the row's entry there is this column's.
		if at := int(f.place[entry.Index]); at < len(entries) && entries[at].Index == entry.Index {
			entries[at].Value -= multiple * entry.Value
			continue
		}
		entries = append(entries, Entry{entry.Index, -multiple * entry.Value})
		f.columns[entry.Index] = append(f.columns[entry.Index], row)
		f.count[entry.Index]++
	}
	f.rows[row] = entries
}
