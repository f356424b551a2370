package wikitext

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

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

func parseCall(inside string) (name string, args arguments) {
	parts := strings.Split(inside, "|")
	for _, part := range parts[1:] {
		key, value, named := strings.Cut(part, "=")
		number, err := strconv.Atoi(strings.TrimSpace(key))
		switch {
		case !named || strings.Contains(key, "<"):
			args = append(args, strings.TrimSpace(part))
		case err == nil && number == len(args)+1:
			args = append(args, strings.TrimSpace(value))
		}
	}
	return cell.OneLine(strings.ReplaceAll(parts[0], "_", " ")), args
}

// template returns what {{inside}} shows. The templates' own text is not at hand, so this knows the
// usual ones by name, and shows of any other its arguments, or else its name.
func template(inside string) string {
	name, args := parseCall(inside)
	key := strings.TrimPrefix(strings.ToLower(name), "template:")
	if shown, found := cellTemplate(key, args.at(0)); found {
		return styled + shown
	}
	if shown, found := fixedText(key); found {
		return shown
	}
	if isRemark(key) {
		return ""
	}
	if shown, found := textTemplate(key, args); found {
		return shown
	}
	if number, found := strings.CutPrefix(key, "formatnum:"); found {
		return number
	}
	return cmp.Or(strings.TrimSpace(strings.Join(args, " ")), strings.TrimSuffix(name, "-lic"))
}

// cellTemplate knows the templates that colour a cell. Their argument replaces the text but not the verdict.
func cellTemplate(name, argument string) (string, bool) {
	switch name {
	case "yes", "yes2", "yes-no", "ya", "y", "aye", "tick", "check mark", "checked", "yes c", "ja", "oui", "sí", "ja-feld":
		return qualified("Yes", argument), true
	case "no", "no2", "na", "n", "nay", "cross", "x mark", "xmark", "no x", "nein", "non", "nein-feld":
		return qualified("No", argument), true
	case "partial", "partial2", "teilweise", "partiel":
		return qualified("Partial", argument), true
	case "unk", "unknown":
		return cmp.Or(argument, "Unknown"), true
	case "dunno", "?":
		return cmp.Or(argument, "?"), true
	case "n/a", "not applicable":
		return cmp.Or(argument, "Not applicable"), true
	case "wikidata", "wd": // the value is kept elsewhere
		return "?", true
	case "tba", "tbd":
		return cmp.Or(argument, strings.ToUpper(name)), true
	case "nonfree", "non-free":
		return cmp.Or(argument, "Non-free"), true
	case "free", "proprietary", "open source", "freeware", "maybe", "depends", "some", "sometimes", "optional", "planned", "pending",
		"dropped", "terminated", "discontinued", "active", "beta", "nightly", "included", "okay", "good", "bad", "usually", "rarely",
		"unofficial", "needs", "incorrect", "success", "failure", "eliminated", "won", "partial success":
		return cmp.Or(argument, strings.ToUpper(name[:1])+name[1:]), true
	}
	return "", false
}

func qualified(verdict, argument string) string {
	if strings.Trim(argument, "0123456789") == "px" { // an icon's size
		return verdict
	}
	shown, _ := inline(argument)
	return strings.ReplaceAll(escapeMarkup(htmltable.Qualified(verdict, shown)), "\n", "<br>")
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
	case "ndash", "en dash", "snd":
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
	for _, start := range []string{"cite ", "citation", "ref ", "efn", "sfn", "harv", "note", "#", "defaultsort:", "rh2", "dead link", "update"} {
		if strings.HasPrefix(name, start) {
			return true
		}
	}
	return strings.HasSuffix(name, " needed") || slices.Contains([]string{
		"ref", "refn", "r", "rp", "cn", "fact", "fn", "clarify", "when", "which", "who", "dubious", "vague", "verify source",
		"failed verification", "webarchive", "anchor", "rh", "hs", "ntsh", "dtsh", "hidden sort key", "sortkey", "0", "shy", "wbr", "zwsp",
		"flagicon", "dagger", "double-dagger", "asterisk", "endplainlist", "endflatlist",
	}, name)
}

// textTemplate knows the templates that show only some of their arguments.
func textTemplate(name string, args arguments) (string, bool) {
	switch name {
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
		return strings.Join(args, "<br>"), true
	case "plainlist", "flatlist", "plain list":
		return strings.ReplaceAll(strings.TrimPrefix(args.at(0), "*"), "\n*", "<br>"), true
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

// date writes year, month and day as 2020-03-04.
func date(args arguments) string {
	parts := slices.DeleteFunc(slices.Clone(args[:min(len(args), 3)]), func(part string) bool { return part == "" })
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
