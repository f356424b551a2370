// Brings the drawn diagram to life: states, folding, search and keys.

/** The room on paper for a diagram that was never on the screen. */
const PRINTED_TREE = { width: 900, height: 1000 };
const WIDEST_PREVIEW = 230;

class Diagram {
  /** @param {Configurator} configurator @param {Notice} notice @param {(attribute: number) => void} openAttribute */
  constructor(configurator, notice, openAttribute) {
    this.configurator = configurator;
    this.model = configurator.model;
    this.notice = notice;
    this.folds = new Folds(this.model);
    this.svg = /** @type {SVGSVGElement} */ (document.querySelector("#tree"));
    this.viewport = new Viewport(byId("viewport"), this.svg);
    this.shapes = readShapes(this.svg);
    // A top-down tree is small, and keeps its places.
    this.topDown = this.svg.classList.contains("top-down");
    /** @type {Map<Shape, Shape>} */
    this.stubs = new Map();
    this.overview = new Overview(this.shapes, this.folds.folded, (shape) => this.stubOf(shape));
    /** The shapes that no fold hides, parents first. None shows yet, which spares the browser a layout of them all. @type {Shape[]} */
    this.visible = [];
    this.ruler = /** @type {CanvasRenderingContext2D} */ (make("canvas", "").getContext("2d"));
    /** By variable, the feature's shape or the attribute's card. @type {Shape[]} */
    this.shapeOf = [];
    /** By variable, a feature's box or an attribute's line. @type {SVGGElement[]} */
    this.faces = [];
    this.settled = false;
    for (const shape of this.shapes) shape.element.classList.add("away");
    this.ruler.font = "11px " + getComputedStyle(this.svg).fontFamily;
    for (const shape of this.shapes) {
      if (shape.kind === "feature") this.equip(shape);
      if (shape.kind !== "card") continue;
      for (const entry of /** @type {NodeListOf<SVGGElement>} */ (shape.element.querySelectorAll(".entry:not([data-attribute='-1'])"))) {
        const variable = this.model.features.length + Number(entry.dataset.attribute);
        [this.faces[variable], this.shapeOf[variable]] = [entry, shape];
        entry.addEventListener("click", () => this.viewport.dragged || openAttribute(variable));
      }
    }
    this.svg.setAttribute("role", "tree");
    /** The shape that Tab leads to. */
    this.stop = this.shapes[0];
    this.faces[0].tabIndex = 0;

    /** The variables that the search has found, each with its values that match. @type {[number, number[]][]} */
    this.found = [];
    this.foundAt = 0;
    this.search = searchBox("tree-search", () => this.find());
    this.search.addEventListener("keydown", (event) => event.key === "Enter" && this.showFound(this.foundAt + (event.shiftKey ? -1 : 1)));
    byId("zoom-fit").addEventListener("click", () => this.fit());
    this.folds.listeners.push(() => this.arrange());
  }

  /** The first fit waits until the diagram comes into view, as only then has its frame a size. */
  update() {
    if (this.settled) return this.paint();
    this.settled = true;
    this.fit();
    if (this.configurator.choices.length) this.reveal(this.configurator.choices.filter((choice) => !choice.filled).map(({ variable }) => variable));
  }

  fill() {
    if (this.settled) this.paint();
    else this.fit(PRINTED_TREE);
  }

  /** Fits what shows into the frame or, if that could not be read, the main parts. */
  fit(frame = this.viewport.size()) {
    if (!this.topDown && this.overview.dealBest(frame) < READABLE_SCALE) this.overview.choose(frame);
    this.arrange();
    this.viewport.fit();
    if (this.topDown) this.viewport.centre(this.faces[0]);
  }

  /** @param {boolean} folded */
  foldAll(folded) {
    this.overview.cuts.clear();
    this.overview.starts = [];
    this.folds.set(this.model.features.filter((feature) => feature > 0 && this.shapeOf[feature].children.length > 0), folded);
    this.arrange();
  }

  /** Shows all of a fan. @param {Shape} shape */
  uncut(shape) {
    const { overview } = this;
    if (!overview.cuts.delete(shape) || shape !== overview.root) return;
    overview.unfold();
    overview.deal(overview.starts.length);
  }

  /** @param {number[]} variables */
  reveal(variables) {
    for (const variable of variables) {
      for (let shape = this.shapeOf[variable]; shape.parent; shape = shape.parent) {
        if (shape.parent.children.indexOf(shape) >= (this.overview.cuts.get(shape.parent) ?? Infinity)) this.uncut(shape.parent);
      }
    }
    this.folds.reveal(variables);
    this.arrange();
  }

  /** The shape that stands for the rest of a fan. @param {Shape} parent */
  stubOf(parent) {
    const known = this.stubs.get(parent);
    if (known) return known;
    const [width, height] = [84, 24];
    const face = makeShape("g", { class: "face", role: "treeitem", tabindex: -1 });
    face.append(makeShape("rect", { class: "box", y: -height / 2, width, height, rx: height / 2 }), makeShape("text", { x: width / 2, y: 4 }));
    const element = /** @type {SVGGElement} */ (makeShape("g", { class: "stub away" }));
    element.append(face);
    this.svg.append(element);
    /** @type {Shape} */
    const stub = { element, kind: "stub", feature: parent.feature, parent, children: [], shown: [], x: 0, y: 0, width, height, previewWidth: 0 };
    this.listen(stub);
    this.stubs.set(parent, stub);
    return stub;
  }

  /** @param {Shape} shape a feature or a stub */
  listen(shape) {
    const face = faceOf(shape);
    face.addEventListener("click", () => this.viewport.dragged || this.press(shape));
    face.addEventListener("keydown", (event) => this.onKey(shape, event));
    face.addEventListener("focus", () => this.moveStop(shape));
  }

  /** @param {Shape} shape */
  moveStop(shape) {
    faceOf(this.stop).tabIndex = -1;
    faceOf((this.stop = shape)).tabIndex = 0;
  }

  /** Chooses a feature, or shows what a stub stands for. @param {Shape} shape */
  press({ kind, feature, parent }) {
    if (kind === "feature" || !parent) return this.cycle(feature);
    const next = parent.children.slice(parent.shown.length - 1).flatMap((child) => (child.kind === "group" ? child.children[0] : child));
    this.viewport.holding(parent.shown[0].element.querySelector(".box") ?? this.faces[feature], () => {
      this.uncut(parent);
      this.arrange();
    });
    faceOf(next.find((child) => child.kind === "feature") ?? this.shapeOf[feature]).focus();
  }

  /** @param {Shape} shape */
  equip(shape) {
    const { feature, element, width, height } = shape;
    const face = faceOf(shape);
    [this.faces[feature], this.shapeOf[feature]] = [face, shape];
    face.setAttribute("role", "treeitem");
    face.setAttribute("aria-level", String(this.model.ancestors(feature).length + 1));
    face.tabIndex = -1;
    this.listen(shape);
    if (feature === 0 || shape.children.length === 0) return;
    const constants = shape.children.flatMap((child) => [...child.element.querySelectorAll(".entry[data-attribute='-1']")]);
    const parts = [
      ...this.model.children[feature].map((child) => this.model.variables[child].name),
      ...constants.map((entry) => [...entry.querySelectorAll("text")].map((text) => text.textContent).join(" ")),
    ];
    const knob = makeShape("g", { class: "knob", transform: `translate(${width} ${this.topDown ? height / 2 : 0})` });
    const count = makeShape("text", { x: 11, y: 4 });
    count.textContent = figure(parts.length);
    knob.append(makeShape("circle", { r: 12, class: "reach" }), makeShape("circle", { r: 6.5 }), makeShape("path", { d: "M-3 0H3" }), makeShape("path", { d: "M0 -3V3", class: "plus" }), count);
    knob.addEventListener("click", () => this.viewport.holding(face, () => this.folds.toggle(feature)));
    element.append(knob);
    if (this.topDown) return;
    const line = parts.slice(0, 20).join(", ");
    const preview = makeShape("text", { class: "preview", x: 12, y: height / 2 + 12 });
    const letters = [...line].slice(0, 60);
    const share = WIDEST_PREVIEW / this.ruler.measureText(letters.join("")).width;
    const text = share >= 1 && letters.length < 60 ? line : letters.slice(0, Math.floor(share * letters.length) - 1).join("") + "…";
    preview.textContent = text;
    shape.previewWidth = 12 + this.ruler.measureText(text).width;
    element.append(preview);
  }

  /** Steps a feature through yes, no and undecided, or says why it is fixed. @param {number} feature */
  cycle(feature) {
    const { configurator } = this;
    const standing = configurator.standing(feature);
    if (standing === "required" || standing === "always") this.notice.explain(only(feature, ABSENT));
    else if (standing === "chosen" && configurator.engine.allows([...configurator.without(feature), only(feature, ABSENT)])) this.notice.attempt(only(feature, ABSENT));
    else if (standing === "chosen" || standing === "refused") configurator.drop(feature);
    else this.notice.attempt(only(feature, PRESENT));
  }

  /** @param {Shape} shape @param {KeyboardEvent} event */
  onKey(shape, event) {
    const { feature, kind } = shape;
    const order = this.visible.filter((other) => other.kind === "feature" || other.kind === "stub");
    const at = order.indexOf(shape);
    const folded = this.folds.folded.has(feature);
    const unfolded = kind === "feature" && !folded && feature > 0 && shape.children.length > 0;
    const fold = () => this.viewport.holding(this.faces[feature], () => this.folds.toggle(feature));
    const focus = (/** @type {Shape | undefined} */ other) => other && faceOf(other).focus();
    /** @type {Record<string, () => void>} */
    const actions = {
      ArrowDown: () => focus(order[at + 1]),
      ArrowUp: () => focus(order[at - 1]),
      ArrowRight: () => (folded ? fold() : focus(order[at + 1])),
      ArrowLeft: () => (unfolded ? fold() : focus(this.shapeOf[shape.parent?.feature ?? 0])),
      Home: () => focus(order[0]),
      End: () => focus(order.at(-1)),
      Enter: () => this.press(shape),
      " ": () => this.press(shape),
      "+": () => this.viewport.zoom(1.25),
      "-": () => this.viewport.zoom(0.8),
    };
    if (event.ctrlKey || event.metaKey || event.altKey || !actions[event.key]) return;
    event.preventDefault();
    actions[event.key]();
  }

  arrange() {
    const { overview } = this;
    const before = this.visible;
    this.visible = overview.unfold();
    const visible = new Set(this.visible);
    for (const shape of before) if (!visible.has(shape)) shape.element.classList.add("away");
    for (const { kind, feature, element, children, shown, parent } of this.visible) {
      element.classList.remove("away");
      element.classList.toggle("folded", children.length > 0 && shown.length === 0);
      if (kind === "feature" && children.length > 0) setAttribute(this.faces[feature], "aria-expanded", shown.length > 0);
      if (kind === "stub" && parent) setText(/** @type {Element} */ (element.querySelector("text")), `${figure(parent.children.length - parent.shown.length + 1)} more`);
    }
    if (!visible.has(this.stop)) this.moveStop(overview.root);
    if (!this.topDown) {
      const { width, height } = overview.place();
      this.visible.forEach(redraw);
      this.viewport.resize(width, height);
    }
    this.paint();
  }

  paint() {
    if (!this.settled && !printing) return;
    const { configurator, model } = this;
    for (const { kind, feature, element } of this.visible) {
      if (kind === "group" || kind === "stub") continue;
      const standing = configurator.standing(feature);
      setAttribute(element, "data-standing", standing);
      if (kind === "feature") setAttribute(this.faces[feature], "aria-label", `${model.variables[feature].name}, ${standing}`);
    }
    model.variables.forEach(({ attribute }, variable) => attribute && this.faces[variable].classList.toggle("chosen", Boolean(configurator.choiceFor(variable))));
  }

  find() {
    for (const [variable] of this.found) this.faces[variable].classList.remove("found", "current");
    const rank = (/** @type {number} */ variable) => (this.model.isNamed(variable, this.search.value) ? Number.MAX_SAFE_INTEGER : (this.model.variables[variable].held ?? 0));
    this.found = [...this.model.find(this.search.value)].sort(([a], [b]) => rank(b) - rank(a));
    for (const [variable] of this.found) this.faces[variable].classList.add("found");
    this.showFound(0);
  }

  /** @param {number} at */
  showFound(at) {
    const { found } = this;
    this.faces[found[this.foundAt]?.[0]]?.classList.remove("current");
    if (found.length === 0) return setText(byId("tree-matches"), this.search.value.trim() && "Nothing found");
    this.foundAt = (at + found.length) % found.length;
    const [variable, options] = found[this.foundAt];
    const value = options.length ? " · " + this.model.describe({ variable, options }) : "";
    setText(byId("tree-matches"), `${figure(this.foundAt + 1)} of ${figure(found.length)}${value}`);
    this.reveal([variable]);
    this.faces[variable].classList.add("current");
    this.moveStop(this.shapeOf[this.shapeOf[variable].feature]);
    this.viewport.zoomTo(this.faces[variable]);
  }
}

/** The part of a feature or a stub that takes clicks and the focus. @param {Shape} shape */
function faceOf(shape) {
  return /** @type {SVGGElement} */ (shape.element.querySelector(".face"));
}
