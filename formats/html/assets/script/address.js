// The choices in the page's address, by name, so that a link outlives a new version of the model:
// #GPL=yes&WYSIWYG=no&Language:PHP,Perl&Price:10/40

/** @param {Model} model @param {Choice[]} choices */
function writeAddress(model, choices) {
  const parts = choices.map((choice) => {
    const { name, attribute } = model.variables[choice.variable];
    if (!attribute) return `${encodeURIComponent(name)}=${model.label(choice.variable, choice.options[0])}`;
    const runs = model.runs(choice).map((run) => [...new Set(run)].map((option) => encodeURIComponent(attribute.labels[option])).join("/"));
    return `${encodeURIComponent(name)}:${runs.join(",")}`;
  });
  return parts.join("&");
}

/** @param {Model} model @param {string} part @returns {Choice | undefined} nothing if the model has no such choice */
function readChoice(model, part) {
  const [, spelt, sign, values] = /^([^=:]*)([=:])(.*)$/.exec(part) ?? [];
  if (!sign) return undefined;
  const name = decoded(spelt);
  const variable = model.variables.findIndex((v) => v.name === name && Boolean(v.attribute) === (sign === ":"));
  if (variable < 0) return undefined;
  const labels = model.variables[variable].attribute?.labels ?? ["no", "yes"];
  const runs = values.split(",").map((run) => run.split("/").map((label) => labels.indexOf(decoded(label))));
  if (runs.flat().includes(-1)) return undefined;
  const choice = model.where(variable, (option) => runs.some(([first, last = first]) => first <= option && option <= last));
  return sign === ":" || choice.options.length === 1 ? choice : undefined;
}

/** @param {string} text */
function decoded(text) {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** Takes the choices from the address, and keeps the two alike from then on. @param {Configurator} configurator @param {Notice} notice */
function followAddress(configurator, notice) {
  const { model } = configurator;
  const read = () => {
    const parts = location.hash.slice(1).split("&").filter(Boolean);
    const wishes = parts.map((part) => readChoice(model, part));
    const kept = configurator.fitting(wishes.filter((wish) => wish !== undefined));
    configurator.step(kept);
    const dropped = parts.filter((_, i) => !kept.some((choice) => choice === wishes[i]));
    if (dropped.length) notice.warn(`Left out of the address, as no ${model.noun} fits: ${inWords(dropped.map(decoded), "and", 5)}.`);
  };
  configurator.listeners.push(() => {
    const fragment = writeAddress(model, configurator.choices);
    try {
      history.replaceState(null, "", location.href.split("#")[0] + (fragment && "#" + fragment));
    } catch {
      // A sandboxed frame has no address to keep, and some browsers ration changes to it.
    }
  });
  addEventListener("hashchange", read);
  read();
}
