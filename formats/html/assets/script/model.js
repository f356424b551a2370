// The model, as internal/space describes it, and the words for a choice in it.

/**
 * @typedef {object} Attribute
 * @property {string[]} labels
 * @property {Record<number, string>} [highs] the upper end of each option that is a band
 * @property {number} scale how many options, from the first on, rise in order
 * @property {string} [unit]
 * @property {number} null
 * @property {boolean} [nullOnly]
 *
 * @typedef {{name: string, parent: number, mandatory?: boolean, description?: string, attribute?: Attribute}} Variable
 * @typedef {{parent: number, members: number[], min: number, max: number}} Group
 * @typedef {{variable: number, runs: [number, number][]}} Factor
 * @typedef {{text: string, description?: string, support?: number, clauses?: number[][], premise?: number}} Rule
 * @typedef {{names: string[], firsts: string, columns: string[]}} Products
 * @typedef {{atoms: number, literals: number[][], circuit?: number[], clauses?: number[][]}} Logic
 * @typedef {{variables: Variable[], groups: Group[], factors: Factor[], rules: Rule[], products?: Products, logic?: Logic}} Space
 *
 * @typedef {{variable: number, options: number[]}} Choice A variable takes one of the options, which rise.
 */

const ABSENT = 0;
const PRESENT = 1;

class Model {
  /** @param {Space} space */
  constructor(space) {
    this.space = space;
    this.variables = space.variables;
    /** Features and then attributes, by the feature that they hang on. @type {number[][]} */
    this.children = space.variables.map(() => []);
    space.variables.forEach(({ parent }, variable) => this.children[parent]?.push(variable));
    /** @type {Map<number, Group>} */
    this.groupOf = new Map();
    for (const group of space.groups) for (const member of group.members) this.groupOf.set(member, group);
    /** @type {Choice[]} */
    this.factorChoices = [];
    this.named = space.products?.names.some((name) => name !== "") ?? false;
    this.noun = this.named ? "product" : "configuration";
  }

  /** @param {number} variable */
  size(variable) {
    return this.variables[variable].attribute?.labels.length ?? 2;
  }

  /** @param {number} variable @param {(option: number) => boolean} test @returns {Choice} */
  where(variable, test) {
    const options = [];
    for (let option = 0, size = this.size(variable); option < size; option++) if (test(option)) options.push(option);
    return { variable, options };
  }

  /** @param {number} index into the space's factors @returns {Choice} */
  factor(index) {
    const { variable, runs } = this.space.factors[index];
    return (this.factorChoices[index] ??= { variable, options: runs.flatMap(([from, to]) => span(from, to)) });
  }

  /** The features above a variable, the nearest first. @param {number} variable */
  ancestors(variable) {
    const found = [];
    for (let above = this.variables[variable].parent; above >= 0; above = this.variables[above].parent) found.push(above);
    return found;
  }

  /** One option, or a run of them, in words. @param {number} variable @param {number} first @param {number} last */
  label(variable, first, last = first) {
    const attribute = this.variables[variable].attribute;
    if (!attribute) return first === PRESENT ? "yes" : "no";
    const low = attribute.labels[first];
    const high = attribute.highs?.[last] ?? attribute.labels[last];
    const unit = attribute.unit && first < attribute.scale ? " " + attribute.unit : "";
    return (low === high ? low : `${low} to ${high}`) + unit;
  }

  /** A choice's options as first and last of each run: three or more neighbours on the scale, or else one. @param {Choice} choice */
  runs({ variable, options }) {
    const scale = this.variables[variable].attribute?.scale ?? 0;
    /** @type {[number, number][]} */
    const runs = [];
    for (let start = 0, end = 1; start < options.length; start = end++) {
      while (options[end] === options[end - 1] + 1 && options[end] < scale) end++;
      if (end - start === 2) end--;
      runs.push([options[start], options[end - 1]]);
    }
    return runs;
  }

  /** @param {Choice} choice */
  values(choice) {
    return inWords(this.runs(choice).map(([first, last]) => this.label(choice.variable, first, last)), "or", 4);
  }

  /** @param {Choice} choice */
  describe(choice) {
    const { name, attribute } = this.variables[choice.variable];
    if (attribute) return `${name}: ${this.values(choice)}`;
    return choice.options[0] === PRESENT ? name : `not ${name}`;
  }

  /** @param {Choice[]} choices */
  describeAll(choices) {
    return inWords(choices.map((choice) => this.describe(choice)), "and", 6);
  }
}

/** How many of its members a group takes, in words. @param {Group} group */
function boundsOf({ members, min, max }) {
  if (min === max) return `exactly ${min}`;
  if (max >= members.length) return min === 0 ? "any" : `at least ${min}`;
  return min === 0 ? `at most ${max}` : `${min} to ${max}`;
}

/** @param {number} variable @param {number} option @returns {Choice} */
function only(variable, option) {
  return { variable, options: [option] };
}

/** The whole numbers from one to before another. @param {number} from @param {number} to */
function span(from, to) {
  const numbers = [];
  for (let n = from; n < to; n++) numbers.push(n);
  return numbers;
}
