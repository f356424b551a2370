// A configuration as people read it: a value for each of the table's columns.

/**
 * @typedef {object} Field A column of the table or, without one, a variable with those that are its values.
 * @property {string} name
 * @property {number[]} variables
 * @property {(feature: number) => string | undefined} item what a feature is called, if it is one of the field's values
 * @property {Column} [column]
 *
 * @typedef {{option: (variable: number) => number, unknown?: (variable: number) => boolean}} Specimen A product, or an example.
 */

const UNKNOWN = "unknown";

/** @param {Model} model @param {boolean} byParent whether all children of a feature share a field, and not just a group's @returns {Field[]} */
function fieldsOf(model, byParent) {
  const { variables, space } = model;
  /** @type {Map<Column | number, Field>} */
  const fields = new Map(space.columns.map((column) => [column, { ...column, column, item: (feature) => variables[feature].item }]));
  if (fields.size > 0 && byParent) return [...fields.values()];
  for (const variable of model.preorder().slice(1)) {
    if (model.columnOf.has(variable)) continue;
    const { parent, attribute } = variables[variable];
    const head = !attribute && (byParent || model.groupOf.has(variable)) ? parent : variable;
    const field = fields.get(head) ?? { name: variables[head].name, variables: [], item: (feature) => (feature === head ? undefined : variables[feature].name) };
    field.variables.push(variable);
    fields.set(head, field);
  }
  return [...fields.values()];
}

/** @param {Model} model @param {Field} field @param {Specimen} specimen */
function fieldValue(model, field, { option, unknown }) {
  const isUnknown = field.variables.some((variable) => unknown?.(variable));
  const [values, notes] = /** @type {string[][]} */ ([[], []]);
  let answer = "none";
  for (const variable of field.variables) {
    const { attribute, note } = model.variables[variable];
    const item = attribute ? undefined : field.item(variable);
    if (!attribute && item === undefined) answer = model.label(variable, option(variable));
    else if (item !== undefined) values.push(...(option(variable) === PRESENT ? [item] : []));
    else if (note) notes.push(...(option(variable) === attribute?.null ? [] : [model.label(variable, option(variable))]));
    else if (!isUnknown) values.push(model.label(variable, option(variable)));
  }
  const value = values.join(", ") || (isUnknown || notes.includes(UNKNOWN) ? UNKNOWN : answer);
  const remarks = notes.filter((note) => note !== value);
  // The note of a cell that did not fit its column is all that the cell says.
  return remarks.length === 0 ? value : value === UNKNOWN ? remarks.join(", ") : `${value} (${remarks.join(", ")})`;
}

/** A configuration as "column: value" lines. Without a table, what it lacks is left out. @param {Model} model @param {Specimen} specimen */
function productSheet(model, specimen) {
  const lines = make("dl", "facts");
  /** @type {string[]} */
  const unsaid = [];
  for (const field of fieldsOf(model, true)) {
    const value = fieldValue(model, field, specimen);
    const lacks = (/** @type {number} */ variable) => specimen.option(model.variables[variable].attribute ? model.variables[variable].parent : variable) === ABSENT;
    if (value === UNKNOWN && field.variables.some((variable) => specimen.unknown?.(variable))) unsaid.push(field.name);
    else if (field.column || !field.variables.every(lacks)) lines.append(make("div", "", make("dt", "", field.name), make("dd", "", value)));
  }
  if (!lines.hasChildNodes() && unsaid.length === 0) return make("p", "faint", `${model.variables[0].name} alone.`);
  const rest = make("details", "unsaid", make("summary", "", `The table says nothing in ${counted(unsaid.length, "column")}`), make("p", "faint", unsaid.join(" · ")));
  return make("div", "", lines, unsaid.length ? rest : "");
}

/** Opens one of the listed products above the page. @param {Configurator} configurator @param {ListEngine} engine @param {number} product */
function openProduct(configurator, engine, product) {
  const dialog = /** @type {HTMLDialogElement} */ (byId("product"));
  const take = () => {
    dialog.close();
    configurator.take(engine.configuration(product));
  };
  const sheet = Object.assign(make("div", "sheet", productSheet(configurator.model, engine.specimen(product))), { tabIndex: 0 });
  const close = Object.assign(button("", () => dialog.close(), "Close"), { autofocus: true });
  dialog.ariaLabel = engine.name(product);
  dialog.replaceChildren(make("div", "toolbar", make("h3", "", engine.name(product)), button("take", take, "Take this one"), close), sheet);
  dialog.onclick = (event) => event.target === dialog && dialog.close();
  dialog.showModal();
}

/** A product's name, which opens it. @param {Configurator} configurator @param {ListEngine} engine @param {number} product */
function productLink(configurator, engine, product) {
  const link = button("link", () => openProduct(configurator, engine, product), engine.name(product));
  link.title = engine.name(product);
  link.dataset.key = String(product);
  return link;
}
