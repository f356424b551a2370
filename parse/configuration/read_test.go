package configuration_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/afmsynth/afmsynth/parse/configuration"
	"github.com/afmsynth/afmsynth/parse/problem"
)

// show writes a set as "name: +a -b ?c d=1".
func show(s *configuration.Set) string {
	var products []string
	for _, p := range s.Products {
		text := p.Name + ":"
		for at, name := range s.Names {
			switch state, value := p.State(at); {
			case state >= configuration.Number:
				text += " " + name + "=" + value
			case state != configuration.Unlisted:
				text += " " + string("_?-+m"[state]) + name
			}
		}
		products = append(products, text)
	}
	return strings.Join(products, " / ")
}

var files = []struct{ name, text, want string }{
	{"a.xml", "\uFEFF<?xml version='1.0'?><!-- c --><configuration><feature name='R' automatic='selected'/><feature name='A &amp; B' manual='unselected'/>" +
		"<feature name='C' manual='undefined'/></configuration>", "a: +R -A & B ?C"},
	{"a.exml", `<extendedConfiguration><feature name="R" manual="selected" automatic="selected"><attribute name="price" value="1.5"/></feature></extendedConfiguration>`, "a: +R R.price=1.5"},
	{"a.fideconf", "# c\n21R\n02A B\n22C\n", "a: +R -A B ?C"},
	{"a.config", "# c\r\nR \"A B\"\r\n\r\nSize Size=m\n", "a: +R +A B +Size +Size=m"},
	{"empty.equation", "", "empty:"},
	{"board/.config", "# c\nCONFIG_A=y\n# CONFIG_B is not set\nCONFIG_C=m\nCONFIG_D=-5\nCONFIG_E=0xFF\nCONFIG_F=\"a \\\"b\\\"\"\nCONFIG_A=n\n",
		`board: -CONFIG_A -CONFIG_B mCONFIG_C CONFIG_D=-5 CONFIG_E=0xFF CONFIG_F=a "b"`},
	{"config-6.1", "BR2_A=y\n", "config-6.1: +BR2_A"},
	{"s.csv", "Configuration;R;'=A\r\n0;+;0\r\n1;+;-\r\n", "s 0: +R ?=A / s 1: +R -=A"},
	{"one.json", `{"features": ["R", "Size"], "attributes": {"Size": 1.50, "Os": "a"}}`, "one: +R +Size Os=a Size (value)=1.50"},
	{"l.json", `[{"name": "x", "features": ["R"], "attributes": {}}, {"features": [], "attributes": {"a": null}}]`, "x: +R / l 2:"},
}

func TestForms(t *testing.T) {
	for _, file := range files {
		var set configuration.Set
		if err := set.Read(file.name, []byte(file.text)); err != nil || show(&set) != file.want {
			t.Errorf("%s gives %q and %v, want %q", file.name, show(&set), err, file.want)
		}
	}
}

func TestOtherFilesAreNoConfigurations(t *testing.T) {
	for name, text := range map[string]string{
		"model.xml": "<featureModel/>", "t.csv": "Configuration;Price\nSmall;10\n", "u.csv": "Configuration;Change;Size\na;-5;+2\n", "env": "PORT=80\n",
		"records.json": `[{"name": "a", "features": ["b"]}]`, "more.json": `[{"features": ["b"], "attributes": {}, "price": 1}]`,
		"cells.csv": "a\nb=y\nc\n", "page.html": "<table><td>A=y",
	} {
		if form := configuration.Recognise(name, []byte(text)); form != configuration.NoForm {
			t.Errorf("%s has the form %d", name, form)
		}
	}
}

func TestDamagedFiles(t *testing.T) {
	const open = "<configuration>\n"
	for _, c := range []struct{ name, text, want string }{
		{"a.xml", "", "a.xml:1: the configuration is damaged"},
		{"a.xml", open + "<feature name='a'/>", "a.xml:2: the configuration is damaged or cut short"},
		{"a.xml", open + "<feature manual='selected'/></configuration>", "a.xml:2: this feature has no name"},
		{"a.xml", open + "<feature name='a' manual='true'/></configuration>", `a.xml:2: a feature cannot be "true"`},
		{"a.xml", open + "<feature name='a' manual='selected' automatic='unselected'/></configuration>", "a.xml:2: feature \"a\" is both"},
		{"a.xml", open + "<featur name='a'/></configuration>", "a.xml:2: a configuration has no element <featur>"},
		{"a.fideconf", "11a\n3b\n", "a.fideconf:2:"},
		{"a.config", "a\n\"b c\n", "a.config:2: a name in quotes"},
		{"a.config", "a\n\x00\x01", "a.config:2: the configuration is damaged"},
		{"a.config", "CONFIG_A=y\nCONFIG_B\n", "a.config:2: this line of a Kconfig file"},
		{"a.config", "CONFIG_A=y\nCONFIG_B=\"cut", "a.config:2: the value of CONFIG_B"},
		{"a.csv", "Configuration;a;b\n0;+;-\n1;+\n", "a.csv:3: ragged"},
		{"a.csv", "Configuration;a;b\n0;+;-\n1;+;x\n", `a.csv:3: the cell of "b" is "x"`},
		{"a.json", "[{\"features\": [], \"attributes\": {}},\n{\"features\": [", "a.json:2: the list of configurations is damaged"},
		{"a.json", "[{\"features\": [], \"attributes\": {}}", "a.json:1: the list of configurations is damaged"},
	} {
		err := new(configuration.Set).Read(c.name, []byte(c.text))
		if explained, ok := errors.AsType[*problem.Error](err); !ok || explained.Remedy == "" || !strings.HasPrefix(err.Error(), c.want) {
			t.Errorf("%q gives %v, want %s", c.text, err, c.want)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, file := range files {
		f.Add(file.name, file.text)
	}
	f.Fuzz(func(t *testing.T, name, text string) {
		var set configuration.Set
		err := set.Read(name, []byte(text))
		if explained, ok := errors.AsType[*problem.Error](err); err != nil && (!ok || explained.Place.Line == 0) {
			t.Errorf("the error %v has no place", err)
		}
		show(&set)
	})
}
