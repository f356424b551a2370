// Configurations as the files that "afmsynth list" writes and "afmsynth check" reads.

/**
 * @typedef {{name: string, options: number[]}} Finished The name is empty if it has none.
 * @typedef {{ending: string, type: string}} FileKind
 */

const XML_FILE = { ending: ".xml", type: "application/xml" };
const CSV_FILE = { ending: ".csv", type: "text/csv" };
const JSON_FILE = { ending: ".json", type: "application/json" };

/** @param {string} name @param {FileKind} kind @param {string} text */
function download(name, { ending, type }, text) {
  const link = make("a", "");
  link.href = URL.createObjectURL(new Blob([text], { type }));
  link.download = name.replace(/[^\p{L}\p{N} _+-]+/gu, "-").slice(0, 80) + ending;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/**
 * A band stands for its lowest number, unless a formula computes with the attribute: then that one may not fit.
 * @param {Attribute} attribute @param {number} option
 */
function isUnsettled(attribute, option) {
  return Boolean(attribute.computed && attribute.highs?.[option]);
}

/** @param {Attribute} attribute @param {number} option */
function cellOf(attribute, option) {
  return { text: attribute.cells?.[option] ?? attribute.labels[option], isNumber: Boolean(attribute.numeric) && option < attribute.scale };
}

/** FeatureIDE's configuration, which has no attributes. @param {Model} model @param {Finished} product @returns {string | undefined} nothing if XML cannot hold some name */
function asXml(model, { options }) {
  const features = model.preorder().filter((variable) => !model.variables[variable].attribute);
  if (features.some((feature) => /[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]/.test(model.variables[feature].name))) return undefined;
  const lines = features.map((feature) => {
    const name = model.variables[feature].name.replace(/[&<>"\t\n\r]/g, (sign) => `&#${sign.charCodeAt(0)};`);
    return `\t<feature manual="${options[feature] === PRESENT ? "selected" : "unselected"}" name="${name}"/>\n`;
  });
  return `<?xml version="1.0" encoding="UTF-8"?>\n<configuration>\n${lines.join("")}</configuration>\n`;
}

/** It is put together by hand, so that a number keeps every digit. @param {Model} model @param {Finished} product */
function asJson(model, { name, options }) {
  const [features, attributes] = /** @type {string[][]} */ ([[], []]);
  model.variables.forEach(({ name, attribute }, variable) => {
    const option = options[variable];
    if (!attribute && option === PRESENT) features.push(JSON.stringify(name));
    if (!attribute || (attribute.nullIsNone && option === attribute.null) || isUnsettled(attribute, option)) return;
    const { text, isNumber } = cellOf(attribute, option);
    attributes.push(`${JSON.stringify(name)}: ${isNumber ? text : JSON.stringify(text)}`);
  });
  const block = (/** @type {string[]} */ lines) => (lines.length ? `\n    ${lines.join(",\n    ")}\n  ` : "");
  return `{\n${name && `  "name": ${JSON.stringify(name)},\n`}  "features": [${block(features)}],\n  "attributes": {${block(attributes)}}\n}\n`;
}

/** @param {Model} model @param {Finished[]} products */
function asCsv(model, products) {
  // The root has a column only where a row could otherwise be an empty line.
  const hasOnlyRoot = model.variables.every(({ attribute }, variable) => attribute || variable === 0);
  const variables = span(hasOnlyRoot ? 0 : 1, model.variables.length).filter((variable) => {
    const { attribute } = model.variables[variable];
    return !attribute || !products.some(({ options }) => isUnsettled(attribute, options[variable]));
  });
  /** @type {Set<string>} */
  const taken = new Set();
  const claim = (/** @type {string} */ name, /** @type {string} */ suffix) => {
    while (taken.has(name)) name += suffix;
    taken.add(name);
    return inert(name);
  };
  const header = variables.map((variable) => claim(model.variables[variable].name, " (value)"));
  const named = products.some(({ name }) => name !== "");
  const rows = products.map(({ name, options }) => {
    const cells = variables.map((variable) => {
      const { attribute } = model.variables[variable];
      if (!attribute) return model.label(variable, options[variable]);
      const { text, isNumber } = cellOf(attribute, options[variable]);
      return isNumber ? text : inert(text);
    });
    return named ? [inert(name), ...cells] : cells;
  });
  // A spreadsheet may be set to split at semicolons or tabs too.
  const quoted = (/** @type {string} */ cell) => (/^\s|[",;\t\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
  return [named ? [claim("Product", " name"), ...header] : header, ...rows].map((row) => row.map(quoted).join(",") + "\n").join("");
}

/** Puts an apostrophe before a text that a spreadsheet would run as a formula, as export/listing does. @param {string} text */
function inert(text) {
  return /^'*[-=+@\t\r]/.test(text) ? "'" + text : text;
}
