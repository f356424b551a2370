// The model, as internal/space describes it, and the words for a choice in it.

/**
 * @typedef {object} Attribute
 * @property {string[]} labels
 * @property {Record<number, string>} [highs] the upper end of each option that is a band
 * @property {number} scale how many options, from the first on, rise in order
 * @property {string} [unit]
 * @property {number} null
 * @property {boolean} [nullOnly]
 * @property {boolean} [nullIsNone]
 * @property {boolean} [numeric]
 * @property {Record<number, string>} [cells]
 * @property {boolean} [computed]
 *
 * @typedef {{basis: "given" | "table" | "rows" | "chance", bits?: number, expected?: number}} Evidence
 * @typedef {{name: string, parent: number, mandatory?: boolean, description?: string, evidence?: Evidence, item?: string, note?: boolean, held?: number, attribute?: Attribute}} Variable
 * @typedef {{parent: number, members: number[], min: number, max: number, evidence?: Evidence}} Group
 * @typedef {{variable: number, runs: [number, number][]}} Factor
 * @typedef {{text: string, description?: string, support?: number, clauses?: number[][], premise?: number[][], evidence?: Evidence}} Rule
 * @typedef {{name: string, variables: number[], unknown?: string, twins?: string[]}} Column
 * @typedef {{names: string[], firsts: string, columns: string[]}} Products
 * @typedef {{atoms: number, literals: number[][], circuit?: number[], clauses?: number[][]}} Logic
 * @typedef {{kind: "child" | "mandatory" | "group" | "domain" | "constraint" | "phi", index: number}} Ground
 * @typedef {{subject: number, reason?: Ground[]}} Finding
 * @typedef {{void?: Finding[], dead?: Finding[], falseOptional?: Finding[], redundant?: Finding[], core?: number[], atomicSets?: number[][], explained: number, pruned: boolean}} Analysis
 * @typedef {{variables: Variable[], groups: Group[], factors: Factor[], rules: Rule[], columns: Column[], analysis?: Analysis, products?: Products, logic?: Logic, extras?: number[][]}} Space
 *
 * @typedef {object} Choice A variable takes one of the options.
 * @property {number} variable
 * @property {number[]} options which rise
 * @property {boolean} [known] no product fits whose cell is unknown
 * @property {boolean} [filled] it was made with many others, to finish the product
 */

const ABSENT = 0;
const PRESENT = 1;

class Model {
  /** @param {Space} space */
  constructor(space) {
    this.space = space;
    this.variables = space.variables;
    this.features = span(0, space.variables.filter(({ attribute }) => !attribute).length);
    /** Features and attributes, by the feature that they hang on, the widely held first. @type {number[][]} */
    this.children = space.variables.map(() => []);
    space.variables.forEach(({ parent }, variable) => this.children[parent]?.push(variable));
    for (const children of this.children) children.sort((a, b) => (this.variables[b].held ?? 0) - (this.variables[a].held ?? 0));
    /** @type {Map<number, Column>} */
    this.columnOf = new Map(space.columns.flatMap((column) => column.variables.map((variable) => [variable, column])));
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

  /** Whether an option stands for several numbers. @param {number} variable @param {number} option */
  isBand(variable, option) {
    return Boolean(this.variables[variable].attribute?.highs?.[option]);
  }

  /** The features above a variable, the nearest first. @param {number} variable */
  ancestors(variable) {
    const found = [];
    for (let above = this.variables[variable].parent; above >= 0; above = this.variables[above].parent) found.push(above);
    return found;
  }

  /** The variables as the list has them. @param {(variable: number) => boolean} [shows] if not, neither does what is below it */
  preorder(shows = () => true) {
    const order = [];
    for (const waiting = [0]; waiting.length > 0; ) {
      const variable = /** @type {number} */ (waiting.pop());
      order.push(variable);
      for (const child of this.children[variable].toReversed()) if (shows(child)) waiting.push(child);
    }
    return order;
  }

  /** What a search finds: variables by name, and else by values as they are shown. @param {string} query @returns {Map<number, number[]>} the options, for the latter */
  find(query) {
    const matches = matcher(query);
    const found = new Map();
    for (const variable of query.trim() ? this.preorder() : []) {
      const { name, attribute, item } = this.variables[variable];
      const column = item && this.columnOf.get(variable)?.name;
      const options = attribute && !matches(name) ? this.where(variable, (option) => matches(`${name} ${this.label(variable, option)}`)).options : [];
      if (options.length > 0 || matches(name) || (column && !matches(column) && matches(`${column} ${name}`))) found.set(variable, options);
    }
    return found;
  }

  /** Whether a query is a variable's whole name. @param {number} variable @param {string} query */
  isNamed(variable, query) {
    return this.variables[variable].name.toLowerCase() === query.trim().toLowerCase();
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
    const text = attribute ? `${name}: ${this.values(choice)}` : this.refuses(choice) ? `not ${name}` : name;
    return choice.known ? text + " (known)" : text;
  }

  /** Whether a choice leaves a feature out. @param {Choice} choice */
  refuses({ variable, options }) {
    return !this.variables[variable].attribute && options[0] === ABSENT;
  }

  /** @param {Choice[]} choices */
  describeAll(choices) {
    return inWords(choices.map((choice) => this.describe(choice)), "and", 6);
  }

  /** @param {number} feature */
  edgeText(feature) {
    return `${this.variables[feature].name} needs its parent, ${this.variables[this.variables[feature].parent].name}`;
  }

  /** @param {number} feature */
  mandatoryText(feature) {
    return `${this.variables[feature].name} is mandatory under ${this.variables[this.variables[feature].parent].name}`;
  }

  /** @param {Group} group */
  groupText(group) {
    const names = group.members.map((member) => this.variables[member].name);
    return `${this.variables[group.parent].name} takes ${boundsOf(group)} of ${inWords(names, "and", 4)}`;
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
