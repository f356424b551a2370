package match

import "testing"

func TestWhichSpellingsAreTheSame(t *testing.T) {
	same := func(a, b string) bool {
		p, found := &pairer{taken: [2][]bool{{false}, {false}}}, false
		p.pair = func(int, int, level) { found = true }
		for _, l := range looseLevels {
			p.by(l, func(int) []string { return []string{a} }, func(int) []string { return []string{b} })
		}
		return found
	}
	for _, names := range [][2]string{
		{"Wi-Fi", "wifi"}, {"Front light", "FRONT_LIGHT"}, {"Café", "cafe"}, {"Node.js", "NodeJS"}, {"Acme Inc.", "Acme Inc"},
		{"USB 3.0", "usb_3_0"}, {"A + B", "a+b"}, {"_40", "40"}, {"1 GB", "1000 MB"}, {"1920 x 1080", "1920x1080"},
	} {
		if !same(names[0], names[1]) {
			t.Errorf("%q and %q are told apart", names[0], names[1])
		}
	}
	for _, names := range [][2]string{
		{"A+", "A+++"}, {"A+", "A"}, {"A-", "A"}, {"C++", "C#"}, {"<18", ">18"}, {".NET", "NET"}, {"-5", "5"}, {"1.5", "15"},
		{"1.5", "1-5"}, {"Temp -5", "Temp 5"}, {"USB 3 -5", "USB 3 5"}, {"a = b", "a ≠ b"}, {"5 mW", "5 MW"}, {"$5", "€5"}, {"がす", "かす"}, {"-", "_"},
	} {
		if same(names[0], names[1]) {
			t.Errorf("%q and %q are taken for the same", names[0], names[1])
		}
	}
}
