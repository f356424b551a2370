// Choosing an attribute's values: one by one, or as a range on its scale.

const VALUES_PAGE = 24;
const MOST_BARS = 36;

/** What an attribute can still be, in a few words. @param {Configurator} configurator @param {number} variable */
function valuesLeft({ model, survey }, variable) {
  const tally = survey.tally(variable);
  const scale = model.variables[variable].attribute?.scale ?? 0;
  const { options } = model.where(variable, (option) => tally[option] > 0);
  const scaled = options.filter((option) => option < scale);
  const labels = (/** @type {number[]} */ some) => some.map((option) => model.label(variable, option));
  const unknown = survey.unknown?.(variable);
  const withUnknown = (/** @type {string} */ text) => (unknown ? `${text} · ${figure(unknown)} unknown` : text);
  if (unknown && BigInt(unknown) === survey.total) return UNKNOWN;
  const rest = options.slice(scaled.length);
  // If the one value off the scale is just that of the unknown cells, it is not named twice.
  const others = rest.length === 1 && tally[rest[0]] === unknown ? [] : rest;
  if (scaled.length > 3) return withUnknown(inWords([model.label(variable, scaled[0], scaled.at(-1)), ...labels(others)], "or", 2));
  const named = [...scaled, ...others];
  // Notes are phrases, such as "up to", into which an "or" would run.
  if (model.variables[variable].note && named.length <= 3) return labels(named).join(" · ");
  return withUnknown(named.length > 3 || named.length === 0 ? counted(named.length, "value") : inWords(labels(named), "or", 3));
}

class ValuePicker {
  /** @param {Configurator} configurator @param {Notice} notice @param {number} variable @param {HTMLElement} holder */
  constructor(configurator, notice, variable, holder) {
    this.configurator = configurator;
    this.model = configurator.model;
    this.notice = notice;
    this.variable = variable;
    const { name, attribute } = this.model.variables[variable];
    this.range = attribute && attribute.scale > 2 ? new RangePicker(configurator, notice, variable, attribute.scale) : undefined;
    this.search = make("input", "");
    Object.assign(this.search, { type: "search", placeholder: "Find a value", ariaLabel: "Find a value of " + name, hidden: this.model.size(variable) <= VALUES_PAGE });
    this.search.addEventListener("input", () => this.update(this.found));
    this.list = make("ul", "values");
    /** The options that the list's search has found, if it has. @type {number[]} */
    this.found = [];
    holder.append(make("div", "picker", this.range?.element ?? "", this.search, this.list));
  }

  /** @param {number[]} [found] */
  update(found = []) {
    this.found = found;
    const { configurator, model, variable } = this;
    const offered = configurator.offered(variable);
    const chosen = new Set(configurator.choiceFor(variable)?.options);
    this.range?.update();
    this.range?.element.toggleAttribute("hidden", found.length > 0);
    const matches = this.search.value ? matcher(this.search.value) : undefined;
    const options = (found.length ? found : span(0, model.size(variable))).filter((option) => !matches || matches(model.label(variable, option)));
    // In a long list, what can be chosen comes first; without an order, the commonest first.
    if (options.length > VALUES_PAGE) options.sort((a, b) => (this.range ? Math.sign(offered[b]) - Math.sign(offered[a]) : offered[b] - offered[a]));
    fillPaged(this.list, options, 2 * VALUES_PAGE, (option) => {
      const count = configurator.engine instanceof ListEngine && offered[option] ? make("small", "", figure(offered[option])) : "";
      const value = button("", () => this.toggle(option), make("span", "", model.label(variable, option)), count);
      Object.assign(value, { title: model.label(variable, option), ariaPressed: String(chosen.has(option)), ariaDisabled: String(!offered[option]) });
      value.dataset.option = value.dataset.key = String(option);
      return make("li", "", value);
    }, VALUES_PAGE);
  }

  /** @param {number} option */
  toggle(option) {
    const { configurator, variable } = this;
    const offered = configurator.offered(variable);
    const chosen = new Set(configurator.choiceFor(variable)?.options);
    if (!chosen.delete(option)) {
      if (!offered[option]) return this.notice.explain(only(variable, option));
      chosen.add(option);
    }
    const wish = this.model.where(variable, (other) => chosen.has(other));
    if (wish.options.some((other) => offered[other])) this.notice.attempt(wish);
    else configurator.drop(variable);
  }
}

/** Two sliders under a histogram. They always keep a possible value between them. */
class RangePicker {
  /** @param {Configurator} configurator @param {Notice} notice @param {number} variable @param {number} scale */
  constructor(configurator, notice, variable, scale) {
    this.configurator = configurator;
    this.notice = notice;
    this.variable = variable;
    this.scale = scale;
    /** The choice that the sliders made last. A further move amends it, so that one undo takes back all. @type {Choice | undefined} */
    this.made = undefined;
    this.bars = span(0, Math.min(scale, MOST_BARS)).map(() => make("i", ""));
    this.caption = make("output", "");
    this.sliders = ["from", "to"].map((end) => {
      const slider = make("input", end);
      Object.assign(slider, { type: "range", min: 0, max: scale - 1, ariaLabel: `${configurator.model.variables[variable].name} ${end}` });
      slider.addEventListener("input", () => this.slide(slider));
      slider.addEventListener("change", () => this.commit());
      return slider;
    });
    this.element = make("div", "range", make("div", "bars", ...this.bars), make("div", "sliders", ...this.sliders), this.caption);
  }

  ends() {
    return this.sliders.map((slider) => slider.valueAsNumber);
  }

  update() {
    const options = this.configurator.choiceFor(this.variable)?.options.filter((option) => option < this.scale) ?? [];
    this.sliders[0].valueAsNumber = options[0] ?? 0;
    this.sliders[1].valueAsNumber = options.at(-1) ?? this.scale - 1;
    this.draw();
  }

  /** @param {HTMLInputElement} moved */
  slide(moved) {
    const offered = this.configurator.offered(this.variable);
    const possible = span(0, this.scale).filter((option) => offered[option]);
    let [from, to] = this.ends();
    // A slider that passes the other takes it along, so two that lie on each other can always be parted.
    if (moved === this.sliders[0]) {
      from = Math.min(from, possible.at(-1) ?? from);
      to = Math.max(to, possible.find((option) => option >= from) ?? from);
    } else {
      to = Math.max(to, possible[0] ?? to);
      from = Math.min(from, possible.filter((option) => option <= to).at(-1) ?? to);
    }
    [this.sliders[0].valueAsNumber, this.sliders[1].valueAsNumber] = [from, to];
    this.draw();
  }

  commit() {
    const { configurator, variable } = this;
    const [from, to] = this.ends();
    if (to - from === this.scale - 1) return configurator.choiceFor(variable) && configurator.drop(variable);
    const amend = this.made !== undefined && configurator.choices.at(-1) === this.made;
    this.made = { variable, options: span(from, to + 1) };
    if (!this.notice.attempt(this.made, amend)) this.update();
  }

  draw() {
    const { configurator, variable, bars, scale } = this;
    const offered = configurator.offered(variable);
    const [from, to] = this.ends();
    const barOf = (/** @type {number} */ option) => Math.floor((option * bars.length) / scale);
    const heights = bars.map(() => 0);
    for (let option = 0; option < scale; option++) heights[barOf(option)] += offered[option];
    const tallest = Math.max(1, ...heights);
    bars.forEach((bar, i) => {
      bar.style.height = heights[i] ? `${10 + (90 * heights[i]) / tallest}%` : "0";
      bar.classList.toggle("inside", barOf(from) <= i && i <= barOf(to));
    });
    this.caption.value = configurator.model.label(variable, from, to);
    this.sliders.forEach((slider) => (slider.ariaValueText = configurator.model.label(variable, slider.valueAsNumber)));
  }
}
