// The configurator's list: a line for each feature and attribute, with its state and the reason for it.

const OUTLINE_PAGE = 150;
const MOST_OPENED = 8;
/** How long a click may spend on reasons. The rest follow after the page has been drawn. */
const REASON_MILLISECONDS = 8;
const PRINTED_REASON_MILLISECONDS = 2000;

/** @typedef {{element: HTMLElement, note: HTMLElement, update: () => void}} Line */

class Outline {
  /** @param {Configurator} configurator @param {Notice} notice @param {Folds} folds */
  constructor(configurator, notice, folds) {
    this.configurator = configurator;
    this.model = configurator.model;
    this.notice = notice;
    this.folds = folds;
    this.list = byId("outline");
    this.search = searchOver("outline-search", sheetOf("configure"), () => this.find());
    this.search.addEventListener("input", () => {
      const named = [...(this.found?.keys() ?? [])].find((variable) => this.model.isNamed(variable, this.search.value));
      if (named) this.lines.get(named)?.element.firstElementChild?.scrollIntoView({ block: "nearest" });
    });
    this.undecidedOnly = toggleButton("undecided-only", () => this.fill());
    giveOneTabStop(this.list, ".row, input, .values, .more");
    /** What the search has found. @type {Map<number, number[]> | undefined} */
    this.found = undefined;
    /** The pickers that the search has opened. @type {HTMLDetailsElement[]} */
    this.openedBySearch = [];
    /** Every line made so far. @type {Map<number, Line>} */
    this.lines = new Map();
    /** The lines whose note still lacks its reason. @type {Map<number, string>} */
    this.unexplained = new Map();
    this.timer = 0;
    configurator.listeners.push(() => this.update());
    folds.listeners.push(() => this.fill());
    this.fill();
  }

  /** Lists what the search finds, and opens the first attributes that it found by a value. */
  find() {
    this.found = this.search.value.trim() ? this.model.find(this.search.value) : undefined;
    for (const details of this.openedBySearch) details.open = false;
    const byValue = [...(this.found ?? [])].filter(([, options]) => options.length > 0).slice(0, MOST_OPENED);
    this.openedBySearch = byValue.flatMap(([variable]) => this.line(variable).element.querySelector("details") ?? []);
    for (const details of this.openedBySearch) details.open = true;
    this.fill();
  }

  /** The variables to list: what the search or the filter leaves, with what is above it, or else the unfolded ones. */
  listed() {
    const { model, found } = this;
    if (printing) return model.preorder().slice(1);
    const undecided = this.undecidedOnly.ariaPressed === "true" ? new Set(this.configurator.undecided()) : undefined;
    const near = found && [...found.keys()].flatMap((variable) => [variable, ...(variable ? model.children[variable] : [])]);
    const wanted = near?.filter((variable) => undecided?.has(variable) ?? true) ?? (undecided && [...undecided]);
    const kept = wanted && new Set(wanted.flatMap((variable) => [variable, ...model.ancestors(variable)]));
    return model.preorder((variable) => kept?.has(variable) ?? !this.folds.hides(variable)).slice(1);
  }

  isFiltered() {
    return Boolean(this.found) || this.undecidedOnly.ariaPressed === "true";
  }

  fill() {
    const listed = this.listed();
    fillPaged(this.list, listed, OUTLINE_PAGE, (variable) => this.line(variable).element);
    if (listed.length === 0) this.list.append(make("li", "more faint", this.found ? "Nothing found." : "Nothing is undecided."));
  }

  /** Brings a variable's line into view, and an attribute's values. @param {number} variable */
  open(variable) {
    this.search.value = "";
    this.undecidedOnly.ariaPressed = "false";
    this.folds.reveal([variable]);
    this.found = undefined;
    askedFor.set(this.list, Math.max(askedFor.get(this.list) ?? 0, this.listed().indexOf(variable) + OUTLINE_PAGE / 10));
    this.find();
    const { element } = this.line(variable);
    element.querySelector("details")?.setAttribute("open", "");
    /** @type {HTMLElement | null} */ (element.querySelector("summary, .yes"))?.focus({ preventScroll: true });
    element.scrollIntoView({ block: "start" });
  }

  /** Gives a variable's line, up to date. @param {number} variable */
  line(variable) {
    let line = this.lines.get(variable);
    if (!line) {
      const { name, description, attribute, evidence, item, parent } = this.model.variables[variable];
      const note = make("span", "note");
      const label = make("span", "name", name);
      const twins = item ? undefined : this.model.columnOf.get(variable)?.twins?.join(", ");
      if (twins) label.dataset.twins = twins;
      const words = make("span", "words", label, note);
      const edge = evidence && parent > 0 && `Under ${this.model.variables[parent].name}: ${evidenceInWords(evidence)}`;
      const hints = () => [name, description, note.textContent, twins && `Twin column: ${twins}`, edge];
      words.addEventListener("pointerenter", () => (words.title = hints().filter(Boolean).join("\n")));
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
    const buttons = make("span", "buttons", answers[PRESENT], answers[ABSENT]);
    const element = make("li", "feature", make("div", "row", make("span", "spacer", fold ?? ""), words, buttons));
    const update = () => {
      const standing = configurator.standing(feature);
      const choice = configurator.choiceFor(feature);
      const chosen = choice?.options[0];
      const tally = configurator.survey.tally(feature);
      setAttribute(element, "data-standing", standing);
      buttons.toggleAttribute("hidden", standing === "always" || standing === "never");
      fold?.toggleAttribute("hidden", this.isFiltered());
      if (fold) setAttribute(fold, "aria-expanded", !this.folds.folded.has(feature));
      answers.forEach((answer, option) => {
        setAttribute(answer, "aria-pressed", option === chosen);
        setAttribute(answer, "aria-disabled", !tally[option] && !choice?.filled && (!choice || !configurator.engine.allows([...configurator.without(feature), only(feature, option)])));
      });
      const isUnsaid = standing === "impossible" && Boolean(configurator.survey.unknown?.(feature));
      element.classList.toggle("unsaid", isUnsaid);
      if (isUnsaid) return this.noteLater(answersInWords(configurator.survey, feature, model.noun) + ", given", feature, note);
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
    const hasUnknown = configurator.survey.unknown?.(feature);
    if (standing !== "open" && !hasUnknown) return configurator.choiceFor(feature)?.filled ? "settled with the rest" : "your choice";
    if (configurator.engine instanceof ListEngine) return answersInWords(configurator.survey, feature, model.noun);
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
    const show = () => (picker ??= new ValuePicker(configurator, this.notice, variable, details)).update(this.found?.get(variable));
    details.addEventListener("toggle", () => {
      if (!details.open) return;
      show();
      if (details.contains(document.activeElement)) element.scrollIntoView({ block: element.offsetHeight > sheetOf("configure").clientHeight ? "start" : "nearest" });
    });
    const update = () => {
      if (details.open) show();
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
    if (this.undecidedOnly.ariaPressed === "true") this.fill();
    else for (const line of this.lines.values()) if (line.element.isConnected) line.update();
    this.explain();
  }

  explain() {
    clearTimeout(this.timer);
    this.timer = 0;
    const deadline = performance.now() + (printing ? PRINTED_REASON_MILLISECONDS : REASON_MILLISECONDS);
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
