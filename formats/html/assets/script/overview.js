// The tree cut down to one readable screen: long fans end in "12 more", and the root's branches stand in columns.

const READABLE_SCALE = 0.8;
const MAIN_PARTS = 24;
const FEW_CHILDREN = 6;
const MOST_TREE_COLUMNS = 8;
/** More shapes than this fit on no screen. */
const MOST_SHAPES_FITTED = 400;

/** @typedef {{width: number, height: number}} Size */

class Overview {
  /** @param {Shape[]} shapes @param {Set<number>} folded @param {(shape: Shape) => Shape} stubOf */
  constructor(shapes, folded, stubOf) {
    this.shapes = shapes;
    this.root = shapes[0];
    this.folded = folded;
    this.stubOf = stubOf;
    /** How many children show of a fan that is cut short. @type {Map<Shape, number>} */
    this.cuts = new Map();
    /** Which of the root's branches, by their places, start a column. With none, the tree is as it was drawn. @type {number[]} */
    this.starts = [];
  }

  /** Works out what shows. @returns {Shape[]} parents first */
  unfold() {
    const visible = [];
    for (const waiting = [this.root]; waiting.length > 0; ) {
      const shape = /** @type {Shape} */ (waiting.pop());
      const cut = this.cuts.get(shape);
      if (shape.kind === "feature" && this.folded.has(shape.feature)) shape.shown = [];
      else shape.shown = cut === undefined ? shape.children : [...shape.children.slice(0, cut), this.stubOf(shape)];
      visible.push(shape);
      for (let i = shape.shown.length - 1; i >= 0; i--) waiting.push(shape.shown[i]);
    }
    return visible;
  }

  /** Gives what shows its places. @returns {Size} */
  place() {
    const { root } = this;
    root.x = 0;
    if (this.starts.length === 0) {
      indent(root, root.width);
      return { width: rightOf(root), height: stack(root, 0) };
    }
    root.y = root.height / 2;
    let [left, right, top, height] = [0, 0, 0, 0];
    root.shown.forEach((branch, i) => {
      if (this.starts.includes(i)) [left, top] = [right + LAYOUT.levelGap, root.height];
      branch.x = left;
      indent(branch, left + branch.width);
      top = stack(branch, top + (branch.shown.length ? LAYOUT.branchGap : LAYOUT.leafGap + 2));
      [right, height] = [Math.max(right, rightOf(branch)), Math.max(height, top)];
    });
    return { width: Math.max(right, root.width), height };
  }

  /** Deals the root's branches into columns of about one height. @param {number} columns */
  deal(columns) {
    const heights = this.root.shown.map((branch) => stack(branch, 0) + LAYOUT.leafGap);
    const share = heights.reduce((sum, height) => sum + height, 0) / columns;
    this.starts = [];
    let filled = 0;
    heights.forEach((height, i) => {
      if (this.starts.length < columns && filled + height / 2 >= this.starts.length * share) this.starts.push(i);
      filled += height;
    });
  }

  /** Takes the number of columns in which what shows is largest. @param {Size} frame @returns {number} the scale, up to 1 */
  dealBest(frame) {
    if (this.unfold().length > MOST_SHAPES_FITTED) return 0;
    const scales = span(0, Math.min(this.root.shown.length, MOST_TREE_COLUMNS) + 1).map((columns) => {
      this.deal(columns);
      const { width, height } = this.place();
      return Math.min(1, frame.width / (width + 2 * TREE_MARGIN), frame.height / (height + 2 * TREE_MARGIN));
    });
    const best = Math.max(...scales);
    this.deal(scales.indexOf(best));
    return best;
  }

  /** Shows as many of the first parts as fit, and then opens them from the top while there is room. @param {Size} frame */
  choose(frame) {
    const { root, folded, cuts } = this;
    const fits = () => this.dealBest(frame) >= READABLE_SCALE;
    const cut = (/** @type {Shape} */ shape, /** @type {number} */ most) => (shape.children.length > most + 1 ? cuts.set(shape, most) : cuts.delete(shape));
    const isFoldable = (/** @type {Shape} */ shape) => shape !== root && shape.kind === "feature" && shape.children.length > 0;
    folded.clear();
    cuts.clear();
    if (fits()) return;
    for (const shape of this.shapes) {
      if (isFoldable(shape)) folded.add(shape.feature);
      cut(shape, FEW_CHILDREN);
    }
    const groups = root.children.filter(({ kind }) => kind === "group");
    for (let most = MAIN_PARTS; most >= 2; most--) {
      cut(root, most);
      for (const group of groups) cut(group, root.children.length === 1 ? most : Math.min(most, FEW_CHILDREN));
      if (fits()) break;
    }
    const waiting = [...root.shown];
    for (const shape of waiting) {
      if (!isFoldable(shape) || !folded.delete(shape.feature) || fits()) {
        waiting.push(...shape.shown);
        continue;
      }
      folded.add(shape.feature);
      // Among many parts, a minor one that opened in place of a main one would draw the eye.
      if (root.shown.length > 2 * FEW_CHILDREN) break;
    }
    fits();
  }
}
