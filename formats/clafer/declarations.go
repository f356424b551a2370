package clafer

import (
	"cmp"
	"math"
	"strconv"

	"github.com/afmsynth/afmsynth/formats/internal/assemble"
	"github.com/afmsynth/afmsynth/formats/internal/lex"
	"github.com/afmsynth/afmsynth/synth/value"
	"github.com/alecthomas/participle/v2/lexer"
)

const unbounded = math.MaxInt32

type bounds struct{ least, most int }

var anyNumber = bounds{0, unbounded}

// declaration is a clafer as the file declares it, once, however often it is inherited.
type declaration struct {
	name     string
	offset   int
	abstract bool
	// enum marks an enum, which is an abstract clafer, and each of its values, which extend it.
	enum bool

	parent, super *declaration
	superName     *lex.Node
	children      []*declaration
	// group, count and target are nil where the file leaves them out. The first and last are inherited.
	group, count *bounds
	target       *lex.Node
	// bag lets the copies of an attribute have equal values.
	bag         bool
	constraints []constraint

	// home is its node in the place where it is declared; names in its constraints are looked up from there.
	home *node
	// instances are the concrete nodes that are of it, or of something that extends it.
	instances []*node
	// unfolding is set while its children are being unfolded, to catch a clafer that contains itself.
	unfolding bool
}

// constraint is a formula, or the initialiser of subject.
type constraint struct {
	lex.Statement
	subject *declaration
}

func primitiveType(name string) value.Type {
	switch name {
	case "int", "integer":
		return value.IntType
	case "real", "double":
		return value.DecimalType
	case "string":
		return value.TextType
	}
	return ""
}

func (r *reader) declareFile(parsed *file) {
	for _, top := range parsed.Declarations {
		if top.Enum == nil {
			r.declareElement(*top.Element, r.file)
			continue
		}
		kind := r.declare(top.Enum.Name, r.file)
		kind.abstract, kind.enum = true, true
		for i := 0; i < len(top.Enum.Values); i += 2 { // bars stand between the names
			member := r.declare(top.Enum.Values[i], r.file)
			member.super, member.enum = kind, true
		}
	}
}

type sibling struct {
	parent *declaration
	name   string
}

func (r *reader) declare(name lexer.Token, parent *declaration) *declaration {
	d := &declaration{name: name.Value, offset: name.Pos.Offset, parent: parent}
	if r.declared[sibling{parent, d.name}] {
		r.failAt(d.offset, "Rename one of them.", "two siblings are named %q", d.name)
	}
	if isLaterBuiltIn(d.name) {
		r.freed[d.name] = true
		r.Warn("keyword-as-name", r.text.Place(d.offset), oldName, d.name)
	} else if isBuiltIn(d.name) {
		r.failAt(d.offset, "Choose another.", "the reserved word %q cannot be the name of a clafer", d.name)
	}
	r.declared[sibling{parent, d.name}] = true
	parent.children = append(parent.children, d)
	r.declarations = append(r.declarations, d)
	return d
}

func (r *reader) declareElement(e element, parent *declaration) {
	if e.Clafer == nil {
		for _, statement := range r.stream.Statements(e.Constraints) {
			parent.constraints = append(parent.constraints, constraint{Statement: statement})
		}
		return
	}
	h := e.Clafer
	d := r.declare(h.Name, parent)
	d.abstract, d.group, d.count = h.Abstract, r.boundsOf(h.Word, h.Group), r.boundsOf(h.Sign, h.Count)
	r.declareType(d, h)
	if h.Group != nil && h.Group.High == "" {
		r.failAt(h.Group.Low.Pos.Offset, "A name starts with a letter, and a group has two bounds, as in 1..2.", "a number cannot stand before %q", d.name)
	}
	if d.abstract && d.count != nil && *d.count != anyNumber {
		r.Warn("abstract-cardinality", r.text.Line(d.offset), "as in chocosolver, the cardinality of the abstract clafer %q limits nothing", d.name)
	}
	if h.Count != nil && r.text.Line(h.Count.Low.Pos.Offset) != r.text.Line(d.offset) {
		r.Warn("cardinality-on-next-line", r.text.Line(h.Count.Low.Pos.Offset), "as in Clafer, the number that starts this line is the cardinality of %q above it", d.name)
	}
	if r.hasDefaults = r.hasDefaults || h.Default; h.Initialiser != nil && !h.Default {
		parent.constraints = append(parent.constraints, constraint{r.stream.Statements(h.Initialiser)[0], d})
	}
	for _, inner := range h.Elements {
		r.declareElement(inner, d)
	}
}

func (r *reader) declareType(d *declaration, h *heading) {
	d.target, d.bag = r.stream.First(h.Target), h.Bag
	switch super := r.stream.First(h.Super); {
	case h.Use:
		d.superName = r.stream.Node(lex.Token{Kind: lex.Name, Text: d.name, Offset: d.offset})
	case super == nil || super.Text == "clafer":
	case primitiveType(super.Text) != "":
		d.target = cmp.Or(d.target, super)
	default:
		d.superName = super.Path()[len(super.Path())-1]
	}
}

func (r *reader) boundsOf(word string, numbers *span) *bounds {
	switch word {
	case "xor":
		return &bounds{1, 1}
	case "or", "+":
		return &bounds{1, unbounded}
	case "mux", "?":
		return &bounds{0, 1}
	case "opt", "*":
		return &bounds{0, unbounded}
	}
	if numbers == nil {
		return nil
	}
	b := bounds{parseBound(numbers.Low.Value), parseBound(cmp.Or(numbers.High, numbers.Low.Value))}
	if b.least > b.most {
		r.failAt(numbers.Low.Pos.Offset, "Swap its bounds.", "the cardinality %s..%s starts above its end", numbers.Low.Value, numbers.High)
	}
	return &b
}

func parseBound(digits string) int {
	if n, err := strconv.ParseInt(digits, 10, 32); err == nil {
		return int(n)
	}
	return unbounded
}

// longestAncestry bounds chains of inheritance, which are walked for each clafer.
const longestAncestry = 1000

// link finds each clafer's supertype among the abstract ones, and hands down groups and types.
func (r *reader) link() {
	abstract := map[string][]*declaration{}
	var names []string
	for _, d := range r.declarations {
		if d.abstract {
			abstract[d.name], names = append(abstract[d.name], d), append(names, d.name)
		}
	}
	for _, d := range r.declarations {
		if d.superName == nil || r.Failed() {
			continue
		}
		switch supers := abstract[d.superName.Text]; len(supers) {
		case 0:
			r.Fail(assemble.Unknown(r.text.Place(d.superName.Offset()), "abstract clafer", d.superName.Text, names))
		case 1:
			d.super = supers[0]
		default:
			r.failAt(d.superName.Offset(), "Rename one of them.", "%d abstract clafers are named %q", len(supers), d.superName.Text)
		}
	}
	for _, d := range r.declarations {
		r.inherit(d)
	}
}

func (r *reader) inherit(d *declaration) {
	for super, length := d.super, 1; super != nil && !r.Failed(); super, length = super.super, length+1 {
		switch {
		case super == d:
			r.failAt(d.offset, "Remove one supertype of the cycle.", "clafer %q inherits from itself", d.name)
		case length > longestAncestry:
			r.failAt(d.offset, "", "clafer %q has more than the limit of %d supertypes, or they form a cycle", d.name, longestAncestry)
		}
		if d.target == nil {
			d.bag = super.bag
		}
		d.group, d.target = cmp.Or(d.group, super.group), cmp.Or(d.target, super.target)
	}
}

// cardinality is 1 by default, but 0..1 in a group.
func (d *declaration) cardinality() bounds {
	switch {
	case d.count != nil:
		return *d.count
	case d.parent.group != nil && *d.parent.group != anyNumber:
		return bounds{0, 1}
	}
	return bounds{1, 1}
}

func (d *declaration) extends(other *declaration) bool {
	for ; d != nil; d = d.super {
		if d == other {
			return true
		}
	}
	return false
}

// base is the topmost supertype.
func (d *declaration) base() *declaration {
	for d.super != nil {
		d = d.super
	}
	return d
}
