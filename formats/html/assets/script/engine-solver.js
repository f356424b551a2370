// The engine for a model that is too big to count: an option is possible if the solver finds a solution with it.

const SURVEY_MILLISECONDS = 400;
const SOLVE_MILLISECONDS = 4000;
const MOST_SOLUTIONS_KEPT = 400;

/** @implements {Engine} */
class SolverEngine {
  /** @param {Model} model @param {Logic} logic @param {number[][]} clauses */
  constructor(model, logic, clauses) {
    this.model = model;
    this.logic = logic;
    this.solver = new Solver(logic.atoms, clauses.map((clause) => clause.map(slotOf)));
    this.slots = [...new Set(logic.literals.flat().map(slotOf))];
    /** Solutions found before, by slot. Many still fit after the next choice. @type {Uint8Array[]} */
    this.solutions = [];
  }

  /** @param {number[]} assumed slots @param {number} deadline @returns {Uint8Array | false | undefined} */
  solve(assumed, deadline) {
    const solution = this.solver.solve(assumed, deadline);
    if (solution && this.solutions.push(solution) > MOST_SOLUTIONS_KEPT) this.solutions.shift();
    return solution;
  }

  /** @param {Choice[]} choices */
  find(choices) {
    const assumed = assumptionsOf(this.logic, choices).map(slotOf);
    const known = this.solutions.find((solution) => assumed.every((slot) => solution[slot]));
    return known ?? this.solve(assumed, performance.now() + SOLVE_MILLISECONDS);
  }

  /** @param {Choice[]} choices */
  allows(choices) {
    const solution = this.find(choices);
    return solution && true;
  }

  /** @param {Choice[]} choices @param {Prices} prices */
  cheapest(choices, prices) {
    const assumed = assumptionsOf(this.logic, choices).map(slotOf);
    this.solver.implied(assumed);
    this.solver.prefer(this.model.features.map((feature) => slotOf(this.logic.literals[feature][prices(feature) < 0 ? PRESENT : ABSENT])));
    const solution = this.solve(assumed, performance.now() + SOLVE_MILLISECONDS);
    return solution ? optionsIn(this.logic, solution) : undefined;
  }

  /** @param {Choice[]} choices @returns {Survey} */
  survey(choices) {
    const assumed = assumptionsOf(this.logic, choices).map(slotOf);
    const deadline = performance.now() + SURVEY_MILLISECONDS;
    const implied = this.solver.implied(assumed);
    const impossible = new Set(this.slots.filter((slot) => !implied || implied[slot ^ 1]));
    let unseen = this.slots.filter((slot) => !impossible.has(slot));
    const see = (/** @type {Uint8Array} */ solution) => (unseen = unseen.filter((slot) => !solution[slot]));
    this.solutions.filter((solution) => assumed.every((slot) => solution[slot])).forEach(see);
    while (unseen.length > 0 && performance.now() < deadline) {
      const wanted = unseen[unseen.length - 1];
      this.solver.prefer(unseen);
      const solution = this.solve([...assumed, wanted], deadline);
      if (solution) see(solution);
      if (solution === false) impossible.add(/** @type {number} */ (unseen.pop()));
    }
    return {
      total: null,
      partial: unseen.length > 0,
      tally: (variable) => this.logic.literals[variable].map((literal) => (impossible.has(slotOf(literal)) ? 0 : 1)),
    };
  }
}
