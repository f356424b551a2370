// Package workbook reads the sheets of an xlsx or OpenDocument workbook.
package workbook

import (
	"archive/zip"
	"bytes"
	"context"
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/parse/table/internal/grid"
)

const (
	// MaxUnpacked caps the size of all parts of a workbook.
	MaxUnpacked = 500_000_000
	// maxSmallPart caps each XML part that is read whole: all but sheets and shared strings.
	maxSmallPart = 32_000_000

	odsType    = "application/vnd.oasis.opendocument.spreadsheet"
	odsContent = "content.xml"
)

// Read adds a grid for each sheet to the document, empty sheets included.
func Read(ctx context.Context, document *grid.Document, data []byte) (err error) {
	defer func() {
		if recover() != nil { // excelize trusts some of the numbers in a file
			err = errors.New("it refers to a part that is not there")
		}
		if _, explained := errors.AsType[*problem.Error](err); err != nil && !explained && ctx.Err() == nil {
			err = problem.New(document.At(0), "the workbook is damaged or cut short: %v", err).Mend("Save it again, as xlsx or CSV.")
		}
	}()
	if IsFlatODS(data) {
		return readODS(ctx, document, newDecoder(bytes.NewReader(data)), newODSStyles())
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return err
	}
	if err := checkSizes(document, archive); err != nil {
		return err
	}
	if !isODSArchive(archive) {
		return readXLSX(ctx, document, archive, data)
	}
	styles := newODSStyles()
	for _, name := range []string{"styles.xml", odsContent} {
		at := slices.IndexFunc(archive.File, func(part *zip.File) bool { return part.Name == name })
		if at >= 0 && err == nil {
			err = withDecoder(archive.File[at], func(d *xml.Decoder) error { return readODS(ctx, document, d, styles) })
		}
	}
	return err
}

// IsODS reports whether the data is an OpenDocument spreadsheet, zipped or flat.
func IsODS(data []byte) bool {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	return err == nil && isODSArchive(archive) || IsFlatODS(data)
}

// IsFlatODS reports whether a file that starts so is an OpenDocument spreadsheet in one XML file.
func IsFlatODS(start []byte) bool {
	const rootBytes = 8 << 10
	start = start[:min(len(start), rootBytes)]
	return bytes.HasPrefix(start, []byte("<")) && bytes.Contains(start, []byte(`:mimetype="`+odsType))
}

func isODSArchive(archive *zip.Reader) bool {
	part, err := archive.Open("mimetype")
	if err != nil {
		return false
	}
	defer part.Close()
	declared, _ := io.ReadAll(io.LimitReader(part, int64(len(odsType))))
	return string(declared) == odsType
}

func checkSizes(document *grid.Document, archive *zip.Reader) error {
	var total uint64
	for _, part := range archive.File {
		name := strings.ToLower(part.Name)
		streamed := name == odsContent || strings.HasPrefix(name, "xl/worksheets/sheet") || name == "xl/sharedstrings.xml"
		parsed := strings.HasSuffix(name, ".xml") && !strings.Contains(name, "pivot") && !strings.Contains(name, "calcchain") || strings.HasSuffix(name, ".rels")
		if total += min(part.UncompressedSize64, MaxUnpacked+1); total > MaxUnpacked {
			return TooLarge(document.At(0))
		}
		if parsed && !streamed && part.UncompressedSize64 > maxSmallPart {
			return problem.New(document.At(0), "the workbook's part %q unpacks to more than 32 MB, which is the limit", part.Name).
				Mend("Save the sheet as CSV.")
		}
	}
	return nil
}

// TooLarge is the error for a workbook that passes MaxUnpacked.
func TooLarge(place problem.Place) error {
	return problem.New(place, "the workbook unpacks to more than 500 MB, which is the limit").Mend("Save the sheet as CSV.")
}
