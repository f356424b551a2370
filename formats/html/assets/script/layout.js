// Stacks a left-to-right tree again after a fold, and draws its edges. The figures and steps are those of
// formats/internal/diagram; a test holds the two against each other.

/**
 * @typedef {object} Shape A node of the diagram. x and y are the middle of its left side.
 * @property {SVGGElement} element
 * @property {"feature" | "group" | "card" | "stub"} kind A stub stands for the rest of a fan.
 * @property {number} feature its own, or the one that it hangs on
 * @property {Shape | undefined} parent
 * @property {Shape[]} children all of them
 * @property {Shape[]} shown the children, unless it is folded
 * @property {number} x
 * @property {number} y
 * @property {number} width
 * @property {number} height
 * @property {number} previewWidth of the line that names a folded feature's parts, or 0
 */

const LAYOUT = { levelGap: 44, fanGap: 64, previewHeight: 15, knobWidth: 30, leafGap: 6, branchGap: 14, mostDrop: 160, snapReach: 12, arcRadius: 18, trunkGap: 22, cornerRadius: 8, fanBend: 28, fanReach: 200, leastAngle: 0.3 };

/** @param {SVGSVGElement} svg @returns {Shape[]} parents first */
function readShapes(svg) {
  /** @type {Shape[]} */
  const shapes = [];
  for (const element of /** @type {NodeListOf<SVGGElement>} */ (svg.querySelectorAll("[data-node]"))) {
    const [above, width, height] = (element.dataset.node ?? "").split(" ").map(Number);
    const [x, y] = (element.getAttribute("transform")?.match(/[-\d.]+/g) ?? []).map(Number);
    const parent = shapes[above];
    const kind = /** @type {Shape["kind"]} */ (element.classList[0]);
    const shape = { element, kind, feature: Number(element.dataset.feature ?? parent.feature), parent, children: [], shown: [], x, y, width, height, previewWidth: 0 };
    parent?.children.push(shape);
    shapes.push(shape);
  }
  return shapes;
}

/** Places the children of a shape that, with its siblings, reaches as far as right. @param {Shape} shape @param {number} right */
function indent(shape, right) {
  const { shown } = shape;
  const x = shape.kind === "group" ? shape.x + shape.width + LAYOUT.fanGap + Math.min(shown.length, LAYOUT.fanGap) : right + LAYOUT.levelGap;
  const reach = shown.reduce((widest, child) => (child.shown.length ? Math.max(widest, child.width) : widest), 0);
  for (const child of shown) {
    child.x = shown.length === 1 && child.kind === "group" ? x - LAYOUT.levelGap / 2 : x;
    indent(child, x + reach);
  }
}

/** How far a branch reaches. @param {Shape} shape @returns {number} */
function rightOf({ x, width, previewWidth, children, shown }) {
  const own = shown.length < children.length ? Math.max(width + LAYOUT.knobWidth, previewWidth) : width;
  return shown.reduce((right, child) => Math.max(right, rightOf(child)), x + own);
}

/** Places a branch below top, and returns its bottom. @param {Shape} shape @param {number} top @returns {number} */
function stack(shape, top) {
  const { shown, height } = shape;
  if (shown.length === 0) {
    shape.y = top + height / 2;
    return top + height + (shape.previewWidth && LAYOUT.previewHeight);
  }
  const isBushy = (/** @type {Shape} */ child) => child.shown.length > 1 || child.shown[0]?.kind === "group";
  let bottom = top + Math.max(0, (height - shown[0].height) / 2);
  shown.forEach((child, i) => {
    if (i > 0) bottom += isBushy(shown[i - 1]) || isBushy(child) ? LAYOUT.branchGap : LAYOUT.leafGap;
    bottom = stack(child, bottom);
  });
  shape.y = Math.min(Math.floor((shown[0].y + shown[shown.length - 1].y) / 2), shown[0].y + LAYOUT.mostDrop);
  for (const child of shown) if (Math.abs(child.y - shape.y) < LAYOUT.snapReach) shape.y = child.y;
  return Math.max(bottom, shape.y + height / 2);
}

/** Moves a shape's element to its place, and draws the lines that leave it. @param {Shape} shape */
function redraw(shape) {
  setAttribute(shape.element, "transform", `translate(${rounded(shape.x, shape.y)})`);
  for (const path of shape.element.querySelectorAll(":scope > path")) {
    setAttribute(path, "d", path.classList.contains("arc") ? arcOf(shape) : shape.shown.map((child) => edgeTo(shape, child)).join(""));
  }
}

/** @param {...number} numbers */
function rounded(...numbers) {
  return numbers.map((n) => Math.floor(n * 10 + 0.5) / 10).join(" ");
}

/** Where the edge to a member crosses its group's arc. @param {Shape} group @param {Shape} member @param {number} [turn] */
function onRim(group, member, turn = 0) {
  const drop = member.y - group.y;
  const angle = Math.atan2(drop, Math.abs(drop) > LAYOUT.fanReach ? 0 : LAYOUT.fanBend) + turn;
  return rounded(group.width + LAYOUT.arcRadius * Math.cos(angle), LAYOUT.arcRadius * Math.sin(angle));
}

/** @param {Shape} shape @param {Shape} child */
function edgeTo(shape, child) {
  const [from, x, y] = [shape.width, child.x - shape.x, child.y - shape.y];
  const isGroup = shape.kind === "group";
  if (isGroup && Math.abs(y) <= LAYOUT.fanReach) return `M0 0H${rounded(from)}L${onRim(shape, child)}Q${rounded(from + LAYOUT.fanBend, y, x, y)}`;
  if (y === 0) return `M${rounded(from, 0)}H${rounded(x)}`;
  const turn = isGroup ? from : x - LAYOUT.trunkGap;
  const radius = Math.min(LAYOUT.cornerRadius, Math.abs(y));
  return `M${rounded(isGroup ? 0 : from, 0)}H${rounded(turn)}V${rounded(y - Math.sign(y) * radius)}Q${rounded(turn, y, turn + radius, y)}H${rounded(x)}`;
}

/** @param {Shape} group */
function arcOf(group) {
  const { shown, width } = group;
  const widen = shown.length === 1 ? LAYOUT.leastAngle : 0;
  return `M${rounded(width, 0)}L${onRim(group, shown[0], -widen)}A${LAYOUT.arcRadius} ${LAYOUT.arcRadius} 0 0 1 ${onRim(group, shown[shown.length - 1], widen)}Z`;
}
