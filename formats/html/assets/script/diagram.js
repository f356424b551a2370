// Brings the drawn diagram to life: states, folding, search and keys.

class Diagram {
  /** @param {Configurator} configurator @param {Notice} notice @param {Folds} folds @param {(attribute: number) => void} openAttribute */
  constructor(configurator, notice, folds, openAttribute) {
    this.configurator = configurator;
    this.model = configurator.model;
    this.notice = notice;
    this.folds = folds;
    this.svg = /** @type {SVGSVGElement} */ (document.querySelector("#tree"));
    this.viewport = new Viewport(byId("viewport"), this.svg);
    this.shapes = readShapes(this.svg);
    /** The shapes that no fold hides, parents first. */
    this.visible = this.shapes;
    /** By variable, a feature's box or an attribute's line. @type {SVGGElement[]} */
    this.faces = [];
    this.settled = false;
    const features = this.shapes.filter((shape) => shape.kind === "feature");
    for (const shape of features) this.equip(shape);
    for (const entry of /** @type {NodeListOf<SVGGElement>} */ (this.svg.querySelectorAll(".entry:not([data-attribute='-1'])"))) {
      const variable = features.length + Number(entry.dataset.attribute);
      this.faces[variable] = entry;
      entry.addEventListener("click", () => this.viewport.dragged || openAttribute(variable));
    }
    this.svg.setAttribute("role", "tree");
    this.faces[0].tabIndex = 0;

    /** The variables that the search has found, and which of them is shown. @type {number[]} */
    this.found = [];
    this.foundAt = 0;
    this.search = searchBox("tree-search", () => this.find());
    this.search.addEventListener("keydown", (event) => event.key === "Enter" && this.showFound(this.foundAt + (event.shiftKey ? -1 : 1)));
    byId("fold-all").addEventListener("click", () => folds.set(span(1, features.length), true));
    byId("unfold-all").addEventListener("click", () => folds.set(span(1, features.length), false));
    folds.listeners.push(() => this.arrange());
    configurator.listeners.push(() => this.paint());
    this.arrange();
  }

  /** Runs when the diagram comes into view, as only then has its frame a size. */
  update() {
    if (!this.settled) this.viewport.settle();
    this.settled = true;
  }

  /** @param {Shape} shape */
  equip(shape) {
    const { feature, element, width, height } = shape;
    const face = /** @type {SVGGElement} */ (element.querySelector(".face"));
    this.faces[feature] = face;
    face.setAttribute("role", "treeitem");
    face.setAttribute("aria-level", String(this.model.ancestors(feature).length + 1));
    face.tabIndex = -1;
    face.addEventListener("click", () => this.viewport.dragged || this.cycle(feature));
    face.addEventListener("keydown", (event) => this.onKey(feature, event));
    if (feature === 0 || this.model.children[feature].length === 0) return;
    const topDown = this.svg.classList.contains("top-down");
    const knob = makeShape("g", { class: "knob", transform: `translate(${width} ${topDown ? height / 2 : 0})` });
    const count = makeShape("text", { x: 11, y: 4 });
    count.textContent = figure(this.model.children[feature].length);
    knob.append(makeShape("circle", { r: 12, class: "reach" }), makeShape("circle", { r: 6.5 }), makeShape("path", { d: "M-3 0H3" }), makeShape("path", { d: "M0 -3V3", class: "plus" }), count);
    knob.addEventListener("click", () => this.viewport.holding(face, () => this.folds.toggle(feature)));
    element.append(knob);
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

  /** @param {number} feature @param {KeyboardEvent} event */
  onKey(feature, event) {
    const order = this.visible.filter((shape) => shape.kind === "feature").map((shape) => shape.feature);
    const at = order.indexOf(feature);
    const folded = this.folds.folded.has(feature);
    const unfolded = !folded && feature > 0 && this.model.children[feature].length > 0;
    const fold = () => this.viewport.holding(this.faces[feature], () => this.folds.toggle(feature));
    /** @type {Record<string, () => void>} */
    const actions = {
      ArrowDown: () => this.focus(order[at + 1]),
      ArrowUp: () => this.focus(order[at - 1]),
      ArrowRight: () => (folded ? fold() : this.focus(order[at + 1])),
      ArrowLeft: () => (unfolded ? fold() : this.focus(this.model.variables[feature].parent)),
      Home: () => this.focus(0),
      End: () => this.focus(order[order.length - 1]),
      Enter: () => this.cycle(feature),
      " ": () => this.cycle(feature),
      "+": () => this.viewport.zoom(1.25),
      "-": () => this.viewport.zoom(0.8),
    };
    if (event.ctrlKey || event.metaKey || event.altKey || !actions[event.key]) return;
    event.preventDefault();
    actions[event.key]();
  }

  /** @param {number} feature */
  focus(feature) {
    this.faces[feature]?.focus();
  }

  arrange() {
    const { folded } = this.folds;
    /** @type {Set<Shape>} */
    const visible = new Set();
    for (const shape of this.shapes) {
      const isFolded = shape.kind === "feature" && folded.has(shape.feature);
      shape.shown = isFolded ? [] : shape.children;
      if (!shape.parent || (visible.has(shape.parent) && shape.parent.shown.length > 0)) visible.add(shape);
      shape.element.classList.toggle("folded", isFolded);
      shape.element.classList.toggle("away", !visible.has(shape));
      if (shape.kind === "feature" && this.model.children[shape.feature].length > 0) setAttribute(this.faces[shape.feature], "aria-expanded", !isFolded);
    }
    this.visible = [...visible];
    // A top-down tree is small, and keeps its places.
    if (this.svg.classList.contains("left-to-right")) {
      const height = stack(this.shapes[0], 0);
      this.visible.forEach(redraw);
      this.viewport.resize(this.visible.reduce((right, { x, width }) => Math.max(right, x + width + TREE_MARGIN), 0), height);
    }
    this.paint();
  }

  paint() {
    const { configurator, model } = this;
    for (const { kind, feature, element } of this.visible) {
      if (kind === "group") continue;
      const standing = configurator.standing(feature);
      setAttribute(element, "data-standing", standing);
      if (kind === "feature") setAttribute(this.faces[feature], "aria-label", `${model.variables[feature].name}, ${standing}`);
    }
    model.variables.forEach(({ attribute }, variable) => attribute && this.faces[variable].classList.toggle("chosen", Boolean(configurator.choiceFor(variable))));
  }

  find() {
    const matches = matcher(this.search.value);
    for (const variable of this.found) this.faces[variable].classList.remove("found", "current");
    this.found = this.search.value.trim() ? span(0, this.faces.length).filter((variable) => matches(this.model.variables[variable].name)) : [];
    this.found.sort((a, b) => (this.faces[a].compareDocumentPosition(this.faces[b]) & Node.DOCUMENT_POSITION_FOLLOWING ? -1 : 1));
    for (const variable of this.found) this.faces[variable].classList.add("found");
    this.showFound(0);
  }

  /** @param {number} at */
  showFound(at) {
    const { found } = this;
    this.faces[found[this.foundAt]]?.classList.remove("current");
    if (found.length === 0) return setText(byId("tree-matches"), this.search.value.trim() && "Nothing found");
    this.foundAt = (at + found.length) % found.length;
    setText(byId("tree-matches"), `${figure(this.foundAt + 1)} of ${figure(found.length)}`);
    this.folds.reveal([found[this.foundAt]]);
    const face = this.faces[found[this.foundAt]];
    face.classList.add("current");
    face.scrollIntoView({ block: "center", inline: "nearest" });
  }
}
