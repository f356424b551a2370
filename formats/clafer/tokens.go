package clafer

import (
	"github.com/afmsynth/afmsynth/formats/internal/assemble"
	"github.com/afmsynth/afmsynth/formats/internal/lex"
)

// feeder turns indentation into blocks, finds the formulas, and sets aside what has no meaning here.
type feeder struct {
	*lex.Stream
	builder *assemble.Builder
	indents []int
	braces  int
	started bool
	goals   []goal
}

func feed(s *lex.Stream, builder *assemble.Builder) []goal {
	f := feeder{Stream: s, builder: builder, indents: []int{0}}
	for s.Token.Kind != lex.End {
		if isEscape(s.Token.Text) {
			escape := s.Next()
			builder.Drop(s.Text.Errorf(escape.Offset, "this escape holds code for the %s back end", escape.Text[1:len("[alloy")]).
				Mend("Say it with a constraint."))
			continue
		}
		f.layOut()
		f.element()
	}
	f.closeBlocks(0)
	return f.goals
}

// layOut follows the compiler, which ignores the first line's indentation, and does not mind
// a line that matches no open level.
func (f *feeder) layOut() {
	token, started := f.Token, f.started
	if f.started = true; !started || !token.StartsLine || f.braces > 0 || token.Text == "{" || token.Text == "}" {
		return
	}
	indent := f.Text.Indent(token.Offset)
	if indent > f.indents[len(f.indents)-1] {
		f.indents = append(f.indents, indent)
		f.Emit(lex.Token{Kind: lex.Indent, Offset: token.Offset})
		return
	}
	if f.closeBlocks(indent); indent != f.indents[len(f.indents)-1] {
		f.builder.Warn("indentation-unmatched", f.Text.Line(token.Offset), "this line's indentation matches no line above; as in Clafer, it joins the next level out")
	}
}

func (f *feeder) closeBlocks(indent int) {
	for indent < f.indents[len(f.indents)-1] {
		f.indents = f.indents[:len(f.indents)-1]
		f.Emit(lex.Token{Kind: lex.Dedent, Offset: f.Token.Offset})
	}
}

func (f *feeder) element() {
	if f.Token.Kind == lex.Name {
		f.name()
		return
	}
	switch token := f.Token; token.Text {
	case "[":
		f.Next()
		for f.until("]") {
			f.PassFormula(0)
		}
	case "assert":
		f.Next()
		f.Expect("[")
		for f.until("]") {
			f.Formula(0)
		}
		f.builder.Warn("construct-ignored", f.Text.Line(token.Offset), "this assertion is ignored, as it rules out no configuration")
	case "<<":
		f.goal()
	case "initial", "final", "finalref", "finaltarget":
		f.builder.Drop(f.Text.Errorf(token.Offset, "%q belongs to temporal logic", f.Next().Text).Mend("If it is meant as a name, choose another."))
	case "-->", "-->>", "-[":
		parseTransition(f.Stream, f.Next(), nil)
		f.builder.Drop(f.Text.Errorf(token.Offset, "a transition belongs to temporal logic"))
	case "enum":
		f.enum()
	case ":":
		f.clause(pathLevel)
	case "->", "->>":
		f.clause(unionLevel)
	case "=", ":=":
		f.clause(patternLevel)
	case "{":
		f.braces++
		f.Pass()
	case "}":
		f.braces = max(f.braces-1, 0)
		f.Pass()
	default:
		f.Pass()
	}
}

// name warns where a name with a space in it has become two clafers.
func (f *feeder) name() {
	if last := f.Last(); last.Kind == lex.Name && !f.Token.StartsLine && f.braces == 0 {
		f.builder.Warn("name-with-space", f.Text.Line(last.Offset), "as in Clafer, %q and %q are two clafers: a name cannot hold a space", last.Text, f.Token.Text)
	}
	f.Pass()
}

// until reports whether a formula comes before the closing token, which it otherwise consumes.
func (f *feeder) until(closing string) bool {
	if f.Token.Kind == lex.End {
		f.Expect(closing)
		return false
	}
	return !f.Accept(closing)
}

func (f *feeder) goal() {
	start := f.Next()
	maximise := !f.Accept("min") && !f.Accept("minimize")
	if maximise && !f.Accept("max") {
		f.Expect("maximize")
	}
	for f.until(">>") {
		f.goals = append(f.goals, goal{f.Formula(0), maximise, start.Offset})
	}
}

func (f *feeder) enum() {
	for range len([]string{"enum", "NAME", "=", "VALUE"}) {
		f.Pass()
	}
	for f.Token.Text == "|" {
		f.Pass()
		f.Pass()
	}
}

// clause passes a type or an initialiser. The Newline keeps a constraint from joining its run.
func (f *feeder) clause(level int) {
	f.Pass()
	start := f.Token.Offset
	f.EmitFormula(f.LineFormula(level), start)
	f.Emit(lex.Token{Kind: lex.Newline, Offset: start})
}
