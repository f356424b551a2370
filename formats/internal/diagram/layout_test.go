package diagram

import (
	"math"
	"testing"

	"github.com/afmsynth/afmsynth/formats/internal/diagram/diagramtest"
)

func boxes(root *Node) []*Node {
	var nodes []*Node
	root.Walk(func(node *Node) {
		if node.Kind != Group {
			nodes = append(nodes, node)
		}
	})
	return nodes
}

func overlap(a, b *Node) bool {
	return a.X < b.X+b.Width && b.X < a.X+a.Width && math.Abs(a.Y-b.Y) < (a.Height+b.Height)/2
}

// lanes are rectangles that hold the edge from a node to its child.
func lanes(layout Layout, node, child *Node) []*Node {
	between := func(x1, y1, x2, y2 float64) *Node {
		return &Node{X: node.X + min(x1, x2), Y: node.Y + (y1+y2)/2, Width: math.Abs(x2 - x1), Height: math.Abs(y2 - y1)}
	}
	from, to := layout.exit(node), layout.entry(node, child)
	switch {
	case layout.TopDown && child.Kind == Group:
		return nil
	case layout.TopDown || node.Kind == Group:
		return []*Node{between(from.x, from.y, to.x, to.y)}
	}
	turn := to.x - trunkGap
	return []*Node{between(from.x, 0, turn, 0), between(turn, 0, to.x, to.y)}
}

func checkLayout(t *testing.T, layout Layout) {
	t.Helper()
	all := boxes(layout.Root)
	for i, a := range all {
		if a.X < 0 || a.Y < a.Height/2 || a.X+a.Width > layout.Width || a.Y+a.Height/2 > layout.Height {
			t.Fatalf("%q is outside the picture", a.Lines)
		}
		for _, b := range all[:i] {
			if overlap(a, b) {
				t.Fatalf("%q overlaps %q", a.Lines, b.Lines)
			}
		}
	}
	layout.Root.Walk(func(node *Node) {
		for _, child := range node.Children {
			for _, lane := range lanes(layout, node, child) {
				for _, box := range all {
					if overlap(lane, box) {
						t.Fatalf("the edge from %q to %q crosses %q", node.Lines, child.Lines, box.Lines)
					}
				}
			}
		}
	})
}

func TestNothingOverlaps(t *testing.T) {
	directions := map[bool]int{}
	for seed := range uint64(120) {
		model := diagramtest.Large(seed, []int{1, 5, 9, 14, 60, 300}[seed%6])
		layout := Arrange(Tree(model))
		directions[layout.TopDown]++
		checkLayout(t, layout)
		checkLayout(t, leftToRight(Tree(model)))
	}
	if directions[true] < 20 || directions[false] < 20 {
		t.Errorf("top down or not: %v", directions)
	}
}

func TestTallTreeIsDealtIntoColumns(t *testing.T) {
	model := diagramtest.Large(3, 300)
	model.Groups = nil
	tall, dealt := leftToRight(Tree(model)), Arrange(Tree(model))
	if dealt.Height > tall.Height*2/3 {
		t.Errorf("the height went from %v to %v", tall.Height, dealt.Height)
	}
}
