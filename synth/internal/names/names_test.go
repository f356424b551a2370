package names

import (
	"strings"
	"testing"
)

func TestSplit(t *testing.T) {
	for name, want := range map[string]string{
		"GPSAntenna":        "gps antenna",
		"enableSocialLogin": "enabl social login",
		"spare_batteries":   "spar battery",
		"CPUs (64-bit)":     "cpu 64 bit",
		"3D USB3Ports":      "3d usb 3 port",
		"Écran Tactile":     "écran tactil",
		"Mapping\xff x":     "map x",
		"--":                "",
	} {
		var stems []string
		for _, word := range Split(name) {
			stems = append(stems, word.Stem)
		}
		if got := strings.Join(stems, " "); got != want {
			t.Errorf("%q gave %q, want %q", name, got, want)
		}
	}
}

func TestLikenessPrefersTheWhole(t *testing.T) {
	for _, c := range [][3]string{
		{"Battery Life", "Batteries", "Screen"},
		{"Battery Life", "Battery", "Battery Type Code"},
		{"rearcamerazoom", "Camera", "Rearrange"},
		{"PM_Sleep", "PowerManagement", "Platform"},
		{"DB host", "Database", "Disk"},
		{"Encrypted Backup", "Encryption", "Packup"},
		{"Engine Type", "Engine", "Type"},
		{"Number Of Speakers", "Speaker", "Number Of Doors"},
	} {
		x := NewIndex(append(c[:], "Root", "Wheel", "Door", "Seat"))
		if good, bad := x.Likeness(0, 1), x.Likeness(0, 2); good <= bad || good > 1 {
			t.Errorf("%q is %.2f like %q and %.2f like %q", c[0], good, c[1], bad, c[2])
		}
	}
}

func TestAreasAndHeadings(t *testing.T) {
	for name, want := range map[string]string{"NFC Enabled": "Connectivity", "Video Inputs": "Connectors", "Touch Screen": "Display", "Gaming Series": ""} {
		if got := Area(name); got != want {
			t.Errorf("%q is in the area %q, want %q", name, got, want)
		}
	}
	for phrase, want := range map[string]bool{"Listed": false, "Cut-Out": false, "Downloadable": false, "Hard Drive": true, "Fan Speed": true, "Cable": true} {
		if IsHeading(phrase) != want {
			t.Errorf("IsHeading(%q) is not %v", phrase, want)
		}
	}
}
