// The configurator's list: a line for each feature and attribute, with its state and the reason for it.

const OUTLINE_PAGE = 150;
/** How long a click may spend on reasons. The rest follow after the page has been drawn. */
const REASON_MILLISECONDS = 8;

/** @typedef {{element: HTMLElement, note: HTMLElement, update: () => void}} Line */

class Outline {
  /** @param {Configurator} configurator @param {Notice} notice @param {Folds} folds */
  constructor(configurator, notice, folds) {
    this.configurator = configurator;
    this.model = configurator.model;
    this.notice = notice;
    this.folds = folds;
    this.list = byId("outline");
    this.search = searchBox("outline-search", () => this.fill(0));
    /** Every line made so far. @type {Map<number, Line>} */
    this.lines = new Map();
    /** The lines whose note still lacks its reason. @type {Map<number, string>} */
    this.unexplained = new Map();
    this.timer = 0;
    configurator.listeners.push(() => this.update());
    folds.listeners.push(() => this.fill(this.list.childElementCount));
    this.fill(0);
  }

  /** The variables to list: those that a search finds by name or value, with what is above and just below them, or else the unfolded ones. */
  listed() {
    const { model } = this;
    const searching = this.search.value.trim() !== "";
    const matches = matcher(this.search.value);
    const found = searching ? model.variables.flatMap(({ name, attribute }, variable) => (matches(name) || attribute?.labels.some(matches) ? variable : [])) : [];
    const kept = new Set(found.flatMap((variable) => [variable, ...model.ancestors(variable), ...(variable ? model.children[variable] : [])]));
    const listed = [];
    for (const stack = [0]; stack.length > 0; ) {
      const variable = /** @type {number} */ (stack.pop());
      if (variable > 0) listed.push(variable);
      for (const child of [...model.children[variable]].reverse()) {
        if (searching ? kept.has(child) : !this.folds.hides(child)) stack.push(child);
      }
    }
    return listed;
  }

  /** @param {number} atLeast how many lines to show, if there are that many */
  fill(atLeast) {
    const focused = document.activeElement;
    const listed = this.listed();
    this.list.classList.toggle("searching", this.search.value.trim() !== "");
    fillPaged(this.list, listed, OUTLINE_PAGE, (variable) => this.line(variable).element, Math.max(atLeast, OUTLINE_PAGE));
    if (listed.length === 0) this.list.append(make("li", "more faint", "Nothing found."));
    if (focused instanceof HTMLElement && this.list.contains(focused)) focused.focus({ preventScroll: true });
  }

  /** Brings an attribute's values into view. @param {number} variable */
  open(variable) {
    this.search.value = "";
    this.fill(this.listed().indexOf(variable) + 1);
    const { element } = this.line(variable);
    element.querySelector("details")?.setAttribute("open", "");
    element.querySelector("summary")?.focus({ preventScroll: true });
    element.scrollIntoView({ block: "start" });
  }

  /** Gives a variable's line, up to date. @param {number} variable */
  line(variable) {
    let line = this.lines.get(variable);
    if (!line) {
      const { name, description, attribute } = this.model.variables[variable];
      const note = make("span", "note");
      const words = make("span", "words", make("span", "name", name), note);
      words.addEventListener("pointerenter", () => (words.title = [name, description, note.textContent].filter(Boolean).join("\n")));
      line = attribute ? this.attributeLine(variable, words, note) : this.featureLine(variable, words, note);
      line.element.dataset.variable = String(variable);
      line.element.style.setProperty("--depth", String(Math.min(this.model.ancestors(variable).length - 1, 8)));
      this.lines.set(variable, line);
    }
    line.update();
    this.timer ||= setTimeout(() => this.explain());
    return line;
  }

  /** @param {number} feature @param {HTMLElement} words @param {HTMLElement} note @returns {Line} */
  featureLine(feature, words, note) {
    const { configurator, model } = this;
    const { name } = model.variables[feature];
    const fold = model.children[feature].length ? button("fold", () => this.folds.toggle(feature)) : undefined;
    fold?.setAttribute("aria-label", "What is under " + name);
    const answers = [ABSENT, PRESENT].map((option) => {
      const answer = button(model.label(feature, option), () => {
        if (configurator.choiceFor(feature)?.options[0] === option) configurator.drop(feature);
        else this.notice.attempt(only(feature, option));
      }, option === PRESENT ? "Yes" : "No");
      answer.ariaLabel = `${name}: ${model.label(feature, option)}`;
      return answer;
    });
    const element = make("li", "feature", make("div", "row", fold ?? make("span", "spacer"), words, make("span", "buttons", answers[PRESENT], answers[ABSENT])));
    const update = () => {
      const standing = configurator.standing(feature);
      const chosen = configurator.choiceFor(feature)?.options[0];
      const tally = configurator.survey.tally(feature);
      setAttribute(element, "data-standing", standing);
      if (fold) setAttribute(fold, "aria-expanded", !this.folds.folded.has(feature));
      answers.forEach((answer, option) => {
        setAttribute(answer, "aria-pressed", option === chosen);
        setAttribute(answer, "aria-disabled", !tally[option] && (chosen === undefined || !configurator.engine.allows([...configurator.without(feature), only(feature, option)])));
      });
      if (standing === "required" || standing === "impossible") return this.noteLater(standing === "required" ? "required by" : "ruled out by", feature, note);
      this.unexplained.delete(feature);
      setText(note, this.plainNote(feature, standing));
    };
    return { element, note, update };
  }

  /** @param {number} feature @param {Standing} standing */
  plainNote(feature, standing) {
    const { configurator, model } = this;
    if (standing === "always" || standing === "never") return `in ${standing === "always" ? "every" : "no"} ${model.noun}`;
    if (standing !== "open") return "your choice";
    if (configurator.engine instanceof ListEngine) return counted(configurator.survey.tally(feature)[PRESENT], model.noun);
    const group = model.groupOf.get(feature);
    return group ? `${boundsOf(group)} of its group` : model.variables[feature].mandatory ? "mandatory" : "optional";
  }

  /** @param {number} variable @param {HTMLElement} words @param {HTMLElement} note @returns {Line} */
  attributeLine(variable, words, note) {
    const { configurator, model } = this;
    const details = make("details", "", make("summary", "row", make("span", "fold"), words));
    const element = make("li", "attribute", details);
    /** @type {ValuePicker | undefined} */
    let picker;
    details.addEventListener("toggle", () => {
      picker ??= new ValuePicker(configurator, this.notice, variable, details);
      picker.update();
    });
    const update = () => {
      if (details.open) picker?.update();
      const choice = configurator.choiceFor(variable);
      const narrowed = !choice && configurator.lost(variable).options.length > 0;
      setAttribute(element, "data-standing", choice ? "chosen" : narrowed ? "narrowed" : "open");
      const text = choice ? model.values(choice) : valuesLeft(configurator, variable);
      if (narrowed) return this.noteLater(text + ", given", variable, note);
      this.unexplained.delete(variable);
      setText(note, text);
    };
    return { element, note, update };
  }

  /** @param {string} start of a note that ends with the choices to blame @param {number} variable @param {HTMLElement} note */
  noteLater(start, variable, note) {
    if (!note.textContent?.startsWith(start)) note.textContent = start + " your choices";
    this.unexplained.set(variable, start);
  }

  update() {
    this.unexplained.clear();
    for (const line of this.lines.values()) if (line.element.isConnected) line.update();
    this.explain();
  }

  explain() {
    clearTimeout(this.timer);
    this.timer = 0;
    const deadline = performance.now() + REASON_MILLISECONDS;
    for (const [variable, start] of this.unexplained) {
      if (performance.now() > deadline) {
        this.timer = setTimeout(() => this.explain(), 20);
        return;
      }
      const { note } = /** @type {Line} */ (this.lines.get(variable));
      setText(note, `${start} ${this.model.describeAll(this.configurator.blame(this.configurator.lost(variable))) || "the model"}`);
      this.unexplained.delete(variable);
    }
  }
}
