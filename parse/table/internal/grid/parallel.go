package grid

// ColumnsPerWorker is how many columns of so many rows repay starting a goroutine.
func ColumnsPerWorker(rows int) int {
	const cellsPerWorker = 50_000
	return 1 + cellsPerWorker/(rows+1)
}
