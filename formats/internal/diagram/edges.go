package diagram

import (
	"math"
	"strconv"
	"strings"
)

const (
	arcRadius                      = 18
	topArcRadius, longestArcRadius = 26, 40
	// trunkGap is how far to the left of a child its edge turns toward it.
	trunkGap     = 22
	cornerRadius = 8
	// fanBend is how far to the right of a group's apex its edges aim.
	fanBend = 28
	// fanReach is how far up and down they fan out. Members beyond it share a trunk, or their edges would blot.
	fanReach = 200
	// leastAngle keeps the arc over a single edge visible.
	leastAngle = 0.3
)

// strokes are the lines that leave a node, as path data relative to it.
type strokes struct{ solid, dashed, arc string }

type point struct{ x, y float64 }

func number(x float64) string { return strconv.FormatFloat(math.Floor(x*10+0.5)/10, 'f', -1, 64) }

func step(command string, operands ...float64) string {
	texts := make([]string, len(operands))
	for i, operand := range operands {
		texts[i] = number(operand)
	}
	return command + strings.Join(texts, " ")
}

func (l Layout) strokes(node *Node) strokes {
	var solid, dashed strings.Builder
	for _, child := range node.Children {
		// Left to right, edges share a trunk, on which dashes would lie over solid lines.
		if child.Kind == Card && l.TopDown {
			dashed.WriteString(l.edge(node, child))
		} else {
			solid.WriteString(l.edge(node, child))
		}
	}
	drawn := strokes{solid: solid.String(), dashed: dashed.String()}
	if node.Kind == Group {
		drawn.arc = l.arc(node)
	}
	return drawn
}

func (l Layout) edge(node, child *Node) string {
	from, to := l.exit(node), l.entry(node, child)
	switch {
	case l.TopDown && child.Kind == Group:
		return ""
	case l.TopDown:
		return step("M", from.x, from.y) + step("L", to.x, to.y)
	case node.Kind == Group && math.Abs(to.y) <= fanReach:
		rim := onArc(from, arcRadius, l.heading(node, child))
		return "M0 0" + step("H", from.x) + step("L", rim.x, rim.y) + step("Q", from.x+fanBend, to.y, to.x, to.y)
	case to.y == 0:
		return step("M", from.x, 0) + step("H", to.x)
	}
	turn, radius := to.x-trunkGap, min(cornerRadius, math.Abs(to.y))
	if node.Kind == Group {
		from, turn = point{}, from.x
	}
	return step("M", from.x, 0) + step("H", turn) + step("V", to.y-math.Copysign(radius, to.y)) +
		step("Q", turn, to.y, turn+radius, to.y) + step("H", to.x)
}

// exit is where edges leave a node.
func (l Layout) exit(node *Node) point {
	if l.TopDown && node.Kind != Group {
		return point{node.Width / 2, node.Height / 2}
	}
	return point{node.Width, 0}
}

// entry is where an edge meets a child, relative to node.
func (l Layout) entry(node, child *Node) point {
	if l.TopDown {
		return point{centre(child) - node.X, child.Y - child.Height/2 - node.Y}
	}
	return point{child.X - node.X, child.Y - node.Y}
}

// heading is the angle at which the edge to a member leaves its group's apex.
func (l Layout) heading(group, member *Node) float64 {
	to := l.entry(group, member)
	if l.TopDown {
		return math.Atan2(to.y, to.x-group.Width)
	}
	if math.Abs(to.y) > fanReach {
		return math.Atan2(to.y, 0)
	}
	return math.Atan2(to.y, fanBend)
}

func (l Layout) arcSpan(group *Node) (radius, from, to float64) {
	from, to = l.heading(group, group.Children[0]), l.heading(group, group.Children[len(group.Children)-1])
	if from == to {
		from, to = from-leastAngle, to+leastAngle
	}
	if l.TopDown {
		// A narrow arc needs a longer radius to be seen.
		return max(topArcRadius, min(longestArcRadius, topArcRadius/math.Abs(to-from))), min(from, to), max(from, to)
	}
	return arcRadius, from, to
}

func (l Layout) arc(group *Node) string {
	radius, from, to := l.arcSpan(group)
	apex := l.exit(group)
	start, end := onArc(apex, radius, from), onArc(apex, radius, to)
	return step("M", apex.x, apex.y) + step("L", start.x, start.y) + step("A", radius, radius, 0, 0, 1, end.x, end.y) + "Z"
}

func onArc(apex point, radius, angle float64) point {
	return point{apex.x + radius*math.Cos(angle), apex.y + radius*math.Sin(angle)}
}
