// Finds the edges, groups and rules through which some choices clash, by propagating them.

/**
 * @typedef {object} Statement One of its factors holds.
 * @property {Choice[]} factors
 * @property {string} text
 * @property {boolean} [rule] whether the text is a rule, and not a sentence about the tree
 *
 * @typedef {{statement?: Statement, causes: Inference[], given: boolean}} Inference `given` is set if it rests on a choice.
 */

class Chains {
  /** @param {Model} model @param {Rule[]} rules those of its rules that may be used */
  constructor(model, rules) {
    this.model = model;
    /** @type {Statement[][]} */
    this.about = model.variables.map(() => []);
    /** @type {Statement[]} */
    this.facts = [];
    model.variables.forEach((_, variable) => this.addEdge(variable));
    for (const group of model.space.groups) {
      if (group.min > 0) this.add({ factors: [only(group.parent, ABSENT), ...group.members.map((member) => only(member, PRESENT))], text: model.groupText(group) });
    }
    for (const { clauses = [], text } of rules) {
      for (const clause of clauses) this.add({ factors: clause.map((factor) => model.factor(factor)), text, rule: true });
    }
  }

  /** @param {Statement} statement */
  add(statement) {
    for (const { variable } of statement.factors) this.about[variable].push(statement);
    if (statement.factors.length === 1) this.facts.push(statement);
  }

  /** @param {number} variable */
  addEdge(variable) {
    const { model } = this;
    const { name, parent, mandatory, attribute } = model.variables[variable];
    if (parent < 0) return this.add({ factors: [only(variable, PRESENT)], text: `${name} is the root` });
    const above = model.variables[parent].name;
    if (!attribute) {
      this.add({ factors: [only(variable, ABSENT), only(parent, PRESENT)], text: model.edgeText(variable) });
      if (mandatory) this.add({ factors: [only(parent, ABSENT), only(variable, PRESENT)], text: model.mandatoryText(variable) });
    } else if (attribute.null >= 0) {
      const text = `${name} is ${attribute.labels[attribute.null]} ${attribute.nullOnly ? "just " : ""}when ${above} is absent`;
      this.add({ factors: [only(parent, PRESENT), only(variable, attribute.null)], text });
      if (attribute.nullOnly) this.add({ factors: [only(parent, ABSENT), model.where(variable, (option) => option !== attribute.null)], text });
    }
  }

  /** The statements that bear on a variable, with those of a group that allows one member. @param {number} variable @param {boolean} present */
  statementsOn(variable, present) {
    const group = this.model.groupOf.get(variable);
    if (!present || group?.max !== 1) return this.about[variable];
    const text = this.model.groupText(group);
    const rivals = group.members.filter((member) => member !== variable);
    return [...rivals.map((rival) => ({ factors: [only(variable, ABSENT), only(rival, ABSENT)], text })), ...this.about[variable]];
  }

  /** @param {Choice[]} choices @returns {Statement[] | undefined} in the order of use; nothing if propagation finds no clash */
  between(choices) {
    /** Why each lost option was lost. @type {(Inference | undefined)[][]} */
    const lost = this.model.variables.map(() => []);
    /** @type {number[]} */
    const queue = [];
    /** @param {Choice} factor */
    const isFalse = ({ variable, options }) => options.every((option) => lost[variable][option]);
    /** @param {Choice[]} factors which are false @param {Statement} [statement] @returns {Inference} */
    const inferFrom = (factors, statement) => {
      const causes = [...new Set(factors.flatMap(({ variable, options }) => options.flatMap((option) => lost[variable][option] ?? [])))];
      return { statement, causes, given: !statement || causes.some((cause) => cause.given) };
    };
    /** @param {Choice} factor @param {() => Inference} why */
    const narrow = ({ variable, options }, why) => {
      const kept = new Set(options);
      const going = this.model.where(variable, (option) => !kept.has(option) && !lost[variable][option]).options;
      if (going.length === 0) return;
      const inference = why();
      for (const option of going) lost[variable][option] = inference;
      queue.push(variable);
    };
    /** @param {Statement[]} statements @returns {Inference | undefined} a clash */
    const apply = (statements) => {
      for (const statement of statements) {
        const open = statement.factors.filter((factor) => !isFalse(factor));
        if (open.length === 0) return inferFrom(statement.factors, statement);
        if (open.length === 1) narrow(open[0], () => inferFrom(statement.factors.filter((factor) => factor !== open[0]), statement));
      }
      return undefined;
    };
    const propagate = () => {
      let clash;
      for (let i = 0; i < queue.length && !clash; i++) clash = apply(this.statementsOn(queue[i], Boolean(lost[queue[i]][ABSENT])));
      queue.length = 0;
      return clash;
    };

    let clash = apply(this.facts) ?? propagate();
    for (const choice of choices) {
      if (isFalse(choice)) clash ??= inferFrom([choice]);
      else narrow(choice, () => inferFrom([]));
    }
    clash ??= propagate();
    return clash && statementsBehind(clash);
  }
}

/** Leaves out what the tree says of every product, unless there is nothing else. @param {Inference} clash */
function statementsBehind(clash) {
  const inferences = new Set([clash]);
  for (const inference of inferences) for (const cause of inference.causes) inferences.add(cause);
  const used = [...inferences].reverse();
  const telling = used.filter(({ statement, given }) => statement && (given || statement.rule));
  const statements = (telling.length ? telling : used).flatMap(({ statement }) => statement ?? []);
  return [...new Map(statements.map((statement) => [statement.text, statement])).values()];
}
