// What the configurator asks of the three engines, and which of them a page has.

/**
 * @typedef {object} Survey What is left under some choices.
 * @property {bigint | null} total products, or null if they cannot be counted
 * @property {(variable: number) => ArrayLike<number>} tally by option: 0 if it is impossible; else 1, or from a list its products
 * @property {(variable: number) => number} [unknown] for how many products the table does not say
 * @property {boolean} [partial] time ran out, so some options that count as possible may not be
 *
 * @typedef {(feature: number) => number} Prices What it costs to have each feature. A price may be negative.
 *
 * @typedef {object} Engine
 * @property {(choices: Choice[]) => Survey} survey
 * @property {(choices: Choice[]) => boolean | undefined} allows undefined if time ran out
 * @property {(choices: Choice[], prices: Prices) => number[] | undefined} cheapest the option of each variable in the
 *   cheapest configuration; a solver gives just a cheap one
 */

/** @param {Model} model @returns {Engine} */
function engineFor(model) {
  const { products, logic } = model.space;
  if (products) return decodedList(model, products);
  if (!logic) throw new Error("the page has neither products nor logic");
  return logic.circuit ? new CircuitEngine(model, logic, logic.circuit) : new SolverEngine(model, logic, logic.clauses ?? []);
}

/** The literals that some choices make true. @param {Logic} logic @param {Choice[]} choices */
function assumptionsOf(logic, choices) {
  return choices.flatMap(({ variable, options }) => {
    if (options.length === 1) return [logic.literals[variable][options[0]]];
    const kept = new Set(options);
    return logic.literals[variable].filter((_, option) => !kept.has(option)).map((literal) => -literal);
  });
}

/** A literal's place in an array. That of its negation differs in the last bit. @param {number} literal */
function slotOf(literal) {
  return literal > 0 ? 2 * literal : 1 - 2 * literal;
}

/** @param {Logic} logic @param {Uint8Array} holds by slot @returns {number[]} each variable's option in a solution */
function optionsIn(logic, holds) {
  return logic.literals.map((literals) => literals.findIndex((literal) => holds[slotOf(literal)]));
}
