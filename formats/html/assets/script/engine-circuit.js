// The engine for a model that was compiled to a smooth d-DNNF: one pass up the circuit says what
// can still be true, and one pass down which literals take part.

/** @typedef {{choice: boolean, literals: number[], free: number[], children: number[]}} Gate Literals and free atoms are slots. */

/** @implements {Engine} */
class CircuitEngine {
  /** @param {Model} model @param {Logic} logic @param {number[]} numbers */
  constructor(model, logic, numbers) {
    this.model = model;
    this.logic = logic;
    /** @type {Gate[]} */
    this.gates = [];
    let at = 0;
    const list = () => numbers.slice(at + 1, (at += numbers[at] + 1));
    while (at < numbers.length) {
      this.gates.push({ choice: numbers[at++] === 1, literals: list().map(slotOf), free: list().map(slotOf), children: list() });
    }
  }

  /** Which slots the choices forbid, and which gates can be true all the same. @param {Choice[]} choices */
  rise(choices) {
    const banned = new Uint8Array(2 * this.logic.atoms + 2);
    const alive = new Uint8Array(this.gates.length);
    for (const literal of assumptionsOf(this.logic, choices)) {
      if (banned[slotOf(literal)]) return { banned, alive };
      banned[slotOf(-literal)] = 1;
    }
    for (let i = 0; i < alive.length; i++) {
      const { choice, literals, children } = this.gates[i];
      let holds = choice ? 0 : 1;
      for (let j = 0; j < literals.length && holds; j++) holds = banned[literals[j]] ^ 1;
      for (let j = 0; j < children.length && holds !== +choice; j++) holds = alive[children[j]];
      alive[i] = holds;
    }
    return { banned, alive };
  }

  /** The gates and slots of all solutions. @param {Choice[]} choices */
  descend(choices) {
    const { banned, alive } = this.rise(choices);
    const reached = new Uint8Array(alive.length);
    const holds = new Uint8Array(banned.length);
    reached[alive.length - 1] = alive[alive.length - 1];
    for (let i = alive.length - 1; i >= 0; i--) {
      if (!reached[i]) continue;
      const { literals, free, children } = this.gates[i];
      for (const slot of literals) holds[slot] = 1;
      for (const slot of free) {
        holds[slot ^ 1] |= banned[slot ^ 1] ^ 1;
        holds[slot] |= banned[slot] ^ 1;
      }
      for (const child of children) reached[child] |= alive[child];
    }
    return { banned, reached, holds };
  }

  /** @param {Choice[]} choices */
  allows(choices) {
    return this.rise(choices).alive.at(-1) === 1;
  }

  /** @param {Choice[]} choices @param {Prices} prices */
  cheapest(choices, prices) {
    const { banned, alive } = this.rise(choices);
    if (!alive.at(-1)) return undefined;
    const price = Float64Array.from(banned, (isBanned) => (isBanned ? Infinity : 0));
    for (const feature of this.model.features) price[slotOf(this.logic.literals[feature][PRESENT])] += prices(feature);
    const cost = new Float64Array(alive.length).fill(Infinity);
    /** The slots and the children of a gate's cheapest solution. @param {Gate} gate */
    const partsOf = ({ choice, literals, free, children }) => ({
      slots: literals.concat(free.map((slot) => (price[slot] < price[slot ^ 1] ? slot : slot ^ 1))),
      gates: choice ? [children.reduce((best, child) => (cost[child] < cost[best] ? child : best))] : children,
    });
    this.gates.forEach((gate, i) => {
      if (!alive[i]) return;
      const { slots, gates } = partsOf(gate);
      cost[i] = slots.reduce((sum, slot) => sum + price[slot], 0) + gates.reduce((sum, child) => sum + cost[child], 0);
    });
    const holds = new Uint8Array(banned.length);
    const reached = new Set([alive.length - 1]);
    for (const i of reached) {
      const { slots, gates } = partsOf(this.gates[i]);
      for (const slot of slots) holds[slot] = 1;
      for (const child of gates) reached.add(child);
    }
    return optionsIn(this.logic, holds);
  }

  /** How many solutions each gate has. @param {{banned: Uint8Array, reached: Uint8Array}} descent @returns {bigint[]} */
  count({ banned, reached }) {
    const counts = new Array(reached.length).fill(0n);
    this.gates.forEach(({ choice, free, children }, i) => {
      if (!reached[i]) return;
      let open = 0;
      for (const slot of free) open += 1 - (banned[slot] | banned[slot ^ 1]);
      let n = choice ? 0n : open ? 1n << BigInt(open) : 1n;
      for (const child of children) n = choice ? n + counts[child] : n === 1n ? counts[child] : n * counts[child];
      counts[i] = n;
    });
    return counts;
  }

  /** The configurations that fit, which must be few. Those that differ only within bands are one. @param {Choice[]} choices */
  list(choices) {
    const descent = this.descend(choices);
    const { banned } = descent;
    const counts = this.count(descent).map(Number);
    const root = counts.length - 1;
    const configurations = span(0, counts[root]).map((wanted) => {
      const holds = new Uint8Array(banned.length);
      // A gate's solutions are numbered: a choice's child by child, and a conjunction's with a digit for each part.
      const waiting = [[root, wanted]];
      for (let [i, rank] of waiting) {
        const { choice, literals, free, children } = this.gates[i];
        const digit = (/** @type {number} */ base) => {
          const last = rank % base;
          rank = (rank - last) / base;
          return last;
        };
        for (const slot of literals) holds[slot] = 1;
        for (const slot of free) holds[slot ^ (banned[slot] | banned[slot ^ 1] ? banned[slot] : digit(2))] = 1;
        for (const child of children) {
          if (!choice) waiting.push([child, digit(counts[child])]);
          else if (rank >= 0 && (rank -= counts[child]) < 0) waiting.push([child, rank + counts[child]]);
        }
      }
      return optionsIn(this.logic, holds);
    });
    return listOf(this.model, [...new Map(configurations.map((options) => [options.join(), options])).values()]);
  }

  /** @param {Choice[]} choices @returns {Survey} */
  survey(choices) {
    const descent = this.descend(choices);
    const { holds } = descent;
    const count = () => this.count(descent)[this.gates.length - 1];
    /** @type {bigint | undefined} */
    let total;
    return {
      get total() {
        return (total ??= count());
      },
      tally: (variable) => this.logic.literals[variable].map((literal) => holds[slotOf(literal)]),
    };
  }
}
