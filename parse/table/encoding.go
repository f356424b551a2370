package table

import (
	"bytes"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/net/html/charset"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/afmsynth/afmsynth/parse/problem"
)

const byteOrderMark = "\uFEFF"

// encodingNamed returns nil for a name that it does not know.
func encodingNamed(name string) encoding.Encoding {
	switch strings.ToLower(name) {
	case "utf-32le":
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case "utf-32be":
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case "latin-1":
		return charmap.Windows1252
	}
	found, _ := charset.Lookup(name)
	return found
}

// wideEncoding names the encoding of a text in which ASCII is not one byte a character, or returns "".
func wideEncoding(head []byte) string {
	for _, mark := range []struct{ bytes, name string }{
		{"\xFF\xFE\x00\x00", "utf-32le"}, {"\x00\x00\xFE\xFF", "utf-32be"}, {"\xFF\xFE", "utf-16le"}, {"\xFE\xFF", "utf-16be"},
	} {
		if bytes.HasPrefix(head, []byte(mark.bytes)) {
			return mark.name
		}
	}
	var zeros [2]int
	head = head[:min(len(head), 1024)]
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case 8*zeros[1] > len(head) && 16*zeros[0] < zeros[1]:
		return "utf-16le"
	case 8*zeros[0] > len(head) && 16*zeros[1] < zeros[0]:
		return "utf-16be"
	}
	return ""
}

// decode makes the source yield UTF-8, if its encoding is named or can be seen from its start.
// Windows-1252 may show only at the end, so the texts that come out are mended instead.
func (r *reading) decode() error {
	if wide := wideEncoding(r.head); r.options.Encoding == "" || wide != "" && strings.EqualFold(r.options.Encoding, "utf-16") {
		r.options.Encoding = wide
	}
	if name := r.options.Encoding; name != "" {
		if strings.HasPrefix(name, "utf-16") && (r.complete && len(r.head)%2 == 1 || r.size%2 == 1) {
			return problem.New(r.At(0), "the file is cut short in the middle of a UTF-16 character").Mend("Save it again.")
		}
		r.source = &source{rest: encodingNamed(name).NewDecoder().Reader(r.reader())}
		if err := r.fill(sampleBytes); err != nil {
			return err
		}
	}
	r.head = bytes.TrimPrefix(r.head, []byte(byteOrderMark))
	return nil
}

// mendEncoding reads the texts as Windows-1252 where they are not UTF-8.
func (r *reading) mendEncoding(texts []string) {
	if !slices.ContainsFunc(texts, func(text string) bool { return !utf8.ValidString(text) }) {
		return
	}
	decoder, mixed := charmap.Windows1252.NewDecoder(), false
	for i, text := range texts {
		if utf8.ValidString(text) {
			mixed = mixed || utf8.RuneCountInString(text) < len(text)
		} else {
			texts[i], _ = decoder.String(text) // every byte has a character
		}
	}
	if mixed {
		r.warn(problem.Warn("encoding-mixed", r.At(0), "some of the text is not UTF-8, and was read as Windows-1252").
			Or("encoding", "NAME", "names one encoding for all of it"))
		return
	}
	r.options.Encoding = "windows-1252"
	r.warn(problem.Warn("encoding-guessed", r.At(0), "the text is not UTF-8, and was read as Windows-1252").Or("encoding", "NAME", "names another encoding"))
}

// maxMarkup caps the kinds of file that are held in memory whole.
const maxMarkup = 100_000_000

// wholeText returns all of the source, in UTF-8 and with line feeds for line ends.
func (r *reading) wholeText(kind string) (string, error) {
	if r.size <= maxMarkup {
		if err := r.fill(maxMarkup + 1); err != nil {
			return "", err
		}
	}
	if !r.complete {
		return "", problem.New(r.At(0), "the file is larger than 100 MB, which is the limit for %s", kind).Mend("Save the table as CSV.")
	}
	text := string(r.head)
	r.head = nil
	if !utf8.ValidString(text) {
		text = r.decodeMarkup(text, kind)
	}
	return strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n"), nil
}

func (r *reading) decodeMarkup(text, kind string) string {
	if kind == kindHTML {
		if declared, name, _ := charset.DetermineEncoding([]byte(text[:min(len(text), sampleBytes)]), ""); name != "utf-8" && name != "windows-1252" {
			if decoded, err := declared.NewDecoder().String(text); err == nil {
				return decoded
			}
		}
	}
	const mostPieces = 1 << 20 // lines are mended one by one, as a file may mix encodings
	lines := strings.SplitAfterN(text, "\n", mostPieces)
	r.mendEncoding(lines)
	return strings.Join(lines, "")
}
