// Pan and zoom. Panning is the browser's own scrolling, so wheels, touch and scroll bars work as ever.

const TREE_MARGIN = 16;
const LEAST_FITTED_SCALE = 0.7;

class Viewport {
  /** @param {HTMLElement} frame @param {SVGSVGElement} svg */
  constructor(frame, svg) {
    this.frame = frame;
    this.svg = svg;
    this.scale = 1;
    /** Set by a drag, so that its end is not taken for a click. */
    this.dragged = false;
    byId("zoom-in").addEventListener("click", () => this.zoom(1.25));
    byId("zoom-out").addEventListener("click", () => this.zoom(0.8));
    frame.addEventListener("wheel", (event) => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      this.zoom(Math.exp(-Math.max(-30, Math.min(30, event.deltaY)) / 150), event.clientX, event.clientY);
    }, { passive: false });
    frame.addEventListener("pointerdown", (event) => this.drag(event));
  }

  /** The scale at which the tree fills the frame. @param {"width" | "height"} side */
  fitting(side) {
    return this.size()[side] / this.svg.viewBox.baseVal[side];
  }

  /** @returns {Size} */
  size() {
    return { width: this.frame.offsetWidth - 1, height: this.frame.offsetHeight - 1 };
  }

  /** Shows all of the tree, or as much as can still be read. */
  fit() {
    this.zoom(Math.max(LEAST_FITTED_SCALE, Math.min(this.fitting("width"), this.fitting("height"), 1.2)) / this.scale);
    this.frame.scrollTo(0, 0);
  }

  /** @param {number} width @param {number} height of the tree */
  resize(width, height) {
    const size = { width: width + 2 * TREE_MARGIN, height: height + 2 * TREE_MARGIN };
    setAttribute(this.svg, "viewBox", [-TREE_MARGIN, -TREE_MARGIN, size.width, size.height].join(" "));
    // Paper takes the tree's shape from these.
    for (const [side, length] of Object.entries(size)) setAttribute(this.svg, side, String(length));
    this.applyScale();
  }

  applyScale() {
    const { width, height } = this.svg.viewBox.baseVal;
    this.svg.style.width = `${width * this.scale}px`;
    this.svg.style.height = `${height * this.scale}px`;
  }

  /** Zooms about a point of the window, by default the frame's middle. @param {number} factor @param {number} [x] @param {number} [y] */
  zoom(factor, x, y) {
    const [frame, before] = [this.frame.getBoundingClientRect(), this.svg.getBoundingClientRect()];
    x ??= frame.x + frame.width / 2;
    y ??= frame.y + frame.height / 2;
    this.scale = Math.max(0.02, Math.min(4, this.scale * factor));
    this.applyScale();
    const after = this.svg.getBoundingClientRect();
    this.frame.scrollBy(after.x + ((x - before.x) * after.width) / before.width - x, after.y + ((y - before.y) * after.height) / before.height - y);
  }

  /** Zooms in until an element is easy to read, and brings it to the middle. @param {Element} element */
  zoomTo(element) {
    this.zoom(Math.max(1, 1 / this.scale));
    this.centre(element);
  }

  /** @param {Element} element */
  centre(element) {
    const [frame, box] = [this.frame.getBoundingClientRect(), element.getBoundingClientRect()];
    this.frame.scrollBy(box.x - frame.x - Math.max(TREE_MARGIN, (frame.width - box.width) / 2), box.y - frame.y - (frame.height - box.height) / 2);
  }

  /** Scrolls so that an element stays where it is while the tree changes. @param {Element} element @param {() => void} change */
  holding(element, change) {
    const before = element.getBoundingClientRect();
    change();
    const after = element.getBoundingClientRect();
    this.frame.scrollBy(after.x - before.x, after.y - before.y);
  }

  /** @param {PointerEvent} down */
  drag(down) {
    this.dragged = false;
    const onScrollBar = down.target === this.frame && (down.offsetX >= this.frame.clientWidth || down.offsetY >= this.frame.clientHeight);
    if (down.pointerType === "touch" || down.button !== 0 || onScrollBar) return;
    const [left, top] = [this.frame.scrollLeft + down.clientX, this.frame.scrollTop + down.clientY];
    const done = new AbortController();
    addEventListener("pointermove", (move) => {
      this.dragged ||= Math.hypot(move.clientX - down.clientX, move.clientY - down.clientY) > 4;
      if (this.dragged) this.frame.scrollTo(left - move.clientX, top - move.clientY);
    }, { signal: done.signal });
    for (const end of ["pointerup", "pointercancel"]) addEventListener(end, () => done.abort(), { signal: done.signal });
  }
}
