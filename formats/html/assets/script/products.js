// The products that are left, side by side in what they still differ in.

const PRODUCTS_PAGE = 30;
const MOST_COLUMNS = 10;

class ProductsView {
  /** @param {Configurator} configurator */
  constructor(configurator) {
    this.configurator = configurator;
    this.model = configurator.model;
    this.sheet = byId("product-sheet");
    this.search = searchBox("product-search", () => this.update());
    this.search.hidden = !this.model.named;
  }

  update() {
    const { engine, choices } = this.configurator;
    if (engine instanceof ListEngine) return this.showList(engine);
    const example = engine.example(choices);
    setText(byId("product-note"), example ? "There are too many configurations to list. This is one that fits your choices." : "No configuration was found.");
    this.sheet.replaceChildren(example ? this.spell(example) : "");
  }

  /** @param {ListEngine} engine */
  showList(engine) {
    const matches = matcher(this.search.value);
    const products = engine.products(this.configurator.choices).filter((product) => !this.search.value || matches(engine.name(product)));
    const differing = this.differing();
    const columns = differing.slice(0, MOST_COLUMNS);
    const scope = differing.length > columns.length ? "the main things" : "what";
    setText(byId("product-note"), counted(products.length, this.model.noun) + (columns.length ? `, and ${scope} they still differ in. A name opens the rest.` : ""));
    const body = make("tbody", "");
    fillPaged(body, products, PRODUCTS_PAGE, (product) => this.row(engine, product, columns));
    const headings = ["Name", ...columns.map(([variable]) => this.headingOf(variable, columns))];
    this.sheet.replaceChildren(make("table", "products", make("thead", "", make("tr", "", ...headings.map((text) => cell("th", text)))), body));
    if (products.length === 1) body.querySelector("button")?.click();
  }

  /** Columns of variables that are not yet fixed, those that tell most products apart first. A feature's children share one if they are all alternatives. */
  differing() {
    const { survey } = this.configurator;
    const { space, children, variables } = this.model;
    const shared = new Set(space.groups.filter(({ parent, members, max }) => max === 1 && members.length === children[parent].filter((child) => !variables[child].attribute).length));
    /** @type {Map<Group | number, {variables: number[], worth: number}>} */
    const columns = new Map();
    variables.forEach(({ mandatory }, variable) => {
      const tally = survey.tally(variable);
      let [total, commonest] = [0, 0];
      for (let option = 0; option < tally.length; option++) [total, commonest] = [total + tally[option], Math.max(commonest, tally[option])];
      if (commonest === total || mandatory) return;
      const group = this.model.groupOf.get(variable);
      const key = group && shared.has(group) ? group : variable;
      const column = columns.get(key) ?? { variables: [], worth: 0 };
      column.variables.push(variable);
      column.worth += total - commonest;
      columns.set(key, column);
    });
    const all = [...columns.values()];
    const best = new Set([...all].sort((a, b) => b.worth - a.worth).slice(0, MOST_COLUMNS));
    return [...all.filter((column) => best.has(column)), ...all.filter((column) => !best.has(column))].map((column) => column.variables);
  }

  /** @param {number} variable the first of its column @param {number[][]} columns */
  headingOf(variable, columns) {
    const { name, parent } = this.model.variables[variable];
    return columns.some((column) => column[0] === variable && column.length > 1) ? this.model.variables[parent].name : name;
  }

  /** @param {ListEngine} engine @param {number} product @param {number[][]} columns */
  row(engine, product, columns) {
    const { model } = this;
    const cells = columns.map((column) => {
      const [first] = column;
      if (column.length > 1) return cell("td", model.variables[column.find((member) => engine.option(product, member)) ?? -1]?.name ?? "–");
      const option = engine.option(product, first);
      return cell("td", model.variables[first].attribute ? model.label(first, option) : option ? "✓" : "–");
    });
    const whole = make("td", "");
    whole.colSpan = columns.length + 1;
    const details = make("tr", "whole", whole);
    const name = button("link", () => {
      name.ariaExpanded = String(!details.isConnected);
      if (details.isConnected) return details.remove();
      whole.replaceChildren(this.spell(engine.configuration(product)));
      row.after(details);
    }, engine.name(product));
    Object.assign(name, { ariaExpanded: "false", title: engine.name(product) });
    const row = make("tr", "", make("th", "", name), ...cells);
    return row;
  }

  /** @param {number[]} options by variable */
  spell(options) {
    const { model } = this;
    const had = span(1, options.length).filter((variable) => {
      const { attribute, parent } = model.variables[variable];
      return attribute ? options[parent] === PRESENT && options[variable] !== attribute.null : options[variable] === PRESENT;
    });
    const list = make("ul", "tags");
    fillPaged(list, had, 500, (variable) => make("li", model.variables[variable].attribute ? "value" : "", model.describe(only(variable, options[variable]))));
    return list;
  }
}

/** @param {"th" | "td"} tag @param {string} text */
function cell(tag, text) {
  return Object.assign(make(tag, "", text), { title: text });
}
