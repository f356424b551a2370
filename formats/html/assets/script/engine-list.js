// The engine for a list of products: sets of products, a bit each.

/** @implements {Engine} */
class ListEngine {
  /** @param {Model} model @param {string[]} names @param {Uint32Array} firsts @param {ArrayLike<number>[]} columns as in Products */
  constructor(model, names, firsts, columns) {
    this.model = model;
    this.names = names;
    this.firsts = firsts;
    this.columns = columns;
    this.all = new Uint32Array(this.firsts.length).fill(~0);
    if (this.names.length % 32) this.all[this.all.length - 1] >>>= 32 - (this.names.length % 32);
    /** @type {WeakMap<Choice, Uint32Array>} */
    this.sets = new WeakMap();
    /** By variable, the products of which its column says nothing. @type {Map<number, Uint32Array>} */
    this.unknowns = new Map();
    for (const { variables, unknown } of model.space.columns) {
      if (!unknown) continue;
      const set = new Uint32Array(bytesOf(unknown));
      for (const variable of variables) {
        const { attribute, note } = model.variables[variable];
        if (!note) this.unknowns.set(variable, attribute ? set : set.map((word, i) => word & ~this.columns[variable][i]));
      }
    }
  }

  /** @param {number} product */
  name(product) {
    return this.names[product] || `Configuration ${figure(product + 1)}`;
  }

  /** @param {number} product @param {number} variable */
  option(product, variable) {
    const column = this.columns[variable];
    return this.model.variables[variable].attribute ? column[product] : (column[product >>> 5] >>> product) & 1;
  }

  /** @param {number} product */
  configuration(product) {
    return this.columns.map((_, variable) => this.option(product, variable));
  }

  /** @param {number} product @returns {Specimen} */
  specimen(product) {
    return {
      option: (variable) => this.option(product, variable),
      unknown: (variable) => Boolean(((this.unknowns.get(variable)?.[product >>> 5] ?? 0) >>> product) & 1),
    };
  }

  /** @param {Choice} choice */
  setOf(choice) {
    let set = this.sets.get(choice);
    if (set) return set;
    const column = this.columns[choice.variable];
    const kept = new Uint8Array(this.model.size(choice.variable));
    for (const option of choice.options) kept[option] = 1;
    if (this.model.variables[choice.variable].attribute) {
      set = new Uint32Array(this.all.length);
      for (let product = 0; product < column.length; product++) set[product >>> 5] |= kept[column[product]] << product;
    } else {
      set = this.all.map((all, i) => (-kept[PRESENT] & column[i]) | (-kept[ABSENT] & all & ~column[i]));
    }
    const unknown = choice.known && this.unknowns.get(choice.variable);
    if (unknown) set = set.map((word, i) => word & ~unknown[i]);
    this.sets.set(choice, set);
    return set;
  }

  /** @param {Choice[]} choices */
  matching(choices) {
    const left = this.all.slice();
    for (const choice of choices) {
      const set = this.setOf(choice);
      for (let i = 0; i < left.length; i++) left[i] &= set[i];
    }
    return left;
  }

  /** The products that fit one choice of each clause. @param {Choice[][]} clauses */
  meeting(clauses) {
    const sets = clauses.map((clause) => clause.map((choice) => this.setOf(choice)));
    return this.all.map((all, i) => sets.reduce((word, clause) => word & clause.reduce((some, set) => some | set[i], 0), all));
  }

  /**
   * The products that fit only through an unknown cell, and those that only an unknown cell keeps out;
   * each with the choices that are concerned.
   * @param {Choice[]} choices
   */
  doubts(choices) {
    const open = choices.filter((choice) => !choice.filled && !choice.known && this.unknowns.has(choice.variable));
    const unknownFor = (/** @type {Choice} */ choice) => /** @type {Uint32Array} */ (this.unknowns.get(choice.variable));
    /** @param {Uint32Array} set */
    const among = (set) => ({
      count: countShared(set, set.map((_, i) => open.reduce((some, choice) => some | unknownFor(choice)[i], 0))),
      choices: open.filter((choice) => countShared(set, unknownFor(choice)) > 0),
    });
    const left = this.matching(choices);
    const others = this.matching(choices.filter((choice) => !open.includes(choice)));
    const possible = others.map((word, i) => open.reduce((all, choice) => all & (this.setOf(choice)[i] | unknownFor(choice)[i]), word & ~left[i]));
    return { unsure: among(left), passedOver: among(possible) };
  }

  /** The products that fit. @param {Choice[]} choices */
  products(choices) {
    return membersOf(this.matching(choices));
  }

  /** How many different configurations fit. @param {Choice[]} choices */
  distinct(choices) {
    return countShared(this.matching(choices), this.firsts);
  }

  /** @param {Choice[]} choices */
  allows(choices) {
    return this.matching(choices).some((word) => word !== 0);
  }

  /** @param {Choice[]} choices @param {Prices} prices */
  cheapest(choices, prices) {
    const products = this.products(choices);
    const costs = products.map((product) => this.model.features.reduce((sum, feature) => sum + this.option(product, feature) * prices(feature), 0));
    return products.length ? this.configuration(products[costs.indexOf(costs.reduce((a, b) => Math.min(a, b)))]) : undefined;
  }

  /** @param {Choice[]} choices @returns {Survey} */
  survey(choices) {
    const left = this.matching(choices);
    const products = membersOf(left);
    /** @type {ArrayLike<number>[]} */
    const tallies = [];
    const count = (/** @type {number} */ variable) => {
      const column = this.columns[variable];
      if (!this.model.variables[variable].attribute) {
        const having = countShared(left, column);
        return [products.length - having, having];
      }
      const tally = new Uint32Array(this.model.size(variable));
      for (let i = 0; i < products.length; i++) tally[column[products[i]]]++;
      return tally;
    };
    return {
      total: BigInt(products.length),
      tally: (variable) => (tallies[variable] ??= count(variable)),
      unknown: (variable) => countShared(this.unknowns.get(variable) ?? [], left),
    };
  }
}

/** @param {Model} model @param {Products} products */
function decodedList(model, { names, firsts, columns }) {
  return new ListEngine(model, names, new Uint32Array(bytesOf(firsts)), columns.map((column, variable) => {
    const size = model.size(variable);
    if (!model.variables[variable].attribute || size > 1 << 16) return new Uint32Array(bytesOf(column));
    return size > 1 << 8 ? new Uint16Array(bytesOf(column)) : new Uint8Array(bytesOf(column));
  }));
}

/** @param {Model} model @param {number[][]} configurations distinct ones, each with the option of each variable */
function listOf(model, configurations) {
  const bits = (/** @type {(options: number[]) => number} */ bitOf) => {
    const set = new Uint32Array((configurations.length + 31) >>> 5);
    configurations.forEach((options, i) => (set[i >>> 5] |= bitOf(options) << i));
    return set;
  };
  const columns = model.variables.map(({ attribute }, variable) => (attribute ? configurations.map((options) => options[variable]) : bits((options) => options[variable])));
  return new ListEngine(model, configurations.map(() => ""), bits(() => 1), columns);
}

/** @param {string} base64 */
function bytesOf(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes.buffer;
}

/** @param {Uint32Array} set */
function membersOf(set) {
  const members = [];
  for (let i = 0; i < set.length; i++) {
    for (let word = set[i] | 0; word; word &= word - 1) members.push(32 * i + 31 - Math.clz32(word & -word));
  }
  return members;
}

/** @param {ArrayLike<number>} a @param {ArrayLike<number>} b */
function countShared(a, b) {
  let count = 0;
  for (let i = 0; i < a.length; i++) {
    let word = a[i] & b[i];
    word -= (word >>> 1) & 0x55555555;
    word = (word & 0x33333333) + ((word >>> 2) & 0x33333333);
    count += Math.imul((word + (word >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
  }
  return count;
}
