package wikitext

import "strings"

// function returns what a parser function such as {{#if:a|b|c}} shows, and false for a template.
func function(inside string) (shown string, found bool) {
	name, rest, isCall := strings.Cut(strings.TrimSpace(inside), ":")
	if !isCall {
		return "", false
	}
	args := arguments(strings.Split(rest, "|"))
	for i := range args {
		args[i] = strings.TrimSpace(args[i])
	}
	branch := func(holds bool, first int) (string, bool) {
		if holds {
			return args.at(first), true
		}
		return args.at(first + 1), true
	}
	switch name = strings.ToLower(name); name {
	case "#if":
		return branch(args[0] != "", 1)
	case "#ifeq":
		return branch(args[0] == args.at(1), 2)
	case "#switch":
		return switchCase(args[0], args[1:]), true
	case "#tag":
		if treatmentOf(args[0]) == dropped {
			return "", true
		}
		return args.at(1), true
	case "formatnum", "#formatdate", "#dateformat":
		return args[0], true
	case "lc":
		return strings.ToLower(args[0]), true
	case "uc":
		return strings.ToUpper(args[0]), true
	case "defaultsort", "displaytitle", "#vardefine", "#set":
		return "", true
	}
	if name == "" || name[0] == '#' { // a sum, a module, or a part of another page
		return notAtHand, true
	}
	return "", false
}

// switchCase picks from the cases of a #switch. One with no result of its own shares the next one's, and a last one is the default.
func switchCase(wanted string, cases []string) string {
	matched, preset := false, ""
	for i, c := range cases {
		key, result, hasResult := strings.Cut(c, "=")
		key, result = strings.TrimSpace(key), strings.TrimSpace(result)
		switch matched = matched || key == wanted; {
		case matched && hasResult:
			return result
		case key == "#default":
			preset = result
		case i == len(cases)-1 && !hasResult:
			preset = key
		}
	}
	return preset
}
