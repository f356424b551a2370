package plot

import (
	"encoding/xml"
	"fmt"
	"testing"
)

func TestPointsLieOnLogarithmicAxes(t *testing.T) {
	label := func(x float64) string { return fmt.Sprint(x) }
	chart := Chart{Title: "a < b & c", Label: label, Panels: []Panel{
		{Label: label, Curves: []Curve{{Name: "line", Points: []Point{{10, 0.01}, {100, 0.1}, {1000, 1}}}}},
		{Label: label},
	}}
	var drawn struct {
		Title string `xml:"title"`
		Lines []struct {
			Points string `xml:"points,attr"`
		} `xml:"g>polyline"`
	}
	if err := xml.Unmarshal([]byte(chart.SVG()), &drawn); err != nil {
		t.Fatal(err)
	}
	if drawn.Title != chart.Title || len(drawn.Lines) != 1 || drawn.Lines[0].Points != "0.0,200.0 170.0,100.0 340.0,0.0" {
		t.Errorf("got %+v", drawn)
	}
}
