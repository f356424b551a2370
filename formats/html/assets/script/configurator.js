// The user's choices, their history, and what follows from them. Some product always fits.

/** @typedef {"open" | "chosen" | "refused" | "required" | "impossible" | "always" | "never"} Standing of a feature */

class Configurator {
  /** @param {Model} model @param {Engine} engine */
  constructor(model, engine) {
    this.model = model;
    this.engine = engine;
    this.whole = engine.survey([]);
    this.survey = this.whole;
    /** At most one for a variable, the oldest first. @type {Choice[]} */
    this.choices = [];
    /** @type {Choice[][]} */
    this.past = [];
    /** @type {Choice[][]} */
    this.future = [];
    /** Surveys without the choice for a variable. @type {Map<number, Survey>} */
    this.surveysWithout = new Map();
    /** @type {((before: Survey) => void)[]} */
    this.listeners = [];
  }

  /** @param {number} variable */
  choiceFor(variable) {
    return this.choices.find((choice) => choice.variable === variable);
  }

  /** @param {number} variable */
  without(variable) {
    return this.choices.filter((choice) => choice.variable !== variable);
  }

  /** The tally of what a variable could be changed to. @param {number} variable */
  offered(variable) {
    if (!this.choiceFor(variable)) return this.survey.tally(variable);
    const survey = this.surveysWithout.get(variable) ?? this.engine.survey(this.without(variable));
    this.surveysWithout.set(variable, survey);
    return survey.tally(variable);
  }

  /** @param {number} feature @returns {Standing} */
  standing(feature) {
    const choice = this.choiceFor(feature);
    if (choice) return choice.options[0] === PRESENT ? "chosen" : "refused";
    const [left, all] = [this.survey.tally(feature), this.whole.tally(feature)];
    if (!left[PRESENT]) return all[PRESENT] ? "impossible" : "never";
    if (!left[ABSENT]) return all[ABSENT] ? "required" : "always";
    return "open";
  }

  /** The options that the choices have taken from a variable. @param {number} variable */
  lost(variable) {
    const [left, all] = [this.survey.tally(variable), this.whole.tally(variable)];
    return this.model.where(variable, (option) => all[option] > 0 && !left[option]);
  }

  /** The variables that still have two options or more, as the list has them. */
  undecided() {
    const { model, survey } = this;
    const settled = new Set(this.choices.filter(({ options }) => options.length === 1).map(({ variable }) => variable));
    return model.preorder().filter((variable) => !settled.has(variable) && model.where(variable, (option) => survey.tally(variable)[option] > 0).options.length > 1);
  }

  /** Choices that together rule a wish out, none of which can be spared. The newest are spared first. @param {Choice} wish */
  blame(wish) {
    let blamed = this.without(wish.variable);
    halving(blamed.toReversed(), (some) => {
      const spared = new Set(some);
      const rest = blamed.filter((choice) => !spared.has(choice));
      if (this.engine.allows([...rest, wish]) !== false) return false;
      blamed = rest;
      return true;
    });
    return blamed;
  }

  /** Keeps each wish that fits with those kept before it. @param {Choice[]} wishes */
  fitting(wishes) {
    /** @type {Choice[]} */
    let kept = [];
    halving(wishes, (some) => {
      const all = [...kept, ...some];
      if (new Set(all.map(({ variable }) => variable)).size < all.length || !this.engine.allows(all)) return false;
      kept = all;
      return true;
    });
    return kept;
  }

  /** Leaves out as many undecided features as can be. @returns {boolean} false if the solver ran out of time */
  leaveOutTheRest() {
    const options = this.engine.cheapest(this.choices, () => 1);
    if (options) this.take(options, this.model.features);
    return Boolean(options);
  }

  /** Settles variables as in a configuration, and drops the choices that it does not fit. @param {number[]} options @param {number[]} [variables] */
  take(options, variables = span(0, options.length)) {
    const fits = this.choices.filter((choice) => choice.options.includes(options[choice.variable]));
    const all = variables.map((variable) => ({ ...only(variable, options[variable]), filled: true }));
    this.step(this.settling(fits.filter((choice) => !choice.known || this.engine.allows([...all, choice])), all));
  }

  /** Some choices, and after them those of the further ones that they leave open. @param {Choice[]} choices @param {Choice[]} further of one option each */
  settling(choices, further) {
    const survey = choices.length ? this.engine.survey(choices) : this.whole;
    const settled = new Set(choices.filter(({ options }) => options.length === 1).map(({ variable }) => variable));
    const open = further.filter(({ variable, options }) => !settled.has(variable) && Array.from(survey.tally(variable)).some((n, option) => n > 0 && option !== options[0]));
    const narrowed = new Set(open.map(({ variable }) => variable));
    return [...choices.filter(({ variable }) => !narrowed.has(variable)), ...open];
  }

  /**
   * Makes a choice, unless no product would be left.
   * @param {Choice} wish @param {boolean} [amend] whether it replaces the last step of the history
   * @returns {boolean | undefined} as Engine.allows
   */
  choose(wish, amend = false) {
    const had = this.choiceFor(wish.variable);
    const choices = had ? this.choices.map((choice) => (choice === had ? wish : choice)) : [...this.choices, wish];
    const allowed = this.engine.allows(choices);
    if (allowed) this.step(choices, amend);
    if (allowed !== false || !choices.some(({ filled }) => filled)) return allowed;
    // What only finished the product gives way.
    const own = choices.filter(({ filled }) => !filled);
    if (!this.engine.allows(own)) return false;
    this.step(this.fitting([...own, ...choices.filter(({ filled }) => filled)]), amend);
    return true;
  }

  /** @param {number} variable */
  drop(variable) {
    this.step(this.without(variable));
  }

  /** @param {Choice[]} choices which some product fits @param {boolean} [amend] */
  step(choices, amend = false) {
    if (choices.length + this.choices.length === 0) return;
    if (!amend) this.past.push(this.choices);
    this.future = [];
    this.show(choices);
  }

  undo() {
    this.travel(this.past, this.future);
  }

  redo() {
    this.travel(this.future, this.past);
  }

  /** @param {Choice[][]} from @param {Choice[][]} to */
  travel(from, to) {
    const choices = from.pop();
    if (!choices) return;
    to.push(this.choices);
    this.show(choices);
  }

  /** @param {Choice[]} choices */
  show(choices) {
    const before = this.survey;
    const newest = choices[choices.length - 1];
    const added = choices.length === this.choices.length + 1 && this.choices.every((choice, i) => choice === choices[i]);
    this.surveysWithout = new Map(added ? [[newest.variable, before]] : []);
    this.choices = choices;
    this.survey = choices.length ? this.engine.survey(choices) : this.whole;
    for (const listener of this.listeners) listener(before);
  }
}

/**
 * Tries items all at once and, where that fails, half by half. A finished product has thousands of choices.
 * @template Item
 * @param {Item[]} items @param {(some: Item[]) => boolean} attempt
 */
function halving(items, attempt) {
  if (items.length === 0 || attempt(items) || items.length === 1) return;
  halving(items.slice(0, items.length >> 1), attempt);
  halving(items.slice(items.length >> 1), attempt);
}
