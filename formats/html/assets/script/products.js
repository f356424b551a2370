// The products that are left, side by side in what was chosen and in what they still differ in.

const PRODUCTS_PAGE = 30;
const MOST_COLUMNS = 10;
/** How few configurations must be left for a circuit to list them. */
const MOST_LISTED = 500;

class ProductsView {
  /** @param {Configurator} configurator */
  constructor(configurator) {
    this.configurator = configurator;
    this.model = configurator.model;
    /** A list with at least those that are left, unless they are too many. */
    this.engine = listOf(this.model, []);
    this.fields = fieldsOf(this.model, false);
    /** @type {Field} */
    this.nameField = { name: "Name", variables: [], item: () => undefined };
    /** @type {{field: Field, descending: boolean} | undefined} */
    this.order = undefined;
    /** The choices that the table was filled for. @type {Choice[] | undefined} */
    this.filledFor = undefined;
    this.head = make("tr", "");
    this.body = make("tbody", "");
    this.single = make("div", "single");
    const table = make("table", "products", make("thead", "", this.head), this.body);
    byId("product-sheet").append(table, this.single);
    giveOneTabStop(table, "tr");
    this.search = searchOver("product-search", byId("product-sheet"), () => this.fill());
    this.search.hidden = !this.model.named;
    byId("product-download").addEventListener("click", () => {
      const { engine } = this;
      const rows = this.products().map((product) => ({ name: engine.names[product], options: engine.configuration(product) }));
      download(`${this.model.variables[0].name} ${this.model.noun}s`, CSV_FILE, asCsv(this.model, rows));
    });
  }

  update() {
    if (this.filledFor !== this.configurator.choices) this.fill();
  }

  fill() {
    const { model, configurator } = this;
    const left = configurator.survey.total ?? 0n;
    const tooMany = configurator.engine instanceof CircuitEngine && left > MOST_LISTED;
    if (configurator.engine instanceof ListEngine) this.engine = configurator.engine;
    else if (configurator.engine instanceof CircuitEngine) this.engine = tooMany ? listOf(model, []) : configurator.engine.list(configurator.choices);
    const { engine } = this;
    this.filledFor = configurator.choices;
    this.head.hidden = byId("product-download").hidden = tooMany;
    const products = this.products();
    const chosen = new Set(configurator.choices.filter((choice) => !choice.filled).map((choice) => choice.variable));
    const filtered = this.fields.filter((field) => field.variables.some((variable) => chosen.has(variable)));
    const differing = this.differing().filter((field) => !filtered.includes(field));
    const main = new Set([...differing.slice(0, MOST_COLUMNS), this.order?.field]);
    const fields = [...filtered, ...this.fields.filter((field) => main.has(field) && !filtered.includes(field))];
    const scope = differing.length > MOST_COLUMNS ? "the main things" : "what";
    const hasBands = model.space.logic && model.variables.some(({ attribute }, variable) => attribute && products.some((product) => model.isBand(variable, engine.option(product, variable))));
    const note = [
      counted(products.length, model.noun),
      differing.length ? `, and ${scope} they differ in. A name opens the rest.` : hasBands ? "." : "",
      hasBands ? " For a range, the CSV has its lowest number, or no column if a formula computes with it." : "",
    ];
    setText(byId("product-note"), tooMany ? `${counted(left, model.noun)} are too many to list. Choose until at most ${MOST_LISTED} are left, or go to Finish.` : note.join(""));
    keepingFocus(this.head, () => this.head.replaceChildren(...[this.nameField, ...fields].map((field) => this.heading(field, filtered.includes(field)))));
    fillPaged(this.body, products, PRODUCTS_PAGE, (product) => {
      const cells = fields.map((field) => {
        const text = fieldValue(model, field, engine.specimen(product));
        return Object.assign(make("td", text === UNKNOWN ? "faint" : "", text), { title: text });
      });
      return make("tr", "", Object.assign(make("th", "", productLink(configurator, engine, product)), { scope: "row" }), ...cells);
    });
    this.single.replaceChildren(products.length === 1 ? productSheet(model, engine.specimen(products[0])) : "");
  }

  /** @param {Field} field @param {boolean} filtered */
  heading(field, filtered) {
    const current = this.order?.field === field ? this.order : undefined;
    const sort = button("link", () => {
      this.order = current?.descending ? undefined : { field, descending: Boolean(current) };
      this.fill();
    }, field.name);
    sort.title = `Sort by ${field.name}${filtered ? ", which you have filtered on" : ""}`;
    sort.dataset.key = String(this.fields.indexOf(field));
    return Object.assign(make("th", filtered ? "filtered" : "", sort), { scope: "col", ariaSort: current ? (current.descending ? "descending" : "ascending") : null });
  }

  /** Those that fit the choices and the search, in the order shown. What is unknown or off the scale comes last either way. */
  products() {
    const { engine, model, order } = this;
    const matches = sought(this.search);
    const products = engine.products(this.configurator.choices).filter((product) => !matches || matches(engine.name(product)));
    if (!order) return products;
    const scaled = order.field.variables.find((variable) => !model.variables[variable].note && model.variables[variable].attribute?.scale);
    const keyed = products.map((product) => {
      const text = order.field === this.nameField ? engine.name(product) : fieldValue(model, order.field, engine.specimen(product));
      const rank = scaled === undefined ? 0 : engine.option(product, scaled);
      const last = text === UNKNOWN ? 2 : Number(scaled !== undefined && rank >= (model.variables[scaled].attribute?.scale ?? 0));
      return { product, text, rank, last };
    });
    const { compare } = new Intl.Collator("en", { numeric: true });
    return keyed.sort((a, b) => a.last - b.last || (order.descending ? -1 : 1) * (a.rank - b.rank || compare(a.text, b.text))).map(({ product }) => product);
  }

  /** The fields that are not yet fixed, those first that tell most products apart and are known for most. */
  differing() {
    const survey = this.engine.survey(this.configurator.choices);
    const total = Number(survey.total);
    /** @param {number} variable */
    const unusual = (variable) => {
      const tally = survey.tally(variable);
      let commonest = 0;
      for (let option = 0; option < tally.length; option++) commonest = Math.max(commonest, tally[option]);
      return total - commonest;
    };
    const weighed = this.fields.map((field) => {
      const varying = field.variables.filter((variable) => field.column || !this.model.variables[variable].mandatory);
      const parted = Math.min(total / 2, varying.reduce((sum, variable) => sum + unusual(variable), 0));
      return { field, worth: parted * (total + 1 - (survey.unknown?.(field.variables[0]) ?? 0)) ** 2 };
    });
    return weighed.filter(({ worth }) => worth > 0).sort((a, b) => b.worth - a.worth).map(({ field }) => field);
  }
}
