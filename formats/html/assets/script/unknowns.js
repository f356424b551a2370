// Telling "no" from "the table does not say", in words.

/** How a feature stands among the products that are left. @param {Survey} survey @param {number} feature @param {string} noun */
function answersInWords(survey, feature, noun) {
  const [tally, unknown] = [survey.tally(feature), survey.unknown?.(feature) ?? 0];
  if (unknown === 0) return counted(tally[PRESENT], noun);
  const counts = { yes: tally[PRESENT], no: tally[ABSENT] - unknown, unknown };
  return Object.entries(counts).flatMap(([answer, n]) => (n ? `${figure(n)} ${answer}` : [])).join(" · ");
}

/** Says for which products the table leaves a choice open, and which twin column the newest choice passes over. @param {Configurator} configurator */
function doubtsInWords(configurator) {
  const { engine, model, choices, survey } = configurator;
  if (!(engine instanceof ListEngine)) return [];
  const { unsure, passedOver } = engine.doubts(choices);
  const columnsOf = (/** @type {Choice[]} */ some) => inWords([...new Set(some.map(({ variable }) => model.columnOf.get(variable)?.name ?? ""))], "or", 3);
  const sure = Number(survey.total) - unsure.count;
  /** @type {(Node | string)[]} */
  const parts = [];
  if (unsure.count) parts.push(`${figure(sure)} for certain; for ${figure(unsure.count)}, ${columnsOf(unsure.choices)} is unknown. `);
  if (unsure.count && sure) {
    const narrowed = choices.map((choice) => (unsure.choices.includes(choice) ? { ...choice, known: true } : choice));
    parts.push(button("link known-only", () => configurator.step(narrowed), "Leave those out"), ". ");
  }
  if (passedOver.count) parts.push(`${figure(passedOver.count)} more might fit: their ${columnsOf(passedOver.choices)} is unknown. `);
  const newest = choices.at(-1);
  const twins = newest && !newest.filled && model.columnOf.get(newest.variable)?.twins;
  if (twins) parts.push(`See also the twin column ${inWords(twins, "and", 3)}.`);
  return parts.length ? [make("p", "doubts", ...parts)] : [];
}

/** Why the table has no product for a wish. @param {Model} model @param {ListEngine} engine @param {Choice[]} blamed @param {Choice} wish */
function plainReason(model, engine, blamed, wish) {
  const survey = engine.survey(blamed);
  const [total, unknown] = [Number(survey.total), survey.unknown?.(wish.variable) ?? 0];
  const traits = blamed.map((choice) => (model.refuses(choice) ? `without ${model.variables[choice.variable].name}` : `with ${model.describe(choice)}`));
  const subject = [model.noun, inWords(traits, "and", 6)].join(" ").trim();
  if (model.refuses(wish)) return `Every ${subject} has it (${figure(total)} of ${figure(total)}).`;
  if (unknown === 0) return `No ${subject} has it (0 of ${figure(total)}).`;
  const answers = unknown === total ? `nothing for ${total === 1 ? "the one" : "all " + figure(total)}` : `${model.variables[wish.variable].attribute ? "otherwise" : "no"} for ${figure(total - unknown)}, and nothing for ${figure(unknown)}`;
  return `No ${subject} is known to have it: the table says ${answers}.`;
}
