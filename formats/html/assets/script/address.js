// The choices in the page's address, by name, so that a link outlives a new version of the model:
// #GPL=yes&WYSIWYG=no&Language:PHP,Perl&Price:10/40

/** Ends a choice that no product fits whose cell is unknown. */
const KNOWN_MARK = ";known";
/** Stands before the choices that finished the product. An undecided feature that they do not name is absent. */
const REST_MARK = "rest";

/** @param {Model} model @param {Choice} choice */
function writeChoice(model, choice) {
  const { name, attribute } = model.variables[choice.variable];
  const spelt = (/** @type {number} */ option) => encodeURIComponent(attribute?.labels[option] ?? model.label(choice.variable, option));
  const runs = model.runs(choice).map((run) => [...new Set(run)].map(spelt).join("/"));
  return encodeURIComponent(name) + (attribute ? ":" : "=") + runs.join(",") + (choice.known ? KNOWN_MARK : "");
}

/** The page's address with the choices. @param {Configurator} configurator */
function linkTo(configurator) {
  const { model, choices } = configurator;
  const own = choices.filter((choice) => !choice.filled);
  const isFinished = own.length < choices.length && configurator.undecided().every((variable) => model.variables[variable].attribute);
  const write = (/** @type {Choice[]} */ some) => some.map((choice) => writeChoice(model, choice));
  const parts = isFinished ? [...write(own), REST_MARK, ...write(restToName(configurator))] : write(choices);
  return location.href.split("#")[0] + (parts.length ? "#" + parts.join("&") : "");
}

/** The values that finished the product, and the features that it has beyond the user's own and those of all. @param {Configurator} configurator */
function restToName({ model, choices, survey, whole }) {
  const own = new Set(choices.filter((choice) => !choice.filled).map(({ variable }) => variable));
  const present = model.features.filter((feature) => !own.has(feature) && survey.tally(feature)[PRESENT] && whole.tally(feature)[ABSENT]);
  return [...present.map((feature) => only(feature, PRESENT)), ...choices.filter(({ filled, variable }) => filled && model.variables[variable].attribute)];
}

/** @param {Model} model @param {string} part @returns {Choice | undefined} nothing if the model has no such choice */
function readChoice(model, part) {
  const known = part.endsWith(KNOWN_MARK);
  const [, spelt, sign, values] = /^([^=:]*)([=:])(.*)$/.exec(known ? part.slice(0, -KNOWN_MARK.length) : part) ?? [];
  if (!sign) return undefined;
  const name = decoded(spelt);
  const variable = model.variables.findIndex((v) => v.name === name && Boolean(v.attribute) === (sign === ":"));
  if (variable < 0) return undefined;
  const labels = model.variables[variable].attribute?.labels ?? ["no", "yes"];
  const runs = values.split(",").map((run) => run.split("/").map((label) => labels.indexOf(decoded(label))));
  if (runs.flat().includes(-1)) return undefined;
  const choice = model.where(variable, (option) => runs.some(([first, last = first]) => first <= option && option <= last));
  return sign === ":" || choice.options.length === 1 ? { ...choice, known } : undefined;
}

/** @param {string} text */
function decoded(text) {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** Leaves out every feature that can be, after the named choices. @param {Configurator} configurator @param {Choice[]} named @param {(Choice | undefined)[]} own */
function withRest(configurator, named, own) {
  const absent = configurator.model.features.filter((feature) => configurator.whole.tally(feature)[ABSENT] && !named.some(({ variable }) => variable === feature));
  const rest = configurator.fitting([...named, ...absent.map((feature) => only(feature, ABSENT))]).filter((choice) => !own.includes(choice));
  const [single, wide] = [rest.filter(({ options }) => options.length === 1), rest.filter(({ options }) => options.length > 1)];
  return configurator.settling([...named.filter((choice) => own.includes(choice)), ...wide], single.map((choice) => ({ ...choice, filled: true })));
}

/** Takes the choices from the address, and keeps the two alike from then on. @param {Configurator} configurator @param {Notice} notice */
function followAddress(configurator, notice) {
  const { model } = configurator;
  const read = () => {
    const all = location.hash.slice(1).split("&").filter(Boolean);
    const restAt = all.indexOf(REST_MARK);
    const parts = all.filter((part) => part !== REST_MARK);
    const wishes = parts.map((part) => readChoice(model, part));
    const kept = configurator.fitting(wishes.filter((wish) => wish !== undefined));
    configurator.step(restAt < 0 ? kept : withRest(configurator, kept, wishes.slice(0, restAt)));
    const dropped = parts.filter((_, i) => !kept.some((choice) => choice === wishes[i]));
    if (dropped.length) notice.warn(`Left out of the address, as no ${model.noun} fits: ${inWords(dropped.map(decoded), "and", 5)}.`);
  };
  configurator.listeners.push(() => {
    try {
      history.replaceState(null, "", linkTo(configurator));
    } catch {
      // A sandboxed frame has no address to keep, and some browsers ration changes to it.
    }
  });
  addEventListener("hashchange", read);
  read();
}
