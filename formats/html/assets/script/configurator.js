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

  /** Choices that together rule a wish out, none of which can be spared. @param {Choice} wish */
  blame(wish) {
    let blamed = this.without(wish.variable);
    for (const choice of [...blamed].reverse()) {
      const rest = blamed.filter((other) => other !== choice);
      if (this.engine.allows([...rest, wish]) === false) blamed = rest;
    }
    return blamed;
  }

  /** Keeps each wish that fits with those kept before it. @param {Choice[]} wishes */
  fitting(wishes) {
    /** @type {Choice[]} */
    const kept = [];
    for (const wish of wishes) {
      if (!kept.some((choice) => choice.variable === wish.variable) && this.engine.allows([...kept, wish])) kept.push(wish);
    }
    return kept;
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
    return allowed;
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
