package knowledge

import (
	"iter"
	"maps"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode/utf8"

	"go.yaml.in/yaml/v3"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/parse/table"
)

// field ties a key of the file to the place that holds its value, for reading and for writing.
type field struct {
	key  string
	read func(p *parser, node *yaml.Node) error
	// write gives the value in flow style, or "" if it is not set.
	write func() string
}

// fields lists a column's keys in the order in which they are written.
func (c *Column) fields() []field {
	return []field{
		wordField("as", &c.As, Identifier, Ignore, Feature, Choice, Set, Attribute),
		listField("present", &c.Present),
		listField("absent", &c.Absent),
		wordField("partial", &c.Partial, Present, Absent),
		listField("separators", &c.Separators),
		wordField("type", &c.Type, Int, Decimal, Text, Date, Version, Range),
		optionalField("unit", &c.Unit),
		wordField("decimal_mark", &c.DecimalMark, DecimalPoint, DecimalComma, NoDecimalMark),
		wordField("date_order", &c.DateOrder, DayFirst, MonthFirst),
		wordField("kilobyte", &c.Kilobyte, DecimalKilobyte, BinaryKilobyte),
		optionalField("null_value", &c.NullValue),
		orderField(&c.Order),
		listField("unknown_cells", &c.UnknownCells),
		unknownField(&c.Unknown),
		wordField("notes", &c.Notes, KeepNotes, DropNotes),
		wordField("spelling", &c.Spelling, LooseSpelling, ExactSpelling),
		mergeField(&c.Merge),
		rareField(&c.Rare),
		binsField(&c.Bins),
		listField("same_as", &c.SameAs),
		listField("split", &c.Split),
		textField("place", &c.Place),
		boundsField(&c.Bounds),
	}
}

// tableOptions yields the options by the keys in their tags, so that those stand in one place.
func tableOptions(options *table.Options) iter.Seq2[string, reflect.Value] {
	return func(yield func(string, reflect.Value) bool) {
		for option, target := range reflect.ValueOf(options).Elem().Fields() {
			key, _, _ := strings.Cut(option.Tag.Get("yaml"), ",")
			if key != "" && key != "-" && !yield(key, target) {
				return
			}
		}
	}
}

func unknownField(target *Unknown) field {
	return wordField("unknown", target, KeepUnknown, UnknownIsNo, DropUnknown)
}

func diagramField(target *Diagram) field {
	return wordField("diagram", target, MaximalDiagram, LeanDiagram)
}

func wordField[W ~string](key string, target *W, legal ...W) field {
	read := func(p *parser, node *yaml.Node) error {
		word, err := p.text(node, key)
		if err == nil {
			*target, err = oneOf(p.place(node), key, word, legal...)
		}
		return err
	}
	return field{key, read, func() string { return string(*target) }}
}

func textField(key string, target *string) field {
	read := func(p *parser, node *yaml.Node) (err error) {
		*target, err = p.text(node, key)
		return err
	}
	return field{key, read, func() string {
		if *target == "" {
			return ""
		}
		return scalar(*target)
	}}
}

func optionalField(key string, target **string) field {
	read := func(p *parser, node *yaml.Node) error {
		text, err := p.text(node, key)
		*target = &text
		return err
	}
	return field{key, read, func() string {
		if *target == nil {
			return ""
		}
		return scalar(**target)
	}}
}

func listField(key string, target *[]string) field {
	read := func(p *parser, node *yaml.Node) (err error) {
		*target, err = p.list(node, key)
		return err
	}
	return field{key, read, func() string {
		if *target == nil {
			return ""
		}
		return flowList(*target, scalar)
	}}
}

// orderField takes a list of chains, or one chain on its own.
func orderField(target *[][]string) field {
	read := func(p *parser, node *yaml.Node) error {
		chains := node.Content
		if node.Kind != yaml.SequenceNode || len(chains) > 0 && resolve(chains[0]).Kind == yaml.ScalarNode {
			chains = []*yaml.Node{node}
		}
		for _, chain := range chains {
			texts, err := p.list(resolve(chain), "order")
			if err != nil {
				return err
			}
			*target = append(*target, texts)
		}
		return nil
	}
	return field{"order", read, func() string {
		if len(*target) == 0 {
			return ""
		}
		return flowList(*target, func(chain []string) string { return flowList(chain, scalar) })
	}}
}

func mergeField(target *map[string][]string) field {
	read := func(p *parser, node *yaml.Node) error {
		*target = map[string][]string{}
		return p.pairs(node, "merge", func(name, others *yaml.Node) (err error) {
			(*target)[name.Value], err = p.list(others, "merge")
			return err
		})
	}
	return field{"merge", read, func() string {
		if *target == nil {
			return ""
		}
		var pairs []string
		for _, name := range slices.Sorted(maps.Keys(*target)) {
			key := scalar(name)
			if len(key) > longestSimpleKey {
				key = "? " + key
			}
			pairs = append(pairs, key+": "+flowList((*target)[name], scalar))
		}
		return "{" + strings.Join(pairs, ", ") + "}"
	}}
}

func rareField(target *int) field {
	read := func(p *parser, node *yaml.Node) (err error) {
		if *target, err = strconv.Atoi(node.Value); err != nil || *target < 1 {
			return problem.New(p.place(node), "rare must be a number of products").Mend("Write rare: 2 to gather the values that only one product has.")
		}
		return nil
	}
	return field{"rare", read, func() string {
		if *target == 0 {
			return ""
		}
		return strconv.Itoa(*target)
	}}
}

func binsField(target *[]string) field {
	bins := listField("bins", target)
	bins.read = func(p *parser, node *yaml.Node) (err error) {
		if node.Kind == yaml.MappingNode {
			return problem.New(p.place(node), "bins must be a list").Mend("Write where the bins part, as in bins: [500, 1000]. The key names gives them other names.")
		}
		if *target, err = p.list(node, "bins"); err == nil && node.Style == yaml.FlowStyle {
			*target = withThousands(node.Content)
		}
		return err
	}
	bins.write = func() string {
		if *target == nil {
			return ""
		}
		return flowList(*target, literal)
	}
	return bins
}

var leadingThousands = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^[0-9]{3}\b`) })

// withThousands mends the numbers that YAML parts at their commas in [$500, $1,000]. In [100,200] no comma has a space, and all part.
func withThousands(items []*yaml.Node) []string {
	isTight := func(i int) bool {
		return items[i].Line == items[i-1].Line && items[i].Column == items[i-1].Column+utf8.RuneCountInString(items[i-1].Value)+1
	}
	spaced := false
	for i := 1; i < len(items); i++ {
		spaced = spaced || !isTight(i)
	}
	texts := []string{}
	for i, item := range items {
		if text := resolve(item).Value; i > 0 && isTight(i) && leadingThousands().MatchString(text) && (spaced || text[0] == '0') {
			texts[len(texts)-1] += "," + text
		} else {
			texts = append(texts, text)
		}
	}
	return texts
}

func boundsField(target **Bounds) field {
	read := func(p *parser, node *yaml.Node) error {
		if node.Kind == yaml.ScalarNode && node.Value == "all" {
			*target = &Bounds{All: true}
			return nil
		}
		values, err := p.list(node, "bounds")
		*target = &Bounds{Values: values}
		return err
	}
	return field{"bounds", read, func() string {
		switch {
		case *target == nil:
			return ""
		case (*target).All:
			return "all"
		}
		return flowList((*target).Values, literal)
	}}
}

func flowList[T any](items []T, write func(T) string) string {
	written := make([]string, len(items))
	for i, item := range items {
		written[i] = write(item)
	}
	return "[" + strings.Join(written, ", ") + "]"
}
