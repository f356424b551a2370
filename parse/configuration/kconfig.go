package configuration

import (
	"bytes"
	"strings"

	"github.com/afmsynth/afmsynth/parse/problem"
)

func isSymbol(name string) bool {
	return name != "" && !strings.ContainsFunc(name, func(r rune) bool {
		return r != '_' && r != '-' && (r < '0' || r > '9') && (r|0x20 < 'a' || r|0x20 > 'z')
	})
}

// notSet gives the symbol of a line such as "# CONFIG_USB is not set".
func notSet(line string) (symbol string, found bool) {
	symbol, isComment := strings.CutPrefix(line, "# ")
	symbol, found = strings.CutSuffix(symbol, " is not set")
	return symbol, isComment && found && isSymbol(symbol)
}

// isKconfig asks that most lines be assignments, as a list may have features such as Size=m. In a file that is
// named like a configuration, one line that only Kconfig writes will do.
func isKconfig(head []byte, named bool) bool {
	const mostOthers = 8
	certain, typical, assignments, others := false, false, 0, 0
	for raw := range bytes.Lines(head) {
		line := string(bytes.TrimSpace(raw))
		symbol, value, assigns := strings.Cut(line, "=")
		if _, unset := notSet(line); unset || assigns && isSymbol(symbol) {
			certain, typical = certain || unset || strings.HasPrefix(symbol, "CONFIG_") && others == 0, typical || value == "y" || value == "m"
			assignments++
		} else if line != "" && line[0] != '#' {
			if others++; !named && others > mostOthers+assignments {
				return false
			}
		}
	}
	return certain && named || (certain || typical) && assignments > others
}

// readSymbol reads a line of a Kconfig file. As there, the last assignment to a symbol wins.
func (s *Set) readSymbol(p *Product, line string, at problem.Place) error {
	line = strings.TrimSpace(line)
	symbol, value, assigns := strings.Cut(line, "=")
	switch unset, isUnset := notSet(line); {
	case isUnset:
		s.set(p, unset, Unselected, "")
	case line[0] == '#':
	case !assigns || !isSymbol(symbol):
		return problem.New(at, "this line of a Kconfig file is neither an assignment nor a comment").Mend("Write it as in CONFIG_USB=y, or remove it.")
	case value == "y":
		s.set(p, symbol, Selected, "")
	case value == "m":
		s.set(p, symbol, Module, "")
	case value == "n" || value == "":
		s.set(p, symbol, Unselected, "")
	case kindOfValue(value) == Number:
		s.set(p, symbol, Number, value)
	case len(value) > 2 && strings.EqualFold(value[:2], "0x") && strings.Trim(value[2:], "0123456789abcdefABCDEF") == "":
		s.set(p, symbol, Text, value) // an address, which is no amount
	default:
		text, isQuoted := unquote(value)
		if !isQuoted {
			return problem.New(at, "the value of %s is not y, m, n, a number or a text in quotes", symbol).Mend("Mend it, or save the configuration again.")
		}
		s.set(p, symbol, Text, text)
	}
	return nil
}

func kindOfValue(value string) State {
	whole, fraction, _ := strings.Cut(strings.TrimPrefix(value, "-"), ".")
	if whole != "" && strings.Trim(whole+fraction, "0123456789") == "" {
		return Number
	}
	return Text
}

// unquote reads a text in double quotes, in which a backslash takes the next character as it is.
func unquote(value string) (text string, isQuoted bool) {
	var unescaped []byte
	for at := 1; value[0] == '"' && at < len(value); at++ {
		if value[at] == '"' {
			return string(unescaped), at == len(value)-1
		}
		if value[at] == '\\' && at+1 < len(value) {
			at++
		}
		unescaped = append(unescaped, value[at])
	}
	return "", false
}
