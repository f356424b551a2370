package shape

import (
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/afmsynth/afmsynth/parse/table/internal/cell"
)

func setOf(words string) func() map[string]bool {
	return sync.OnceValue(func() map[string]bool {
		set := map[string]bool{}
		for word := range strings.FieldsSeq(words) {
			set[word] = true
		}
		return set
	})
}

// featureWords are what products are compared by, and are seldom a product's name.
var featureWords = setOf(`price cost weight size height width depth length dimension colour color material capacity speed power
	voltage range resolution storage memory ram cpu gpu processor battery display screen camera warranty rating year release
	released version license licence language platform os type brand manufacturer user seat bandwidth limit port connectivity
	support supported supports compatible compatibility built-in builtin custom automatic auto native offline online sync backup export import
	api cli gui sdk sso 2fa mfa ssl tls ssr rbac encryption authentication security analytics reporting integration plugin
	extension theme search sharing collaboration notification logging log caching streaming routing router validation typescript
	documentation docs mode management access control open-source source self-hosted cross-platform dependencies performance async
	ad wi-fi wifi bluetooth gps nfc usb hdmi waterproof wireless touchscreen
	preis gewicht größe höhe breite tiefe farbe leistung speicher akku garantie hersteller
	prix poids taille hauteur largeur couleur puissance autonomie mémoire écran marque
	precio peso tamaño altura potencia batería pantalla garantía marca prezzo colore`)

// tierWords name the editions of one product.
var tierWords = setOf(`free basic starter lite light standard plus pro professional premium business team teams enterprise ultimate
	personal home community advanced essential essentials bronze silver gold platinum hobby growth basis gratis gratuit`)

func wordsIn(label string) []string {
	return strings.FieldsFunc(cell.Key(label), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '-' })
}

func isFeatureLike(label string) bool {
	if _, unit, found := strings.Cut(label, " ("); found && isUnit(strings.TrimSuffix(unit, ")")) {
		return true
	}
	return strings.HasSuffix(label, "?") || slices.ContainsFunc(wordsIn(label), func(word string) bool {
		return featureWords()[word] || featureWords()[strings.TrimSuffix(word, "s")]
	})
}

func isTier(label string) bool {
	return slices.ContainsFunc(wordsIn(label), func(word string) bool { return tierWords()[word] })
}

// sharesWord reports whether most labels have one word in common, as "Camera A" and "Camera B" do.
func sharesWord(labels []string) bool {
	uses := map[string]int{}
	for _, label := range labels {
		for _, word := range wordsIn(label) {
			if uses[word]++; word != "support" && uses[word] > 1 && 2*uses[word] > len(labels) {
				return true
			}
		}
	}
	return false
}

// corner is what the header of the first column says about the table.
type corner uint8

const (
	saysNothing    corner = iota
	namesFeatures         // Feature
	namesProducts         // Model
	productsAcross        // Feature\Product
	productsDown          // Product\Feature
)

func cornerOf(header string) corner {
	header = cell.Key(header)
	if at := strings.IndexAny(header, `\/`); at > 0 {
		down, across := cornerOf(header[:at]), cornerOf(strings.Trim(header[at:], `\/`))
		switch {
		case down == namesFeatures && across != namesFeatures && (across == namesProducts || header[at] == '\\'):
			return productsAcross
		case across == namesFeatures && down != namesFeatures:
			return productsDown
		}
		return down
	}
	word := strings.TrimSuffix(strings.Trim(header, " :↓→"), "s")
	switch strings.TrimPrefix(strings.TrimPrefix(word, "key "), "supported ") {
	case "feature", "feature name", "function", "functionality", "functionalitie", "capability", "capabilitie", "criterion", "criteria",
		"property", "propertie", "attribute", "spec", "specification", "characteristic", "aspect", "parameter",
		"merkmal", "merkmale", "funktion", "funktionen", "eigenschaft", "eigenschaften", "kriterium", "fonction", "fonctionnalité",
		"caractéristique", "critère", "característica", "función", "funcionalidad", "funcionalidade", "caratteristica",
		"caratteristiche", "funzione", "funzionalità", "kenmerk", "functie", "функция", "характеристика", "功能", "特性", "機能":
		return namesFeatures
	case "name", "product", "model", "id", "identifier", "software", "program", "tool", "device", "configuration", "plan", "edition",
		"library", "librarie", "project", "package", "service", "provider", "app", "application", "produkt", "modell", "produit", "modèle":
		return namesProducts
	}
	return saysNothing
}

// isRemark reports whether a column is about the rows in general, and so is no product.
func isRemark(header string) bool {
	switch strings.TrimSuffix(cell.Key(header), "s") {
	case "note", "comment", "remark", "description", "detail", "explanation", "reference", "source", "unit",
		"anmerkung", "anmerkungen", "bemerkung", "remarque", "nota":
		return true
	}
	return false
}

// isNumberedProduct holds of headers such as "Model B" and "Config 12".
func isNumberedProduct(header string) bool {
	word, number, _ := strings.Cut(cell.Key(header), " ")
	named := cornerOf(word) == namesProducts && word != "name" && word != "id" || word == "config" || word == "variant" || word == "vendor"
	return named && (len(number) == 1 || number != "" && strings.Trim(number, "#0123456789") == "")
}

// describesFeatures holds of a header in a list of features, which then are the products.
func describesFeatures(header string) bool {
	return slices.Contains([]string{"type", "default", "value", "status", "enabled", "required", "optional", "supported", "since", "price", "cost"}, cell.Key(header))
}

// isPhrase tells a phrase from a name, whose later words are capitalised, or which has no capital at all.
func isPhrase(label string) bool {
	label, _, _ = strings.Cut(label, "(")
	words := strings.Fields(label)
	if len(words) < 2 || strings.ToLower(label) == label && len(words) < 3 {
		return strings.HasSuffix(label, "?")
	}
	return slices.ContainsFunc(words[1:], func(word string) bool {
		return word == "Support" || len(word) > 3 && !strings.ContainsFunc(word, func(r rune) bool { return !unicode.IsLower(r) && r != '-' && r != '?' })
	})
}
