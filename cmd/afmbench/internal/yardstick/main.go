// Command yardstick only reads a CSV file with encoding/csv. Its time is one "reading".
// It is a program of its own, so that it starts as fast as a Go program can.
package main

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"os"
)

func main() {
	if err := read(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "yardstick:", err)
		os.Exit(2)
	}
}

func read(args []string) error {
	if len(args) != 2 || len(args[1]) != 1 {
		return errors.New("usage: yardstick FILE SEPARATOR")
	}
	file, err := os.Open(args[0])
	if err != nil {
		return err
	}
	reader := csv.NewReader(file)
	reader.ReuseRecord, reader.Comma = true, rune(args[1][0])
	// Real tables are not always strict CSV. Neither setting costs time.
	reader.FieldsPerRecord, reader.LazyQuotes = -1, true
	for err == nil {
		_, err = reader.Read()
	}
	if errors.Is(err, io.EOF) {
		return file.Close()
	}
	return err
}
