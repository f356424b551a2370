package dimacs

import (
	"bytes"
	"context"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats/internal/assemble"
	"github.com/afmsynth/afmsynth/formats/internal/lex"
	"github.com/afmsynth/afmsynth/parse/problem"
)

const (
	maxVariables = assemble.MaxFeatures
	linesPerPoll = 1 << 12
	space        = " \t\r\n\f\v"
)

// reader collects a file's clauses as it numbers them.
type reader struct {
	file string
	line []byte
	// lineNumber is that of line, and at an offset into it.
	lineNumber, at int

	header             problem.Place // has no line until the header is read
	variables, claimed int
	names              map[int]string
	literals           []int32
	clauses            []clause
	comments           []string
	reading            format.Reading
}

// clause is the literals from the previous clause's end up to its own.
type clause struct{ end, line int32 }

func (dimacs) Read(ctx context.Context, source format.Source) (format.Reading, error) {
	r := reader{file: source.File, names: map[int]string{}}
	for line := range bytes.Lines(lex.Decode(source.Data)) {
		if r.lineNumber%linesPerPoll == 0 && ctx.Err() != nil {
			return format.Reading{}, ctx.Err()
		}
		r.line, r.lineNumber, r.at = line, r.lineNumber+1, 0
		if r.skipSpace(); r.startsWith('%') { // ends the files of SATLIB
			break
		}
		if err := r.readLine(); err != nil {
			return format.Reading{}, err
		}
	}
	if err := r.finish(); err != nil {
		return format.Reading{}, err
	}
	r.reading.Model = r.model()
	r.reading.Model.Notes.Comments = r.comments
	return r.reading, nil
}

func (r *reader) readLine() error {
	switch {
	case r.at == len(r.line):
		return nil
	case r.startsWith('c'):
		r.comment(strings.TrimLeft(strings.TrimRight(string(r.line[r.at+1:]), "\r\n"), space))
		return nil
	case r.header.Line == 0:
		if err := r.readHeader(); err != nil {
			return err
		}
	}
	for r.skipSpace(); r.at < len(r.line); r.skipSpace() {
		if err := r.readLiteral(); err != nil {
			return err
		}
	}
	return nil
}

func (r *reader) comment(text string) {
	switch {
	case strings.HasPrefix(text, format.LegendPrefix+"{"):
		r.reading.Legend = append(r.reading.Legend, text)
	case strings.HasPrefix(text, "p show ") || strings.HasPrefix(text, "ind "):
		if len(r.reading.Diagnostics) == 0 {
			r.reading.Warn(problem.Warn("projection-ignored", problem.Place{File: r.file, Line: r.lineNumber},
				"the file projects onto some of its variables, but all of them are counted"))
		}
	case !r.takeName(text) && text != "":
		r.comments = append(r.comments, text)
	}
}

// takeName reads a comment that names a variable, if it is one.
func (r *reader) takeName(text string) bool {
	// Translators of Kconfig put a $ after the number of a variable that they added.
	end := max(0, strings.IndexAny(text, " \t"))
	variable, err := strconv.Atoi(strings.TrimSuffix(text[:end], "$"))
	if err != nil || len(r.literals) > 0 || r.names[variable] != "" {
		return false
	}
	r.names[variable] = strings.TrimLeft(text[end:], space)
	return true
}

func (r *reader) readHeader() error {
	place := r.place(r.at)
	p, cnf := r.word(), r.word()
	variables, badVariables := strconv.ParseUint(r.word(), 10, 63)
	clauses, badClauses := strconv.ParseUint(r.word(), 10, 31)
	switch {
	case p != "p" || cnf != "cnf" || badVariables != nil || badClauses != nil:
		return problem.New(place, "expected the header").Mend("Write it as: p cnf VARIABLES CLAUSES")
	case variables > maxVariables:
		return problem.New(place, "%d variables are more than the limit of %d", variables, maxVariables)
	}
	r.header, r.variables, r.claimed = place, int(variables), int(clauses)
	return nil
}

func (r *reader) readLiteral() error {
	start, sign, variable := r.at, 1, 0
	if r.startsWith('-') {
		sign, r.at = -1, r.at+1
	}
	digits := r.at
	for ; r.at < len(r.line) && r.line[r.at]-'0' <= 9; r.at++ {
		variable = min(variable*10+int(r.line[r.at]-'0'), maxVariables+1)
	}
	switch {
	case r.at == digits || r.at < len(r.line) && !isSpace(r.line[r.at]) || variable == 0 && sign < 0:
		r.at = start
		return problem.New(r.place(start), "expected the number of a variable or 0, but found %.40q", r.word())
	case variable > r.variables:
		return problem.New(r.place(start), "there is no variable %.40s: the header on line %d declares %d",
			r.line[digits:r.at], r.header.Line, r.variables).Mend("Correct the clause, or raise the header's first number.")
	case variable == 0:
		r.endClause()
	default:
		r.literals = append(r.literals, int32(sign*variable))
	}
	return nil
}

func (r *reader) endClause() {
	r.clauses = append(r.clauses, clause{end: int32(len(r.literals)), line: int32(r.lineNumber)})
}

func (r *reader) finish() error {
	if r.header.Line == 0 {
		return problem.New(problem.Place{File: r.file, Line: max(r.lineNumber, 1), Column: 1}, "the file has no header").
			Mend("Write it as: p cnf VARIABLES CLAUSES")
	}
	if closed := len(r.clauses); len(r.literals) > 0 && (closed == 0 || int(r.clauses[closed-1].end) < len(r.literals)) {
		r.endClause()
		r.reading.Warn(problem.Warn("clause-not-ended", problem.Place{File: r.file, Line: r.lineNumber},
			"the last clause does not end in 0: the file may be cut short"))
	}
	if len(r.clauses) != r.claimed {
		return problem.New(r.header, "the header declares %d clauses, but the file has %d", r.claimed, len(r.clauses)).
			Mend("If the file is whole, correct the header.")
	}
	return nil
}

func (r *reader) startsWith(b byte) bool { return r.at < len(r.line) && r.line[r.at] == b }

func isSpace(b byte) bool { return b == ' ' || b >= '\t' && b <= '\r' }

func (r *reader) skipSpace() {
	for r.at < len(r.line) && isSpace(r.line[r.at]) {
		r.at++
	}
}

func (r *reader) word() string {
	r.skipSpace()
	start := r.at
	for r.at < len(r.line) && !isSpace(r.line[r.at]) {
		r.at++
	}
	return string(r.line[start:r.at])
}

func (r *reader) place(offset int) problem.Place {
	return problem.Place{File: r.file, Line: r.lineNumber, Column: 1 + utf8.RuneCount(r.line[:offset])}
}

// eachClause calls visit with the literals and the line of each clause.
func (r *reader) eachClause(visit func(literals []int32, line int)) {
	start := int32(0)
	for _, c := range r.clauses {
		visit(r.literals[start:c.end], int(c.line))
		start = c.end
	}
}
