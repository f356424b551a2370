// The rules, edges and groups, each with its evidence and the products behind it. What is probably chance stands apart.

const RULES_PAGE = 60;

/** @typedef {{text: string, formula: boolean, description?: string, evidence?: Evidence, support: number, behind?: () => number[]}} Claim */

class RulesView {
  /** @param {Configurator} configurator */
  constructor(configurator) {
    this.configurator = configurator;
    this.model = configurator.model;
    this.search = searchOver("rule-search", sheetOf("rules"), () => this.fill());
    this.order = /** @type {HTMLSelectElement} */ (byId("rule-order"));
    this.order.addEventListener("change", () => this.fill());
    /** By the id of their list. @type {Record<string, Claim[]> | undefined} */
    this.claims = undefined;
    /** @type {Map<Claim, HTMLElement>} */
    this.items = new Map();
    for (const id of ["rule-list", "edge-list", "chance-list"]) giveOneTabStop(byId(id), "summary, .tags, .more");
  }

  update() {
    if (!this.claims) this.fill();
  }

  fill() {
    const claims = (this.claims ??= this.gather());
    const matches = sought(this.search);
    /** @type {Record<string, (a: Claim, b: Claim) => number>} */
    const orders = {
      evidence: (a, b) => strengthOf(b.evidence) - strengthOf(a.evidence) || b.support - a.support,
      products: (a, b) => b.support - a.support,
      model: () => 0,
    };
    const weighed = Object.values(claims).some((all) => all.some(({ evidence, support }) => evidence || (support && this.model.named)));
    this.order.hidden = !weighed;
    /** @param {string} id @param {string} noun @returns {string} how many it shows */
    const fillList = (id, noun) => {
      const found = claims[id].filter((claim) => !matches || matches(claim.text)).sort(orders[weighed ? this.order.value : "model"]);
      fillPaged(byId(id), found, RULES_PAGE, (claim) => this.item(claim));
      const fold = byId(id).closest("details");
      if (fold) fold.hidden = claims[id].length === 0;
      if (fold && matches) fold.open = found.length > 0;
      return (found.length < claims[id].length ? `${figure(found.length)} of ` : "") + counted(claims[id].length, noun);
    };
    setText(byId("rule-note"), fillList("rule-list", "rule") + (claims["chance-list"].length ? " with evidence" : ""));
    setText(byId("edge-count"), fillList("edge-list", "statement"));
    setText(byId("chance-count"), fillList("chance-list", "constraint"));
  }

  /** @returns {Record<string, Claim[]>} */
  gather() {
    const { model } = this;
    const { engine } = this.configurator;
    /** @param {Choice[][] | undefined} premise clauses */
    const supportOf = (premise) => {
      if (!premise || !(engine instanceof ListEngine)) return {};
      const set = engine.meeting(premise);
      return { support: countShared(set, set), behind: () => membersOf(engine.meeting(premise)) };
    };
    /** @type {Claim[]} */
    const rules = model.space.rules.map((rule) => ({
      support: 0, ...rule, formula: true, ...supportOf(rule.premise?.map((clause) => clause.map((factor) => model.factor(factor)))),
    }));
    /** @param {string} text @param {Evidence | undefined} evidence @param {number[]} features @returns {Claim[]} */
    const inTree = (text, evidence, features) =>
      evidence ? [{ text, evidence, formula: false, support: 0, ...supportOf([features.map((feature) => only(feature, PRESENT))]) }] : [];
    const tree = [
      ...model.variables.flatMap(({ parent, evidence }, feature) => (parent > 0 ? inTree(model.edgeText(feature), evidence, [feature]) : [])),
      ...model.space.groups.flatMap((group) => inTree(model.groupText(group), group.evidence, group.members)),
    ];
    return { "rule-list": rules.filter((rule) => !isChance(rule)), "edge-list": tree, "chance-list": rules.filter(isChance) };
  }

  /** An item is kept, so that it stays open through a search or a sort. @param {Claim} claim */
  item(claim) {
    const item = this.items.get(claim) ?? this.newItem(claim);
    this.items.set(claim, item);
    return item;
  }

  /** @param {Claim} claim */
  newItem({ text, formula, description, evidence, support, behind }) {
    const { configurator, model } = this;
    const { engine, whole } = configurator;
    const remarks = [description, evidenceInWords(evidence)].filter(Boolean).join(" · ");
    const words = make("span", "formula", formula ? formulaOf(text) : text, remarks && make("small", "faint", remarks));
    if (!behind || !(engine instanceof ListEngine)) return make("li", "line", make("span", "spacer"), words, make("span", "faint", support ? counted(support, "product") : ""));
    const share = make("div", "");
    share.style.width = `${(100 * support) / Number(whole.total)}%`;
    const list = make("ul", "tags");
    const summary = make("summary", "line", make("span", "fold"), words, make("span", "support faint", counted(support, model.noun)), make("div", "meter", share));
    const details = make("details", "", summary, list);
    details.addEventListener("toggle", () => fillPaged(list, behind(), 100, (product) => make("li", "", productLink(configurator, engine, product))), { once: true });
    return make("li", "", details);
  }
}

/** @param {{evidence?: Evidence}} statement */
function isChance({ evidence }) {
  return evidence?.basis === "chance";
}

/** What was stated comes first, then what the rows say, then what the table's shape does. @param {Evidence | undefined} evidence */
function strengthOf(evidence) {
  return evidence ? { given: Number.MAX_SAFE_INTEGER, rows: 2 + (evidence.bits ?? 0), table: 1, chance: 0 }[evidence.basis] : 0;
}

/** @param {Evidence | undefined} evidence */
function evidenceInWords(evidence) {
  if (!evidence) return "";
  const { basis, bits, expected = 1 } = evidence;
  if (basis === "rows" && bits) return `${counted(bits, "bit")} of evidence: by chance, about ${counted(expected, "product")} would break it`;
  return { given: "stated in the knowledge file", table: "the table's shape says so", rows: "the rows give evidence for it", chance: "probably chance" }[basis];
}
