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

func isTier(c Column) bool {
	return slices.ContainsFunc(wordsIn(c.Name), func(word string) bool { return tierWords()[word] })
}

// wordedAsFeatures reports whether the labels down the side are worded like features and the headers are not,
// or the headers are the editions of a product. A corner that speaks of products takes more to overrule.
func wordedAsFeatures(labels []string, headers []Column, strictly bool) bool {
	down := count(labels, isFeatureLike)
	across := count(headers, func(c Column) bool { return isFeatureLike(c.Name) || len(c.Groups) > 0 && isFeatureLike(c.Groups[0]) })
	switch {
	case 4*across > len(headers) || 4*across*len(labels) > down*len(headers):
		return false
	case strictly:
		return across == 0 && down >= 3 && 3*down >= 2*len(labels) && !sharesWord(labels)
	}
	return down >= 2 && 3*down >= len(labels) && !sharesWord(labels) || 3*count(headers, isTier) >= 2*len(headers) && (down > 0 || len(headers) > 2)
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
