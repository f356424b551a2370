// From some choices to a whole product: what is undecided, two ways to settle it, and the files.

const UNDECIDED_PAGE = 24;

class FinishView {
  /** @param {Configurator} configurator @param {Notice} notice @param {(variable: number) => void} showInList */
  constructor(configurator, notice, showInList) {
    this.configurator = configurator;
    this.model = configurator.model;
    this.notice = notice;
    this.showInList = showInList;
    /** How many examples the reader has passed over. */
    this.turn = 0;
    /** The example, or the whole product. @type {Finished | undefined} */
    this.shown = undefined;
    /** @type {Choice[] | undefined} */
    this.filledFor = undefined;
    giveOneTabStop(byId("undecided"), "ul");
    /** @type {Record<string, (product: Finished) => void>} */
    const actions = {
      "leave-out": () => configurator.leaveOutTheRest() || notice.warn("The solver found no configuration in time."),
      "take-example": ({ options }) => configurator.take(options),
      "next-example": () => this.fill(this.turn + 1),
      "download-xml": (product) => this.save(product, XML_FILE, asXml(this.model, product)),
      "download-csv": (product) => this.save(product, CSV_FILE, asCsv(this.model, [product])),
      "download-json": (product) => this.save(product, JSON_FILE, asJson(this.model, product)),
    };
    for (const [id, action] of Object.entries(actions)) byId(id).addEventListener("click", () => this.shown && action(this.shown));
    byId("copy-link").addEventListener("click", () => this.copyLink());
    byId("print").addEventListener("click", () => print());
  }

  update() {
    if (this.filledFor !== this.configurator.choices) this.fill();
  }

  fill(turn = this.turn) {
    this.turn = turn;
    this.filledFor = this.configurator.choices;
    keepingFocus(sheetOf("finish"), () => this.draw());
  }

  draw() {
    const { configurator, model } = this;
    const { engine, choices } = configurator;
    const undecided = configurator.undecided();
    const features = undecided.filter((variable) => !model.variables[variable].attribute).length;
    const listed = engine instanceof ListEngine ? engine.products(choices) : [];
    const product = listed[undecided.length ? this.turn % listed.length : 0];
    const options = engine instanceof ListEngine ? (listed.length ? engine.configuration(product) : undefined) : engine.cheapest(choices, examplePrices(this.turn));
    const names = engine instanceof ListEngine ? (undecided.length ? [product] : listed).map((each) => engine.names[each]).filter(Boolean) : [];
    const complete = options !== undefined && undecided.length === 0;
    this.shown = options && { name: names[0] ?? "", options };

    const parts = [features && counted(features, "feature"), undecided.length > features && counted(undecided.length - features, "attribute")].filter(Boolean);
    const bands = options?.filter((option, variable) => model.isBand(variable, option)).length;
    const done = "The product is complete" + (bands ? `, but for ${counted(bands, "attribute")} left at a range` : "");
    setText(byId("finish-state"), !options ? "No configuration was found" : complete ? done : `Still undecided: ${parts.join(" and ")}`);
    byId("finish-state").classList.toggle("complete", complete);
    byId("settle").hidden = complete || !options;
    byId("leave-out").hidden = features === 0;
    byId("downloads").hidden = !complete;
    fillPaged(byId("undecided"), undecided, 10 * UNDECIDED_PAGE, (variable) => {
      const { name, attribute } = model.variables[variable];
      return make("li", attribute ? "value" : "", button("link", () => this.showInList(variable), name));
    }, UNDECIDED_PAGE);
    setText(byId("download-note"), complete ? this.caveats(options) : "");
    setText(byId("example-title"), !options ? "" : complete ? inWords(names, "and", 4) || "What it has" : `An example that fits${names.length ? ": " + names[0] : ""}`);
    byId("example").replaceChildren(options ? productSheet(model, engine instanceof ListEngine ? engine.specimen(product) : { option: (variable) => options[variable] }) : "");
  }

  /** What the files cannot say. @param {number[]} options */
  caveats(options) {
    const { model } = this;
    const bands = model.variables.flatMap(({ attribute }, variable) => {
      if (!attribute || !model.isBand(variable, options[variable])) return [];
      const outcome = isUnsettled(attribute, options[variable]) ? "leave it out, as not all of these may fit" : `give ${attribute.labels[options[variable]]}`;
      return `For ${model.describe(only(variable, options[variable]))}, the files ${outcome}.`;
    });
    const withAttributes = model.variables.some(({ attribute }) => attribute) ? ["A FeatureIDE configuration has the features only."] : [];
    return ["“afmsynth check MODEL FILE” checks each.", ...withAttributes, ...bands].join(" ");
  }

  /** @param {Finished} product @param {FileKind} kind @param {string | undefined} text */
  save(product, kind, text) {
    if (text === undefined) this.notice.warn("A feature's name has a control character, which XML cannot hold. Download JSON or CSV.");
    else download(product.name || `${this.model.variables[0].name} configuration`, kind, text);
  }

  async copyLink() {
    const link = linkTo(this.configurator);
    try {
      await navigator.clipboard.writeText(link);
      this.notice.say("", make("p", "", "The link is copied. It opens this page with your choices."));
    } catch {
      const field = Object.assign(make("input", "link-text"), { value: link, readOnly: true, ariaLabel: "The link" });
      this.notice.say("", make("p", "", "The browser does not let the page copy. This is the link:"), field);
      field.select();
    }
  }
}

/** Prices that favour about a third of the features, and others at each turn. @param {number} turn @returns {Prices} */
function examplePrices(turn) {
  return (feature) => {
    const mixed = Math.imul(feature + 7919 * (turn + 1), 0x9e3779b1);
    return (Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> 0) / 2 ** 32 - 1 / 3;
  };
}
