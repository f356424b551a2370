package wikitext

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/afmsynth/afmsynth/parse/lexicon"
	"github.com/afmsynth/afmsynth/parse/table/internal/cell"
	"github.com/afmsynth/afmsynth/parse/table/internal/htmltable"
)

// arguments are a template's unnamed or numbered arguments.
type arguments []string

func (a arguments) at(i int) string {
	if i < 0 || i >= len(a) {
		return ""
	}
	return a[i]
}

// call is the use of a template.
type call struct {
	// key is the name in lower case.
	name, key string
	args      arguments
	named     map[string]string
}

func parseCall(inside string) call {
	parts := strings.Split(inside, "|")
	c := call{name: cell.OneLine(strings.ReplaceAll(parts[0], "_", " "))}
	c.key = strings.TrimPrefix(strings.ToLower(c.name), "template:")
	for _, part := range parts[1:] {
		key, value, named := strings.Cut(part, "=")
		number, err := strconv.Atoi(strings.TrimSpace(key))
		switch {
		case !named || strings.Contains(key, "<"):
			c.args = append(c.args, strings.TrimSpace(part))
		case err == nil && number == len(c.args)+1:
			c.args = append(c.args, strings.TrimSpace(value))
		case c.named == nil:
			c.named = map[string]string{}
			fallthrough
		default:
			c.named[strings.TrimSpace(key)] = strings.TrimSpace(value)
		}
	}
	return c
}

// notAtHand stands for a text that is kept on another page. A blank might be read as "no".
const notAtHand = elsewhere + "?"

// template returns what {{inside}} shows. The templates' own text is not at hand, so this knows the
// usual ones by name, and shows of any other its arguments, or else its name.
func template(inside string) string {
	if shown, found := function(inside); found {
		return shown
	}
	return strings.ReplaceAll(parseCall(inside).shown(), "\n", " ")
}

func (c call) shown() string {
	const leastCellsOfRow = 3
	if shown, found := cellTemplate(c.key, c.args); found {
		return styled + shown + wordEnd
	}
	if shown, found := fixedText(c.key); found {
		return shown
	}
	if shown, found := c.text(); found {
		return shown
	}
	_, isDated := c.named["date"] // as every request to mend an article is
	switch {
	case isRemark(c.key) || (isDated || strings.Contains(c.key, "image")) && len(c.args) == 0:
		return ""
	case strings.Contains(c.key, "/") && len(c.key) > len("n/a") && len(c.args) == 0: // a subpage, as for a program's latest release
		return notAtHand
	}
	shown := cmp.Or(strings.TrimSpace(strings.Join(c.args, " ")), strings.TrimSuffix(c.name, "-lic"))
	if strings.HasSuffix(c.key, "row") && len(c.args)+len(c.named) >= leastCellsOfRow {
		return rowTemplate + shown
	}
	return shown
}

// cellTemplate knows the templates that colour a cell. Their argument replaces the text but not the verdict.
func cellTemplate(name string, args arguments) (string, bool) {
	argument := args.at(0)
	// These have no word of their own, and colour the text that follows them.
	onlyColours := len(args) > 0 && argument == "" || len(args) == 0 && strings.HasSuffix(name, "2")
	switch name {
	case "yes", "yes2", "yes-no", "ya", "y", "aye", "tick", "check mark", "checked", "yes c", "ja", "oui", "sí", "ja-feld":
		return qualified("Yes", argument, onlyColours), true
	case "no", "no2", "na", "n", "nay", "cross", "x mark", "xmark", "no x", "nein", "non", "nein-feld":
		return qualified("No", argument, onlyColours), true
	case "partial", "partial2", "teilweise", "partiel":
		return qualified("Partial", argument, onlyColours), true
	case "unk", "unknown":
		return cmp.Or(argument, "Unknown"), true
	case "dunno", "?":
		return cmp.Or(argument, "?"), true
	case "n/a", "not applicable":
		return cmp.Or(argument, "Not applicable"), true
	case "wikidata", "wd": // the value is kept elsewhere
		return notAtHand, true
	case "tba", "tbd":
		return cmp.Or(argument, strings.ToUpper(name)), true
	case "nonfree", "non-free":
		return cmp.Or(argument, "Non-free"), true
	case "free", "proprietary", "open source", "freeware", "maybe", "depends", "some", "sometimes", "optional", "planned", "pending",
		"dropped", "terminated", "discontinued", "active", "beta", "nightly", "included", "okay", "good", "bad", "usually", "rarely",
		"unofficial", "needs", "incorrect", "success", "failure", "eliminated", "won", "partial success":
		if onlyColours {
			return `<span title="` + strings.ToUpper(name[:1]) + name[1:] + `"></span>`, true // the word counts only where no text follows
		}
		if lexicon.Mean(name) == lexicon.NotYet && name != "planned" && argument != "" && !lexicon.StartsAsNotYet(cell.Key(argument)+" ") {
			return ended + argument, true
		}
		return cmp.Or(argument, strings.ToUpper(name[:1])+name[1:]), true
	}
	return "", false
}

// ended makes a no of {{dropped|2.1}}, which shows only the last version. The first reading takes it out again.
const ended = `<span class="table-no ended"></span>`

// colour gives its cell a verdict, and no text.
func colour(verdict string) string {
	return `<span class="table-` + strings.ToLower(verdict) + `"></span>`
}

func qualified(verdict, argument string, onlyColours bool) string {
	switch {
	case onlyColours:
		return colour(verdict)
	case argument == "" || strings.Trim(argument, "0123456789") == "px": // an icon's size
		return judged + verdict
	}
	lines := strings.Split(htmltable.Qualified(verdict, inline(argument).Text), "\n")
	for i, line := range lines {
		lines[i] = escapeMarkup(line)
	}
	return judged + strings.Join(lines, "<br>")
}

func fixedText(name string) (string, bool) {
	switch name {
	case "!", "!!", "!-", "(!", "!)":
		return strings.NewReplacer("!", lateBar, "(", "{", ")", "}").Replace(name), true
	case "=":
		return "&#61;", true
	case "pipe":
		return "&#124;", true
	case "nbsp", "sp", "space", "spaces", "thinsp":
		return " ", true
	case "ndash", "en dash", "snd", "spaced ndash", "spaced en dash":
		return "–", true
	case "mdash", "em dash":
		return "—", true
	case "times":
		return "×", true
	case "·", "dot", "•", ",":
		return ", ", true
	case "br", "break", "-", "clear":
		return "<br>", true
	}
	return "", false
}

// isRemark knows the templates for references, notes, sort keys and styles, which are no part of a cell's text.
func isRemark(name string) bool {
	for _, start := range []string{"cite ", "citation", "ref ", "efn", "sfn", "harv", "note", "rh2", "dead link", "update",
		"better source", "unreliable source", "primary source", "self-published", "third-party", "original research", "clarif"} {
		if strings.HasPrefix(name, start) {
			return true
		}
	}
	return strings.HasSuffix(name, " needed") || strings.HasSuffix(name, "inline") || strings.HasSuffix(name, " icon") && len(name) == len("en icon") ||
		slices.Contains([]string{
			"ref", "refn", "r", "rp", "cn", "fact", "fn", "when", "which", "who", "dubious", "vague", "verify source",
			"where", "why", "how", "what", "by whom", "according to whom", "specify", "quantify", "explain", "elucidate", "disputed", "or", "vs",
			"verify credibility", "permanent dead link", "cbignore", "in lang", "subscription required", "registration required", "sic",
			"failed verification", "webarchive", "anchor", "rh", "hs", "ntsh", "dtsh", "hidden sort key", "sortkey", "0", "shy", "wbr", "zwsp",
			"flagicon", "dagger", "double-dagger", "asterisk", "endplainlist", "endflatlist",
		}, name)
}

// text knows the templates that show only some of their arguments, or more than those.
func (c call) text() (string, bool) {
	name, args := c.key, c.args
	if strings.HasSuffix(name, " span") { // a request to mend the text in it
		return cmp.Or(args.at(0), c.named["text"]), true
	}
	switch name {
	case "val":
		amount := args.at(0)
		if c.named["e"] != "" {
			amount += "e" + c.named["e"]
		}
		return amount + " " + cmp.Or(c.named["u"], c.named["ul"]), true
	case "s", "strike", "strikethrough", "del":
		return "<s>" + args.at(0) + "</s>", true
	case "small", "smaller":
		return "<small>" + args.at(0) + "</small>", true
	case "hidden", "collapse":
		return strings.Join(args, "<br>"), true
	case "sort", "lang", "color", "colour", "font color", "fontcolor", "resize", "version", "transl", "center", "align":
		return args.at(len(args) - 1), true
	case "abbr", "tooltip", "nts", "ill", "interlanguage link", "flag", "flagcountry", "flagu", "nihongo", "url", "visible anchor":
		return args.at(0), true
	case "sortname":
		return args.at(0) + " " + args.at(1), true
	case "convert", "cvt":
		if cell.SortOf(args.at(2)) == cell.Number && len(args) > 3 && slices.Contains([]string{"-", "–", "to", "and", "x", "×", "by"}, args.at(1)) {
			return strings.Join(args[:4], " "), true
		}
		return args.at(0) + " " + args.at(1), true
	case "dts", "date", "start date", "start date and age", "release date", "release date and age", "end date", "date table sorting", "initial release":
		return date(args), true
	case "ubl", "unbulleted list", "hlist", "bulleted list", "collapsible list":
		return list(args), true
	case "plainlist", "flatlist", "plain list":
		return list(strings.Split(strings.TrimPrefix(args.at(0), "*"), "\n*")), true
	case "sup", "sub":
		return "<" + name + ">" + args.at(0) + "</" + name + ">", true
	case "frac", "sfrac":
		return strings.TrimSpace(args.at(len(args)-3) + " " + cmp.Or(args.at(len(args)-2), "1") + "/" + args.at(len(args)-1)), true
	case "us$", "usd":
		return "$" + args.at(0), true
	case "diagonal split header":
		return args.at(0) + `\` + args.at(1), true
	}
	return "", false
}

func list(items []string) string { return "<li>" + strings.Join(items, "</li><li>") + "</li>" }

// date writes year, month and day as 2020-03-04.
func date(args arguments) string {
	parts := slices.DeleteFunc(slices.Clone(args[:min(len(args), 3)]), func(part string) bool {
		return slices.Contains([]string{"", "iso", "dmy", "mdy", "ymd", "none"}, strings.ToLower(part)) // the form to show it in
	})
	for i, part := range parts {
		if _, err := strconv.Atoi(part); err != nil {
			if len(parts[0]) == len("2020") {
				slices.Reverse(parts)
			}
			return strings.Join(parts, " ")
		}
		if len(part) == 1 && i > 0 {
			parts[i] = "0" + part
		}
	}
	return strings.Join(parts, "-")
}
