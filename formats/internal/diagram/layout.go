package diagram

import "math"

// Layout is a tree whose nodes have their places, inside a rectangle that starts at the origin.
type Layout struct {
	Root          *Node
	TopDown       bool
	Width, Height float64
}

// The spacing of a tree that runs left to right. The page's script, which stacks the nodes again
// after a fold, has the same figures.
const (
	leafGap, branchGap = 6, 14
	// mostDrop keeps a parent in sight of its first child.
	mostDrop = 160
	// snapReach is how far a parent moves to be level with a child.
	snapReach = 12
)

const (
	levelGap, fanGap = 44, 64
	rowGap, sideGap  = 64, 14
	widestTopDown    = 1100
	tallestColumn    = 1400
)

// Arrange is InOnePiece, but with the branches of a tall tree side by side in columns.
func Arrange(root *Node) Layout {
	layout := InOnePiece(root)
	if !layout.TopDown && layout.Height > tallestColumn {
		return inColumns(layout)
	}
	return layout
}

// InOnePiece lays a tree out top down if that is narrow enough, and else left to right.
func InOnePiece(root *Node) Layout {
	if layout := topDown(root); layout.Width <= widestTopDown {
		return layout
	}
	return leftToRight(root)
}

// leftToRight gives each branch a horizontal band of its own.
func leftToRight(root *Node) Layout {
	root.X = 0
	indent(root, root.Width)
	stack(root, 0)
	return measured(root, false)
}

// indent places the children of a node that, with its siblings, reaches as far as right.
func indent(node *Node, right float64) {
	x := right + levelGap
	if node.Kind == Group {
		x = node.X + node.Width + fanGap + float64(min(len(node.Children), fanGap))
	}
	reach := 0.0
	for _, child := range node.Children {
		child.X = x
		if len(child.Children) > 0 {
			reach = max(reach, child.Width)
		}
	}
	if only := node.Children; len(only) == 1 && only[0].Kind == Group {
		only[0].X -= levelGap / 2
	}
	for _, child := range node.Children {
		indent(child, x+reach)
	}
}

// stack places a branch below top, and returns its bottom.
func stack(node *Node, top float64) float64 {
	if len(node.Children) == 0 {
		node.Y = top + node.Height/2
		return top + node.Height
	}
	first, last := node.Children[0], node.Children[len(node.Children)-1]
	bottom := top + max(0, (node.Height-first.Height)/2)
	for i, child := range node.Children {
		if i > 0 {
			bottom += gapBetween(node.Children[i-1], child)
		}
		bottom = stack(child, bottom)
	}
	node.Y = min(math.Floor((first.Y+last.Y)/2), first.Y+mostDrop)
	for _, child := range node.Children {
		if math.Abs(child.Y-node.Y) < snapReach {
			node.Y = child.Y
		}
	}
	return max(bottom, node.Y+node.Height/2)
}

func gapBetween(above, below *Node) float64 {
	if len(above.Children) > 1 || len(below.Children) > 1 || hasGroup(above) || hasGroup(below) {
		return branchGap
	}
	return leafGap
}

func hasGroup(node *Node) bool { return len(node.Children) > 0 && node.Children[0].Kind == Group }

// inColumns deals the root's branches into columns, so that the picture is roughly a page.
func inColumns(tall Layout) Layout {
	root := tall.Root
	target := max(tallestColumn*2/3, math.Sqrt(tall.Width*tall.Height))
	for _, branch := range root.Children {
		top, bottom, _ := extent(branch)
		target = max(target, bottom-top)
	}
	if tall.Height < 1.3*target {
		return tall
	}
	target = max(target, tall.Height/math.Ceil(tall.Height/target))
	start := root.Height + branchGap
	left, right, y := root.Width+levelGap, 0.0, start
	for i, branch := range root.Children {
		top, bottom, _ := extent(branch)
		if y > start && y+(bottom-top)/2 > start+target {
			left, y = right+2*levelGap, start
		} else if i > 0 {
			y += gapBetween(root.Children[i-1], branch)
		}
		shift(branch, left-branch.X, y-top)
		_, bottom, end := extent(branch)
		y, right = bottom, max(right, end)
	}
	root.Y = root.Height / 2
	return measured(root, false)
}

func topDown(root *Node) Layout {
	spread(root, 0, 0)
	return measured(root, true)
}

// spread places a branch below top and to the right of left, and returns its right side.
func spread(node *Node, left, top float64) float64 {
	node.Y = top + node.Height/2
	ends := edgeEnds(node)
	if len(ends) == 0 {
		node.X = left
		return left + node.Width
	}
	right := left - sideGap
	for _, end := range ends {
		right = spread(end, right+sideGap, top+node.Height+rowGap)
	}
	node.X = math.Floor((centre(ends[0])+centre(ends[len(ends)-1]))/2 - node.Width/2)
	overhang := max(0, left-node.X)
	shift(node, overhang, 0)
	for _, child := range node.Children {
		if child.Kind == Group {
			child.X, child.Y = centre(node)-child.Width, top+node.Height
		}
	}
	return max(right+overhang, node.X+node.Width)
}

// edgeEnds lists a feature's children with each group's members in the place of the group.
func edgeEnds(node *Node) []*Node {
	var ends []*Node
	for _, child := range node.Children {
		if child.Kind == Group {
			ends = append(ends, child.Children...)
		} else {
			ends = append(ends, child)
		}
	}
	return ends
}

func centre(node *Node) float64 { return node.X + node.Width/2 }

func shift(branch *Node, dx, dy float64) {
	if dx != 0 || dy != 0 {
		branch.Walk(func(node *Node) { node.X, node.Y = node.X+dx, node.Y+dy })
	}
}

func extent(branch *Node) (top, bottom, right float64) {
	top = math.Inf(1)
	branch.Walk(func(node *Node) {
		top, bottom, right = min(top, node.Y-node.Height/2), max(bottom, node.Y+node.Height/2), max(right, node.X+node.Width)
	})
	return top, bottom, right
}

func measured(root *Node, topDown bool) Layout {
	_, bottom, right := extent(root)
	return Layout{Root: root, TopDown: topDown, Width: right, Height: bottom}
}
