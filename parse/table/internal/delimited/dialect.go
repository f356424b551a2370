// Package delimited reads CSV and its relatives. Chunks of the text are parsed side by side,
// straight into codes, and only distinct texts become strings.
package delimited

import "bytes"

// Dialect says how cells are written.
type Dialect struct {
	// Separator is '\n' for a file of one column.
	Separator byte
	// Quote is 0 if cells are never quoted.
	Quote byte
	// Backslash says that a backslash escapes the next character in a quoted cell.
	Backslash bool
}

// quoting is what becomes of a cell that starts with a quote.
type quoting uint8

const (
	closed   quoting = iota
	literal          // the quotes are part of the text, as in: "Terra" new edition
	unclosed         // the data ends first
	stray            // text follows the closing quote, and the cell's end is anyone's guess
)

func isLineEnd(b byte) bool { return b == '\n' || b == '\r' }

func (d Dialect) endsCell(b byte) bool { return b == d.Separator || isLineEnd(b) }

func (d Dialect) skipSpaces(data []byte, at int) int {
	for at < len(data) && data[at] == ' ' && d.Separator != ' ' {
		at++
	}
	return at
}

// closeQuote finds the quote that closes the one at open.
func (d Dialect) closeQuote(data []byte, open int) (int, quoting) {
	for at := open + 1; at < len(data); at++ {
		switch b := data[at]; {
		case b == '\\' && d.Backslash:
			at++
		case b != d.Quote:
		case at+1 < len(data) && data[at+1] == d.Quote:
			at++
		default:
			if next := d.skipSpaces(data, at+1); next == len(data) || d.endsCell(data[next]) {
				return at, closed
			}
			if d.Quote == '\'' {
				continue // an apostrophe, as in 'O'Brien'
			}
			if inside := data[open:at]; bytes.IndexByte(inside, d.Separator) < 0 && !bytes.ContainsAny(inside, "\r\n") {
				return at, literal
			}
			return at, stray
		}
	}
	return len(data), unclosed
}

// field is a cell's place in the data.
type field struct {
	// text is without the outer quotes, but still has its escapes.
	text []byte
	// end is the offset of the separator or line end after the cell, or of the faulty quote.
	end     int
	quoted  bool
	quoting quoting
}

func (f field) faulty() bool { return f.quoting >= unclosed }

// field reads the cell that starts at an offset.
func (d Dialect) field(data []byte, at int) field {
	how := closed
	if open := d.skipSpaces(data, at); d.Quote != 0 && open < len(data) && data[open] == d.Quote {
		var closing int
		switch closing, how = d.closeQuote(data, open); how {
		case closed:
			return field{text: data[open+1 : closing], end: d.skipSpaces(data, closing+1), quoted: true}
		case unclosed, stray:
			return field{text: data[open:closing], end: open, quoting: how}
		case literal:
		}
	}
	end := at
	for end < len(data) && !d.endsCell(data[end]) {
		end++
	}
	return field{text: data[at:end], end: end, quoting: how}
}

// endsRecord reports whether no cell follows f in its record.
func endsRecord(data []byte, f field) bool { return f.end == len(data) || isLineEnd(data[f.end]) }

// unquote appends a quoted cell's text without its escapes.
func (d Dialect) unquote(to, text []byte) []byte {
	for i := 0; i < len(text); i++ {
		if i+1 < len(text) {
			b, next := text[i], text[i+1]
			if b == d.Quote && next == d.Quote || d.Backslash && b == '\\' && (next == d.Quote || next == '\\') {
				i++
			}
		}
		to = append(to, text[i])
	}
	return to
}

// afterLineEnd returns the offset of the line that follows the line end at an offset.
func afterLineEnd(data []byte, at int) int {
	if at+1 < len(data) && data[at] == '\r' && data[at+1] == '\n' {
		return at + 2
	}
	return min(at+1, len(data))
}

// countLines counts line ends of all three kinds.
func countLines(data []byte) int {
	lines := bytes.Count(data, []byte{'\n'})
	if bytes.IndexByte(data, '\r') >= 0 {
		lines += bytes.Count(data, []byte{'\r'}) - bytes.Count(data, []byte("\r\n"))
	}
	return lines
}

// wholeRecords returns the length of the whole records at the start of data, which is cut anywhere.
func (d Dialect) wholeRecords(data []byte) int {
	data = bytes.TrimSuffix(data, []byte{'\r'}) // a line feed may follow
	whole := 0
	if d.Quote != 0 && !d.Backslash && bytes.IndexByte(data, d.Quote) >= 0 {
		whole = d.regularRecords(data)
	}
	for at := whole; at < len(data); {
		quote := len(data)
		if d.Quote != 0 {
			quote = indexFrom(data, at, d.Quote)
		}
		for i := quote - 1; i >= at; i-- {
			if isLineEnd(data[i]) {
				whole = i + 1
				break
			}
		}
		at = quote + 1
		if quote < len(data) && d.opensCell(data, quote) {
			closing, how := d.closeQuote(data, quote)
			if how == stray {
				return len(data) // the parser will stop there
			}
			at = closing + 1
		}
	}
	return whole
}

func (d Dialect) opensCell(data []byte, at int) bool {
	for at > 0 && data[at-1] == ' ' && d.Separator != ' ' {
		at--
	}
	return at == 0 || d.endsCell(data[at-1])
}

// indexFrom returns the offset of the next b, or the length of data.
func indexFrom(data []byte, at int, b byte) int {
	if i := bytes.IndexByte(data[at:], b); i >= 0 {
		return at + i
	}
	return len(data)
}
