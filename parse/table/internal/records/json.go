package records

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"io"
	"strconv"
	"strings"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/parse/table/internal/grid"
)

// ReadJSON adds the records of a JSON text, or of several such as JSON Lines has, to the document.
// With isLines, a lone object is a record too.
func ReadJSON(ctx context.Context, document *grid.Document, text string, isLines bool) error {
	p := &jsonParser{ctx: ctx, Decoder: json.NewDecoder(strings.NewReader(text)), document: document, text: text, line: 1}
	p.UseNumber()
	var values []value
	for {
		token, err := p.next()
		if errors.Is(err, io.EOF) {
			return addTables(ctx, document, values, isLines)
		}
		var v value
		if err == nil {
			v, err = p.value(token, 0)
		}
		if err != nil {
			return p.explain(err)
		}
		values = append(values, v)
	}
}

type jsonParser struct {
	*json.Decoder
	ctx      context.Context
	document *grid.Document
	text     string
	// line is that of the offset counted.
	line, counted int
}

func (p *jsonParser) next() (json.Token, error) {
	token, err := p.Token()
	offset := int(p.InputOffset())
	p.line, p.counted = p.line+strings.Count(p.text[p.counted:offset], "\n"), offset
	return token, cmp.Or(err, p.ctx.Err())
}

// value reads the value that starts with a token.
func (p *jsonParser) value(first json.Token, depth int) (value, error) {
	v := value{line: int32(p.line)}
	switch token := first.(type) {
	case string:
		v.kind, v.text = text, token
	case json.Number:
		v.kind, v.text = number, token.String()
	case bool:
		v.kind, v.text = text, strconv.FormatBool(token)
	case json.Delim:
		if v.kind = list; token == '{' {
			v.kind = object
		}
		if depth == grid.MaxNesting {
			return v, grid.TooDeep(p.document.At(p.line))
		}
		return v, p.readMembers(&v, depth+1)
	}
	return v, nil
}

func (p *jsonParser) readMembers(v *value, depth int) error {
	for {
		token, err := p.next()
		if err != nil || token == json.Delim('}') || token == json.Delim(']') {
			return err
		}
		key := ""
		if v.kind == object {
			key, _ = token.(string)
			if token, err = p.next(); err != nil {
				return err
			}
		}
		member, err := p.value(token, depth)
		if err != nil {
			return err
		}
		member.key = key
		v.members = append(v.members, member)
	}
}

func (p *jsonParser) explain(err error) error {
	if _, explained := errors.AsType[*problem.Error](err); explained || p.ctx.Err() != nil {
		return err
	}
	if errors.Is(err, io.EOF) {
		err = io.ErrUnexpectedEOF
	}
	return problem.New(p.document.At(p.line), "the JSON is broken or cut short: %v", err).Mend("Mend it here, or export the records again.")
}
