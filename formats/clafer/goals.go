package clafer

import (
	"strings"

	"github.com/afmsynth/afmsynth/formats/internal/lex"
	"github.com/afmsynth/afmsynth/synth/afm"
)

// goal is one term of  << min … >>  or  << max … >>.
type goal struct {
	term     *lex.Node
	maximise bool
	offset   int
}

// aimAt reads each goal as a term at the top level of the file.
func (r *reader) aimAt(goals []goal) {
	for _, g := range goals {
		if r.stopped() {
			return
		}
		r.translation = translation{holder: r.file, this: r.file.instances[0], line: r.text.Line(g.offset), assumed: r.assumed, inGoal: true}
		if term := r.number(r.evaluate(g.term), g.term); r.loss == nil {
			r.Aim(afm.Goal{Term: term, Maximise: g.maximise}, r.line)
		} else {
			r.IgnoreGoal(r.line, strings.TrimPrefix(r.loss.Cause, "this constraint "))
		}
	}
}
